import { assert, assertEquals, assertMatch } from "@std/assert";
import { macrosOf } from "../../../frontend/session/settings/bindings.ts";
import { DEMO_NAME } from "../../support/demo.ts";
import { playDemo, textFiles } from "./app_rig.ts";

/** The demo, with a note of what each frame's inputs were and of what the player was shown. */
async function watched(settings = "", store = textFiles({ "settings.toml": settings })) {
  const rig = await playDemo(store), { app, session } = rig, [seen, shown] = [[], []];
  const advance = session.advance.bind(session);
  session.advance = (inputs, ...rest) => (seen.push([...inputs.keys()].join()), advance(inputs, ...rest));
  app.context.confirm = (message) => shown.push(message);
  const frames = (count) => (seen.length = 0, rig.run(count), [...seen]);
  const tap = (pad, name) => [true, false].forEach((isDown) => app.input.button(pad, name, isDown));
  const held = (pad, name) => (tap(pad, name), frames(1)[0]);
  return { ...rig, shown, frames, tap, held };
}

Deno.test("every combination of a game's buttons is a macro", () => {
  assertEquals(macrosOf(["a", "b", "c"]), ["a+b", "a+c", "b+c", "a+b+c"]);
  assertEquals([macrosOf([..."abcd"]).length, macrosOf(["a"])], [11, []]);
});

Deno.test("a macro is bound from the menu, kept in the file, and taken away by its own key", async () => {
  const { app, keys, choose, store, text } = await watched("# mine");
  const macro = () => app.menu.view.items[0].label;
  keys("Tab");
  choose("Controls", "Player 1", "Macros");
  choose(macro());
  keys("N");
  choose(macro());
  keys("M");
  assertEquals(text("settings.toml"), `# mine\n\n[keys]\n"p1.a+b" = ["M"]\n`);
  const again = await watched("", store);
  again.app.input.key("M", true);
  assertEquals(again.frames(1), ["p1.a,p1.b"]);
  choose(macro());
  keys("M");
  assertEquals(app.settings.keys["p1.a+b"], []);
});

Deno.test("autofire has its own button and rate, and the plain button holds through it", async () => {
  const { app, frames } = await watched(`autofire_period = 3\n[keys]\n"p1.auto_a" = "M"`);
  app.input.key("M", true);
  assertEquals(frames(6), ["p1.a", "p1.a", "", "p1.a", "p1.a", ""]);
  app.input.key("Left Ctrl", true);
  assertEquals(frames(3), Array(3).fill("p1.a"));
});

Deno.test("rebinding one of two like pads leaves the other, and says what it took", async () => {
  const { app, keys, choose, tap, held, shown, text, store } = await watched();
  [0, 1].forEach((id) => app.input.plug(id, "Twin Stick (v1.0)"));
  keys("Tab");
  choose("Controls", "Player 2");
  const [a, b] = app.session.controls.filter(({ id }) => /^p2\.[ab]$/.test(id)).map(({ label }) => label);
  choose(a);
  tap(0, "b");
  assertMatch(shown.pop(), /player 1's pad/);
  choose(a);
  tap(1, "b");
  assertEquals(shown, [`b was taken from Player 2: ${b}, which is now unbound.`]);
  app.closeMenu();
  assertEquals([held(0, "a"), held(0, "b"), held(1, "a"), held(1, "b")], ["p1.a", "p1.b", "", "p2.a"]);
  assert(text("settings.toml").includes(`[pads.twin_stick_v1_0-2]\nb = []\na = ["b"]`), text("settings.toml"));

  const later = await watched("", store);
  ["Another", "Twin Stick (v1.0)", "Twin Stick (v1.0)"].forEach((model, id) => later.app.input.plug(id, model));
  assertEquals([later.held(1, "b"), later.held(2, "b"), later.log], ["p2.b", "p3.a", []]);
});

Deno.test("[pad] serves every pad, and a binding can be kept for one game", async () => {
  const { app, held, keys, choose, text } = await watched(`[pad]\na = "y"\nd = []\n"b+c" = "leftshoulder"`);
  [0, 1].forEach((id) => app.input.plug(id, "pad"));
  assertEquals([held(0, "y"), held(1, "y"), held(1, "leftshoulder")], ["p1.a", "p2.a", "p2.b,p2.c"]);
  keys("Tab");
  choose("Controls", "Bind for", "Player 1", "Up");
  keys("M");
  assert(text("settings.toml").includes(`[games.${DEMO_NAME}.keys]\n"p1.up" = ["M"]`));
});

Deno.test("mistaken macros, pads and rates are told with their lines", async () => {
  const { log } = await watched(`sensitivity = 0\nautofire_period = 1\n[keys]\n"p1.a+e" = "M"\n[pads]\na = "x"`);
  assertEquals(log.map((message) => message.match(/line (\d)/)[1]), ["1", "2", "4", "6"]);
});

Deno.test("Back is a coin when it is let go, and none if Start joined it", async () => {
  const { app, frames } = await watched(), press = (name, isDown) => app.input.button(0, name, isDown);
  app.input.plug(0, "stick");
  press("back", true);
  assertEquals(frames(2), ["", ""]);
  press("back", false);
  assertEquals(frames(4), ["p1.coin", "p1.coin", "p1.coin", ""]);
  press("back", true);
  assertEquals(frames(40).join(""), "");
  press("start", true);
  assert(app.menu.isOpen);
  press("start", false);
  press("start", true);
  assert(!app.menu.isOpen);
  ["back", "start"].forEach((name) => press(name, false));
  assertEquals(frames(4), ["", "", "", ""]);
});

Deno.test("a pad quits by holding Back and Start, or by a button bound to that", async () => {
  const { app, tap } = await watched(`[pads.stick]\nquit = "leftstick"`);
  const hold = (milliseconds) => {
    ["back", "start"].forEach((name) => app.input.button(0, name, true));
    for (let now = 0; now <= milliseconds; now += 100) app.run(0, now);
    ["back", "start"].forEach((name) => app.input.button(0, name, false));
    app.run(0, 0);
    return app.host.quits;
  };
  app.input.plug(0, "stick");
  assertEquals([hold(1900), hold(1900), hold(3000)], [0, 0, 1]);
  tap(0, "leftstick");
  app.closeMenu();
  tap(0, "leftstick");
  assertEquals(app.host.quits, 3);
});
