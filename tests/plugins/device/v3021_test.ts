import { assertEquals } from "@std/assert";
import { Arena, MiB } from "../../../core/arena.ts";
import { V3021 } from "../../../plugins/device/v3021.ts";

function calendar(start) {
  const chip = new V3021(new Arena(MiB), "v3021", new Date(start), 100);
  const send = (value, bits) => Array.from({ length: bits }, (_, bit) => chip.write(value >> bit & 1));
  const read = (address) => {
    send(address, 4);
    return Array.from({ length: 8 }, (_, bit) => chip.read() << bit).reduce((a, b) => a | b);
  };
  const now = () => {
    send(0xf, 4);
    return [2, 3, 4, 5, 6, 7, 8].map(read);
  };
  return { chip, send, read, now, write: (address, value) => send(value << 4 | address, 12) };
}

Deno.test("the V3021 gives its start in BCD, and carries through midnight into a leap day", () => {
  const { chip, now, read } = calendar("2024-02-28T23:59:58Z");
  assertEquals(now(), [0x58, 0x59, 0x23, 0x28, 0x02, 0x24, 4]);
  chip.advance(199);
  assertEquals([now()[0], read(1)], [0x59, 0b0000_0001]);
  chip.advance(1);
  assertEquals([now(), read(1)], [[0, 0, 0, 0x29, 0x02, 0x24, 5], 0b0100_1111]);
});

Deno.test("the V3021 carries into the next year", () => {
  const { chip, now } = calendar("1999-12-31T23:59:59Z");
  chip.advance(100);
  assertEquals(now().slice(0, 6), [0, 0, 0, 1, 1, 0]);
});

Deno.test("command E sets the V3021's clock, unless the control register locks it", () => {
  const { send, write, now } = calendar("2000-01-01T00:00:00Z");
  write(4, 0x17);
  send(0xe, 4);
  assertEquals(now()[2], 0x17);
  write(0, 0x10);
  write(4, 0x05);
  send(0xe, 4);
  assertEquals(now()[2], 0x17);
});

Deno.test("a read in the middle of an address starts the V3021's sequence again", () => {
  const { chip, send, read } = calendar("2000-07-01T00:00:00Z");
  send(0b11, 2);
  chip.read();
  assertEquals(read(6), 0x07);
});
