import { assert, assertEquals } from "@std/assert";
import { DEMO } from "../../support/tools.ts";
import { playDemo } from "./app_rig.ts";

Deno.test("an extension adds a page to the menu, and hears of each game's start and end", async () => {
  const { app, keys, choose } = await playDemo(), heard = [];
  const page = {
    title: "Mine",
    items: () => [{ label: "Leave", choose: () => "close" }],
    onClose: () => heard.push("left"),
  };
  app.extend({
    menuItems: (place) => place === "game" ? [{ label: "Mine", choose: () => page }] : [],
    gameStarted: () => heard.push("started"),
    gameEnding: () => heard.push("ending"),
  });
  keys("Tab");
  choose("Mine", "Leave");
  assert(!app.menu.isOpen);
  await app.start(DEMO);
  assertEquals(heard, ["left", "ending", "started"]);
});

Deno.test("another frame runner runs under the menu too, without the menu's keys, until the game changes", async () => {
  const { app, session, keys } = await playDemo(), heard = [];
  app.playback.useRunner({
    run: (turn) => (heard.push([turn.isCovered, ...turn.readInputs().keys()]), ""),
    stop: () => heard.push("stopped"),
  });
  keys("Down", "Tab", "Down");
  await app.start(DEMO);
  assertEquals([heard, session.frames], [[[false, "p1.down"], [true], [true], "stopped"], 0]);
});

Deno.test("a restricted game refuses a pause, a load, a reset and rewinding, and says why", async () => {
  const { app, session, core, run, log } = await playDemo();
  run(30);
  app.press("save_state");
  run(5);
  session.restriction = "Not now.";
  const state = core.serialize();
  for (const hotkey of ["pause", "step", "load_state", "reset"]) app.press(hotkey);
  app.input.key("Backspace", true);
  run();
  assertEquals([log, app.playback.isPaused, core.serialize()], [Array(5).fill("Not now."), false, state]);
});
