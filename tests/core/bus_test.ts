import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { Arena, i32, MiB, u16, u8 } from "../../core/arena.ts";
import { Bus } from "../../core/bus.ts";

const BIG_16 = { addressBits: 24, pageBits: 12, width: 2, bigEndian: true };
const LITTLE_32 = { addressBits: 32, pageBits: 16, width: 4, bigEndian: false };
const BYTE = { addressBits: 16, pageBits: 8, width: 1, bigEndian: false };

function setUp(shape, unmapped = 0) {
  const arena = new Arena(4 * MiB);
  return { arena, bus: new Bus(arena, shape, unmapped) };
}

Deno.test("on a big-endian bus the even byte is a word's high half, in whole pages and in parts of one", () => {
  for (const words of [0x800, 4]) {
    const { arena, bus } = setUp(BIG_16);
    const ram = arena.allocate(u16(words));
    bus.map([{ from: 0x800000, to: 0x800fff, ram }]);
    bus.write16(0x800002, 0x1234);
    bus.write8(0x800004, 0x56);
    bus.write8(0xff800005, 0x78);
    assertEquals([bus.read8(0x800002), bus.read8(0x800003), bus.read16(0x800004), ram[2]], [
      0x12,
      0x34,
      0x5678,
      0x5678,
    ]);
  }
});

Deno.test("a device sees an aligned offset, the lanes in use, and narrow data in every lane", () => {
  const { bus } = setUp(LITTLE_32);
  const seen = [];
  const device = { read: () => 0x4433_2211, write: (...access) => seen.push(access) };
  bus.map([{ from: 0xf000_0000, to: 0xf000_000f, device }]);
  bus.write8(0xf000_0005 | 0, 0xab);
  bus.write16(0xf000_000a, 0x1234);
  assertEquals(seen, [[4, 0xabab_abab | 0, 0xff00], [8, 0x1234_1234, 0xffff_0000 | 0]]);
  assertEquals([bus.read8(0xf000_0002), bus.read16(0xf000_0002), bus.read32(0xf000_0000)], [0x33, 0x4433, 0x4433_2211]);
});

Deno.test("ROM ignores writes, and a device that only listens lets reads through to the RAM beneath", () => {
  const { arena, bus } = setUp(BYTE, 0xff);
  const [rom, ram] = [arena.allocate(u8(256)).fill(7), arena.allocate(u8(256)).fill(9)];
  const written = [];
  bus.map([
    { from: 0x0000, to: 0x00ff, rom },
    { from: 0x0100, to: 0x01ff, ram },
    { from: 0x0180, to: 0x01ff, device: { write: (offset, value) => written.push([offset, value]) } },
  ]);
  for (const address of [0x0000, 0x0100, 0x0181, 0x0200]) bus.write8(address, 1);
  assertEquals([0x0000, 0x0100, 0x0181, 0x0200].map((address) => bus.read8(address)), [7, 1, 9, 0xff]);
  assertEquals(written, [[1, 1]]);
  assertEquals([0x0000, 0x0100, 0x0200].map((address) => bus.kindAt(address, false)), ["rom", "ram", "device"]);
});

Deno.test("switching a bank changes what every mirror shows, and is no new generation", () => {
  const { arena, bus } = setUp(BYTE);
  const banks = [1, 2].map((fill) => arena.allocate(u8(512)).fill(fill));
  const range = { from: 0x1000, to: 0x11ff, mirror: 0x8000, ram: banks[0], banked: true };
  bus.map([range]);
  const { generation } = bus;
  bus.switchBank(range, banks[1]);
  assertEquals([bus.read8(0x1000), bus.read8(0x91ff), bus.kindAt(0x1000, true), bus.generation], [
    2,
    2,
    "bank",
    generation,
  ]);
});

Deno.test("a run of memory ends at a mirror and at a device, and ROM is not writable", () => {
  const { arena, bus } = setUp(BYTE);
  bus.map([
    { from: 0x0000, to: 0x03ff, rom: arena.allocate(u8(1024)) },
    { from: 0x0280, to: 0x0280, device: { read: () => 0 } },
    { from: 0x0400, to: 0x05ff, mirror: 0x0200, ram: arena.allocate(u8(512)) },
  ]);
  const runs = (writing) => {
    const table = arena.allocate(i32(256));
    bus.measureRuns(table, writing);
    return [...table.subarray(0, 9)];
  };
  assertEquals(runs(false), [512, 256, 0, 256, 512, 256, 512, 256, 0]);
  assertEquals(runs(true), [0, 0, 0, 0, 512, 256, 512, 256, 0]);
});

Deno.test("any map reads as its last matching range says", () => {
  const range = fc.record({ from: fc.nat(0x7ff), size: fc.integer({ min: 1, max: 0x800 }), mirror: fc.nat(15) });
  fc.assert(
    fc.property(fc.array(range, { maxLength: 6 }), (ranges) => {
      const { arena, bus } = setUp(BYTE, 0xff);
      const map = ranges.map(({ from, size, mirror }, n) => {
        const rom = arena.allocate(u8(size));
        rom.forEach((_, i) => rom[i] = i * 7 + n);
        return { from, to: from + size - 1, mirror: mirror << 12, rom };
      });
      bus.map(map);
      for (let address = 0; address < 0x10000; address += 37) {
        const hit = map.findLast(({ from, to, mirror }) => (address & ~mirror) >= from && (address & ~mirror) <= to);
        assertEquals(bus.read8(address), hit ? hit.rom[(address & ~hit.mirror) - hit.from] : 0xff);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
