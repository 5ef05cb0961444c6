import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { Arena, bytesOf, MiB, u16, u8, wordsOf } from "../../../../core/arena.ts";
import { Clock } from "../../../../core/clock.ts";
import { igs023Accurate } from "../../../../plugins/video/igs023/accurate.ts";
import { igs023Fast } from "../../../../plugins/video/igs023/fast/fast.ts";
import { Igs023 } from "../../../../plugins/video/igs023/igs023.ts";
import { Control, Register, Table } from "../../../../plugins/video/igs023/layout.ts";
import { seeded } from "../../cpu/cpu_rig.ts";

const BACKDROP = 0x3ff;

/** A chip whose tiles are all transparent, and whose palette shows each entry's number. */
function videoRig() {
  const arena = new Arena(16 * MiB);
  const [tiles, spriteColors, spriteMasks] = [0x20000, 0x40000, 0x20000].map((size) => arena.allocate(u8(size)));
  const wiring = { clock: new Clock(arena, "clock", 20e6), tiles: tiles.fill(0xff), spriteColors, spriteMasks };
  const chip = new Igs023({ arena, attachVideo() {} }, {
    ...wiring,
    spriteList: arena.allocate(u16(0x500)),
    interrupt() {},
  });
  const renderers = [igs023Accurate, igs023Fast].map((backend) => backend.create(chip, { arena }));
  chip.reset();
  chip.paletteRam.forEach((_, entry) => chip.paletteRam[entry] = entry);
  return {
    chip,
    tiles,
    masks: wordsOf(spriteMasks),
    colors: wordsOf(spriteColors),
    /** Draws with both renderers, which must agree. Gives a function from a place to the palette entry there. */
    draw(context = "") {
      const [accurate, fast] = renderers.map((each) => (chip.pixels.fill(1), each.draw(0, 224), chip.pixels.slice()));
      if (Buffer.compare(bytesOf(accurate), bytesOf(fast))) {
        const at = accurate.findIndex((pixel, i) => pixel !== fast[i]);
        assertEquals(fast[at], accurate[at], `${context} at ${at % 448}, ${Math.floor(at / 448)}`);
      }
      return (x, y) =>
        (fast[448 * y + x] >> 9 & 0x7c00) | (fast[448 * y + x] >> 6 & 0x3e0) | fast[448 * y + x] >> 3 & 31;
    },
  };
}

/** Puts a solid sprite of 32x32 at the start of the ROMs, whose pens are given by `pen(x, y)`. */
function solidSprite({ colors }, pen) {
  for (let i = 0; i < 1024; i++) colors[Math.floor(i / 3)] |= pen(i % 32, i >> 5) << i % 3 * 5;
}
const sprite = (
  x,
  y,
  look = 0,
  scaleX = 16,
  scaleY = 16,
) => [scaleX << 11 | x & 0x7ff, scaleY << 11 | y & 0x3ff, look, 0, 2 << 9 | 32, 0, 0, 0];
const row = (length, at) => Array.from({ length }, (_, i) => at(i));

Deno.test("`fast` and `accurate` draw the same pixels from random still scenes", () => {
  const rig = videoRig(), { chip, masks, colors, tiles } = rig, random = seeded(1);
  for (const memory of [tiles, colors, chip.paletteRam]) memory.forEach((_, i) => memory[i] = random());
  masks.forEach((_, i) => masks[i] = [0, 0xffff][random(6)] ?? random());
  tiles.fill(0xff, 0, 0x10000);
  for (let scene = 0; scene < 150; scene++) {
    chip.videoRam.forEach((_, i) =>
      chip.videoRam[i] = i & 1 ? random() : random(i < Table.TEXT ? 220 : random(8) ? 0x800 : 0x1100)
    );
    chip.settings.forEach((_, i) => chip.settings[i] = random());
    if (scene % 10) chip.settings[Register.BACKGROUND_SCALE] = 0x610;
    if (scene % 4) chip.settings[Register.CONTROL] = 0;
    chip.shownSprites.fill(0);
    for (let i = 0, count = random(40); i < count; i++) {
      const [isWild, scale] = [scene % 15 === 1, () => random(3) ? 16 : random(32)],
        header = random(isWild ? 0x10000 : 0x8000);
      if (!isWild) masks.set([random(), random(4)], header);
      const size = isWild ? random() : random(random(8) ? 8 : 40) << 9 | random(random(8) ? 80 : 300);
      chip.shownSprites.set([
        scale() << 11 | random(700) - 200 & 0x7ff,
        scale() << 11 | random(400) - 150 & 0x3ff,
        random() & 0x7f80,
        header,
        size,
      ], 8 * i);
    }
    rig.draw(`scene ${scene}`);
  }
});

