import { assert, assertEquals } from "@std/assert";
import { Core } from "../../../../mod.ts";
import { cartridgeOf } from "../../../support/cartridge.ts";
import { runFrames } from "../../../support/demo.ts";
import { openMachine } from "../../../support/opened_machine.ts";
import { standIn } from "../../../support/stand_in.ts";
import { game } from "./roms/rig.ts";

const CONTROL = 0xb0e000, LINE = 1280;
const Link = { LATCH_1: 0xc00002, LATCH_2: 0xc00004, RESET: 0xc00008, BUS: 0xc0000a, LATCH_3: 0xc0000c, RAM: 0xc10000 };
/** When a visible line begins. A frame starts with the vertical blank. */
const startOf = (line) => (line + 40) * LINE;
const open = (options) => openMachine(cartridgeOf([0x60fe]), { options });

function upload(bus, hex) {
  bus.write16(Link.RESET, 0xa659);
  bus.write16(Link.BUS, 0x45d3);
  for (const [address, code] of Object.entries(hex)) {
    code.split(" ").forEach((byte, i) => bus.write8(Link.RAM + Number(address) + i, parseInt(byte, 16)));
  }
  bus.write16(Link.BUS, 0x0a0a);
  bus.write16(Link.RESET, 0x5050);
}

Deno.test("memories and registers answer at their mirrors, and unmapped reads give 0", async () => {
  const { bus } = await open();
  const mirrors = [[0x800010, 0x8e0010], [0x900010, 0x9fb010], [0x904010, 0x906010], [0x907010, 0x9ff010], [
    0xa013fe,
    0xaff3fe,
  ]];
  for (const [address, mirror] of [...mirrors, [0xb03000, 0xbf3ffe], [Link.LATCH_2, 0xce7ff4]]) {
    bus.write16(mirror, address >> 8);
    assertEquals(bus.read16(address), address >> 8, address.toString(16));
  }
  assertEquals([bus.read16(0x0e0002), bus.read16(0xcefffe), bus.read16(0xe00000)], [0, 0xffff, 0]);
});

Deno.test("with no cartridge the BIOS repeats up to 7FFFFF", async () => {
  const { bus } = await openMachine(standIn(game("pgm"), { "pgm_p02s.u20": { 16: [0x34, 0x12] } }));
  assertEquals(bus.read16(0x7e0010), 0x1234);
});

Deno.test("a byte written to a map, the palette or a register leaves the other half alone", async () => {
  const { bus } = await open();
  for (const address of [0x900000, 0x904002, 0xa01200, 0xb02000]) {
    bus.write16(address, 0x8123);
    bus.write8(address + 1, 0x45);
    assertEquals(bus.read16(address), 0x8145);
  }
});

Deno.test("every switch of four players has its bit, low when pressed; and so have the DIP switches", async () => {
  const { core, bus } = await open();
  const player = (n) => "start up down left right a b c".split(" ").map((name) => `p${n}.${name}`);
  const all = (name) => [1, 2, 3, 4].map((n) => `p${n}.${name}`);
  [...[1, 2, 3, 4].flatMap(player), ...all("coin"), "test", "service", "p3.test", "p3.service", ...all("d")].forEach(
    (id, bit) => {
      core.set_input(id, true);
      assertEquals(
        [0, 1, 2].map((n) => bus.read16(0xc08000 + 2 * n) ^ 0xffff),
        [0, 1, 2].map((n) => n === bit >> 4 ? 1 << bit % 16 : 0),
        id,
      );
      core.set_input(id, false);
    },
  );
  core.set_option("dip.free_play", "on");
  core.set_option("dip.music", "off");
  assertEquals(bus.read8(0xc08007), 0xf5);
});

Deno.test("an interrupt is raised only while enabled, and stays until its enable is written 0", async () => {
  const { core, bus, main, frame } = await open(), level = () => main.state.interruptLevel[0];
  frame();
  bus.write16(CONTROL, 0x0c);
  assertEquals(level(), 0);
  frame();
  frame();
  assertEquals(level(), 6);
  bus.write16(CONTROL, 0x04);
  assertEquals(level(), 4);
  core.reset();
  assertEquals([level(), bus.read16(CONTROL)], [0, 0]);
});

Deno.test("IRQ4 comes every 62 lines, across frames, whether or not it was enabled", async () => {
  const { bus, main, frame } = await open(), lines = [];
  frame();
  bus.write16(CONTROL, 4);
  for (const count of [1, 2]) {
    frame((now) => {
      if (main.state.interruptLevel[0] !== 4) return;
      lines.push(264 * count + Math.floor(now / LINE));
      [0, 4].forEach((value) => bus.write16(CONTROL, value));
    });
  }
  assertEquals(lines, [5, 6, 7, 8, 9, 10, 11, 12].map((n) => 62 * n));
});

Deno.test("a game whose entry says so gets no IRQ4", async () => {
  const { bus, main, frame } = await openMachine(standIn(game("puzzli2")));
  bus.write16(CONTROL, 4);
  frame();
  assertEquals(main.state.interruptLevel[0], 0);
});

