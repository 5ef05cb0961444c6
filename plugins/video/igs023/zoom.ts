/** Which rows and columns a scale drops or doubles. Scale s shows 16 + s of every 32. */
import { FULL_SIZE } from "./layout.ts";

/**
 * Marks a sprite's rows or columns in the order in which they are drawn, which a flip reverses: bit i of `marks`, from
 * the lowest bit of its first element, is for the i-th. A scale below full size drops those, and any other doubles them.
 */
export interface Zoom {
  columns(marks: Int32Array, length: number, scale: number, flipped: boolean): void;
  rows(marks: Int32Array, length: number, scale: number, flipped: boolean): void;
}

/** By scale, the chip's own pattern: bit 31 - n marks row or column n. Measured on a board. */
// deno-fmt-ignore
const PATTERNS = Int32Array.of(
  0xaaaaaaaa, 0xa8aaaaaa, 0xa8aaa8aa, 0xa8a8a8aa, 0xa8a8a8a8, 0x88a8a8a8, 0x88a888a8, 0x888888a8,
  0x88888888, 0x80888888, 0x80888088, 0x80808088, 0x80808080, 0x80008080, 0x80008000, 0x00008000,
  0x00000000, 0x00010000, 0x00010001, 0x01010001, 0x01010101, 0x01110101, 0x01110111, 0x11110111,
  0x11111111, 0x11511111, 0x11511151, 0x51511151, 0x51515151, 0x51555151, 0x51555155, 0x55555155,
);
/** The same with bit n for row or column n. */
const ASCENDING = PATTERNS.map((pattern) => {
  let reversed = 0;
  for (let bit = 0; bit < 32; bit++) reversed = reversed << 1 | pattern >> bit & 1;
  return reversed;
});

/** The chip's patterns. They apply in the source's order, so a flip mirrors the result. */
export const BUILT_IN_ZOOM: Zoom = {
  columns: (marks, length, scale, flipped) => repeat(marks, length, inDrawingOrder(length, scale, flipped)),

  /** A shrunk sprite draws a marked row and drops the next. Flipped, it ends a row early if it has no next to drop. */
  rows(marks, length, scale, flipped): void {
    const pattern = inDrawingOrder(length, scale, flipped);
    if (scale >= FULL_SIZE) return repeat(marks, length, pattern);
    repeat(marks, length, rotateLeft(pattern, 1));
    marks[0] &= ~1;
    if (flipped) marks[length - 1 >> 5] |= pattern & 1 << length - 1;
  },
};

/**
 * The zoom of old emulators, from the 16 longs that a program stores at B01000: entry s for a scale s below full size,
 * and entry 32 - s above it. It applies in the screen's order.
 */
export function zoomFromTable(table: Uint16Array): Zoom {
  const mark = (marks: Int32Array, length: number, scale: number): void => {
    const entry = scale < FULL_SIZE ? scale : 2 * FULL_SIZE - scale;
    repeat(marks, length, scale === FULL_SIZE ? 0 : table[2 * entry] << 16 | table[2 * entry + 1]);
  };
  return { columns: mark, rows: mark };
}

function inDrawingOrder(length: number, scale: number, flipped: boolean): number {
  return flipped ? rotateLeft(PATTERNS[scale], length) : ASCENDING[scale];
}

function repeat(marks: Int32Array, length: number, pattern: number): void {
  for (let word = 0; word << 5 < length; word++) marks[word] = pattern;
}

function rotateLeft(bits: number, count: number): number {
  return bits << count | bits >>> -count;
}
