import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import fc from "fast-check";
import { zipSync } from "fflate";
import { crc32 } from "node:zlib";
import { RomError } from "../../../core/errors.ts";
import { Limit, peekEntry, readEntry } from "../../../core/roms/open/archive.ts";
import { memorySource } from "../../../core/roms/platform.ts";
import { portableCodecs } from "../../../core/roms/open/portable_codecs.ts";
import { readZip } from "../../../core/roms/open/zip.ts";
import { fastestCodecs } from "../../../host/codecs.ts";
import { zipOf } from "../../support/stand_in.ts";
import { BIOS, DUEL, load } from "./toy_sets.ts";

const list = (data: Uint8Array, codecs = fastestCodecs()) =>
  readZip(memorySource(data), codecs, () => Promise.reject(new Error("unknown method")));

async function unzip(data: Uint8Array, codecs = fastestCodecs()) {
  const entries = list(data, codecs);
  const read = entries.map(async (
    entry,
  ) => [entry.path, await readEntry(codecs, { label: "", entries }, entry, entry)]);
  return Object.fromEntries(await Promise.all(read));
}

const viewOf = (data: Uint8Array) => new DataView(data.buffer);
const directoryOf = (zip: Uint8Array) => viewOf(zip).getUint32(zip.length - 6, true);
const words = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);

for (const [kind, codecs] of [["native", fastestCodecs()], ["portable", portableCodecs()]] as const) {
  Deno.test(`readZip() gives back what was zipped, behind any prefix and before any comment (${kind})`, async () => {
    const name = fc.stringMatching(/^([a-z]{1,4}\/)?[a-zé说 #%]{1,8}\.rom$/);
    const files = fc.dictionary(name, fc.uint8Array({ maxLength: 3000, size: "max", max: 3 }), { maxKeys: 4 });
    const padding = fc.uint8Array({ maxLength: 40 });
    const property = fc.asyncProperty(
      files,
      fc.constantFrom(0, 9),
      padding,
      padding,
      async (files, level, prefix, comment) => {
        const zip = zipSync(files, { level });
        zip[zip.length - 2] = comment.length;
        assertEquals(await unzip(Uint8Array.of(...prefix, ...zip, ...comment), codecs), { ...files });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  Deno.test(`an entry that unpacks to more than it claims is refused (${kind})`, async () => {
    const zip = zipSync({ bomb: new Uint8Array(1 << 20) });
    viewOf(zip).setUint32(directoryOf(zip) + 24, 2000, true);
    await assertRejects(() => unzip(zip, codecs), RomError, "bomb");
  });

  Deno.test(`megabytes are unpacked whole, and refused if they are damaged or cut short (${kind})`, async () => {
    const rom = new Uint8Array(2 << 20).map((_, i) => Math.imul(i, i) >> 13), zip = zipSync({ rom }, { level: 1 });
    assertEquals(crc32((await unzip(zip, codecs)).rom), crc32(rom));
    await assertRejects(() => unzip(zip.slice().fill(0xff, 5000, 6000), codecs), RomError, "rom");
    viewOf(zip).setUint32(directoryOf(zip) + 20, 100_000, true);
    await assertRejects(() => unzip(zip, codecs), RomError, "rom");
  });
}

Deno.test("the portable CRC-32 is zlib's", () => {
  const codecs = portableCodecs();
  fc.assert(fc.property(fc.uint8Array({ maxLength: 99 }), (data) => codecs.crc32(data) === crc32(data)), { seed: 2 });
});

Deno.test("readZip() reads Zip64 records, with or without extensible data", async () => {
  const data = Uint8Array.of(1, 2, 3), wide = new Uint8Array(new BigUint64Array([3n, 3n, 0n]).buffer);
  const zip = zipSync({ a: [data, { level: 0, extra: { 2: wide } }] });
  const start = directoryOf(zip), end = zip.length - 22;
  zip[start + 47] = 1; // fflate writes no extra field of this type itself
  for (const field of [20, 24, 42]) viewOf(zip).setInt32(start + field, -1, true);
  for (const [prefix, extensible] of [[0, 0], [0, 10], [7, 10], [0, 9000]]) {
    const end64 = words(0x06064b50, 44 + extensible, 0, 0, 0, 0, 1, 0, 1, 0, end - start, 0, start, 0);
    const ends = words(0x07064b50, 0, end, 0, 1, 0x06054b50, 0, -1, -1, -1);
    const whole = [new Uint8Array(prefix), zip.subarray(0, end), end64, new Uint8Array(extensible), ends, [0, 0]];
    assertEquals(await unzip(Uint8Array.from(whole.flatMap((part) => [...part]))), { a: data });
  }
});

Deno.test("an encrypted entry, an oversized one and too many of them are refused", async () => {
  const zip = zipSync({ a: Uint8Array.of(1) });
  await assertRejects(() => unzip(zip.with(directoryOf(zip) + 8, 1)), RomError, "password");
  await assertRejects(() => unzip(zip.with(directoryOf(zip) + 27, 0x7f)), RomError, "larger than 128 MB");
  const many = Object.fromEntries(Array.from({ length: Limit.ENTRIES + 1 }, (_, i) => [i, new Uint8Array()]));
  assertThrows(() => list(zipOf("", many).data), Error, "more than 10000 files");
});

Deno.test("a zip that is cut or overwritten anywhere gives the true contents or a RomError", async () => {
  const { data } = zipOf("", { ...DUEL, ...BIOS }, 9);
  const place = fc.nat(data.length - 1);
  const spoiled = fc.oneof(
    place.map((length) => data.slice(0, length)),
    fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 4 })
      .map((edits) => edits.reduce((zip, [at, byte]) => zip.with(at, byte), data)),
  );
  const property = fc.asyncProperty(spoiled, async (data) => {
    const result = await load({ name: "duel.zip", data }).catch((error) => error);
    if (result instanceof Error) assert(result instanceof RomError, result.stack);
    else assertEquals([result.texts["code.u2"], result.texts["tune.u4"]], ["duel code", "tune"]);
  });
  await fc.assert(property, { seed: 3, numRuns: 200 });
});

Deno.test("an entry's start can be read alone", async () => {
  const data = Uint8Array.from({ length: 90_000 }, (_, i) => Math.imul(i, i) >> 7);
  for (const level of [0, 9]) {
    const [entry] = list(zipSync({ data }, { level }));
    assertEquals(await peekEntry(entry, 40_000), data.slice(0, 40_000));
  }
});
