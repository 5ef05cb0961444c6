import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { unpackContainer } from "../../../frontend/session/saves/container.ts";
import { stateIn } from "../../../frontend/session/saves/slots.ts";
import { DEMO_NAME, loadDemo, showsSunset, Size, spritesIn } from "../../support/demo.ts";
import { coindoor, DEMO, readPng, tempFolder, testWith, until } from "../../support/tools.ts";
import { openWindow, WINDOW_TOOLS } from "./rig.ts";

const Controller = { A: 0, B: 1, BACK: 4, GUIDE: 5, START: 6, RIGHT_STICK: 8, UP: 11, DOWN: 12, RIGHT: 14 };
const Stick = { BACK: 8, START: 9, HAT_RIGHT: 2 };

async function ramOf(state) {
  const core = await loadDemo();
  core.unserialize(stateIn(state));
  return core.get_memory("main_ram");
}

/** Saves to the first slot by the hotkey, and gives where the ships are in that state. */
async function ships(desktop, folder) {
  const slot = `states/${DEMO_NAME}/1.state`;
  await Deno.remove(folder.file("data", slot)).catch(() => {});
  await desktop.keys("F6");
  return spritesIn(await ramOf(await desktop.file(slot)), Size.SHIP);
}

testWith(WINDOW_TOOLS, "the demo plays in a window, with sound, by keys, a controller and a plain stick", async () => {
  using folder = tempFolder();
  await using desktop = await openWindow(folder, ["demo", "--record", "play.recording", "--save-state", "end"], "disk");
  await desktop.shows("Sunchaser");
  const picture = await desktop.picture();
  assertEquals([picture.width, picture.height], [896, 672]);
  await until("the sunset", async () => showsSunset(await desktop.picture()));

  await desktop.keys("5", "1");
  await desktop.order("plug", true);
  await desktop.order("plug", false);
  await desktop.tap(0, Controller.RIGHT, Controller.A);
  await desktop.tap(1, Stick.BACK, Stick.START);
  await desktop.order("unplug", 0);
  await desktop.order("hat", 0, Stick.HAT_RIGHT);
  await desktop.order("hat", 0, 0);
  assertEquals(await desktop.end("SIGTERM"), 0, desktop.log);

  const { inputs } = unpackContainer("recording", Deno.readFileSync(folder.file("play.recording"))).parts;
  const pressed = new TextDecoder().decode(inputs).match(/p\d\.\w+/g);
  // On a busy machine two presses may fall in one frame, where they have no order.
  assertEquals(pressed.sort(), ["p1.a", "p1.coin", "p1.right", "p1.start", "p2.coin", "p2.right", "p2.start"]);
  await desktop.file(`battery/${DEMO_NAME}.battery`);
  const sound = new Int16Array(Deno.readFileSync(folder.file("sound.raw")).buffer);
  assert(sound.filter((sample) => Math.abs(sample) > 500).length > 24_000, "the music was written");

  await coindoor(folder, ["--headless", "--replay", "play.recording", "--save-state", "replayed"]);
  assertEquals(Deno.readFileSync(folder.file("replayed")), Deno.readFileSync(folder.file("end")));
});

