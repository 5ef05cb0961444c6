import { assert, assertEquals, assertMatch, assertNotEquals, assertStringIncludes } from "@std/assert";
import { Recording } from "../../../frontend/session/saves/recording.ts";
import { MemoryStore } from "../../../frontend/session/files/store.ts";
import { CoindoorError } from "../../../mod.ts";
import { DEMO_NAME, loadDemo, Size, spritesIn } from "../../support/demo.ts";
import { DEMO, readPng, until } from "../../support/tools.ts";
import { applyInputs } from "../../../frontend/session/input/input_script.ts";
import { playDemo, textFiles } from "./app_rig.ts";

const BATTERY = `battery/${DEMO_NAME}.battery`;

Deno.test("a game that cannot start is reported, and the present one goes on", async () => {
  const { app, session, log } = await playDemo();
  await app.start({ name: "junk.zip", data: new Uint8Array(99) });
  await until("the message", () => log.length);
  assertStringIncludes(log[0], "junk.zip");
  assert(app.session === session);
});

Deno.test("the menu and pause stop the game, a step is one frame, and fast-forward is four", async () => {
  const { app, session, keys, run, sounds } = await playDemo();
  keys("Tab");
  run(3);
  keys("Down", "P", "O");
  assertEquals(session.frames, 0);
  keys("Tab", "P");
  run(3);
  keys("O", "O");
  assertEquals(session.frames, 3);
  app.playback.isPaused = false;
  keys("Insert");
  assertEquals([session.frames, sounds.length], [7, 2]);
});

Deno.test("a slot has a thumbnail and a time; a load and an overwrite can each be undone", async () => {
  const { app, core, session, store, run, choose, keys, log } = await playDemo();
  run(30);
  app.press("save_state");
  const [saved, file] = [core.serialize(), store.read(`states/${DEMO_NAME}/1.state`)];
  const { thumbnail, time } = session.slots.info(1);
  assertEquals([thumbnail.width, thumbnail.height, thumbnail.pixels.some(Boolean)], [256, 192, true]);
  assertEquals(time.getFullYear(), new Date().getFullYear());
  run(5);
  const later = core.serialize();
  app.playback.isPaused = true;
  keys("Tab");
  choose("Load state", "Slot 1");
  assertEquals(core.serialize(), saved);
  app.press("undo");
  assertEquals(core.serialize(), later);
  keys("F6", "F8");
  assertEquals(store.read(`states/${DEMO_NAME}/1.state`), file);
  keys("F5", "F7");
  assertEquals([log, core.serialize()], [["Slot 2 is empty."], later]);
});

Deno.test("with resume on, a game starts where it was left", async () => {
  const first = await playDemo(undefined, { resume: true });
  first.run(20);
  first.app.finish();
  assertEquals((await playDemo(first.store, { resume: true })).core.serialize(), first.core.serialize());
  assertNotEquals((await playDemo(first.store)).core.serialize(), first.core.serialize());
});

Deno.test("the menu's changes take effect and are kept: backends for all games, switches and run-ahead for one", async () => {
  const { keys, choose, store, text } = await playDemo(textFiles({ "settings.toml": "volume = 50 # mine\n" }));
  keys("Tab");
  choose("Picture and sound", "Volume");
  keys("Escape");
  choose("Emulation", "Video", "Run-ahead");
  keys("Escape");
  choose("Machine", "Free play");
  assertEquals(
    text("settings.toml"),
    `volume = 60 # mine\n\n[options]\nvideo = "accurate"\n\n[games.${DEMO_NAME}]\nrun_ahead = 1\n\n` +
      `[games.${DEMO_NAME}.options]\n"dip.free_play" = "on"\n`,
  );
  const again = await playDemo(store);
  again.run(10);
  again.keys("1");
  again.run(3);
  assertEquals(spritesIn(again.core.get_memory("main_ram"), Size.SHIP).length, 1);
});

Deno.test("a key that is bound anew leaves its old action, the defaults come back, and the menu keeps a key", async () => {
  const { app, keys, choose, log } = await playDemo(textFiles({ "settings.toml": `[keys]\nmenu = "Tab"` }));
  keys("Tab");
  choose("Controls", "Player 1", "A");
  keys("Space");
  assertEquals([app.settings.keys["p1.a"], app.settings.keys["p1.c"]], [["Space"], []]);
  app.input.plug(0, "stick");
  choose("B");
  app.input.button(0, "button7", true);
  assertEquals(app.settings.pads["stick.b"], ["button7"]);
  choose("Restore the defaults", "Up");
  keys("Tab");
  assertEquals([app.settings.keys["p1.c"], app.settings.pads["stick.b"], app.settings.keys.menu], [["Space"], ["b"], [
    "Tab",
  ]]);
  assertMatch(log[0], /all that opens the menu/);
});

