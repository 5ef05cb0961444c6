import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { RomError } from "../../../core/errors.ts";
import { crcText } from "../../../core/roms/wording.ts";
import { type Files, zipOf } from "../../support/stand_in.ts";
import { ART, BIOS, bytes, damaged, DUEL, JAPAN, load, MERGED, SETS } from "./toy_sets.ts";

const bios = zipOf("bios.zip", BIOS), duel = zipOf("duel.zip", DUEL);
const CODE_CRC = crcText(SETS.duel.files[0].crc);
const renamed = (files: Files, rename: (name: string, index: number) => string) =>
  Object.fromEntries(Object.entries(files).map(([name, data], i) => [rename(name, i), data]));

for (
  const [arrangement, game, files, name, code] of [
    ["beside its BIOS", duel, [bios], "duel", "duel code"],
    ["with its BIOS inside", zipOf("duel.zip", { ...BIOS, ...DUEL }, 9), [], "duel", "duel code"],
    ["split", zipOf("duelj.zip", JAPAN), [duel, bios], "duelj", "japan code"],
    ["merged, by name", "DuelK", [zipOf("duel.zip", MERGED), bios], "duelk", "japan code"],
    ["as the parent of a merged set", zipOf("duel.zip", MERGED), [bios], "duel", "duel code"],
    ["as the parent of a renamed merged set", zipOf("All Duels.zip", MERGED), [bios], "duel", "duel code"],
    ["in upper case", zipOf("DUEL.ZIP", renamed(DUEL, (n) => n.toUpperCase())), [bios], "duel", "duel code"],
    ["with its files renamed", zipOf("x.zip", renamed(DUEL, (_, i) => `${i}.bin`)), [bios], "duel", "duel code"],
    ["split and renamed", zipOf("Japan.zip", JAPAN), [duel, bios], "duelj", "japan code"],
    [
      "with every archive renamed",
      zipOf("a.zip", JAPAN),
      [zipOf("b.zip", DUEL), zipOf("c.zip", BIOS)],
      "duelj",
      "japan code",
    ],
    [
      "with a file kept in the BIOS's archive",
      zipOf("duel.zip", ART),
      [zipOf("bios.zip", { ...BIOS, x: DUEL["code.u2"] })],
      "duel",
      "duel code",
    ],
    [
      "among a Mac's leavings",
      zipOf("duel.zip", { "__MACOSX/._code.u2": bytes(""), ...DUEL }),
      [bios],
      "duel",
      "duel code",
    ],
  ] as const
) {
  Deno.test(`find() loads a set ${arrangement}, with no warning`, async () => {
    const found = await load(game, { files });
    assertEquals([found.name, found.texts["code.u2"], found.texts["art.u3"], found.warnings], [name, code, "art", []]);
  });
}

Deno.test("find() runs a clone that is in an archive with its parent's name, and says so", async () => {
  const { name, warnings } = await load(zipOf("duel.zip", { ...ART, ...JAPAN }), { files: [bios] });
  assertEquals([name, warnings], ["duelj", ["duel.zip holds duelj, not duel."]]);
});

Deno.test("find() runs changed ROMs with one warning, even if a pristine copy is on the path", async () => {
  const hack = zipOf("hack.zip", { ...DUEL, "code.u2": bytes("cheat"), "tune.u4": bytes("jazz") });
  const { texts, warnings } = await load({ ...hack, name: "duel.zip" }, { files: [duel, bios] });
  assertEquals([texts["code.u2"], texts["tune.u4"], warnings.length], ["cheat", "jazz", 1]);
  for (const part of ["code.u2", CODE_CRC, "tune.u4"]) assertStringIncludes(warnings[0], part);
});

Deno.test("find() prefers the right contents under any name to the right name, and says so", async () => {
  const { texts, warnings } = await load(zipOf("duel.zip", { ...DUEL, "code.u2": bytes("bad"), z: DUEL["code.u2"] }), {
    files: [bios],
  });
  assertEquals([texts["code.u2"], warnings], ["duel code", [
    "duel.zip also holds code.u2, which duel is run without.",
  ]]);
});