Deno.test("all 32 text palettes draw", () => {
  const { chip, tiles, draw } = videoRig();
  tiles.fill(0x33, 0x8000, 0x8020);
  for (let palette = 0; palette < 32; palette++) chip.videoRam.set([0x400, palette << 1], Table.TEXT + 2 * palette);
  const at = draw();
  assertEquals(row(32, (n) => at(8 * n, 0)), row(32, (n) => 0x803 + 16 * n));
});

Deno.test("layers stack as text, front sprites, background, back sprites, backdrop; three can be hidden", () => {
  const { chip, tiles, draw } = videoRig();
  tiles.fill(0, 640, 1280);
  chip.videoRam[Table.TEXT] = 20;
  chip.videoRam[Table.BACKGROUND] = 1;
  chip.shownSprites.set([...sprite(0, 0, 0x180), ...sprite(0, 0, 0x200)]);
  const { HIDE_TEXT: text, HIDE_FRONT_SPRITES: front, HIDE_BACKGROUND: background } = Control;
  const shown = (control) => (chip.settings[Register.CONTROL] = control, draw()(0, 0));
  assertEquals([0, text, text | front, text | front | background].map(shown), [0x800, 0x40, 0x400, 0x20]);
  assertEquals(draw()(40, 0), BACKDROP);
  chip.shownSprites.set([...sprite(0, 0, 0x200), ...sprite(0, 0, 0x180)]);
  assertEquals(shown(text), 0x400, "a later back sprite cuts a hole in a front one");
});

Deno.test("a sprite's pointer says at which pen of a word it starts", () => {
  const rig = videoRig();
  solidSprite(rig, (x) => x);
  rig.masks[0] = 1 << 2 | 2;
  rig.chip.shownSprites.set(sprite(0, 0));
  assertEquals(rig.draw()(0, 0), 5);
});

Deno.test("zoom follows the built-in patterns: a set bit drops or doubles its column, and drops the row after", () => {
  const [across, down] = [videoRig(), videoRig()];
  solidSprite(across, (x) => x);
  solidSprite(down, (_, y) => y);
  const draw = (rig, entry) => (rig.chip.shownSprites.set(entry), rig.draw());
  for (let scale = 0; scale < 32; scale++) {
    const at = draw(across, sprite(0, 0, 0, scale, scale));
    for (const line of [(i) => at(i, 0), (i) => at(0, i)]) assertEquals(row(64, line).indexOf(BACKDROP), 16 + scale);
  }
  // Patterns 8 and 24 are 88888888 and 11111111.
  const [shrunk, grown, flipped] = [[0, 8], [0, 24], [0x2000, 8]].map(([look, scale]) =>
    draw(across, sprite(0, 0, look, scale))
  );
  const squat = draw(down, sprite(0, 0, 0, 16, 8));
  assertEquals([shrunk, grown, flipped].map((at) => row(6, (x) => at(x, 0))), [[1, 2, 3, 5, 6, 7], [0, 1, 2, 3, 3, 4], [
    31,
    30,
    29,
    27,
    26,
    25,
  ]]);
  assertEquals(row(6, (y) => squat(0, y)), [0, 2, 3, 4, 6, 7]);
});

Deno.test("a flip leaves 16 + s lines of every 32: a shrunk sprite has no row after its last to drop, and ends early", () => {
  const rig = videoRig();
  solidSprite(rig, (_, y) => y);
  const column = (scale) => {
    rig.chip.shownSprites.set(sprite(0, 0, 0x4000, 16, scale));
    const at = rig.draw();
    return row(64, (y) => at(0, y)).filter((entry) => entry !== BACKDROP);
  };
  assertEquals(row(32, (scale) => column(scale).length), row(32, (scale) => 16 + scale));
  assertEquals(column(0), [31, ...row(15, (i) => 30 - 2 * i)]);
});

Deno.test("background scale s shows 16 + s lines for every 32", () => {
  const { chip, tiles, draw } = videoRig();
  tiles.fill(0, 640, 1280);
  chip.videoRam[Table.BACKGROUND] = 1;
  for (const scale of [0, 9, 16, 31]) {
    chip.settings[Register.BACKGROUND_SCALE] = scale << 5 | 16;
    const at = draw();
    assertEquals([row(64, (y) => at(0, y)).indexOf(BACKDROP), row(64, (x) => at(x, 0)).indexOf(BACKDROP)], [
      16 + scale,
      32,
    ]);
  }
});

Deno.test("row scroll goes by the screen's line, not the map's", () => {
  const { chip, tiles, draw } = videoRig();
  tiles.fill(0, 640, 1280);
  chip.videoRam[Table.BACKGROUND] = 1;
  chip.settings[Register.BACKGROUND_Y] = 5;
  chip.videoRam[Table.ROW_SCROLL + 2] = 30;
  const at = draw();
  assert(at(2, 1) === 0x400 && at(1, 2) === 0x400 && at(2, 2) === BACKDROP);
});