Deno.test("Start with Select opens the menu, and a held direction repeats there", async () => {
  const { app } = await playDemo();
  app.input.plug(0, "stick");
  for (const name of ["back", "start", "dpdown"]) app.input.button(0, name, true);
  for (let now = 0; now < 500; now += 10) app.run(1, now);
  assertEquals(app.menu.view.selected, 4);
});

Deno.test("a recording replays to the same bytes, ends when a state is loaded, and turns cheats off", async () => {
  const cheats = `[[cheat]]\nname = "Nine"\naddress = 0x810000\nvalue = [9, 8]`;
  const { app, core, store, keys, choose, run, log } = await playDemo(
    textFiles({ [`cheats/${DEMO_NAME}.toml`]: cheats }),
    { run_ahead: 2 },
  );
  const poked = () => [...core.get_memory("main_ram").subarray(0x10000, 0x10002)];
  run(20);
  assertEquals(poked(), [0, 0]);
  keys("Tab");
  choose("Cheats", "Nine");
  keys("Tab", "F6");
  assertEquals(poked(), [9, 8]);
  keys("F9", "5", "1", ...Array(20).fill("Right"), "Left Ctrl");
  const end = core.serialize();
  assert(!app.session.cheats[0].isOn);
  app.press("load_state");
  assertEquals(log, [`Recorded to recordings/${DEMO_NAME}.recording`]);

  const recording = new Recording(store.read(`recordings/${DEMO_NAME}.recording`)),
    other = await loadDemo(recording.options);
  const player = recording.start(other);
  for (let i = 0; i < recording.frames; i++) {
    applyInputs(other, other.list_controls(), player.next()), other.run_frame();
  }
  assertEquals(other.serialize(), end);
});

Deno.test("screenshots are the game's own pixels, and never replace each other", async () => {
  const { session, store, run } = await playDemo();
  run(20);
  await session.screenshot();
  assertEquals(await session.screenshot(), `screenshots/${DEMO_NAME}-2.png`);
  assertEquals(readPng(store.read(`screenshots/${DEMO_NAME}.png`)).pixels, session.timeline.picture.pixels);
});

Deno.test("battery RAM is saved while playing, and restoring the factory's keeps a copy", async () => {
  const { core, store, keys, choose, run } = await playDemo();
  run(5);
  core.get_memory("save_ram")[0x10000] = 77;
  run(1200);
  assertEquals((await playDemo(store)).core.get_battery()[0x10000], 77);
  keys("Tab");
  choose("Machine", "Restore factory battery RAM", "Restore it");
  assertEquals((await playDemo(store)).core.get_battery()[0x10000], 0);
  assert(store.read(`${BATTERY}.old`));
});

Deno.test("a damaged battery file is set aside, and one from a later release is left alone", async () => {
  const damaged = await playDemo(textFiles({ [BATTERY]: "rubbish" }));
  assertEquals(damaged.text(`${BATTERY}.damaged`), "rubbish");
  assertStringIncludes(damaged.log[0], `${BATTERY}.damaged`);
  const later = await playDemo(textFiles({ [BATTERY]: "coindoor battery 2 0 0\n" }));
  later.run(5);
  later.app.finish();
  assertEquals(later.text(BATTERY), "coindoor battery 2 0 0\n");
});

Deno.test("a full disk is reported, and play goes on", async () => {
  const store = new MemoryStore();
  store.write = () => {
    throw new CoindoorError("No space left.");
  };
  const { app, session, keys, log } = await playDemo(store);
  keys("F6", "F11", "F9", "F9", "Tab", "Tab");
  app.finish();
  assertEquals(log.length, 4);
  assert(log.every((message) => message.includes("No space left.")));
  assertEquals([session.frames, app.settings.fullscreen], [5, true]);
});

Deno.test("why a game did not load leaves the screen once one has", async () => {
  const { app } = await playDemo();
  await app.start({ name: "broken.zip", data: new Uint8Array(9) });
  assertMatch(app.interface.messages.at(0).join(), /broken\.zip/);
  await app.start(DEMO);
  assertEquals(app.interface.messages.at(1), []);
});
