/** Each folder here is what one version of the formats stored. Every later release must open all of it. */
import { assert, assertEquals } from "@std/assert";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { FolderStore } from "../../frontend/cli/files.ts";
import { Recording } from "../../frontend/session/recording.ts";
import { MemoryStore } from "../../frontend/session/store.ts";
import { Core } from "../../mod.ts";
import { MCR_GAMES } from "../../plugins/system/mcr/games/index.ts";
import { PGM_GAMES } from "../../plugins/system/pgm/games/index.ts";
import { makeApp } from "../frontend/session/app_rig.ts";
import { standIn } from "../support/stand_in.ts";
import { SAMPLE_CARTRIDGE } from "./cartridge.ts";

const V1 = new FolderStore(fileURLToPath(new URL("v1", import.meta.url)));

function sectionsOf(state) {
  const textEnd = 36 + new DataView(state.buffer).getUint32(32, true);
  const { sections } = JSON.parse(new TextDecoder().decode(state.subarray(36, textEnd)));
  let end = Math.ceil(textEnd / 16) * 16;
  return new Map(sections.map(([name, length]) => [name, state.subarray(end, end += length)]));
}

Deno.test("version 1 states of every kind of board open whole", async () => {
  const files = [...Deno.readDirSync(V1.describe("bare"))];
  assert(files.length > 10);
  for (const { name } of files) {
    const core = new Core(), state = new Uint8Array(gunzipSync(V1.read(`bare/${name}`)));
    await core.load_game(standIn([...PGM_GAMES, ...MCR_GAMES].find((set) => name === `${set.name}.state.gz`)));
    core.unserialize(state);
    const loaded = sectionsOf(core.serialize());
    for (const [section, bytes] of sectionsOf(state)) assertEquals(loaded.get(section), bytes, `${name}: ${section}`);
  }
});

Deno.test("version 1 settings, battery RAM, slots, cheats and recordings open whole", async () => {
  const store = Object.assign(new MemoryStore(), { read: (name) => V1.read(name) });
  const { app, log, run } = makeApp(store);
  await app.start(SAMPLE_CARTRIDGE);
  const { session, session: { core }, settings } = app, sum = () => [...core.get_battery().subarray(0x10000, 0x10002)];
  assertEquals([settings.volume, settings.run_ahead, settings.keys["p1.a"]], [70, 2, ["Z"]]);
  assertEquals(core.list_options().find(({ key }) => key === "dip.free_play").value, "on");
  assertEquals([session.cheats[0].bytes, session.slots.info(1).thumbnail.width], [[0, 9], 128]);
  const saved = sum();
  assert(saved.some(Boolean));
  session.load(1);
  assertEquals(sum(), saved);

  const recording = new Recording(V1.read("recordings/cart-test.recording"));
  session.script = { player: recording.start(core), frames: recording.frames };
  // One more frame ran between the recording's end and the saving of the slot.
  run(recording.frames + 1);
  assertEquals([sum(), log], [saved, ["The replay has ended"]]);
});
