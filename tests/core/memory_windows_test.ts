import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { UsageError } from "../../core/errors.ts";
import { MemoryWindows } from "../../core/memory_windows.ts";

Deno.test("a window on big-endian memory is in address order, and carries writes both ways", () => {
  const words = Uint16Array.of(0x1234, 0x5678);
  const windows = new MemoryWindows({ ram: { view: words, bigEndian: true } });
  const window = windows.open("ram");
  assertEquals([...window], [0x12, 0x34, 0x56, 0x78]);
  window[0] = 0xab;
  windows.pull();
  words[1] = 0xcdef;
  windows.push();
  assertEquals([words[0], ...window], [0xab34, 0xab, 0x34, 0xcd, 0xef]);
  assertStrictEquals(windows.open("ram"), window);
});

Deno.test("a mirror in a window shows its original and does not undo writes to it", () => {
  const bytes = Uint8Array.of(1, 2);
  const windows = new MemoryWindows({ ram: { view: [bytes, bytes] } });
  windows.open("ram")[0] = 9;
  windows.pull();
  windows.push();
  assertEquals([...windows.open("ram")], [9, 2, 9, 2]);
});

Deno.test("snapshot() and replace() agree with an open window", () => {
  const windows = new MemoryWindows({ ram: { view: new Uint16Array(2), bigEndian: true } });
  windows.open("ram")[3] = 4;
  assertEquals([...windows.snapshot("ram")], [0, 0, 0, 4]);
  windows.replace("ram", Uint8Array.of(5, 6, 7, 8));
  assertEquals([...windows.open("ram")], [5, 6, 7, 8]);
  assertThrows(() => windows.open("constructor"), UsageError, "It has: ram");
});
