/** Lays out what the viewers show. */
import type { Bitmap } from "../../../mod.ts";
import type { Picture } from "../../session/picture/picture.ts";

export const GROUND = 0x101218;
export const MARK = 0xffd040;
/** The squares behind clear pixels. */
const CHECKS = [0x34363c, 0x44464c];
const CHECK_BITS = 2;

export function filled(width: number, height: number, color = GROUND): Picture {
  return { pixels: new Uint32Array(width * height).fill(color), width, height };
}

export function fillBox(picture: Picture, x: number, y: number, width: number, height: number, color: number): void {
  for (let row = y; row < y + height; row++) {
    picture.pixels.fill(color, row * picture.width + x, row * picture.width + x + width);
  }
}

/** Copies a bitmap into a picture that has room for it, with checks where it is clear. */
export function paste(picture: Picture, { pixels, width, height }: Bitmap, left: number, top: number): void {
  for (let y = 0; y < height; y++) {
    for (let x = 0, from = y * width, to = (top + y) * picture.width + left; x < width; x++) {
      const pixel = pixels[from + x];
      picture.pixels[to + x] = pixel >>> 24 ? CHECKS[(x ^ y) >> CHECK_BITS & 1] : pixel;
    }
  }
}

/** Squares of one size, row by row, a pixel apart. */
export function grid(squares: readonly Bitmap[], side: number, columns: number, rows: number): Picture {
  const pitch = side + 1, picture = filled(columns * pitch + 1, rows * pitch + 1);
  squares.forEach((square, i) => paste(picture, square, i % columns * pitch + 1, Math.floor(i / columns) * pitch + 1));
  return picture;
}

/** Draws a line round a box, as far as that lies in the picture. */
export function outline({ pixels, width, height }: Picture, x: number, y: number, across: number, down: number): void {
  const dot = (column: number, row: number): void => {
    if (column >= 0 && column < width && row >= 0 && row < height) pixels[row * width + column] = MARK;
  };
  for (let i = -1; i <= across; i++) [y - 1, y + down].forEach((row) => dot(x + i, row));
  for (let i = 0; i < down; i++) [x - 1, x + across].forEach((column) => dot(column, y + i));
}
