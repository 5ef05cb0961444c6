/** Graphics ROMs that cost as much to draw as a game's. The sprites' colours are the stand-in's noise. */
import { Random } from "./random.ts";

/** The first background tile that lies wholly in the cartridge's tile ROM. */
export const FIRST_TILE = 2458;

/** Each sheet is `count` images of one size, `stride` words apart from word `first` of the mask ROM on. */
function layOut(sizes, count, first) {
  return sizes.map(([width, height]) => {
    const sheet = { width, height, count, first, stride: 2 + width / 16 * height };
    first += sheet.stride * count;
    return sheet;
  });
}

export const OBJECT_SHEETS = layOut(
  [[32, 32], [48, 48], [48, 64], [64, 64], [64, 80], [64, 96], [80, 88], [112, 96]],
  512,
  0,
);
export const BULLET_SHEETS = layOut([[16, 16], [16, 16], [16, 24], [32, 32]], 1024, 0x140000);

const STRIP_ROWS = 4096;
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** A tall mask to cut images from: a body between two wandering edges, at times with a gap in it. */
function strip(random, width) {
  const masks = new Uint8Array(STRIP_ROWS * width / 8), pixelsBefore = [0];
  let left = Math.floor(width / 5), right = left, gap = 0;
  for (let row = 0; row < STRIP_ROWS; row++) {
    [left, right] = [left, right].map((edge) => clamp(edge + random.between(-2, 2), 0, width * 3 / 8));
    gap = clamp(gap + random.between(-1, 1), -width / 8, width / 8);
    for (let x = 0; x < width; x++) {
      const isClear = x < left || x >= width - right || x >= width / 2 && x < width / 2 + gap;
      if (isClear) masks[row * width + x >> 3] |= 1 << (x & 7);
    }
    pixelsBefore.push(pixelsBefore[row] + width - left - right - Math.max(gap, 0));
  }
  return { masks, pixelsBefore };
}

/** 2.7 MB of masks, which point at 8 MB of colours. */
export function spriteMasks() {
  const random = new Random("masks"), last = BULLET_SHEETS.at(-1);
  const rom = new Uint8Array(2 * (last.first + last.stride * last.count)), longs = new DataView(rom.buffer);
  let colourWord = 0;
  for (const { width, height, count, first, stride } of [...OBJECT_SHEETS, ...BULLET_SHEETS]) {
    const { masks, pixelsBefore } = strip(random, width);
    for (let image = 0; image < count; image++) {
      const at = 2 * (first + image * stride), top = random.below(STRIP_ROWS - height);
      longs.setUint32(at, colourWord * 4, true);
      rom.set(masks.subarray(top * width / 8, (top + height) * width / 8), at + 4);
      colourWord += Math.ceil((pixelsBefore[top + height] - pixelsBefore[top]) / 3);
    }
  }
  return rom;
}

/** 3,584 solid tiles: every fifth bit is clear, so no pixel has pen 31. The noise after them gives 512 with holes. */
export function backgroundTiles() {
  const everyFifthBitClear = [0xde, 0x7b, 0xef, 0xbd, 0xf7];
  return new Random("tiles").bytes(3585 * 640).map((byte, at) => byte & everyFifthBitClear[at % 5]);
}

/** A blank and 255 half-transparent glyphs. */
export function textTiles() {
  return new Random("text").bytes(256 * 32).map((byte, at) => at < 32 || !((byte >> 4 ^ byte) & 8) ? 0xff : byte);
}