Deno.test("find() needs only one version of a chip that has several", async () => {
  for (const name of ["new.u1", "old.u1"] as const) {
    const { texts } = await load(duel, { files: [zipOf("bios.zip", { [name]: BIOS[name] })] });
    assertEquals(Object.keys(texts), ["code.u2", "art.u3", "tune.u4", name]);
  }
});

Deno.test("find() tells a BIOS alone from an unlisted game that carries it", async () => {
  assertEquals((await load(zipOf("system.zip", BIOS))).name, "bios");
  assertEquals((await load(zipOf("pong.zip", { ...BIOS, "homemade.rom": bytes("") }))).name, "my-pong");
});

Deno.test("progress rises from 0 to 1", async () => {
  assertEquals((await load(duel, { files: [bios] })).progress.map((part) => Math.round(part * 5)), [0, 1, 2, 3, 4, 5]);
});

for (
  const [fault, game, files, parts] of [
    ["a missing file", zipOf("duel.zip", ART), [bios], [
      "code.u2",
      CODE_CRC,
      "is missing",
      "Searched duel.zip, bios.zip",
    ]],
    ["a missing file in a renamed archive", zipOf("x.zip", ART), [bios], ["code.u2", "is missing"]],
    ["a merged parent's missing file", zipOf("duel.zip", { ...ART, "duelj/code.u2": JAPAN["code.u2"] }), [bios], [
      CODE_CRC,
    ]],
    ["a clone's missing file that another clone can do without", zipOf("duelk.zip", JAPAN), [duel, bios], ["key.u5"]],
    ["a clone's file whose name its parent also uses", zipOf("duelj.zip", ART), [duel, bios], [
      "code.u2",
      "is missing",
    ]],
    ["a short file", zipOf("duel.zip", { ...DUEL, "code.u2": new Uint8Array(9) }), [bios], [
      CODE_CRC,
      "has 9 bytes in duel.zip",
    ]],
    ["a damaged file", damaged(duel, "duel code"), [bios], ["code.u2", CODE_CRC, "duel.zip", "checksum"]],
    ["a missing BIOS", duel, [], ["new.u1", "Found no bios.zip"]],
    ["a missing parent", zipOf("duelj.zip", JAPAN), [bios], ["art.u3", "tune.u4", "Found no duel.zip"]],
    ["a broken BIOS archive", duel, [{ ...bios, data: bios.data.slice(0, 99) }], [
      "bios.zip cannot be opened",
      "cut short",
    ]],
    ["an empty file", { name: "duel.zip", data: new Uint8Array() }, [], ["duel.zip", "it is empty"]],
    ["a web page", { name: "duel.zip", data: bytes("<html>") }, [], ["duel.zip", "not a zip"]],
    ["another machine's game", zipOf("kart.zip", { "kart.sfc": bytes("") }), [], ["kart.zip holds no game"]],
    ["an unknown game that carries the BIOS", zipOf("x.zip", { ...BIOS, y: new Uint8Array(999) }), [], [
      "holds no game",
    ]],
    ["a set that is nowhere", "duelj", [bios], ["Found no duelj.zip or duel.zip"]],
    ["a name that is nothing", "nothing\x1b[2J.zip", [], ["nothing?[2J.zip"]],
  ] as const
) {
  Deno.test(`find() refuses ${fault}`, async () => {
    const { message } = await assertRejects(() => load(game, { files }), RomError);
    for (const part of parts) assertStringIncludes(message, part);
  });
}

Deno.test("sample() reads a recording from memory, and warns of a damaged one", async () => {
  const samples = damaged(zipOf("samples/duel.zip", { "Bang.wav": bytes("bang"), "thud.wav": bytes("thud") }), "thud");
  const { roms, warnings } = await load("duel", { files: [samples, duel, bios] });
  assertEquals(await roms.sample("duel", "bang"), bytes("bang"));
  assertEquals([await roms.sample("duel", "thud"), await roms.sample("duel", "hiss")], [undefined, undefined]);
  assert(warnings.length === 1 && warnings[0].includes("thud.wav"));
});
