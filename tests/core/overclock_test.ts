import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Recorder, Recording } from "../../frontend/session/saves/recording.ts";
import { Core } from "../../mod.ts";
import { busySet, mcrGame } from "../plugins/system/mcr/program.ts";
import { cartridgeOf } from "../support/cartridge.ts";
import { loadDemo, runFrames } from "../support/demo.ts";
import { openMachine } from "../support/opened_machine.ts";
import { standIn } from "../support/stand_in.ts";

async function load(game, options) {
  const core = new Core();
  await core.load_game(game, { options });
  return core;
}

/** Both count rounds of a loop. ADDQ.L #1,801000; BRA back. And INC HL; LD (C000),HL; JR back. */
const COUNTERS = {
  PGM: [() => cartridgeOf([0x52b9, 0x80, 0x1000, 0x60f8]), (ram) => ram[0x1001] << 16 | ram[0x1002] << 8 | ram[0x1003]],
  MCR: [
    () => standIn(mcrGame("shollow"), { [mcrGame("shollow").program[0].name]: [0x23, 0x22, 0x00, 0xc0, 0x18, 0xfa] }),
    (ram) => ram[0] | ram[1] << 8,
  ],
};

for (const [machine, [game, countIn]] of Object.entries(COUNTERS)) {
  Deno.test(`the ${machine}'s main CPU does as much more in a frame as it is overclocked, at once`, async () => {
    const core = await load(game()), ram = core.get_memory("main_ram");
    runFrames(core, machine === "PGM" ? 10 : 1);
    const rounds = (overclock) => {
      core.set_option("overclock", overclock);
      const before = countIn(ram);
      core.run_frame();
      return countIn(ram) - before;
    };
    const usual = rounds("100");
    assert(usual > 1000);
    for (const percent of [125, 200, 400, 100]) assertAlmostEquals(rounds(`${percent}`) / usual, percent / 100, 0.01);
  });
}

Deno.test("the MCR's interrupts and sound keep their time", async () => {
  const play = async (overclock) => {
    const core = await load(busySet("shollow"), { overclock });
    const lengths = Array.from({ length: 10 }, () => core.run_frame().audio.length);
    const ram = core.get_memory("main_ram"), before = ram[0];
    runFrames(core, 10);
    return [lengths, ram[0] - before & 0xff];
  };
  assertEquals(await play("300"), await play("100"));
  assertEquals((await play("300"))[1], 10);
});

Deno.test("the PGM's beam and wait states keep their time", async () => {
  const measure = async (overclock) => {
    const { bus, main: { clock, datapath } } = await openMachine(cartridgeOf([0x60fe]), { options: { overclock } });
    clock.stall(50 * 1280 + 126 - clock.now);
    datapath.lateness = 0;
    const line = bus.read16(0xb07000);
    bus.read16(0x900f00);
    return [line, clock.now];
  };
  assertEquals([await measure("100"), await measure("200")], Array(2).fill([11, 50 * 1280 + 126 + 238]));
});

/** Waits for the line counter to step, then writes what it read to the palette and a count to video RAM; for ever. */
// deno-fmt-ignore
const RASTER = [
  0x41f9, 0xb0, 0x7000, 0x3010, 0xb050, 0x67fc, 0x33c0, 0xa0, 0x07fe, 0x5279, 0x90, 0x0000, 0x60ec,
];

Deno.test("every backend gives the same bytes, through changes of speed", async () => {
  const loaders = [
    loadDemo,
    (options) => load(cartridgeOf(RASTER), options),
    (options) => load(busySet("tron"), options),
  ];
  for (const loader of loaders) {
    const results = [];
    for (const cpu of ["interpreter", "jit"]) {
      const core = await loader({ cpu, video: "accurate", overclock: "175" });
      results.push(["175", "400", "100", "125"].map((overclock) => {
        core.set_option("overclock", overclock);
        const { pixels, audio } = runFrames(core, 8);
        return [core.serialize(), pixels.slice(), audio.slice()];
      }));
    }
    assertEquals(results[1], results[0]);
  }
});

Deno.test("a state loads at any speed, and a recording brings its own", async () => {
  const [fast, other] = [await load(busySet("tron"), { overclock: "250" }), await load(busySet("tron"))];
  runFrames(fast, 5);
  const recorder = new Recorder(fast, "tron"), start = fast.serialize();
  for (let i = 0; i < 5; i++) fast.run_frame(), recorder.add(new Map());
  other.unserialize(start);
  runFrames(other, 5);
  assertEquals(other.get_memory("main_ram")[0], fast.get_memory("main_ram")[0]);
  assert(other.checksum() !== fast.checksum());
  new Recording(recorder.finish()).start(other);
  runFrames(other, 5);
  assertEquals(other.serialize(), fast.serialize());
});
