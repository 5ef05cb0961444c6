import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { encode } from "fast-png";
import fc from "fast-check";
import { COMPUTER_FOLDERS } from "../../../frontend/sdl/folders.ts";
import { ThumbnailFiles } from "../../../frontend/sdl/thumbnail_files.ts";
import { MemoryStore } from "../../../frontend/session/files/store.ts";
import { useCatalogue } from "../../../frontend/session/language/translate.ts";
import { HistoryFile, parseHistory } from "../../../frontend/session/library/history.ts";
import { keepLastPicture, readLastPicture } from "../../../frontend/session/library/last_picture.ts";
import { CoindoorError, Core } from "../../../mod.ts";
import { DEMO_NAME } from "../../support/demo.ts";
import { ALL_SETS, hollowSet } from "../../support/hollow_sets.ts";
import { zipOf } from "../../support/stand_in.ts";
import { DEMO, tempFolder, until } from "../../support/tools.ts";
import { makeApp, textFiles } from "./app_rig.ts";

const demo = () => ({ name: "demo.zip", data: Deno.readFileSync(DEMO) });
const sample = (name) => Deno.readFileSync(new URL(`samples/${name}`, import.meta.url));

async function openLibrary(files, store, flags, host) {
  const rig = makeApp(store, flags, files, host);
  await rig.app.showLibrary();
  return { ...rig, labels: () => rig.app.menu.view.items.map(({ label }) => label) };
}

/** The selected tile's picture, once it has been read. */
async function pictureOf({ app, run }) {
  app.menu.item.picture;
  await until("the picture", () => (run(), !app.library.thumbnails.isBusy));
  return app.menu.item.picture;
}

Deno.test("every set lies under its game, and no two versions of a game read alike", async () => {
  const { app, labels, choose, keys } = await openLibrary(ALL_SETS.map(({ name }) => hollowSet(name)));
  assertEquals(labels().length - 1, ALL_SETS.filter(({ parent }) => !parent).length);
  assertEquals(labels().slice(-2), ["PolyGame Master BIOS", "Add games"]);
  let sets = 0;
  for (const { label, verb } of app.menu.view.items.slice(0, -1)) {
    if (verb === "Versions") choose(label);
    const versions = verb === "Versions" ? app.menu.view.items : [{}];
    sets += new Set(versions.map(({ label, detail }) => `${label} ${detail?.replace(/\S+\.zip$/, "")}`)).size;
    keys("Escape");
  }
  assertEquals(sets, ALL_SETS.length);
});

Deno.test("a search finds a game by either title, in either script, or by a version or a set's name", async () => {
  const { app, labels, keys } = await openLibrary(["kov", "ket", "ddp3", "ddpdojblk", "tron"].map(hollowSet));
  const found = (query) => (app.menu.setText(query), labels().join());
  assertEquals(["三国", "戰紀", "VALOUR knights", "ケツイ", "daioujou", "black label", "ｔｒｏｎ", "zzz"].map(found), [
    ...Array(3).fill("Knights of Valour"),
    "Ketsui: Kizuna Jigoku Tachi",
    "DoDonPachi III",
    "DoDonPachi III",
    "Tron",
    "",
  ]);
  assertEquals(app.menu.page.text, "No game matches.");
  keys("Escape", "Escape");
  assertEquals(labels().length, 5);
});

Deno.test("in Chinese a game's own title comes first, and a lone clone keeps its title", async () => {
  const { app } = await openLibrary(["kov", "ddpdojblk"].map(hollowSet), undefined, {}, { languages: ["zh-CN"] });
  assertEquals(app.menu.view.items.slice(0, 2).map(({ label, detail }) => [label, detail]), [
    ["怒首領蜂 大往生 Black Label", "DoDonPachi Dai-Ou-Jou Black Label"],
    ["三国战纪", "Knights of Valour"],
  ]);
  useCatalogue({});
});

