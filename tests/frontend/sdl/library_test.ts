import { assert, assertEquals, assertMatch } from "@std/assert";
import { DEMO_NAME } from "../../support/demo.ts";
import { writeHollowSets } from "../../support/hollow_sets.ts";
import { tempFolder, testWith } from "../../support/tools.ts";
import { openWindow, WINDOW_TOOLS } from "./rig.ts";

const Pad = { A: 0, B: 1, X: 2, Y: 3, GUIDE: 5, START: 6, RB: 10, UP: 11, DOWN: 12, LEFT: 13, RIGHT: 14 };
const textOf = async (desktop, name) => new TextDecoder().decode(await desktop.file(name));

testWith(WINDOW_TOOLS, "a mouse alone adds games, stars and plays one, saves, sets the volume and quits", async () => {
  using folder = tempFolder();
  writeHollowSets(folder.file("arcade"), ["kov", "kov111"]);
  await using desktop = await openWindow(folder, []);
  await desktop.shows("^Coindoor$");
  await desktop.click("Add games", "Where Coindoor was started", "arcade");
  await desktop.sees("the folder", ({ labels }) => !labels.includes("arcade"));
  await desktop.click("Use this folder", "Knights of Valour");
  await desktop.sees("its versions", ({ labels }) => labels.includes("ver. 111, Japanese Board"));
  await desktop.xdotool("click", 3);
  await desktop.sees("the library", ({ title }) => title === "Coindoor");
  await desktop.click("star");
  assertMatch(await textOf(desktop, "library.toml"), /favourites = \[ "kov" \]/);
  assertMatch(await textOf(desktop, "settings.toml"), /rompath = \[".*arcade"\]/);

  await desktop.click("Sunchaser");
  await desktop.sees("a second of play", ({ frames }) => frames > 70);
  const openMenu = async () => {
    await desktop.sees("the menu's button", async ({ title, targets }) => {
      const button = targets.find(({ label }) => label === "Menu"),
        place = button ?? { x: 400 * Math.random(), y: 300 };
      if (title) return true;
      const click = button ? ["click", 1] : [];
      await desktop.xdotool("mousemove", "--window", desktop.id, Math.round(place.x), Math.round(place.y), ...click);
      if (button) return await desktop.sees("the menu", ({ title, targets }) => title || !targets.length) !== true;
    });
  };
  await openMenu();
  await desktop.click("Save state", "Slot 4");
  await desktop.file(`states/${DEMO_NAME}/4.state`);
  await openMenu();
  await desktop.click("Picture and sound", "Volume slider", "Back");
  await desktop.sees("the menu", ({ title }) => title === "Sunchaser");
  assertMatch(await textOf(desktop, "settings.toml"), /volume = 50/);
  await desktop.xdotool("mousemove", "--window", desktop.id, 200, 300, "click", "--repeat", 4, 5);
  await desktop.click("Quit");
  assertEquals(await desktop.end(), 0, desktop.log);
  await desktop.file(`pictures/${DEMO_NAME}.picture`);
});

testWith(WINDOW_TOOLS, "a pad alone searches, stars and plays a game, returns to the library and quits", async () => {
  using folder = tempFolder();
  writeHollowSets(folder.file("data", "roms"), ["kov", "ket", "tron"]);
  await using desktop = await openWindow(folder, []);
  await desktop.shows("^Coindoor$");
  await desktop.order("plug", true);
  await desktop.sees("the tiles and the pad", ({ targets, pads }) => targets.length > 0 && pads > 0);
  // The keys on screen begin at Q.
  await desktop.order(
    "flick",
    0,
    Pad.Y,
    Pad.DOWN,
    Pad.RIGHT,
    Pad.A,
    ...Array(5).fill(Pad.RIGHT),
    Pad.UP,
    Pad.A,
    Pad.START,
  );
  await desktop.sees(`a search for "su"`, ({ labels }) => String(labels) === "Ketsui: Kizuna Jigoku Tachi,Sunchaser");
  await desktop.order("flick", 0, Pad.RIGHT, Pad.X, Pad.B, Pad.RB);
  await desktop.sees("the favourites", ({ labels }) => String(labels) === "Sunchaser");
  await desktop.order("flick", 0, Pad.A);
  await desktop.sees("a second of play", ({ frames }) => frames > 70);
  await desktop.order("flick", 0, Pad.GUIDE, Pad.UP, Pad.UP, Pad.A);
  await desktop.sees("the library", ({ targets }) => targets.some(({ label }) => label === "Recent"));
  await desktop.order("flick", 0, Pad.RB, Pad.RB);
  await desktop.sees("the recent games", ({ labels }) => String(labels) === "Sunchaser");
  await desktop.order("flick", 0, Pad.UP, Pad.LEFT, Pad.LEFT, Pad.LEFT);
  await desktop.sees("the way out", ({ selected }) => selected === "Quit");
  await desktop.order("button", 0, Pad.A, 1);
  assertEquals(await desktop.end(), 0, desktop.log);
});

testWith(
  WINDOW_TOOLS,
  "typing searches, and a game that cannot load says why in the window and exits with 1",
  async () => {
    using folder = tempFolder();
    writeHollowSets(folder.file("data", "roms"), ["kov", "tron"]);
    {
      await using desktop = await openWindow(folder, []);
      await desktop.shows("^Coindoor$");
      await desktop.xdotool("type", "of valx");
      await desktop.keys("BackSpace");
      await desktop.sees("one game", ({ labels }) => String(labels) === "Knights of Valour");
    }
    await using desktop = await openWindow(folder, ["kov2"]);
    await desktop.shows("^Coindoor$");
    assertMatch(await desktop.sees("the reason", ({ text }) => text), /kov2/);
    await desktop.keys("Escape");
    assertEquals(await desktop.end(), 1);
    assert(desktop.log.includes("kov2"));
  },
);
