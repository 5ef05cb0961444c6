import { assert, assertEquals, assertMatch } from "@std/assert";
import { applyInputs } from "../../../frontend/session/input/input_script.ts";
import { Recording } from "../../../frontend/session/saves/recording.ts";
import { Core } from "../../../mod.ts";
import { atFrame, ILLEGAL, toyGame } from "../check/stand_ins.ts";
import { makeApp, textFiles } from "./app_rig.ts";

Deno.test("the player is told of a crash once, and can save a recording of the minute that led to it", async () => {
  const game = toyGame("drgw2", { hums: false, eachFrame: atFrame(5000, ILLEGAL) });
  const { app, log, store, keys, choose } = makeApp(undefined, { rewind: false });
  await app.start(game);
  const skip = (frames, settings) => {
    for (let i = 0; i < frames; i++) {
      app.session.advance(new Map(i & 64 ? [["p1.a", 1]] : []), settings, settings.run_ahead > 0);
    }
  };
  skip(4990, app.settings);
  assertEquals(log, []);
  skip(100, { ...app.settings, run_ahead: 2 });
  assertEquals(log.length, 1);
  assertMatch(
    log[0],
    /^The game has crashed\. The 68000 loops in an exception.* last minute, open the menu \(Tab\)\.$/,
  );
  keys("F3", "Tab");
  choose("Save the last minute before the crash");
  assertEquals(log[1], "Recorded to recordings/drgw2.recording");

  const recording = new Recording(store.read("recordings/drgw2.recording")), core = new Core(), said = [];
  assert(recording.frames >= 60 * 59.19 && recording.frames <= 80 * 59.19, `${recording.frames}`);
  await core.load_game(game);
  core.set_diagnostics(({ kind }) => said.push(kind));
  const player = recording.start(core, (message) => said.push(message));
  for (let i = 0; i < recording.frames + 30; i++) {
    applyInputs(core, core.list_controls(), player.next()), core.run_frame(false), player.frameRan();
  }
  assertEquals(said, ["exception", "crashed"]);
});

Deno.test("a crash under a cheat is told without the offer, since no recording could repeat it", async () => {
  const cheats = `version = 1\n[[cheat]]\nname = "Poke"\naddress = 0x800100\nvalue = [1]`;
  const { app, log, run } = makeApp(textFiles({ "cheats/drgw2.toml": cheats }));
  await app.start(toyGame("drgw2", { eachFrame: atFrame(5, ILLEGAL) }));
  run(2);
  app.session.toggleCheat(app.session.cheats[0]);
  run(40);
  assertMatch(log.join(), /^The game has crashed\. .* at 0004\w\w\.$/);
});