Deno.test("an incomplete set says what it lacks, and choosing it says why it cannot start", async () => {
  const { app, keys, log } = await openLibrary([zipOf("drgw2.zip", { "a.txt": new Uint8Array(1) })]);
  assertEquals([app.menu.item.value, app.menu.item.isDim], ["incomplete", true]);
  assertMatch(app.menu.item.help, /^Missing: .*pgm_t0200\.u7/);
  keys("Return");
  await until("the refusal", () => log.length);
  assertEquals([app.menu.page.title, app.menu.page.text], ["This game cannot start", log[0]]);
  keys("Return");
  assertEquals(app.menu.page.title, "Coindoor");
});

Deno.test("a star, the time of play and the last picture are there at the next start", async () => {
  const files = [demo(), hollowSet("tron")], first = await openLibrary(files);
  assertEquals(await pictureOf(first), undefined);
  first.keys("Down", "F2", "Home", "Return");
  await until("the game", () => !first.app.menu.isOpen);
  await until("a second of play", () => (first.run(70), first.app.session.frames > 60));
  first.app.finish();
  const second = await openLibrary(files, first.store);
  assertEquals([(second.keys("Tab"), second.labels()), (second.keys("Tab"), second.labels())], [["Tron"], [
    "Sunchaser",
  ]]);
  const { width, height, pixels } = await pictureOf(second);
  assertEquals([width, height, pixels[0]], [448, 224, first.app.session.timeline.picture.pixels[0]]);
});

Deno.test("a game that was played from outside the ROM path is in the library for as long as its file is there", async () => {
  let isThere = true;
  const host = { findFile: (path) => isThere ? path : undefined },
    { app, run, store } = makeApp(undefined, {}, [], host);
  await app.start(DEMO);
  run(70);
  app.finish();
  const later = await openLibrary([], store, {}, host);
  later.choose("Sunchaser");
  await until("the game", () => later.app.session);
  isThere = false;
  assertEquals((await openLibrary([], store, {}, host)).labels(), ["Add games"]);
});

Deno.test("a vertical game's picture stands upright, and a blank one replaces none", () => {
  const store = new MemoryStore(), av = { aspect: 4 / 3, rotation: 270 };
  const frame = { width: 8, height: 3, pixels: Uint32Array.from({ length: 24 }, (_, i) => i) };
  assert(keepLastPicture(store, "a", frame, av));
  assert(!keepLastPicture(store, "a", { ...frame, pixels: new Uint32Array(24) }, av));
  const { width, height, pixels, aspect } = readLastPicture(store, "a");
  assertEquals(aspect, 3 / 4);
  assertEquals([width, height, pixels[0], pixels.at(-1)], [3, 8, 7, 16]);
});

Deno.test("a damaged picture or library.toml gets one message, is left as it is, and stops nothing", async () => {
  const store = textFiles({ [`pictures/${DEMO_NAME}.picture`]: "rubbish", "library.toml": "\nfavourites = 3" });
  const rig = await openLibrary([demo()], store);
  rig.keys("F2");
  assertEquals([await pictureOf(rig), rig.app.menu.item.star.isSet], [undefined, true]);
  assertEquals(rig.log, [
    "library.toml, line 2: favourites must be a list of names in quotes.",
    `pictures/${DEMO_NAME}.picture: This is not a Coindoor picture file.`,
  ]);
  assertEquals(rig.text("library.toml"), "\nfavourites = 3");
});

Deno.test("version 1 of library.toml and of a picture open", () => {
  const store = new MemoryStore(
    new Map([["library.toml", sample("library.toml")], ["pictures/a.picture", sample("a.picture")]]),
  );
  const { favourites, played, files } = new HistoryFile(store, assert.bind(null, false)).history;
  assertEquals([[...favourites], [...played]], [["kov2", "ket"], [["kov2106", Date.UTC(2025, 0, 31, 20)]]]);
  assertEquals([files.get("kov2106").path, readLastPicture(store, "a").pixels[0]], ["D:\\街机\\kov2106.zip", 7]);
});

