import { assert, assertEquals, assertNotEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import fc from "fast-check";
import { dirname } from "node:path";
import { MiB } from "../../../core/arena.ts";
import { parseIps } from "../../../core/roms/patch/ips.ts";
import { parsePatchList } from "../../../core/roms/patch/patch_list.ts";
import { crcText } from "../../../core/roms/wording.ts";
import { RomError } from "../../../mod.ts";
import { ips } from "../../support/ips.ts";
import { zipOf } from "../../support/stand_in.ts";
import { tempFolder } from "../../support/tools.ts";
import { BIOS, DUEL, load, SETS } from "./toy_sets.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const duel = zipOf("duel.zip", { ...DUEL, ...BIOS });
const CODE_CRC = crcText(SETS.duel.files[0].crc);
const FOOL = ips([0, utf8("fool")]), MODE = ips([5, utf8("mode")]), FINE = ips([0, utf8("fine art")]);
/** 困难 */
const HARD_IN_GBK = [0xc0, 0xa7, 0xc4, 0xd1];

Deno.test("an IPS patch writes its records in order", () => {
  const record = fc.tuple(
    fc.nat(300),
    fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 40 }), fc.record({ count: fc.nat(60), byte: fc.nat(255) })),
  );
  const property = fc.property(fc.array(record), fc.constantFrom([], [0, 1, 0], [13, 10]), (records, trailer) => {
    const expected = [];
    for (const [offset, data] of records) {
      ("count" in data ? Array(data.count).fill(data.byte) : data).forEach((byte, i) => expected[offset + i] = byte);
    }
    const patch = parseIps(Uint8Array.of(...ips(...records), ...trailer)), target = new Uint8Array(patch.reach).fill(7);
    patch.apply(target);
    assertEquals([...target], Array.from(expected, (byte) => byte ?? 7));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

Deno.test("a record at the offset that spells EOF is a record, and rubbish after the end is not", () => {
  assertEquals(parseIps(ips([0x454f46, [1, 2]])).reach, 0x454f48);
  assertEquals(parseIps(Uint8Array.of(...ips([4, [1]]), ...utf8("made by somebody"))).reach, 5);
});

Deno.test("an IPS patch that is cut anywhere is refused, and any bytes are refused or stay within their reach", () => {
  const whole = ips([1, [1, 2, 3]], [9, { count: 4, byte: 5 }]);
  for (let length = 0; length < whole.length; length++) assertThrows(() => parseIps(whole.subarray(0, length)), Error);
  const property = fc.property(fc.uint8Array({ maxLength: 40, max: 2 }), (body) => {
    try {
      const patch = parseIps(Uint8Array.of(...utf8("PATCH"), ...body, ...utf8("EOF")));
      patch.apply(new Uint8Array(patch.reach));
    } catch (error) {
      assertStringIncludes(error.message, "cut short");
    }
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
  assertThrows(() => parseIps(ips(...Array(5000).fill([0, { count: 0xffff, byte: 0 }]))), Error, "more than 256 MB");
});

Deno.test("a patch list gives its patches, lists, definitions and title", () => {
  const list = parsePatchList(utf8(
    `#define\tIPS_PRG1_EXPAND\t0x200000\n// a note\n#include "base"\n\na.u1\t./hard/a\n` +
      `"b 2.u2" "b two.IPS" IPS_OFFSET_016 CRC(1A2B3C4D)\nc.u3 old style name crc(00000000)\n\n` +
      `[zh_CN]\n难度/困难\n[en_US]\nDifficulty/Hard\n\nnot.a line`,
  ));
  assertEquals(list, {
    lines: [
      { line: 3, list: "base.dat" },
      { line: 5, rom: "a.u1", patch: "./hard/a.ips", offset: 0, crc: undefined },
      { line: 6, rom: "b 2.u2", patch: "b two.IPS", offset: 16 * MiB, crc: 0x1a2b3c4d },
      { line: 7, rom: "c.u3", patch: "old style name.ips", offset: 0, crc: undefined },
    ],
    defines: ["IPS_PRG1_EXPAND"],
    title: "Hard",
  });
});

Deno.test("a patch list reads the same in every encoding, spacing and kind of line end", () => {
  const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (character) => character.charCodeAt(0)).buffer);
  const encodings = [
    utf8,
    (text) => utf8(`\ufeff${text}`),
    (text) => utf16(`\ufeff${text}`),
    (text) => utf16(`\ufeff${text}`).map((_, i, bytes) => bytes[i ^ 1]),
    (text) => Uint8Array.from(text.split("困难").flatMap((part, i) => [...i ? HARD_IN_GBK : [], ...utf8(part)])),
  ];
  const name = fc.stringMatching(/^[a-z][a-z0-9_]{0,8}\.u\d$/), gap = fc.constantFrom(" ", "\t", " \t ");
  const property = fc.property(
    fc.array(fc.tuple(name, fc.boolean()), { minLength: 1, maxLength: 4 }),
    gap,
    fc.constantFrom("\n", "\r\n", "\r"),
    fc.constantFrom(...encodings),
    (roms, gap, end, encode) => {
      const lines = roms.map(([rom, isQuoted]) => isQuoted ? `"${rom}"${gap}"困难"` : `${rom}${gap}困难${gap}`);
      const list = parsePatchList(encode([...lines, "", "[zh_CN]", "困难"].join(end)));
      assertEquals(list.lines.map(({ rom, patch }) => [rom, patch]), roms.map(([rom]) => [rom, "困难.ips"]));
      assertEquals(list.title, "困难");
    },
  );
  fc.assert(property, { seed: 3, numRuns: 100 });
});

Deno.test("any bytes are a patch list or a mistake with its line", () => {
  const word = fc.constantFrom("a", '"', " ", "\n", "#include", "CRC(", "IPS_OFFSET_", "1", ")", "[", "\0", "é");
  const property = fc.property(
    fc.oneof(fc.uint8Array(), fc.array(word).map((words) => utf8(words.join("")))),
    (file) => {
      try {
        assert(parsePatchList(file).lines.every(({ line }) => line > 0));
      } catch (error) {
        assert(/^line \d+ should/.test(error.message), error.stack);
      }
    },
  );
  fc.assert(property, { seed: 4, numRuns: 300 });
});

const PACK = {
  "duel/Hard.dat": Uint8Array.of(...utf8('#include "base"\r\nCODE.U2\tparts\\'), ...HARD_IN_GBK, ...utf8("\r\n")),
  "duel/base.dat": utf8(`other_name.u9 ./FOOL.ips CRC(${CODE_CRC})\nart.u3 shared/fine\n[en_US]\nBase`),
  "duel/fool.ips": FOOL,
  "duel/parts/困难.ips": MODE,
  "shared/fine.ips": FINE,
};

Deno.test("patches are read from files, folders and archives, on disk and in memory", async () => {
  using folder = tempFolder();
  const loose = { "code.ips": ips([0, utf8("fool mode")]), "art.u3.ips": FINE, "readme.txt": utf8("hello") };
  const onDisk = { ...PACK, "pack.zip": zipOf("", PACK).data, "loose.zip": zipOf("", loose).data };
  for (const [name, data] of Object.entries(loose)) onDisk[`loose/${name}`] = data;
  for (const [path, data] of Object.entries(onDisk)) {
    Deno.mkdirSync(dirname(folder.file(path)), { recursive: true });
    Deno.writeFileSync(folder.file(path), data);
  }
  const dropped = Object.entries(PACK).map(([path, data]) => ({ name: path.split("/").at(-1), data }));
  const paths = ["loose", "loose.zip", "duel", "duel/Hard.dat", "pack.zip", "pack.zip/duel/hard.dat"];
  for (
    const search of [
      ...paths.map((path) => ({ patches: [folder.file(path)] })),
      { patches: [folder.file("loose/code.ips"), folder.file("loose/art.u3.ips")] },
      { patches: [zipOf("pack.zip", PACK)] },
      { patches: ["Hard.dat"], files: dropped },
    ]
  ) {
    const { texts, info, warnings } = await load(duel, search);
    assertEquals([texts["code.u2"], texts["art.u3"], texts["tune.u4"]], ["fool mode", "fine art", "tune"]);
    assertEquals([info.original, info.formerName, warnings.length], ["duel", undefined, 1]);
    assertStringIncludes(warnings[0], "The duel [duel] is patched with");
  }
});

Deno.test("patches apply in their order, on top of a hack too, and each outcome has its own name", async () => {
  const [fool, tool] = [FOOL, ips([0, utf8("t")])].map((data) => ({ name: "code.ips", data }));
  const [first, second] = [await load(duel, { patches: [fool, tool] }), await load(duel, { patches: [tool, fool] })];
  assertEquals([first.texts["code.u2"], second.texts["code.u2"]], ["tool code", "fool code"]);
  assertNotEquals(first.info.name, second.info.name);
  const hack = zipOf("x.zip", { ...DUEL, ...BIOS, "code.u2": DUEL["code.u2"].with(5, 0x6d) });
  assertEquals((await load(hack, { patches: [fool] })).texts["code.u2"], "fool mode");
});

const listOf = (text, more = {}) => zipOf("p.zip", { "a.dat": utf8(text), "a.ips": FOOL, ...more });

Deno.test("a list may offer one patch under the names that other versions have for the ROM", async () => {
  const { texts } = await load(duel, { patches: [listOf("older.u2 a\ncode.u2 a")] });
  assertEquals(texts["code.u2"], "fool code");
});

for (
  const [fault, patch, reason] of [
    ["is not there", "nothing", "there is no such file or folder"],
    ["is named after no ROM", { name: "hard.ips", data: FOOL }, "no ROM called hard. It has code.u2, art.u3, tune.u4"],
    ["is for another set", { name: "key.ips", data: FOOL }, "That is a ROM of duelk"],
    ["is for another version", listOf("code.u2 a CRC(12345678)"), `with CRC 12345678, and this one has ${CODE_CRC}`],
    ["fits only in part", listOf("code.u2 a\nkey.u5 b", { "b.ips": MODE }), "p.zip/a.dat, line 2,"],
    ["writes past the ROM", { name: "code.ips", data: ips([60, utf8("too long")]) }, "68 bytes long"],
    ["lacks a file", listOf("code.u2 b"), "b.ips is missing"],
    ["has a line with no patch", listOf("code.u2"), "line 1 should name a ROM and then its patch"],
    ["lists nothing", listOf("[en_US]\nNothing"), "it lists no patches"],
    ["includes itself", listOf("#include a"), "it includes itself"],
    ["is one of several", listOf("code.u2 a", { "b.dat": utf8("art.u3 a") }), "Name one of p.zip/a.dat, p.zip/b.dat"],
    ["has two files for a ROM", zipOf("p.zip", { "a/code.ips": FOOL, "b/code.ips": MODE }), "for the same ROM"],
    ["holds none", zipOf("p.zip", DUEL), "it holds no .ips or .dat file"],
    ["is cut short", { name: "code.ips", data: FOOL.subarray(0, 12) }, "cut short"],
    ["is in another format", { name: "code.ips", data: utf8("BPS1....") }, "the BPS format"],
    ["is too large", listOf("", { "a.dat": new Uint8Array(MiB + 1) }), "larger than 1 MB"],
  ] as const
) {
  Deno.test(`a patch that ${fault} is refused with the reason`, async () => {
    await assertRejects(() => load(duel, { patches: [patch] }), RomError, reason);
  });
}

Deno.test("a patch that is given as the game is called a patch", async () => {
  await assertRejects(() => load({ name: "code.ips", data: FOOL }), RomError, "code.ips is a patch");
  await assertRejects(() => load(zipOf("p.zip", { "code.ips": FOOL })), RomError, "holds patches");
});
