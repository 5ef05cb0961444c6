import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { gain } from "../../../../plugins/sound/ics2115/laws.ts";
import { openMachine } from "../../../support/opened_machine.ts";
import { standIn } from "../../../support/stand_in.ts";
import { game } from "./roms/rig.ts";

const Link = { LATCH_1: 0xc00002, RESET: 0xc00008 };

/** The Z80 runs `program`, which is by address. The sample ROM starts with a steady level of 40. */
async function open(program) {
  const machine = await openMachine(standIn(game("pgm"), { "pgm_m01s.rom": Array(4096).fill(0x40) }));
  for (const [address, code] of Object.entries(program)) {
    machine.core.get_memory("sound_ram").set(code, Number(address));
  }
  return machine;
}

Deno.test("starting the Z80 releases NMI, so a command written during reset does not block later ones", async () => {
  // The NMI counts itself at 1000, and reads latch 1.
  const { core, bus, frame } = await open({
    0: [0x21, 0, 0x10, 0x18, 0xfe],
    0x66: [0x34, 0x3e, 0x82, 0xdb, 0, 0xed, 0x45],
  });
  bus.write16(Link.LATCH_1, 0);
  bus.write16(Link.RESET, 0x5050);
  for (const command of [1, 2, 3]) frame(), bus.write16(Link.LATCH_1, command);
  frame();
  assertEquals(core.get_memory("sound_ram")[0x1000], 3);
});

Deno.test("the speaker gets a quarter of each side, and a finished voice's level dies away", async () => {
  const { bus, cpus, frame } = await open({ 0: [0x18, 0xfe] });
  const { pins } = cpus.find(({ architecture }) => architecture === "z80").datapath;
  bus.write16(Link.RESET, 0x5050);
  for (const [register, word] of [[0x4d, 5], [0x00, 0], [0x01, 0x400], [0x04, 2], [0x09, 0xfff0], [0x0c, 0]]) {
    [register, word & 0xff, word >> 8].forEach((byte, i) => pins.write(0x8001 + i, byte));
  }
  const level = (0x4000 * gain(0xfff) >> 15) / 4, { audio } = frame();
  // Two milliseconds in, the resampler has settled and the capacitor has taken a tenth.
  assertAlmostEquals(audio[2 * 96], 0.9 * level, 0.02 * level);
  for (let i = 0; i < 15; i++) frame();
  assert(frame().audio.every((sample) => sample === 0));
});

Deno.test("bits 0 to 3 of C08006 drive the four coin meters, whose counts are in the state", async () => {
  const { core, bus } = await open({}), counts = () => core.list_outputs().map(({ value }) => value);
  for (const bits of [1, 1, 0, 9, 0]) bus.write16(0xc08006, bits);
  bus.write8(0xc08006, 0xff);
  bus.write16(0xc08004, 0xffff);
  const state = core.serialize();
  bus.write8(0xc08007, 2);
  assertEquals(counts(), [2, 1, 0, 1]);
  core.unserialize(state);
  assertEquals(counts(), [2, 0, 0, 1]);
});
