import { assert, assertEquals } from "@std/assert";
import { Control, Register, Table } from "../../../../plugins/video/igs023/layout.ts";
import { videoRig } from "./rig.ts";

const BACKDROP = 0x3ff;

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
