import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import fc from "fast-check";
import { basename, dirname, join } from "node:path";
import { Buffer } from "node:buffer";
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
  assertEquals((await audit({ rompath: [root, `${root}/`] })).map(({ source }) => source), [join(root, "duel.zip")]);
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
      const archive = await pack(`${root}/set`, `${root}/${i}.7z`, ...switches);
      await assertRejects(() => load(archive), RomError, "it needs a password");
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

testWith(
  "an LZMA zip loads whatever code page and slash its folder's name has (needs 7z)",
  under("set/QQQQ", { ...DUEL, ...BIOS }),
  async (root) => {
    const text = Buffer.from(await Deno.readFile(await pack(`${root}/set`, `${root}/a.zip`, "-mm=LZMA"))).toString(
      "latin1",
    );
    for (const folder of ["\xc8\xfd\xb9\xfa/", "Je \x82/", "demo\\", "@*?[/"]) {
      const data = new Uint8Array(Buffer.from(text.replaceAll("QQQQ/", folder), "latin1"));
      assertEquals((await load({ name: "a.zip", data })).texts["art.u3"], "art");
    }
  },
  !has7z,
);

testWith("hundreds of 7z archives are listed, a damaged one among them (needs 7z)", {
  ...under("duel", { ...DUEL, ...BIOS }),
  ...under("other", { "x.bin": bytes("x") }),
}, async (root) => {
  const [duel, other] = await Promise.all(
    ["duel", "other"].map(async (name) => Deno.readFile(await pack(`${root}/${name}`, `${root}/${name}.7z`))),
  );
  const files = Array.from(
    { length: 210 },
    (_, i) => ({ name: `other${i}.7z`, data: i === 5 ? other.with(-9, 1) : other }),
  );
  const audits = await audit({
    files: [...files, { name: "duelj.7z", data: duel.slice(0, -9) }, { name: "last.7z", data: duel }],
  });
  assertEquals(audits.map(({ source, complete }) => [source, complete]), [["duelj.7z", false], ["last.7z", true]]);
  assertStringIncludes(audits[0].warnings[0], "cut short");
}, !has7z);

testWith("a collection for other machines hides no game of another folder, and is mentioned", {
  ...Object.fromEntries(Array.from({ length: 501 }, (_, i) => [`mame/other${i}.zip`, zip({ x: bytes("x") })])),
  "mame/duel.zip": zip({ ...DUEL, ...BIOS }),
  "mame/duelhack.zip": zip({ "code.u2": bytes("hacked") }),
  "mame/My Pong.zip": zip({ "homemade.rom": bytes("") }),
  "mine/tennis.zip": zip({ "homemade.rom": bytes("") }),
}, async (root) => {
  const notices = [], rompath = ["mame", "mine", "unplugged"].map((name) => join(root, name));
  const audits = await audit({ rompath, onWarning: (notice) => notices.push(notice) });
  assertEquals(audits.map(({ source }) => basename(source)), ["My Pong.zip", "duel.zip", "duelhack.zip", "tennis.zip"]);
  assertEquals(notices.length, 2);
  assertStringIncludes(notices[0], "mame has 501 archives that were taken by their names to be for other machines");
  assertStringIncludes(notices[1], "unplugged cannot be read: there is no such folder");
});

testWith("an archive whose name is not UTF-8 is listed with the cure", { "x": zip(DUEL) }, async (root) => {
  await new Deno.Command("sh", { args: ["-c", `mv x "$(printf '\\316\\322').zip"`], cwd: root }).output();
  assertStringIncludes((await audit({ rompath: [root] }))[0].warnings[0], "its name is not Unicode. Rename it");
  await assertRejects(() => load(`${root}/\ufffd\ufffd.zip`), RomError, "its name is not Unicode. Rename it");
}, Deno.build.os !== "linux");
