/**
 * `deno task samples` writes what this release stores into the folder named after its state format's version.
 * Run it after raising that version. The folder of a version that has been released must never change.
 */
import { changeOption } from "../../frontend/session/play/change_option.ts";
import { fileURLToPath } from "node:url";
import { gzipSync } from "fflate";
import { FolderStore } from "../../frontend/cli/files.ts";
import { makeApp, textFiles } from "../frontend/session/app_rig.ts";
import { runFrames } from "../support/demo.ts";
import { loadStandIn, SAMPLE_SETS } from "./boards.ts";
import { SAMPLE_CARTRIDGE } from "./cartridge.ts";

const CHEATS = `version = 1\n\n[[cheat]]\nname = "Nine lives"\naddress = 0x810100\nvalue = [0x00, 0x09]\n`;
const SAVED_AT = new Date(Date.UTC(2000, 0, 1));

/** Plays the sample cartridge as a player would, and gives the files that this leaves. */
async function playersFiles() {
  const { app, store, run } = makeApp(textFiles({ "cheats/cart-test.toml": CHEATS }));
  await app.start(SAMPLE_CARTRIDGE);
  app.liveSettings.change(["volume"], 70);
  app.liveSettings.change(["keys", "p1.a"], ["Z"]);
  app.liveSettings.change(["run_ahead"], 2, "game");
  changeOption(app.session, app.liveSettings, "dip.free_play", "on");
  const { session, session: { core } } = app;
  // The session's calendar starts at the present, which would make the files differ from run to run.
  await core.load_game(SAMPLE_CARTRIDGE, { options: { panel: "cabinet", "dip.free_play": "on" } });
  run(10);
  session.startRecording();
  app.input.key("5", true);
  run(20);
  app.input.key("5", false);
  run(5);
  session.stopRecording();
  run(1);
  session.slots.save(1, session.timeline.picture, SAVED_AT);
  app.finish();
  return { files: store.files, version: core.serialize()[8] };
}

const { files, version } = await playersFiles();
for (const name of SAMPLE_SETS) {
  const core = await loadStandIn(name, { panel: "cabinet" });
  for (const id of ["p1.coin", "test"]) core.set_input(id, true);
  runFrames(core, 3);
  files.set(`bare/${name}.state.gz`, gzipSync(core.serialize(), { mtime: 0 }));
}
const folder = new FolderStore(fileURLToPath(new URL(`v${version}`, import.meta.url)));
for (const [name, contents] of files) folder.write(name, contents);
console.log(`Wrote ${files.size} files to ${folder.folder}`);