Deno.test("the line counter steps at the horizontal sync, through all 264 lines", async () => {
  const { bus, frame } = await open(), read = new Map();
  frame((now) => read.has(now >> 6) || read.set(now >> 6, bus.read16(0xb07000)));
  assertEquals([0, 640, startOf(0), startOf(0) + 640, startOf(100) + 640].map((now) => read.get(now >> 6)), [
    224,
    225,
    0,
    1,
    101,
  ]);
  assertEquals(new Set(read.values()).size, 264);
});

Deno.test("the sprite DMA copies at line 221 while it is enabled, masks two bits, ends at 8000, and stalls the CPU", async () => {
  const { bus, frame } = await open();
  [0xffff, 0xffff, 0xffff, 0xffff, 0x0201, 1, 2, 3, 4, 0x8000, 9].forEach((word, i) =>
    bus.write16(0x800000 + 2 * i, word)
  );
  frame();
  assertEquals(bus.read16(0xb00000), 0);
  bus.write16(CONTROL, 1);
  let copiedAt;
  frame((now) => copiedAt ??= bus.read16(0xb00000) ? now : undefined);
  assertEquals(copiedAt, startOf(221) + 2 * 8);
  assertEquals([0, 1, 2, 3, 4, 8, 16].map((n) => bus.read16(0xb00000 + 2 * n)), [
    0xffff,
    0xfbff,
    0x7fff,
    0xffff,
    0x0201,
    1,
    0,
  ]);
});

Deno.test("a scroll or palette write in mid-frame shows from the next line under `accurate`, and everywhere under `fast`", async () => {
  // Text tile C000 is pen 1 on the left and transparent on the right.
  const t = new Uint8Array(32).map((_, i) => i & 2 ? 0xff : 0x11);
  for (const [video, expected] of [["accurate", [0xff0000, 0x0000ff, 0x0000ff, 0]], ["fast", [0, 0, 0, 0]]]) {
    const { bus, frame } = await openMachine(cartridgeOf([0x60fe], [], [], { t }), { options: { video } });
    for (let cell = 0; cell < 64 * 32; cell++) bus.write16(0x904000 + 4 * cell, 0xc000);
    bus.write16(0xa01002, 0x7c00);
    const { pixels } = frame((now) => {
      if (now >= startOf(100) + 640) bus.write16(0xa01002, 0x001f);
      if (now >= startOf(150) + 640) bus.write16(0xb06000, 4);
    });
    assertEquals([100, 101, 150, 151].map((y) => pixels[448 * y]), expected, video);
  }
});

Deno.test("the 68000 reaches Z80 RAM only while it has the bus, and that pauses the Z80", async () => {
  const { core, bus, frame } = await open(), ram = core.get_memory("sound_ram");
  bus.write16(Link.RAM, 0x1234);
  bus.write16(Link.BUS, 0x45d3);
  assertEquals(bus.read16(Link.RAM), 0);
  upload(bus, { 0: "21 00 10 34 18 fd" }); // LD HL,1000; INC (HL); JR back
  frame();
  const counted = ram[0x1000];
  assertEquals([counted > 0, bus.read16(Link.RAM)], [true, 0]);
  bus.write16(Link.BUS, 0x45d3);
  frame();
  assertEquals([bus.read8(Link.RAM + 0x1000), bus.read16(Link.RAM + 0xe0000)], [counted, 0x2100]);
});

Deno.test("latch 1 gives one NMI until the Z80 reads it, and both CPUs share each latch", async () => {
  const { core, bus, frame } = await open(), ram = core.get_memory("sound_ram");
  // The NMI counts itself. Once latch 3 is not 0, the main loop copies latch 1 to latch 2.
  upload(bus, { 0: "21 00 10 3e 81 db 00 b7 28 f9 3e 82 db 00 06 84 ed 79 18 ef", 0x66: "34 ed 45" });
  const command = (value) => (frame(), bus.write16(Link.LATCH_1, value), frame(), ram[0x1000]);
  assertEquals([command(1), command(2)], [1, 1]);
  bus.write16(Link.LATCH_3, 1);
  assertEquals([command(0x33), bus.read16(Link.LATCH_2)], [2, 0x33]);
});

Deno.test("a frame is 1/59.1856 s, and its sound never drifts from that", async () => {
  const { core, frame } = await open();
  const pairs = Array.from({ length: 625 }, () => frame().audio.length / 2).reduce((a, b) => a + b);
  assertEquals([core.get_system_av_info().fps.toFixed(4), Math.round(pairs / 48)], ["59.1856", 10560]);
  assert(Math.abs(pairs - 506_880) <= 1, `${pairs}`);
});

Deno.test("the free BIOS forwards interrupts, and calls a cartridge's init routine only for new battery RAM", async () => {
  // The cartridge enables IRQ6 and waits. Its handler counts at 810000 and acknowledges.
  const main = [0x33fc, 8, 0xb0, 0xe000, 0x4e72, 0x2000, 0x60f2];
  const vblank = [0x5279, 0x81, 0x0000, 0x4279, 0xb0, 0xe000, 0x4e73];
  const init = [0x5279, 0x81, 0x0002, 0x4e75];
  const core = new Core();
  await core.load_game(cartridgeOf(main, vblank, init));
  const ram = core.get_memory("main_ram");
  runFrames(core, 10);
  const counted = ram[0x10001];
  runFrames(core, 5);
  assertEquals([ram[0x10001] - counted, ram[0x10003]], [5, 1]);
  core.reset();
  runFrames(core, 10);
  assertEquals(ram[0x10003], 1);
});
