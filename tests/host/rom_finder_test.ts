import { assert, assertEquals, assertRejects } from "@std/assert";
import fc from "fast-check";
import { dirname } from "node:path";
import process from "node:process";
import { RomError } from "../../core/errors.ts";
import { denoStorage } from "../../host/storage.ts";
import { audit, BIOS, bytes, DUEL, JAPAN, load, MERGED } from "../core/roms/toy_sets.ts";
import { type Files, zipOf } from "../support/stand_in.ts";

const has7z = await Promise.resolve().then(() => new Deno.Command("7z").output()).then(() => true, () => false);
const zip = (files: Files) => zipOf("", files).data;
const under = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, data]) => [`${folder}/${name}`, data]));

function testWith(name: string, files: Files, run: (root: string) => Promise<void>, ignore = false): void {
  Deno.test(name, { ignore }, async () => {
    const root = await Deno.makeTempDir({ prefix: "西游 #1 100% " });
    try {
      for (const [path, data] of Object.entries(files)) {
        await Deno.mkdir(dirname(`${root}/${path}`), { recursive: true });
        await Deno.writeFile(`${root}/${path}`, data);
      }
      await run(root);
    } finally {
      await Deno.remove(root, { recursive: true });
    }
  });
}

async function pack(folder: string, archive: string, ...switches: string[]): Promise<string> {
  assert((await new Deno.Command("7z", { args: ["a", ...switches, archive, "."], cwd: folder }).output()).success);
  return archive;
}

testWith("a clone finds its parent beside it and its BIOS on the ROM path, in any case", {
  "games/duelj.zip": zip(JAPAN),
  "games/DUEL.ZIP": zip(DUEL),
  "system/Bios.zip": zip(BIOS),
}, async (root) => {
  const { name, texts } = await load(`${root}/games/duelj.zip`, { rompath: [`${root}/unplugged`, `${root}/system`] });
  assertEquals([name, texts["art.u3"], texts["new.u1"]], ["duelj", "art", "new bios"]);
  await assertRejects(() => load(`${root}/games/duelj.zip`), RomError, `Found no bios.zip in ${root}/games`);
});

testWith(
  "an unpacked merged set loads by folder and by name",
  { ...under("duel", MERGED), ...under("bios", BIOS) },
  async (root) => {
    for (const path of ["duel", "duel/", "duel/."]) assertEquals((await load(`${root}/${path}`)).name, "duel");
    assertEquals((await load("duelk", { rompath: [root] })).texts["key.u5"], "korea key");
  },
);

testWith("samples are found in a zip or a folder, and are not taken for games", {
  "duel.zip": zip({ ...DUEL, ...BIOS }),
  "samples/duel.zip": zip({ "bang.wav": bytes("bang") }),
  "samples/other/thud.wav": bytes("thud"),
}, async (root) => {
  const { roms } = await load(`${root}/duel.zip`);
  assertEquals([await roms.sample("duel", "bang"), await roms.sample("other", "thud")], [bytes("bang"), bytes("thud")]);
  assertEquals((await audit({ rompath: [root, `${root}/`] })).map(({ source }) => source), [`${root}/duel.zip`]);
});

testWith(
  "links are followed, and broken ones passed over",
  { "real/x": zip(BIOS), "duel.zip": zip(DUEL) },
  async (root) => {
    await Deno.symlink(`${root}/real/x`, `${root}/bios.zip`);
    await Deno.symlink(`${root}/gone`, `${root}/duelj.zip`);
    assertEquals((await audit({ rompath: [root] }, true)).map(({ complete }) => complete), [true, true]);
  },
  Deno.build.os === "windows",
);

testWith(
  "a solid 7z loads, whatever its extension and its files' names (needs 7z)",
  under("set", {
    ...MERGED,
    "-x *.é": BIOS["new.u1"],
  }),
  async (root) => {
    await pack(`${root}/set`, `${root}/duel.zip`, "-t7z");
    const { texts } = await load("duelk", { rompath: [root] });
    assertEquals(Object.values(texts), ["japan code", "korea key", "art", "tune", "new bios"]);
  },
  !has7z,
);

testWith("a zip with LZMA or bzip2 entries loads (needs 7z)", under("set", { ...DUEL, ...BIOS }), async (root) => {
  for (const method of ["LZMA", "BZip2"]) {
    assertEquals(
      (await load(await pack(`${root}/set`, `${root}/${method}.zip`, `-mm=${method}`))).texts["art.u3"],
      "art",
    );
  }
}, !has7z);

testWith(
  "a locked or spoiled 7z is a RomError, and leaves the exit status alone (needs 7z)",
  under("set", { ...DUEL, ...BIOS }),
  async (root) => {
    for (const [i, switches] of [["-psecret"], ["-psecret", "-mhe"]].entries()) {
      await assertRejects(async () => load(await pack(`${root}/set`, `${root}/${i}.7z`, ...switches)), RomError);
    }
    const data = await Deno.readFile(await pack(`${root}/set`, `${root}/duel.7z`));
    const property = fc.asyncProperty(fc.integer({ min: 8, max: data.length - 1 }), fc.boolean(), async (at, cut) => {
      const spoiled = cut ? data.slice(0, at) : data.with(at, ~data[at]);
      const result = await load({ name: "duel.7z", data: spoiled }).catch((error) => error);
      assert(result instanceof RomError || result.texts["code.u2"] === "duel code");
    });
    await fc.assert(property, { seed: 4, numRuns: 8 });
    assert(!process.exitCode);
  },
  !has7z,
);

Deno.test("split() parts a path into its folder and its name", () => {
  const parts = ["a.zip", "/a.zip", "x/y/a.zip", "x/a//"].map((path) => Object.values(denoStorage.split(path)));
  assertEquals(parts, [[".", "a.zip"], ["/", "a.zip"], ["x/y", "a.zip"], ["x", "a"]]);
});
