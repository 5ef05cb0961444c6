import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import fc from "fast-check";
import { crc32 } from "node:zlib";
import { MiB } from "../../../../../core/arena.ts";
import { RomError } from "../../../../../core/errors.ts";
import { recognizeCartridge } from "../../../../../plugins/system/pgm/roms/unlisted.ts";
import { type Files, standInFile, standInFiles, zipOf } from "../../../../support/stand_in.ts";
import { game, loadPgm } from "./rig.ts";

function program(title: string | Uint8Array = "Star Mole", size = 0x252): Uint8Array {
  const encode = (text: string) => new TextEncoder().encode(text);
  const bytes = new Uint8Array(size);
  bytes.set(encode("IGS PGM PLATFORM GAMES"), 0x200);
  bytes.set(typeof title === "string" ? encode(title) : title, 0x220);
  bytes.set(encode("V1"), 0x230);
  return bytes.map((_, i) => bytes[i ^ 1]);
}

function recognize(files: Files, name = "game") {
  const listed = Object.entries(files).map(([name, data]) => ({ name, size: data.length, crc: crc32(data) }));
  return recognizeCartridge({ name, files: listed, read: (file) => Promise.resolve(files[file.name]) });
}

const chip = (byte: number) => Uint8Array.of(byte, byte);

Deno.test("a cartridge's chips are told by their letters under the usual namings", async () => {
  for (
    const naming of [
      "mole_#.rom",
      "a_b_#.rom",
      "pgm_#0001.u1",
      "xx_#0101.rom",
      "#0100.ROM",
      "igs_#04601w64m.u2",
      "#.bin",
      "mole.#1",
      "mole-#1.bin",
      "pgm_#0601_v100.u3",
    ]
  ) {
    const names = [..."ptabm"].map((letter) => naming.replace("#", letter));
    const files = Object.fromEntries(names.map((name, i) => [name, i ? chip(i) : program()]));
    const found = (await recognize({ ...files, "notes_a.txt": chip(9), "pgm_t01s.rom": chip(9), "README": chip(9) }))!;
    const chips = [found.program, found.tiles, found.spriteColors, found.spriteMasks, found.samples];
    assertEquals(chips.flat().map(({ name }) => name), names);
  }
});

Deno.test("an unlisted cartridge loads with its chips in number order, on the real BIOS if there is one", async () => {
  const cartridge = zipOf("x.zip", {
    "m_a10.rom": chip(3),
    "m_a2.rom": chip(2),
    "m_p.rom": program(),
    "m_t.rom": chip(4),
  });
  const bios = zipOf("pgm.zip", standInFiles(game("pgm"), { "pgm_p02s.u20": [7] }));
  const { set, spriteColors, tiles, program: loaded, bios: boot, warnings } = await loadPgm(cartridge, [bios]);
  assertEquals([set.name, set.title, set.homebrew, warnings], ["cart-star-mole", "Star Mole (V1)", true, []]);
  assertEquals([[...spriteColors.subarray(0, 5)], tiles[0x180000], boot![0]], [[2, 2, 3, 3, 0], 4, 7]);
  assertEquals(loaded.slice(0, 0x252), program());
});

Deno.test("the set's name survives a rebuild and a renamed archive", async () => {
  const [a, b] = [
    await recognize({ "p.rom": program() }, "a"),
    await recognize({ "p.rom": program(undefined, 0x900) }, "b"),
  ];
  assertEquals(a!.name, b!.name);
  assertEquals((await recognize({ "p.rom": program("") }, "My Game"))!.name, "cart-my-game");
});

Deno.test("any header gives a name that is safe in a path, and a title that is safe on a terminal", async () => {
  const title = fc.oneof(fc.uint8Array({ maxLength: 16 }), fc.constantFrom("../../x", "kov", "西游", ".", "\x1b[2J"));
  const property = fc.asyncProperty(title, fc.string({ unit: "binary" }), async (title, archive) => {
    const found = (await recognize({ "p.rom": program(title) }, archive))!;
    assertMatch(found.name, /^cart-[a-z0-9-]{1,40}$/);
    assert(!/\p{Cc}/u.test(found.title));
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
});

Deno.test("a program with no header is not a cartridge, and one that cannot fit is refused", async () => {
  assertEquals(await recognize({ "p.rom": new Uint8Array(0x400) }), undefined);
  await assertRejects(() => recognize({ "p.rom": program("", 0x401) }), RomError, "odd number");
  await assertRejects(() => recognize({ "p.rom": program().map((_, i, p) => p[i ^ 1]) }), RomError, "Swap its bytes");
  await assertRejects(() => recognize({ "p.rom": program(), "m.rom": new Uint8Array(13 * MiB) }), RomError, "12 MB");
});

Deno.test("a commercial game's ROMs never make homebrew", async () => {
  const { program: [listed], samples: [samples] } = game("orlegend");
  assertEquals(await recognize({ "p.rom": standInFile(listed, program()) }), undefined);
  assertEquals((await recognize({ "p.rom": program(), "m.rom": standInFile(samples) }))!.homebrew, false);
});
