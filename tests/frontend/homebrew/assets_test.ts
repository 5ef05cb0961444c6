import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import wavefile from "wavefile";
import { PackError } from "../../../frontend/homebrew/pack_error.ts";
import { readPicture, TRANSPARENT } from "../../../frontend/homebrew/picture.ts";
import { RomBuilder } from "../../../frontend/homebrew/rom_builder.ts";
import { readRecording, SoundSet } from "../../../frontend/homebrew/sounds.ts";
import { SpriteSet } from "../../../frontend/homebrew/sprites.ts";
import { BACKGROUND, TEXT, TileSet } from "../../../frontend/homebrew/tiles.ts";
import { Core } from "../../../mod.ts";
import { cartridgeOf } from "../../support/cartridge.ts";
import { runFrames } from "../../support/demo.ts";
import { succeed, tempFolder, testWith } from "../../support/tools.ts";
import { pcmWav } from "../../support/pcm_wav.ts";

const pictureOf = (width, height, color) => ({
  path: "art.png",
  width,
  height,
  colors: Int16Array.from({ length: width * height }, (_, i) => color(i % width, Math.floor(i / width))),
});
const widened = (color) => [10, 5, 0].reduce((rgb, shift) => rgb << 8 | (color >> shift & 31) * 33 >> 2, 0);

/** Pictures whose sides are multiples of `unit`, with holes, and up to `pens` colours. */
function pictures(unit, most, pens) {
  const side = fc.integer({ min: 1, max: most }).map((n) => n * unit);
  const palette = fc.array(fc.integer({ min: 1, max: 0x7fff }), { minLength: 1, maxLength: pens, size: "max" });
  return fc.tuple(side, side, palette, fc.nat(), fc.nat(3)).map(([width, height, colors, seed, holes]) =>
    pictureOf(width, height, () => {
      seed = Math.imul(seed, 1103515245) + 12345;
      return seed >>> 30 < holes ? TRANSPARENT : colors[(seed >>> 12) % colors.length];
    })
  );
}