Deno.test("any names survive library.toml, and any text is read or refused with a message", () => {
  const names = fc.uniqueArray(
    fc.string({ unit: "grapheme" }).filter((name) => !/__proto__|[\ufeff\ufffd\u00a0]/.test(name)),
  );
  fc.assert(
    fc.property(names, (names) => {
      const store = new MemoryStore();
      new HistoryFile(store, console.error).change(({ favourites, played }) => {
        for (const name of names) favourites.add(name), played.set(name, 1000);
      });
      const { favourites, played } = new HistoryFile(store, console.error).history;
      assertEquals([[...favourites], [...played.keys()].sort()], [names, names.toSorted()]);
    }),
    { seed: 1, numRuns: 60 },
  );
  const pieces = ["version", "favourites", "[played]", "played", " = ", "1", '["a"]', "[[", "\n", "a", "2025-01-01"];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
      try {
        assert([...parseHistory(parts.join(""), "f").played.values()].every(Number.isFinite));
      } catch (error) {
        assert(error instanceof CoindoorError, error.stack);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("thumbnails are found as MAME and RetroArch name them, at the tube's shape, and a bad one is named", () => {
  using folder = tempFolder();
  const write = (width, height, ...path) => {
    Deno.mkdirSync(folder.file(...path.slice(0, -1)), { recursive: true });
    Deno.writeFileSync(
      folder.file(...path),
      encode({ width, height, channels: 1, data: new Uint8Array(width * height) }),
    );
  };
  write(448, 224, "snap", "kov.png");
  write(224, 448, "snap", "espgal", "0000.png");
  write(30, 40, "MAME", "Named_Boxarts", "Ketsui_ Kizuna Jigoku Tachi (2003_01_01. Master Ver.).png");
  write(1024, 512, "Named_Snaps", "Martial Masters _ Xing Yi Quan (V104).png");
  Deno.writeTextFileSync(folder.file("tron.png"), "rubbish");
  const sets = new Core().list_games(), files = new ThumbnailFiles();
  const sizeOf = (name) => {
    const picture = files.find(sets.find((set) => set.name === name), [folder.file("absent"), folder.path]);
    return picture && (picture.aspect ?? picture.width / picture.height).toFixed(2);
  };
  assertEquals(["kov", "espgal", "ket", "martmast", "kov2"].map(sizeOf), [
    "1.33",
    "0.75",
    "0.75",
    "2.00",
    undefined,
  ]);
  assertThrows(() => sizeOf("tron"), CoindoorError, "tron.png is not a PNG file");
});

Deno.test("the folder browser goes down and up, adds a folder beside a relative one, and Settings removes it", async () => {
  using folder = tempFolder();
  Deno.mkdirSync(folder.file("a", "街机"), { recursive: true });
  Deno.writeTextFileSync(folder.file("a", "街机", "x.zip"), "");
  const folders = { ...COMPUTER_FOLDERS, places: () => [{ name: "Here", path: folder.path }] };
  const store = Object.assign(textFiles({ "settings.toml": `rompath = "mine"` }), { locate: (path) => `/${path}` });
  const { app, choose, keys, text, log } = await openLibrary([], store, {}, { folders });
  choose("Add games", "Here", "a", "Up one folder");
  Deno.renameSync(folder.file("a"), folder.file("b"));
  choose("a");
  assertMatch(log[0], /^Cannot open /);
  Deno.renameSync(folder.file("b"), folder.file("a"));
  choose("a", "街机");
  assertEquals(app.menu.item.value, "Archives: 1");
  choose("Use this folder");
  await until("the library", () => app.menu.page.title === "Coindoor");
  assertEquals(text("settings.toml"), `rompath = ["mine", ${JSON.stringify(folder.file("a", "街机"))}]\n`);
  keys("Up", "Left", "Left", "Return");
  choose("Game folders", folder.file("a", "街机"), "Remove from the list");
  assertEquals(text("settings.toml"), `rompath = ["mine"]\n`);
});

Deno.test("a tap of left Ctrl chooses a tile, but not when it is held, or pastes", async () => {
  const { app } = await openLibrary(["kov", "kov111"].map(hollowSet));
  const titleAfter = (held, pasted) => {
    app.input.key("Left Ctrl", true);
    app.run(1, 0);
    if (pasted) app.interface.type(pasted);
    app.input.key("Left Ctrl", false);
    app.run(1, held);
    return app.menu.page.title;
  };
  assertEquals([titleAfter(400), titleAfter(100, "kov"), titleAfter(100)], [
    "Coindoor",
    "Coindoor",
    "Knights of Valour",
  ]);
});
