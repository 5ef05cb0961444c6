import { assert, assertEquals, assertNotEquals } from "@std/assert";
import fc from "fast-check";
import { Core } from "../../../../mod.ts";
import { MCR_GAMES } from "../../../../plugins/system/mcr/games/index.ts";
import { dutyGains } from "../../../../plugins/system/mcr/sound_board.ts";
import { runFrames } from "../../../support/demo.ts";
import { openMachine } from "../../../support/opened_machine.ts";
import { pcmWav } from "../../../support/pcm_wav.ts";
import { standIn, zipOf } from "../../../support/stand_in.ts";
import { busySet, mcrGame } from "./program.ts";

/** The test plays the main CPU, and feeds the watchdog. */
async function open(name, how) {
  const machine = await openMachine(standIn(mcrGame(name)), how), { pins } = machine.main.datapath;
  return { ...machine, pins, frame: () => (pins.write(0xe0, 0), machine.frame()) };
}

Deno.test("every set runs at 30 frames a second of 512x480 and 1,600 samples, with MAME's DIP switches", async () => {
  // deno-fmt-ignore
  const defaults = {
    solarfox: 0xef, kick: 0xfe, kickc: 0xbe, shollow: 0xfd, journey: 0xfd, tron: 0x80, kroozr: 0xbf, domino: 0x3e, wacko: 0x3f,
    twotiger: 0xfc, twotigerc: 0xff,
  };
  assertEquals(MCR_GAMES.length, 19);
  for (const { name, parent } of MCR_GAMES) {
    const { core, frame, pins } = await open(name), { width, height, audio } = frame();
    assertEquals([core.get_system_av_info().fps, width, height, audio.length], [30, 512, 480, 3200], name);
    assertEquals(pins.read(3), defaults[name] ?? defaults[parent], name);
  }
});

Deno.test("a DIP switch changes its bits at once", async () => {
  const { core, pins } = await open("solarfox", { options: { "dip.bonus": "none" } });
  core.set_option("dip.cabinet", "cocktail");
  assertEquals(pins.read(0x0b), 0x6e);
});

Deno.test("1,200 counts, in any chunks, turn Tron's dial exactly once, and a fast turn never reads as backwards", async () => {
  const { core, pins, frame } = await open("tron");
  fc.assert(
    fc.property(fc.array(fc.nat(1200), { maxLength: 6 }), (cuts) => {
      const marks = [0, ...cuts.sort((a, b) => a - b), 1200, 1200, 1200];
      const steps = marks.slice(1).map((mark, i) => {
        const before = pins.read(1);
        core.move_input("p1.dial", mark - marks[i]);
        frame();
        return before - pins.read(1) & 0xff;
      });
      assertEquals(steps.reduce((a, b) => a + b), 128);
      assert(steps.every((step) => step < 64));
    }),
    { seed: 1, numRuns: 20 },
  );
});

Deno.test("Wacko's trackball counts right and upwards, and an output switches to player 2's", async () => {
  const { core, pins, frame } = await open("wacko");
  for (const [id, counts] of [["p1.ball_x", 75], ["p1.ball_y", -150], ["p2.ball_x", -75]]) core.move_input(id, counts);
  frame();
  assertEquals([0, 1].flatMap((player) => (pins.write(4, player), [pins.read(1), pins.read(2)])), [16, 32, 240, 0]);
});

Deno.test("sticks and yokes span their ranges; Kick and Kroozr wire only some bits of their dials", async () => {
  const [kroozr, twotiger, kick] = [await open("kroozr"), await open("twotiger"), await open("kick")];
  const span = ({ core, pins }) => [-1, 0, 1].map((at) => (core.set_input("p1.stick_x", at), pins.read(2)));
  assertEquals([span(kroozr), span(twotiger)], [[0x30, 0x64, 0x98], [0, 0x67, 0xce]]);
  const turned = ({ core, pins, frame }, counts) => (core.move_input("p1.dial", counts), frame(), pins.read(1));
  assertEquals(turned(kroozr, 75), 0xc7);
  assertEquals(turned(kick, kick.core.list_controls().find(({ kind }) => kind === "dial").keyStep) >> 2, 0x3f);
});