Deno.test("random pictures come back from both renderers pixel for pixel", async () => {
  const property = fc.asyncProperty(
    pictures(8, 6, 15),
    pictures(32, 3, 31),
    pictures(1, 70, 32),
    async (letters, scene, actor) => {
      const text = new TileSet(TEXT, 0x180000), textMap = text.add(letters);
      const background = new TileSet(BACKGROUND, text.address + text.rom.length), backgroundMap = background.add(scene);
      const sprites = new SpriteSet(), { masks: [mask], palette } = sprites.add(actor);
      const t = new Uint8Array(background.address + background.rom.length - text.address);
      for (const { rom, address } of [text, background]) t.set(rom.bytes(), address - text.address);
      const core = new Core();
      await core.load_game(cartridgeOf([0x60fe], [], [], { t, a: sprites.colors.bytes(), b: sprites.masks.bytes() }));
      runFrames(core, 4);

      const poke = (region, at, words) => core.get_memory(region).set(words.flatMap((word) => [word >> 8, word]), at);
      const draw = (base, { columns, cells }, left) =>
        cells.forEach((cell, i) =>
          poke("video_ram", base + 256 * Math.floor(i / columns) + 4 * (left + i % columns), [cell >>> 16, cell])
        );
      draw(0x4000, textMap, 0);
      draw(0, backgroundMap, 2);
      [sprites, background, text].forEach(({ palettes }, i) => poke("palette_ram", 0x800 * i, palettes.words()));
      poke("main_ram", 0, [
        0x8000 | 200,
        0x8000,
        palette << 8 | mask >> 16,
        mask,
        Math.ceil(actor.width / 16) << 9 | actor.height,
      ]);
      const expected = new Uint32Array(448 * 224);
      for (const [{ width, colors }, left] of [[letters, 0], [scene, 64], [actor, 200]]) {
        colors.forEach((color, i) =>
          expected[448 * Math.floor(i / width) + left + i % width] = widened(Math.max(color, 0))
        );
      }
      for (const video of ["fast", "accurate"]) {
        core.set_option("video", video);
        assertEquals(runFrames(core, 2).pixels, expected);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

Deno.test("a tile that repeats, or is another's mirror image, is stored once", () => {
  const tiles = new TileSet(TEXT, 0x180000), fold = (n) => n & 8 ? 7 - n % 8 : n % 8;
  const { cells } = tiles.add(pictureOf(24, 16, (x, y) => 1 + Math.min(fold(x) + 2 * fold(y), 14)));
  assertEquals(cells, [0, 0x40, 0, 0x80, 0xc0, 0x80].map((flip) => 0xc0010000 + flip));
  assertEquals(tiles.rom.length, 64);
});

Deno.test("too many colours, a bad size and a full ROM are refused with the file, the place and the limit", () => {
  const refused = (action, words) => assertThrows(action, PackError, words);
  const gaudy = pictureOf(16, 8, (x, y) => x < 8 ? 0 : x * 8 + y);
  refused(
    () => new TileSet(TEXT, 0).add(gaudy),
    "art.png: the tile at (8, 0) has 64 colours, and a text tile can have 15",
  );
  refused(() => new SpriteSet().add(gaudy), "can have 32 besides transparency; the first too many is at (15, 3)");
  refused(() => new TileSet(BACKGROUND, 0).add(gaudy), "art.png is 16x8, which is not a whole number of 32x32");
  refused(() => new SpriteSet().add(pictureOf(1009, 1, () => 0)), "the limit is 1008x511");
  refused(
    () => new TileSet(TEXT, 0).add(pictureOf(8 * 33, 8, (x, y) => x * 2 + y % 2 - +(x % 8 === 7 && y % 2))),
    "32 palettes",
  );
  refused(
    () => new RomBuilder("the M ROM", 1 << 20).add(new Uint8Array(1 << 21), "a.wav"),
    "a.wav does not fit: the M ROM is full at 1 MB",
  );
});

testWith(["convert"], "PNGs of every colour type and depth, interlaced or not, read the same", async () => {
  using folder = tempFolder();
  const expected = pictureOf(9, 9, (x, y) => (x + y * 2) % 3 ? 0x7fff : 0).colors;
  Deno.writeTextFileSync(folder.file("a.pgm"), `P2 9 9 1 ${[...expected].map((color) => color & 1).join(" ")}\n`);
  const depths = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
  for (const [type, depth] of Object.entries(depths).flatMap(([type, each]) => each.map((depth) => [type, depth]))) {
    for (const interlace of ["None", "PNG"]) {
      const defines = ["-define", `png:color-type=${type}`, "-define", `png:bit-depth=${depth}`];
      await succeed("convert", ["a.pgm", "-interlace", interlace, ...defines, "a.png"], { cwd: folder.path });
      const header = Deno.readFileSync(folder.file("a.png"));
      assertEquals([header[24], header[25], header[28]], [depth, Number(type), Number(interlace === "PNG")]);
      assertEquals(readPicture(folder.file("a.png")).colors, expected, `type ${type}, depth ${depth}`);
    }
  }
  await succeed("convert", ["a.pgm", "-transparent", "black", "PNG8:a.png"], { cwd: folder.path });
  assertEquals(readPicture(folder.file("a.png")).colors, expected.map((color) => color || TRANSPARENT));
  Deno.truncateSync(folder.file("a.png"), 60);
  assertThrows(() => readPicture(folder.file("a.png")), PackError, "a.png is damaged");
});

Deno.test("WAVs of 8, 16 and 24 bits or floats, mono or stereo, at any rate, give the same tone", () => {
  using folder = tempFolder();
  const path = folder.file("a.wav");
  for (const [depth, zero, scale] of [["8", 128, 128], ["16", 0, 2 ** 15], ["24", 0, 2 ** 23], ["32f", 0, 1]]) {
    for (const [channels, rate] of [[1, 8000], [2, 44100], [1, 96000]]) {
      const tone = Array.from({ length: rate / 10 }, (_, i) => 0.5 * Math.sin(i / rate * 2000)),
        file = new wavefile.WaveFile();
      const levels = tone.map((level) => scale === 1 ? level : Math.round(zero + level * scale));
      file.fromScratch(channels, rate, depth, channels === 1 ? levels : [levels, levels]);
      Deno.writeFileSync(path, file.toBuffer());
      assert(readRecording(path).samples.every((level, i) => Math.abs(level - tone[i]) < 0.005), `${depth} bits`);
      const { start, end, step } = new SoundSet().add({ path, loop: true });
      assertAlmostEquals((end - start) / (step / 1024) / 33075, 0.1, 0.001);
    }
  }
  Deno.writeTextFileSync(path, "not sound");
  assertThrows(() => readRecording(path), PackError, "a.wav cannot be read as a WAV");
});

Deno.test("WAVs of 12 or 20 bits are read at their level, and padded ones are refused", () => {
  using folder = tempFolder();
  const path = folder.file("a.wav");
  for (const [bits, size] of [[12, 2], [10, 2], [20, 3], [28, 4]]) {
    Deno.writeFileSync(path, pcmWav(bits, size, [0.25, -0.5]));
    assertEquals([...readRecording(path).samples], [0.25, -0.5], `${bits} bits`);
  }
  Deno.writeFileSync(path, pcmWav(24, 4, [0.25, -0.5]));
  assertThrows(() => readRecording(path), PackError, "samples of 24 bits are padded to 32");
});

Deno.test("a PNG with more data than its size allows, or with a second size, is refused", () => {
  using folder = tempFolder();
  const long = (value) => [24, 16, 8, 0].map((shift) => value >>> shift & 0xff);
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), Uint8Array.from(data)]);
    return [...long(data.length), ...body, ...long(crc32(body))];
  };
  const header = (side) => chunk("IHDR", [...long(side), ...long(side), 8, 6, 0, 0, 1]);
  const rest = [...chunk("IDAT", deflateSync(new Uint8Array(1 << 20))), ...chunk("IEND", [])];
  for (
    const [headers, reason] of [[header(16), "more data than its size"], [
      [...header(16), ...header(9999)],
      "two headers",
    ]]
  ) {
    Deno.writeFileSync(
      folder.file("a.png"),
      Uint8Array.of(...Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...headers, ...rest),
    );
    assertThrows(() => readPicture(folder.file("a.png")), PackError, reason);
  }
});
