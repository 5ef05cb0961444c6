import { assert, assertEquals, assertMatch } from "@std/assert";
import fc from "fast-check";
import { readFont } from "../../../frontend/font_files.ts";
import { Fonts } from "../../../frontend/session/drawing/fonts.ts";
import { rasterize } from "../../../frontend/session/drawing/rasterize.ts";
import { contains, turnedBox, unturnedPoint } from "../../../frontend/session/drawing/scene.ts";
import { Typesetter } from "../../../frontend/session/drawing/typesetter.ts";
import { ZH_HANS } from "../../../frontend/session/language/zh_hans.ts";
import { resized } from "../../../frontend/session/picture/picture.ts";
import { ALL_SETS } from "../../support/hollow_sets.ts";

const polygon = (...points) => points.map((values, i) => ({ type: i ? "L" : "M", values }));
const inkOf = ({ pixels }) => pixels.reduce((sum, color) => sum + (color >>> 24), 0) / 255;

/** Gives a function that sets a text once the fonts that it asks for have been read. */
function setUp(source = {}) {
  const [read, log] = [[], []];
  const fonts = new Fonts({ read: (name) => (read.push(name), readFont(name)), ...source }, (text) => log.push(text));
  const typesetter = new Typesetter(fonts);
  const set = async (text) => {
    for (let revision = -1; revision !== fonts.revision; await fonts.settle()) {
      revision = fonts.revision;
      typesetter.followFonts();
      typesetter.widthOf(text, "regular");
    }
    return typesetter.picture(text, "regular", 32, 0xffffff);
  };
  return { fonts, typesetter, set, read, log };
}

Deno.test("a pixel gets the share of it that an outline covers, and a hole stays empty", () => {
  assertEquals([...rasterize(polygon([0, 0], [1, 0], [1, 0.5], [0, 0.5]), 2, 0.5).levels], [127, 255, 127, 0, 0]);
  const ring = [...polygon([0, 0], [3, 0], [3, 3], [0, 3]), ...polygon([1, 1], [1, 2], [2, 2], [2, 1])];
  assertEquals([...rasterize(ring, 1, 0).levels.subarray(5, 10)], [255, 0, 255, 0, 0]);
  const point = fc.array(fc.integer({ min: -200, max: 200 }).map((n) => n / 100), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(point, point, point, (a, b, c) => {
      const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2 * 100;
      const covered = rasterize(polygon(a, b, c), 10, 0).levels.reduce((sum, level) => sum + level, 0) / 255;
      assert(Math.abs(covered - area) < 1 + area / 200, `${covered} for ${area}`);
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("the large font is read only for a character that needs it, and has all of our titles and texts", async () => {
  const { fonts, set, read, log } = setUp();
  assert(inkOf(await set("Pokémon Žluť Игра ←")) > 500);
  assertEquals(read, ["regular"]);
  const inks = [];
  for (const character of "战戰戦ケた") inks.push(inkOf(await set(character)));
  assertEquals([read, log, new Set(inks).size], [["regular", "cjk"], [], 5]);
  const texts = [...Object.values(ZH_HANS), ...ALL_SETS.flatMap(({ nativeTitles = [] }) => nativeTitles)];
  const common = Array.from({ length: 0x9fa5 - 0x4e00 }, (_, i) => 0x4e00 + i);
  const codes = [...texts.join("")].map((character) => character.codePointAt(0));
  assertEquals([...codes, ...common].filter((code) => !fonts.faceFor(code, "regular").has(code)), []);
});

Deno.test("a bad font gets a message and the next one is used, down to the built-in one", async () => {
  const own = { path: "mine.ttf", read: () => Promise.resolve(new Uint8Array(99)) };
  const [usual, mine] = [setUp(), setUp({ own })], none = setUp({ read: () => Promise.reject(new Error("gone")) });
  assertEquals(await mine.set("Quit"), await usual.set("Quit"));
  assertEquals(mine.log, ["The font mine.ttf cannot be used: it is not a TrueType or OpenType font"]);
  assert(inkOf(await none.set("Quit")) > 200);
  assertMatch(none.log[0], /regular cannot be used: gone/);
});

Deno.test("a font that is damaged anywhere draws something or nothing, and never throws", async () => {
  const file = await readFont("regular"), place = fc.oneof(fc.nat(400), fc.nat(file.length - 64));
  await fc.assert(
    fc.asyncProperty(fc.array(place, { minLength: 1 }), fc.nat(255), async (places, byte) => {
      const damaged = file.slice();
      for (const at of places) damaged.fill(byte, at, at + (at < 400 ? 2 : 64));
      const { width, height, pixels } = await setUp({ read: () => Promise.resolve(damaged) }).set("Quit é");
      assert(width < 2000 && pixels.length === width * height);
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("lines break between words, between Chinese characters but not before a stop, and lose nothing", async () => {
  const { typesetter, set } = setUp();
  await set("三");
  assertEquals(typesetter.lines("one two three", "regular", 4, 9), ["one two", "three"]);
  assertEquals(typesetter.lines("三国战纪。风云", "regular", 4, 9), ["三国战", "纪。风云"]);
  assertEquals(typesetter.lines("三国战纪风云再起", "regular", 4, 1), ["三国战…"]);
  const text = fc.array(fc.constantFrom("a", "Wide", " ", "\n", "/", "三", "。", "（", "😀", "é"), { maxLength: 60 });
  fc.assert(
    fc.property(text, fc.integer({ min: 2, max: 12 }), (parts, room) => {
      const lines = typesetter.lines(parts.join(""), "regular", room, Infinity);
      assertEquals(lines.join("").replaceAll(" ", ""), parts.join("").replace(/\s/g, ""));
      assert(lines.every((line) => typesetter.widthOf(line, "regular") <= room + 0.01));
    }),
    { seed: 1, numRuns: 150 },
  );
});

Deno.test("a point in a turned box is turned back into that box", () => {
  const box = { x: 10, y: 20, width: 30, height: 6 };
  assertEquals(turnedBox({ width: 100, height: 50, angle: 90 }, box), { x: 24, y: 10, width: 6, height: 30 });
  for (const angle of [0, 90, 180, 270]) {
    const scene = { width: 100, height: 50, angle }, { x, y } = turnedBox(scene, box);
    assert(contains(box, ...unturnedPoint(scene, x + 1, y + 1)), `at ${angle}`);
  }
});

Deno.test("a resized picture's pixel is the mean of what it covers", () => {
  const picture = { width: 3, height: 1, pixels: Uint32Array.of(0x000000, 0x3060f0, 0xff0000) };
  assertEquals([...resized(picture, 2, 2).pixels], [0x102050, 0xba2050, 0x102050, 0xba2050]);
});