Deno.test("battery RAM starts as FF and outlasts the watchdog, which resets the CPU and the flip bit after 16 frames", async () => {
  const { core, bus, main } = await open("tron");
  assert(core.get_battery().length === 2048 && core.get_battery().every((byte) => byte === 0xff));
  bus.write8(0xd805, 7);
  main.state.pc[0] = 0x1234;
  runFrames(core, 16);
  assertEquals(main.state.pc[0], 0x1234);
  core.run_frame();
  assertEquals([main.state.pc[0], core.get_battery()[5]], [0, 7]);
});

Deno.test("an empty ROM socket reads 0 on both boards, and an unmapped address FF", async () => {
  const [domino, kick] = [await open("domino"), await open("kick")];
  assertEquals([domino.bus.read8(0x8000), domino.bus.read8(0xbfff), kick.bus.read8(0x6000)], [0, 0, 0]);
  assertEquals([kick.bus.read8(0x8000), kick.cpus[0].bus.read8(0x4000)], [0xff, 0xff]);
  assertEquals((await open("tron")).cpus[0].bus.read8(0x3000), 0);
});

Deno.test("the sound board reads its six switches at F000", async () => {
  const { core, cpus: [{ bus }] } = await open("tron", { options: { "dip.sound_switch_1": "on" } });
  core.set_option("dip.sound_switch_6", "on");
  assertEquals([bus.read8(0xf000), bus.read8(0xffff)], [0xde, 0xde]);
});

Deno.test("the freeze switch holds the main CPU and the watchdog, and the game then goes on", async () => {
  const core = new Core();
  await core.load_game(busySet("tron"));
  const count = (frames) => (runFrames(core, frames), core.get_memory("main_ram")[0]);
  const before = count(10);
  core.set_option("dip.freeze", "on");
  assertEquals(count(40), before);
  core.set_option("dip.freeze", "off");
  // The interrupt that waited is taken too.
  assertEquals(count(5), before + 6);
});

Deno.test("coin meters count pulses through a reset, and lamps and motors follow their bits", async () => {
  const { core, pins, cpus } = await open("kroozr");
  const on = () =>
    Object.fromEntries(core.list_outputs().filter(({ value }) => value).map(({ id, value }) => [id, value]));
  for (const bits of [0x01, 0x01, 0x04, 0x25]) pins.write(0, bits);
  pins.write(4, 0x24);
  cpus[0].bus.write8(0xd000, 1);
  assertEquals(on(), { coin_meter_1: 2, coin_meter_3: 1, red_led: 1, sound_led: 1, ship: 1, cargo_lamp_2: 1 });
  core.reset();
  pins.write(0, 0x01);
  assertEquals(on(), { coin_meter_1: 3, coin_meter_3: 1, sound_led: 1 });
});

Deno.test("a duty's gain comes from the PROM's falls", () => {
  const prom = new Uint8Array(32).fill(0xfe, 0, 3).fill(0xff, 3);
  assertEquals(dutyGains(prom).slice(10), [160, 160, 24, 16, 8, 0]);
});

Deno.test("the tapes play from sample files while the motor runs, one track to a side", async () => {
  const track = (bits, level) => pcmWav(bits, 2, Array(100).fill(level / 0x8000));
  const files = [zipOf("samples/twotiger.zip", { "left.wav": track(16, 4000), "right.wav": track(12, -8000) })];
  for (const [how, heard] of [[{ files }, [1000, -2000]], [{}, [0, 0]]]) {
    const { pins, frame } = await open("twotiger", how);
    assertEquals([0, 2, 0].map((motor) => (pins.write(4, motor), [...frame().audio.subarray(-2)])), [[0, 0], heard, [
      0,
      0,
    ]]);
  }
});

Deno.test("a state saved in mid-game resumes exactly, under the other backends too", async () => {
  const [first, second] = [new Core(), new Core()];
  await first.load_game(busySet("tron"));
  await second.load_game(busySet("tron"), { options: { cpu: "interpreter", video: "accurate" } });
  const early = runFrames(first, 20).pixels.slice();
  first.move_input("p1.dial", 1100);
  first.run_frame();
  second.unserialize(first.serialize());
  const [a, b] = [first, second].map((core) => runFrames(core, 10));
  assertEquals([b.pixels, b.audio, second.serialize()], [a.pixels, a.audio, first.serialize()]);
  assertNotEquals(a.pixels, early);
  assert(a.audio.some((sample, i) => i % 2 === 0 && Math.abs(sample - a.audio[i + 1]) > 300), "the two sides differ");
});
