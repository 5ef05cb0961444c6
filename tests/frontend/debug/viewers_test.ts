import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { offerViewers } from "../../../frontend/debug/extension.ts";
import { markVisible } from "../../../frontend/debug/viewers/maps_page.ts";
import { MARK } from "../../../frontend/debug/viewers/pictures.ts";
import { RamSearch } from "../../../frontend/debug/viewers/ram_search.ts";
import { Ram, SLEEP, twoCpuGame } from "../../core/debug/programs.ts";
import { busySet } from "../../plugins/system/mcr/program.ts";
import { DEMO, until } from "../../support/tools.ts";
import { makeApp, textFiles } from "../session/app_rig.ts";

async function play(game, files) {
  const rig = makeApp(textFiles(files)), { app } = rig;
  offerViewers(app);
  await app.load(game);
  /** Chooses an item, and waits for the page that it leads to. */
  const enter = async (label, title = label) => {
    rig.choose(label);
    await until(title, () => app.menu.page?.title === title);
  };
  const type = async (text, next) => {
    app.menu.setText(text);
    await enter("Done", next);
  };
  return { ...rig, enter, type, labels: () => app.menu.view.items.map(({ label }) => label) };
}

for (const [name, game, frames] of [["PGM", DEMO, 120], ["MCR", busySet("tron"), 3]]) {
  Deno.test(`${name}: every viewer shows something, whatever is changed on it, and leaves the game alone`, async () => {
    const { app, run, keys, enter, labels } = await play(game), { menu, session } = app;
    run(frames);
    keys("Escape");
    await enter("Viewers");
    const viewers = labels();
    assertEquals(viewers, ["Palettes", "Tiles", "Maps", "Sprites", "Layers", "Voices", "CPU use", "Search RAM"]);
    for (const viewer of viewers.slice(0, -1)) {
      await enter(viewer);
      const running = session.frames;
      run(2);
      assertEquals(session.frames, running + 2);
      assert(viewer === "Voices" || new Set(menu.page.picture().pixels).size > 2, viewer);
      menu.view.items[0].change(1);
      const checksum = session.core.checksum();
      for (let row = 2; row < menu.view.items.length; row++) {
        for (const step of [-1, 1]) {
          menu.view.items[row].change?.(step);
          run();
          const picture = menu.page.picture?.();
          assertEquals(picture?.pixels.length, picture && picture.width * picture.height);
        }
      }
      assertEquals([session.frames, session.core.checksum()], [running + 2, checksum]);
      menu.view.items[0].change(1);
      menu.back();
    }
  });
}

Deno.test("a map's visible part is bright and has a line round it, also where it wraps", () => {
  const visible = [3, 0, 1].map((y) => ({ x: 4, y, width: 3 }));
  const { pixels } = markVisible({ pixels: new Uint32Array(24).fill(0x80), width: 6, height: 4, visible }, 1);
  const drawn = [...pixels].map((pixel) => ({ [MARK]: "#", 0x80: "o", 0x40: "." })[pixel]).join("");
  assertEquals(drawn.match(/.{6}/g), ["#...#o", "#...##", "......", "#...##"]);
});

Deno.test("a search of RAM compares in the CPU's byte order, and can take a step back", () => {
  const memory = Uint8Array.of(1, 0, 0, 255, 7, 7),
    big = new RamSearch(memory, 2, true),
    little = new RamSearch(memory, 2, false);
  memory.set([0, 255, 1, 0]);
  for (const search of [big, little]) search.narrow("greater");
  assertEquals([big.places, little.places], [[2], [0, 1]]);
  big.undo();
  big.narrow("less");
  assertEquals([big.places, big.bytesOf(0x1234), little.bytesOf(0x1234)], [[0], [0x12, 0x34], [0x34, 0x12]]);
  little.narrow("equal", 0x01ff);
  assertEquals(little.places, [1]);
  little.narrow("changed");
  assertEquals(little.places, []);
});

const COUNTER = twoCpuGame(SLEEP);

/** Finds the frame counter through the menu, and asks for a cheat that holds it at 500. */
async function makeCheat(cheats) {
  const rig = await play(COUNTER, { "cheats/dw2001.toml": cheats }), { app, run, keys, choose, enter, type } = rig;
  const search = async () => (keys("Escape"), await enter("Cheats"), await enter("Search RAM"));
  run(3);
  await search();
  choose("Bytes in the number");
  app.closeMenu();
  run(3);
  await search();
  choose("Greater than before", "Unchanged");
  await enter(Ram.FRAMES.toString(16), "Hold it at");
  await type("500", "The cheat's name");
  app.menu.setText('Stop "time" \\');
  choose("Done");
  return rig;
}

Deno.test("a search of RAM ends in a cheat that is on, and saved after those that there were", async () => {
  const mine = '# Mine\n[[cheat]]\nname = "Old"\naddress = 1\nvalue = 2\n';
  const { app, run, text } = await makeCheat(mine);
  await until("the search", () => app.menu.page.title === "Search RAM");
  app.closeMenu();
  run(5);
  assertEquals([...app.session.core.get_memory("main_ram").subarray(0x1002, 0x1004)], [0x01, 0xf5]);
  assert(text("cheats/dw2001.toml").startsWith(mine));
  await app.load(COUNTER);
  assertEquals(app.session.cheats.map(({ name, address, bytes }) => [name, address, bytes]), [
    ["Old", 1, [2]],
    ['Stop "time" \\', Ram.FRAMES, [0x01, 0xf4]],
  ]);
});

Deno.test("a cheat file with a mistake is named, and not written to", async () => {
  const { log, text, app } = await makeCheat("[[cheat]]\nname = 5\n");
  await until("the refusal", () => log.filter((line) => line.includes("needs a name")).length === 2);
  assertStringIncludes(log.at(-1), "dw2001.toml");
  assertEquals([text("cheats/dw2001.toml"), app.session.cheats], ["[[cheat]]\nname = 5\n", []]);
});