testWith(WINDOW_TOOLS, "list, play, menu, save, rewind, load, remap and quit, by keyboard", async () => {
  using folder = tempFolder();
  await using desktop = await openWindow(folder, []);
  await desktop.shows("^Coindoor$");
  await desktop.keys("Return");
  await desktop.shows("Sunchaser");
  const play = async (count) => {
    const { frames: from } = await desktop.sees("the game", (seen) => seen);
    await desktop.sees(`${count} frames`, ({ frames }) => frames >= from + count);
  };
  await play(20);
  for (const key of ["5", "1"]) await desktop.keys(key), await play(10);
  // The game stays paused between flights, or on a busy machine the enemies would have time to arrive.
  await desktop.keys("p", "F5", "Tab", "Down", "Return", "Return");
  const [start] = spritesIn(await ramOf(await desktop.file(`states/${DEMO_NAME}/2.state`)), Size.SHIP);
  assertEquals(start.x, 32);
  await desktop.keys(...Array(8).fill("F5"));

  const fly = async (key) => {
    await desktop.xdotool("keydown", key, "key", "p");
    await play(10);
    await desktop.xdotool("key", "p", "keyup", key);
    return (await ships(desktop, folder))[0].x;
  };
  const flown = await fly("Right");
  assert(flown > start.x);
  await desktop.xdotool("keydown", "BackSpace");
  await until("the rewind", async () => (await ships(desktop, folder)).every(({ x }) => x !== flown));
  await desktop.xdotool("keyup", "BackSpace");
  await desktop.keys("F5", "F7", ...Array(8).fill("F5"));
  assertEquals((await ships(desktop, folder))[0].x, start.x);

  await desktop.keys("Tab", "Down", "Down", "Down", "Return", "Return", "Down", "Down", "Down", "Return", "m", "Tab");
  assertStringIncludes(new TextDecoder().decode(await desktop.file("settings.toml")), `"p1.right" = ["M"]`);
  assertEquals(await fly("Right"), start.x);
  assert(await fly("m") > start.x);
  await desktop.keys("Escape", "Up", "Return");
  assertEquals(await desktop.end(), 0, desktop.log);
});

testWith(WINDOW_TOOLS, "a dropped zip starts, and a pad alone works the menu", async () => {
  using folder = tempFolder();
  await using desktop = await openWindow(folder, ["--rotate", "90", "--scanlines"]);
  await desktop.shows("^Coindoor$");
  await desktop.order("drop", folder.file("absent.zip"));
  await until("the complaint", () => desktop.log.includes("absent.zip"));
  await desktop.order("drop", DEMO);
  await desktop.shows("Sunchaser");
  await until("an upright window", async () => (await desktop.picture()).height === 896);
  await desktop.order("plug", true);
  await desktop.sees("the pad", ({ pads }) => pads > 0);
  await desktop.order("flick", 0, Controller.GUIDE, Controller.DOWN, Controller.A, Controller.A);
  await desktop.file(`states/${DEMO_NAME}/1.state`);
  // SDL holds Guide down for a quarter of a second, and would lose a second press so soon.
  await desktop.order("flick", 0, Controller.RIGHT_STICK, Controller.UP);
  await desktop.order("button", 0, Controller.A, 1);
  assertEquals(await desktop.end(), 0, desktop.log);
});

testWith(
  [...WINDOW_TOOLS, "m68k-linux-gnu-gcc"],
  "--watch restarts a project on each save, and outlives a mistake",
  async () => {
    using folder = tempFolder();
    await coindoor(folder, ["new", "game"]);
    await using desktop = await openWindow(folder, ["game", "--watch"]);
    await desktop.shows("game");
    Deno.writeTextFileSync(folder.file("game/src/main.c"), "int main(void) { oops }");
    await until("the compiler's message", () => desktop.log.includes("oops"));
    Deno.writeTextFileSync(
      folder.file("game/src/main.c"),
      `#include "assets.h"\nint main(void) { BACKDROP = RGB(0, 31, 0); }`,
    );
    await until("a green screen", async () => (await desktop.picture()).pixels[5000] === 0x00ff00);
  },
);

const NO_DISPLAY = { DISPLAY: "", WAYLAND_DISPLAY: "", XDG_RUNTIME_DIR: "/nonexistent" };

testWith([WINDOW_TOOLS.at(-1)], "with no display the demo runs headless and writes demo.png", async () => {
  using folder = tempFolder();
  const { code, stderr } = await coindoor(folder, ["demo"], NO_DISPLAY);
  assertEquals(code, 0);
  assertMatch(stderr, /no display[^]*demo\.png/);
  assert(showsSunset(readPng(folder.file("demo.png"))));
});

Deno.test("a game that needs a window and cannot load SDL2 says so, and exits with 1", async () => {
  using folder = tempFolder();
  Deno.copyFileSync(DEMO, folder.file("game.zip"));
  const { code, stderr } = await coindoor(folder, ["game.zip"], { COINDOOR_SDL2: folder.file("none.so") });
  assertEquals(code, 1);
  assertMatch(stderr, /^COINDOOR_SDL2 names .*none\.so, which cannot be loaded as SDL2\.\n$/);
});
