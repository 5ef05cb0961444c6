import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { flatten } from "../../../frontend/session/drawing/flatten.ts";
import { turnedBox } from "../../../frontend/session/drawing/scene.ts";
import { keyPrompt, textPrompt } from "../../../frontend/session/interface/prompts.ts";
import { ALL_SETS, hollowSet } from "../../support/hollow_sets.ts";
import { DEMO } from "../../support/tools.ts";
import { makeApp, playDemo } from "./app_rig.ts";

/** A screen for an app, and a finger on it. Each look at it is a second later. */
function screenOf(app, viewport = { width: 640, height: 480, angle: 0 }) {
  const ui = app.interface;
  let now = 0;
  const at = ({ x, y }, time = now) => ({ x, y, time, device: "touch" });
  const screen = {
    async scene() {
      for (let step = 0; step < 3 || app.menu.isOpen && app.menu.view.scroll.isMoving; step++) {
        ui.scene(viewport, now += 100);
        await ui.prepare();
      }
      return ui.scene(viewport, now);
    },
    async find(label) {
      const scene = await screen.scene(), target = ui.targets.find((each) => each.label === label);
      return target && turnedBox(scene, { ...target, width: 0, height: 0 });
    },
    async tap(...labels) {
      for (const label of labels) {
        const place = await screen.find(label);
        assert(place, `${label} is not among ${ui.targets.map((each) => each.label)}`);
        ui.pointerDown(at(place));
        ui.pointerUp(at(place));
      }
    },
    async drag(from, to) {
      await screen.scene();
      ui.pointerDown(at(from));
      ui.pointerMove(at(to, now + 500));
      ui.pointerUp(at(to, now + 1000));
    },
  };
  return screen;
}

Deno.test("with the menu shut there is no scene and no font is read; a message shows for a moment", async () => {
  const read = [],
    { app } = makeApp(undefined, {}, [], { readFont: (name) => (read.push(name), Promise.reject(Error())) });
  await app.start(DEMO);
  assertEquals([app.interface.scene({ width: 640, height: 480, angle: 0 }, 0), read], [undefined, []]);
  const { app: other } = await playDemo(),
    sceneAt = (now) => other.interface.scene({ width: 640, height: 480, angle: 0 }, now);
  other.press("next_slot");
  await other.interface.prepare();
  assert(flatten(sceneAt(0)).pixels.includes(0xf4f2ff) && sceneAt(0) === sceneAt(1000));
  assertEquals((sceneAt(5000), sceneAt(5001)), undefined);
});

Deno.test("a finger works arrows, switches and a slider, also on a turned monitor, and a drag chooses nothing", async () => {
  for (const angle of [0, 90]) {
    const { app } = await playDemo(), screen = screenOf(app, { width: 700, height: 700, angle });
    app.press("menu");
    await screen.tap("Picture and sound", "left", "Full screen", "Volume slider");
    const { scaling, fullscreen, volume } = app.settings;
    assertEquals([scaling, fullscreen, volume], ["smooth", true, 50]);
    await screen.tap("Back", "Resume");
    assert(!app.menu.isOpen);
  }
  const { app } = await playDemo(), screen = screenOf(app);
  app.press("menu");
  assertEquals(await screen.find("Quit"), undefined);
  await screen.drag({ x: 100, y: 400 }, { x: 100, y: 100 });
  assertEquals(app.menu.page.title, "Sunchaser");
  await screen.tap("Quit");
  assertEquals(app.host.quits, 1);
});

Deno.test("arrows move through the tiles as they are laid out, and keep the selection in sight", async () => {
  const { app, keys } = makeApp(
    undefined,
    {},
    ALL_SETS.filter(({ parent }) => !parent).map(({ name }) => hollowSet(name)),
  );
  await app.showLibrary();
  const screen = screenOf(app), places = [];
  for (const key of ["Right", "Down", "Down", "Left", "Up", "End", "Down", "Home"]) {
    await screen.scene();
    keys(key);
    assert(await screen.find(app.menu.item.label), key);
    places.push(app.menu.view.selected);
  }
  const last = app.menu.view.items.length - 1;
  assertEquals(places, [1, 4, 7, 6, 3, last, last, 0]);
});

Deno.test("a prompt takes typing and the keys on screen, and a wait for a button ends by itself", async () => {
  const { app, keys } = await playDemo(), screen = screenOf(app), answers = [];
  app.menu.open(textPrompt("Name", { text: "a" }, (text) => void answers.push(text)));
  app.interface.type("三😀\n");
  keys("Backspace", "Space", "P");
  await screen.tap("Capitals", "Q", "Done");
  await screen.scene();
  assertEquals([answers, app.menu.isOpen], [["a三Q"], false]);
  app.menu.open(keyPrompt("A", "Press it.", ({ name }) => answers.push(name)));
  assertEquals([0, 9000, 11_000].map((now) => (app.run(1, now), app.menu.isOpen)), [true, true, false]);
});

Deno.test("a viewer enlarges its picture by a whole factor, and an overlay lies in its corner", async () => {
  const { app } = await playDemo(), screen = screenOf(app);
  const picture = { width: 50, height: 20, pixels: new Uint32Array(1000).fill(0x123456) };
  const shown = async () => (await screen.scene()).marks.find((mark) => mark.picture === picture);
  app.menu.open({ title: "Tiles", layout: "viewer", picture: () => picture, items: () => [] });
  assertEquals([(await shown()).box.width, (await shown()).isSmooth], [350, false]);
  app.closeMenu();
  app.extend({ overlays: () => [{ corner: "bottom-right", rows: [["P1", "20 ms"]], picture }] });
  const { x, y } = (await shown()).box;
  assert(x > 500 && y > 400);
});

Deno.test("any keys and taps, on a screen of any size, leave a menu that can be painted", async () => {
  const names = ["Up", "Down", "Left", "Right", "Return", "Escape", "PageDown", "End", "Tab", "F2", "Backspace", "S"];
  const step = fc.oneof(fc.constantFrom(...names), fc.nat(99)), side = fc.integer({ min: 200, max: 1400 });
  const { app, keys } = await playDemo();
  app.playback.isPaused = true;
  app.start = () => {};
  await app.interface.prepare();
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), side, side, async (steps, width, height) => {
      app.closeMenu();
      for (const step of steps) {
        if (!app.menu.isOpen) app.press("menu");
        const { marks } = app.interface.scene({ width, height, angle: 0 }, 0), { targets } = app.interface;
        assert(marks.every(({ box }) => Object.values(box).every(Number.isInteger)));
        if (typeof step === "string") keys(step);
        else {
          const place = { ...targets[step % targets.length], time: 0, device: "mouse" };
          app.interface.pointerDown(place);
          app.interface.pointerUp(place);
        }
        await app.interface.prepare();
      }
    }),
    { seed: 1, numRuns: 12 },
  );
});
