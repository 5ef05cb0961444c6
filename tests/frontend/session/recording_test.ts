import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { applyInputs } from "../../../frontend/session/input/input_script.ts";
import { Recorder, Recording } from "../../../frontend/session/saves/recording.ts";
import { Core } from "../../../mod.ts";
import { loadDemo, runFrames } from "../../support/demo.ts";
import { busySet } from "../../plugins/system/mcr/program.ts";

function record(core, frames) {
  const recorder = new Recorder(core, "game"), inputs = new Map([["p1.coin", 1]]);
  for (let i = 0; i < frames; i++) {
    applyInputs(core, core.list_controls(), inputs), core.run_frame(), recorder.add(inputs);
  }
  return new Recording(recorder.finish());
}

/** Gives what the replay says. `meddle` is called before each frame. */
function replay(core, recording, meddle = () => {}) {
  const said = [], player = recording.start(core, (message) => said.push(message));
  for (let frame = 0; frame < recording.frames; frame++) {
    meddle(frame);
    applyInputs(core, core.list_controls(), player.next());
    core.run_frame();
    player.frameRan();
  }
  return said;
}

Deno.test("a replay says once at which frame it parts from its recording, and nothing under other backends", async () => {
  const recording = record(await loadDemo({ panel: "cabinet" }), 30);
  const core = await loadDemo({ cpu: "interpreter", video: "accurate" });
  assertEquals(replay(core, recording), []);
  const said = replay(core, recording, (frame) => frame === 17 && core.get_memory("sound_ram")[0xc123]++);
  assertEquals(said.length, 1);
  assertMatch(said[0], /at frame 17\./);
});

Deno.test("a recording brings its own options, and the default of any that it does not name", async () => {
  const core = new Core();
  await core.load_game(busySet("tron"), { options: { "dip.cabinet": "cocktail" } });
  const recording = record(core, 5);
  delete recording.options["dip.freeze"];
  for (const [key, value] of [["dip.freeze", "on"], ["dip.cabinet", "upright"], ["panel", "cabinet"]]) {
    core.set_option(key, value);
  }
  assertEquals(replay(core, recording), []);
  assert(core.list_options().some(({ key, value }) => key === "dip.cabinet" && value === "cocktail"));
});

Deno.test("the core's checksum follows every byte of memory, and comes back with a state", async () => {
  const core = await loadDemo();
  runFrames(core, 5);
  const [state, sum] = [core.serialize(), core.checksum()];
  for (const region of ["main_ram", "palette_ram", "sound_ram"]) {
    for (const at of [0, 77, core.get_memory(region).length - 1]) {
      core.get_memory(region)[at] ^= 0x80;
      assertNotEquals(core.checksum(), sum);
      core.unserialize(state);
      assertEquals(core.checksum(), sum);
    }
  }
});
