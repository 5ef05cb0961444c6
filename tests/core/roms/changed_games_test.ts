import { assert, assertEquals, assertMatch, assertNotEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { RomError } from "../../../mod.ts";
import { zipOf } from "../../support/stand_in.ts";
import { ART, audit, BIOS, bytes, DUEL, JAPAN, load } from "./toy_sets.ts";

const bios = zipOf("bios.zip", BIOS), duel = zipOf("duel.zip", DUEL), japan = zipOf("duelj.zip", JAPAN);
const files = [duel, japan, bios];
const HACK = bytes("hacked");

for (
  const [form, archive, original] of [
    ["whole, under the original's name", zipOf("duel.zip", { ...DUEL, "code.u2": HACK }), "duel"],
    ["whole, under a name of its own", zipOf("mine.zip", { ...DUEL, "code.u2": HACK }), "duel"],
    ["whole, with a file name of its own", zipOf("mine.zip", { ...ART, "1.bin": HACK }), "duel"],
    ["whole, in a subfolder", zipOf("mine.zip", { "m/a": ART["art.u3"], "m/b": ART["tune.u4"], "m/c": HACK }), "duel"],
    ["as its one changed file", zipOf("mine.zip", { "CODE.U2": HACK, "readme.txt": bytes("hello") }), "duel"],
    ["as one file that is named much like the ROM", zipOf("duelx.zip", { "x_code.u2": HACK }), "duel"],
    ["under a clone's name", zipOf("duelj.zip", { "code.u2": HACK }), "duelj"],
  ] as const
) {
  Deno.test(`a hack runs ${form}, and says so once`, async () => {
    const { info, texts, warnings } = await load(archive, { files });
    assertEquals([texts["code.u2"], texts["art.u3"], info.original, warnings.length], ["hacked", "art", original, 1]);
    assertStringIncludes(warnings[0], `${archive.name} is taken for a changed The ${original} [${original}]`);
    assertEquals(info.name, (await load(zipOf("x.zip", { ...DUEL, "code.u2": HACK }), { files })).info.name);

    const [listed] = await audit({ files: [archive, ...files] });
    assertEquals([listed.source, listed.game, listed.complete, listed.warnings], [archive.name, info, true, warnings]);
  });
}

Deno.test("a hack's name is its parent's and its contents', and differs from another hack's", async () => {
  const [a, b] = await Promise.all(
    ["a", "b"].map((text) => load(zipOf("x.zip", { "code.u2": bytes(text) }), { files })),
  );
  assertMatch(a.info.name, /^duel-[0-9a-f]{8}$/);
  assertNotEquals(a.info.name, b.info.name);
});

Deno.test("a clone's changed copy of its parent's file wins over the parent's, by archive and by name", async () => {
  const archive = zipOf("duelj.zip", { ...JAPAN, "art.u3": bytes("new art") });
  for (const game of [archive, "duelj"]) {
    const { texts, info } = await load(game, { files: [archive, duel, bios] });
    assertEquals([texts["code.u2"], texts["art.u3"], info.original], ["japan code", "new art", "duelj"]);
  }
});

Deno.test("a hack is found by its archive's name, like a set", async () => {
  const { texts } = await load("mine", { files: [zipOf("Mine.zip", { "code.u2": HACK }), ...files] });
  assertEquals(texts["code.u2"], "hacked");
});

Deno.test("only an archive that release 0.1 ran as the original has a former name", async () => {
  const formerName = async (contents) => (await load(zipOf("x.zip", contents), { files })).info.formerName;
  assertEquals(await formerName({ ...ART, "code.u2": HACK }), "duel");
  assertEquals(await formerName({ "code.u2": HACK }), undefined);
  assertEquals(await formerName({ ...ART, "other.bin": HACK }), undefined);
});

Deno.test("a changed BIOS is the hack's if it is in the game's archive, and otherwise only gets a warning", async () => {
  const changed = { "new.u1": bytes("my bios") };
  const inside = await load(zipOf("duel.zip", { ...DUEL, ...changed }), { files: [bios] });
  assertEquals([inside.texts["new.u1"], inside.info.original], ["my bios", "duel"]);
  const beside = await load(duel, { files: [zipOf("bios.zip", changed)] });
  assertEquals([beside.texts["new.u1"], beside.info.name], ["my bios", "duel"]);
  assertStringIncludes(beside.warnings[0], "new.u1 (CRC ");
});

Deno.test("a hack that carries the BIOS, partly changed, is no hack of the BIOS", async () => {
  const archive = zipOf("x.zip", { ...BIOS, "old.u1": bytes("my bios"), "code.u2": HACK });
  assertEquals((await load(archive, { files })).info.original, "duel");
});

Deno.test("an archive that lacks one of its set's own files is told where that came from", async () => {
  const { texts, warnings } = await load(zipOf("part.zip", ART), { files });
  assertEquals([texts["code.u2"], warnings], [
    "duel code",
    ["part.zip lacks code.u2 of duel; the copy in duel.zip is used."],
  ]);
});

Deno.test("a merged set with a clone that is newer than the list is the parent, with no warning", async () => {
  const { info, warnings } = await load(zipOf("duel.zip", { "duelnew/code.u2": HACK, ...DUEL }), { files: [bios] });
  assertEquals([info.name, warnings], ["duel", []]);
});

for (
  const [fault, archive, others, parts] of [
    ["is too short", zipOf("x.zip", { "code.u2": new Uint8Array(9) }), files, ["code.u2", "has 9 bytes in x.zip"]],
    ["is too long", zipOf("x.zip", { ...ART, "code.u2": new Uint8Array(99) }), files, ["has 99 bytes in x.zip"]],
    ["is too short, and has its own name", zipOf("x.zip", { ...ART, "y": new Uint8Array(9) }), files, [
      "not clear which ROM is replaced by y (9 bytes)",
      "code.u2 (64 bytes)",
    ]],
    ["could be either of two ROMs", zipOf("x.zip", { "code.u2": HACK, "y": bytes("y") }), files, ["art.u3", "tune.u4"]],
    ["needs an original that is absent", zipOf("x.zip", { "code.u2": HACK }), [bios], [
      "x.zip is taken for a changed duel",
      "Found no duel.zip",
    ]],
    ["has nothing to go by", zipOf("x.zip", { "y": HACK }), files, ["holds no game", "put the original beside it"]],
  ] as const
) {
  Deno.test(`a hack whose file ${fault} is refused, and the original does not run in its place`, async () => {
    const { message } = await assertRejects(() => load(archive, { files: others }), RomError);
    for (const part of parts) assertStringIncludes(message, part);
  });
}

Deno.test("another machine's game is not a hack for having one file with a ROM's name", async () => {
  const other = zipOf("tennis.zip", {
    "code.u2": HACK,
    "big.u7": new Uint8Array(500),
    "bigger.u8": new Uint8Array(900),
  });
  assert(!(await audit({ files: [other, ...files] })).some(({ source }) => source === "tennis.zip"));
});
