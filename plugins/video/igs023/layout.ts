/** The IGS023's picture, registers and tables, as the chip and its renderers both see them. */

export const WIDTH = 448;
export const HEIGHT = 224;

/** Registers, by bits 15 to 12 of their address. */
// deno-fmt-ignore
export const Register = {
  SPRITES: 0x0, ZOOM_TABLE: 0x1, BACKGROUND_Y: 0x2, BACKGROUND_X: 0x3, BACKGROUND_SCALE: 0x4, TEXT_Y: 0x5, TEXT_X: 0x6,
  LINE: 0x7, CONTROL: 0xe,
} as const;

// deno-fmt-ignore
export const Control = {
  SPRITE_DMA: 0x0001, TIMER_IRQ: 0x0004, VBLANK_IRQ: 0x0008,
  HIDE_TEXT: 0x0800, HIDE_BACKGROUND: 0x1000, HIDE_FRONT_SPRITES: 0x2000,
} as const;

/** Where the tables start in video RAM, in words. A map has 64 columns of two words: a tile's number, then these bits. */
export const Table = { BACKGROUND: 0x0000, TEXT: 0x2000, ROW_SCROLL: 0x3800 } as const;
export const Attribute = { PALETTE: 0x3e, FLIP_X: 0x40, FLIP_Y: 0x80 } as const;
export const MAP_COLUMNS = 64;

/** The tile layers. A tile is one little-endian stream of pens, and its last pen is transparent. */
export const BACKGROUND = { side: 32, bits: 5, bytes: 640, rows: 16, numbers: 0x7fff, palette: 0x400 } as const;
export const TEXT = { side: 8, bits: 4, bytes: 32, rows: 32, numbers: 0xffff, palette: 0x800 } as const;

export const BACKDROP = 0x3ff;
export const PALETTE_ENTRIES = 0xa00;

export const MOST_SPRITES = 256;
/** A sprite is five words in work RAM, and takes eight in the chip's copy. */
export const SPRITE_WORDS = 5;
export const COPY_WORDS = 8;

export const FULL_SIZE = 16;

/** By scale, the chip's own pattern: bit 31 - n says that row or column n is special. Measured on a board. */
// deno-fmt-ignore
const ZOOM_PATTERNS = Int32Array.of(
  0xaaaaaaaa, 0xa8aaaaaa, 0xa8aaa8aa, 0xa8a8a8aa, 0xa8a8a8a8, 0x88a8a8a8, 0x88a888a8, 0x888888a8,
  0x88888888, 0x80888888, 0x80888088, 0x80808088, 0x80808080, 0x80008080, 0x80008000, 0x00008000,
  0x00000000, 0x00010000, 0x00010001, 0x01010001, 0x01010101, 0x01110101, 0x01110111, 0x11110111,
  0x11111111, 0x11511111, 0x11511151, 0x51511151, 0x51515151, 0x51555151, 0x51555155, 0x55555155,
);

/** How often row or column `n` is shown at a scale, where a set bit drops or doubles it: 0, 1 or 2. */
export function copiesOf(n: number, scale: number): number {
  const special = ZOOM_PATTERNS[scale] << n >>> 31;
  return scale < FULL_SIZE ? 1 - special : 1 + special;
}

/** Widens a palette word, `xRRRRRGGGGGBBBBB`, to `0xRRGGBB`. */
export function toRgb(word: number): number {
  const spread = word << 9 & 0xf8_0000 | word << 6 & 0xf800 | word << 3 & 0xf8;
  return spread | spread >> 5 & 0x07_0707;
}
