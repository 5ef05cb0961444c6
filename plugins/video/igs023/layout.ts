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

/** The 68000's interrupt levels. */
export const Level = { TIMER: 4, VBLANK: 6 } as const;

/** Where the tables start in video RAM, in words. A map has 64 columns of two words: a tile's number, then these bits. */
export const Table = { BACKGROUND: 0x0000, TEXT: 0x2000, ROW_SCROLL: 0x3800 } as const;
export const Attribute = { PALETTE: 0x3e, FLIP_X: 0x40, FLIP_Y: 0x80 } as const;
export const MAP_COLUMNS = 64;

/** The tile layers. A tile is one little-endian stream of pens, and its last pen is transparent. */
export const BACKGROUND = { side: 32, bits: 5, bytes: 640, rows: 16, numbers: 0x7fff, palette: 0x400 } as const;
export const TEXT = { side: 8, bits: 4, bytes: 32, rows: 32, numbers: 0xffff, palette: 0x800 } as const;
export type TileLayer = typeof BACKGROUND | typeof TEXT;

export const BACKDROP = 0x3ff;
export const PALETTE_ENTRIES = 0xa00;

export const MOST_SPRITES = 256;
/** A sprite is five words in work RAM, and takes eight in the chip's copy. */
export const SPRITE_WORDS = 5;
export const COPY_WORDS = 8;
/** A sprite's third word. A board drops `UPPER_MASKS`; where it is kept, it adds 16 MB to the mask's address. */
// deno-fmt-ignore
export const Look = {
  UPPER_MASKS: 0x8000, FLIP_Y: 0x4000, FLIP_X: 0x2000, PALETTE: 0x1f00, BEHIND: 0x0080, ADDRESS: 0x007f,
} as const;
export const WIDEST_SPRITE = 63 * 16;
export const TALLEST_SPRITE = 511;

export const FULL_SIZE = 16;

/** Widens a palette word, `xRRRRRGGGGGBBBBB`, to `0xRRGGBB`. */
export function toRgb(word: number): number {
  const spread = word << 9 & 0xf8_0000 | word << 6 & 0xf800 | word << 3 & 0xf8;
  return spread | spread >> 5 & 0x07_0707;
}
