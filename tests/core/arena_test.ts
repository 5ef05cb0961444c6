import { assert, assertEquals, assertThrows } from "@std/assert";
import { Arena, i32, MiB, u16, u8 } from "../../core/arena.ts";

Deno.test("declared fields are saved under their owner's name, and allocated memory is not", () => {
  const arena = new Arena(MiB);
  const chip = arena.declare("chip", { latch: u16(2), mode: u8() });
  arena.allocate(u8(1000));
  chip.latch[1] = 0x1234;
  assertEquals(arena.sections.map(({ name, bytes }) => [name, [...bytes]]), [
    ["chip.latch", [0, 0, 0x34, 0x12]],
    ["chip.mode", [0]],
  ]);
});

Deno.test("views are aligned for SIMD, never at address 0, and never overlap", () => {
  const arena = new Arena(MiB);
  const views = Array.from({ length: 600 }, (_, i) => arena.allocate(u8(1 + i * 7 % 400)));
  let end = 1;
  for (const view of views.sort((a, b) => a.byteOffset - b.byteOffset)) {
    assert(view.byteOffset % 16 === 0 && view.byteOffset >= end);
    end = view.byteOffset + view.length;
  }
});

Deno.test("the first two CPUs' registers get the shortest addresses, whatever was placed before", () => {
  const arena = new Arena(MiB), other = arena.allocate(u8());
  const addresses = [0, 1, 2].map(() => arena.allocate({ ...i32(16), isBusiest: true }).byteOffset);
  assertEquals([other.byteOffset, ...addresses], [128, 0, 64, 144]);
});

Deno.test("a field declared twice and a full arena are errors", () => {
  const arena = new Arena(MiB);
  arena.declare("chip", { count: i32() });
  assertThrows(() => arena.declare("chip", { count: i32() }), Error, "chip.count");
  assertThrows(() => arena.allocate(u8(MiB)), RangeError);
});
