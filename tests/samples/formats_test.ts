/** Each folder here is what one version of the formats stored. Every later release must open all of it. */
import { assert, assertEquals } from "@std/assert";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { FolderStore } from "../../frontend/cli/files.ts";
import { Recording } from "../../frontend/session/saves/recording.ts";
import { MemoryStore } from "../../frontend/session/files/store.ts";
import { makeApp } from "../frontend/session/app_rig.ts";
import { loadStandIn, SAMPLE_SETS } from "./boards.ts";
import { SAMPLE_CARTRIDGE } from "./cartridge.ts";

/** By version, the options that its recording must be replayed with. */
const BEHAVIOURS = {
  1: { wait_states: "off", board: "measured", panel: "raw" },
  2: { wait_states: "on", board: "measured", panel: "cabinet" },
};

const samplesOf = (version) => new FolderStore(fileURLToPath(new URL(`v${version}`, import.meta.url)));

function sectionsOf(state) {
  const textEnd = 36 + new DataView(state.buffer).getUint32(32, true);
  const { sections } = JSON.parse(new TextDecoder().decode(state.subarray(36, textEnd)));
  let end = Math.ceil(textEnd / 16) * 16;
  return new Map(sections.map(([name, length]) => [name, state.subarray(end, end += length)]));
}

Deno.test("every version's states of every kind of board open whole, and keep nothing of the game before", async () => {
  for (const name of SAMPLE_SETS) {
    const core = await loadStandIn(name, { panel: "cabinet" });
    for (const version of Object.keys(BEHAVIOURS)) {
      const state = new Uint8Array(gunzipSync(samplesOf(version).read(`bare/${name}.state.gz`)));
      core.unserialize(state);
      const opened = core.serialize(), sections = sectionsOf(opened);
      assert(opened[8] in BEHAVIOURS, "there are samples of the present version");
      for (const [section, bytes] of sectionsOf(state)) {
        assertEquals(sections.get(section), bytes, `${name}: ${section}`);
      }
      for (const id of ["p1.coin", "test"]) core.set_input(id, true);
      core.run_frame();
      core.unserialize(state);
      assertEquals(core.serialize(), opened, name);
    }
  }
});

for (const [version, behaviour] of Object.entries(BEHAVIOURS)) {
  Deno.test(`version ${version} settings, battery RAM, slots, cheats and recordings open whole`, async () => {
    const samples = samplesOf(version);
    const { app, log, run } = makeApp(Object.assign(new MemoryStore(), { read: (name) => samples.read(name) }));
    await app.start(SAMPLE_CARTRIDGE);
    const { session, session: { core }, settings } = app;
    const sum = () => [...core.get_battery().subarray(0x10000, 0x10002)];
    const option = (name) => core.list_options().find(({ key }) => key === name)?.value;
    assertEquals([settings.volume, settings.run_ahead, settings.keys["p1.a"]], [70, 2, ["Z"]]);
    assertEquals([option("dip.free_play"), option("panel")], ["on", "cabinet"]);
    assertEquals([session.cheats[0].bytes, session.slots.info(1).thumbnail.width], [[0, 9], 128]);
    const saved = sum();
    assert(saved.some(Boolean));
    session.load(1);
    assertEquals(sum(), saved);

    core.set_option("board", "loose");
    const recording = new Recording(samples.read("recordings/cart-test.recording"));
    session.script = { player: recording.start(core, app.tell), frames: recording.frames };
    for (const [key, value] of Object.entries(behaviour)) assertEquals(option(key) ?? value, value, key);
    // One more frame ran between the recording's end and the saving of the slot.
    run(recording.frames + 1);
    assertEquals([sum(), log], [saved, ["The replay has ended"]]);
  });
}
