import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { gunzipSync } from "node:zlib";
import { patchesIn } from "../../../frontend/cli/patch_folder.ts";
import { packContainer } from "../../../frontend/session/saves/container.ts";
import { StateError } from "../../../mod.ts";
import { PGM_GAMES } from "../../../plugins/system/pgm/games/index.ts";
import { ips } from "../../support/ips.ts";
import { romWords, standInFiles, zipOf } from "../../support/stand_in.ts";
import { coindoor, tempFolder } from "../../support/tools.ts";
import { makeApp, textFiles } from "./app_rig.ts";

const DRAGON = PGM_GAMES.find(({ name }) => name === "drgw2"), PROGRAM = DRAGON.program[0].name;
/** Copies the program's first word to the start of RAM. */
const PROBE = romWords([0x0082, 0x0000, 0x0000, 0x0008, 0x33f9, 0x0010, 0x0000, 0x0080, 0x0000, 0x60fe]);
const FILES = standInFiles(DRAGON, { "pgm_p02s.u20": PROBE });
const original = zipOf("drgw2.zip", FILES),
  hack = zipOf("mine.zip", { ...FILES, [PROGRAM]: FILES[PROGRAM].with(1, 0x22) });
const patch = { name: `${PROGRAM}.ips`, data: ips([1, [0x33]]) };
const SCORE = 0x1000;

/** What release 0.1 left in the data folder after any archive was played as drgw2. */
function firstReleasesStore() {
  const store = textFiles({
    "settings.toml": "[games.drgw2]\nrun_ahead = 2",
    "cheats/drgw2.toml": '[[cheat]]\nname = "Time"\naddress = 2\nvalue = 9',
  });
  const state = gunzipSync(Deno.readFileSync(new URL("../../samples/v1/bare/drgw2.state.gz", import.meta.url)));
  const facts = { time: 0, width: 1, height: 1 }, parts = { thumbnail: new Uint8Array(3), state };
  store.write("states/drgw2/3.state", packContainer("slot", { facts, parts }));
  store.write(
    "battery/drgw2.battery",
    packContainer("battery", { facts: {}, parts: { ram: new Uint8Array(0x20000).with(SCORE, 7) } }),
  );
  return store;
}

Deno.test("a hack and its original each keep their own battery RAM and slots", async () => {
  const { app } = makeApp();
  for (const [archive, score] of [[original, 1], [hack, 2]]) {
    const session = await app.load(archive);
    assertEquals([session.core.get_battery()[SCORE], session.slots.info(1)], [0, "empty"]);
    session.core.get_memory("main_ram")[SCORE] = score;
    session.save(1);
  }
  assertEquals((await app.load(original)).core.get_battery()[SCORE], 1);
  assertEquals((await app.load(hack)).core.get_battery()[SCORE], 2);
});

Deno.test("a hack that release 0.1 ran as its original keeps the saves, settings and cheats from then", async () => {
  const { app, store, log } = makeApp(firstReleasesStore()), before = store.read("battery/drgw2.battery");
  const session = await app.load(hack);
  assertEquals([session.core.get_battery()[SCORE], app.settings.run_ahead, session.cheats[0].name], [7, 2, "Time"]);
  assertStringIncludes(log.at(-1), "a copy of what an earlier release saved as drgw2");
  session.load(3);
  session.core.get_memory("main_ram")[SCORE] = 8;
  app.finish();
  assertEquals([(await app.load(hack)).core.get_battery()[SCORE], store.read("battery/drgw2.battery")], [8, before]);
});

Deno.test("a patched game takes nothing that release 0.1 saved", async () => {
  const { app, store } = makeApp(firstReleasesStore(), {}, [patch]);
  const session = await app.load(original, { patches: [patch.name] });
  assertEquals([session.core.get_battery()[SCORE], session.slots.info(3)], [0, "empty"]);
  store.write(`states/${session.game.name}/3.state`, store.read("states/drgw2/3.state"));
  await assertRejects(() => Promise.try(() => session.load(3)), StateError, "The state is of pgm/drgw2");
});

Deno.test("the menu restarts a game with the patches that are turned on, and without them", async () => {
  const rig = makeApp(undefined, {}, [patch]), { app } = rig;
  app.host.findPatches = (set) => ({ offered: set === "drgw2" ? [patch.name] : [], howToAdd: "" });
  await app.start(original);
  for (const high of [0x33, 0]) {
    const before = app.session;
    rig.keys("Escape");
    rig.choose("Patches", patch.name, "Restart with these");
    while (app.session === before) await new Promise((resolve) => setTimeout(resolve, 10));
    rig.run();
    assertEquals([app.session.core.get_memory("main_ram")[0] & 0x33, app.session.game.original], [
      high,
      high ? "drgw2" : undefined,
    ]);
  }
});

Deno.test("a dropped patch restarts the game, and one that does not fit leaves it running", async () => {
  const { app, log } = makeApp(undefined, {}, [patch, { name: "other.ips", data: patch.data }]);
  await app.start(original);
  await app.open(patch.name);
  const { session } = app;
  await app.open("other.ips");
  await Promise.resolve();
  assert(session.game.original && app.session === session);
  assertStringIncludes(log.at(-1), "drgw2 has no ROM called other");
});

Deno.test("a folder's lists are offered, or else its patches and subfolders", () => {
  using folder = tempFolder();
  Deno.mkdirSync(folder.file("parts"));
  for (const name of ["a.ips", "b.zip", "c.png"]) Deno.writeTextFileSync(folder.file(name), "");
  assertEquals(patchesIn(folder.path), ["a.ips", "b.zip", "parts"].map((name) => folder.file(name)));
  Deno.writeTextFileSync(folder.file("d.DAT"), "");
  assertEquals([patchesIn(folder.path), patchesIn(folder.file("none"))], [
    [folder.file("b.zip"), folder.file("d.DAT")],
    [],
  ]);
});

Deno.test("the command line patches a game, replays a hack by its recording, and verifies it as changed", async () => {
  using folder = tempFolder();
  for (const { name, data } of [original, hack, patch]) Deno.writeFileSync(folder.file(name), data);
  const flags = ["--headless", "--dump", "main_ram=ram"], high = () => Deno.readFileSync(folder.file("ram"))[0] & 0x33;
  await coindoor(folder, ["drgw2", "--patch", patch.name, "--frames", "1", ...flags]);
  assertEquals(high(), 0x33);
  await coindoor(folder, ["mine.zip", "--frames", "1", "--record", "play", "--headless"]);
  await coindoor(folder, ["--replay", "play", "--rompath", ".", ...flags]);
  assertEquals(high(), 0x22);
  const { code, stdout } = await coindoor(folder, ["verify", "."]);
  assertEquals([code, stdout.match(/^(ok|changed)/gm), stdout.trim().split("\n").at(-1)], [
    0,
    ["ok", "changed"],
    "2 complete (1 changed), 0 incomplete",
  ]);
});
