/** PNG files as the board's 15-bit colours. */
import { Buffer } from "node:buffer";
// fast-png, which writes our screenshots, cannot read interlaced files of under 8 bits.
import { PNG } from "pngjs";
import { MiB, readLimited } from "./files.ts";
import { PackError } from "./pack_error.ts";

export const TRANSPARENT = -1;
const LARGEST_FILE = 64 * MiB;
const MOST_PIXELS = 4096 * 4096;
const SIGNATURE_AND_HEADER = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1");

export interface Picture {
  /** For messages. */
  readonly path: string;
  readonly width: number;
  readonly height: number;
  /** Row by row: a palette word, or `TRANSPARENT`. */
  readonly colors: Int16Array;
}

/** A piece of a picture, and where it was. */
export interface Piece {
  readonly x: number;
  readonly y: number;
  readonly colors: Int16Array;
}

/** A pixel is transparent if it is less than half opaque, or has the colour `key`. */
export function readPicture(path: string, key?: number): Picture {
  const { width, height, data } = decode(path, Buffer.from(readLimited(path, LARGEST_FILE)));
  const colors = new Int16Array(width * height);
  for (let i = 0, at = 0; i < colors.length; i++, at += 4) {
    const red = data[at], green = data[at + 1], blue = data[at + 2];
    const isClear = data[at + 3] < 128 || (red << 16 | green << 8 | blue) === key;
    colors[i] = isClear ? TRANSPARENT : red >> 3 << 10 | green >> 3 << 5 | blue >> 3;
  }
  return { path, width, height, colors };
}

function decode(path: string, file: Buffer): { width: number; height: number; data: Uint8Array } {
  if (file.length < 24 || !file.subarray(0, 16).equals(SIGNATURE_AND_HEADER)) {
    throw new PackError(`${path} is not a PNG file. Export it as one.`);
  }
  const width = file.readUInt32BE(16), height = file.readUInt32BE(20);
  if (width * height === 0 || width * height > MOST_PIXELS) {
    throw new PackError(`${path} is ${width}x${height}, and a picture can have 1 to ${MOST_PIXELS} pixels. Split it.`);
  }
  try {
    // Some editors keep data of their own after the last chunk.
    const end = file.lastIndexOf("\0\0\0\0IEND", undefined, "latin1");
    return PNG.sync.read(end < 0 ? file : file.subarray(0, end + 12));
  } catch (error) {
    throw new PackError(`${path} is damaged (${(error as Error).message}). Save it again.`);
  }
}

/** Cuts a picture into equal pieces, row by row. `what` names them if the size does not divide. */
export function cut(picture: Picture, width: number, height: number, what: string): Piece[] {
  if (picture.width % width || picture.height % height) {
    const up = (size: number, unit: number): number => Math.ceil(size / unit) * unit;
    throw new PackError(
      `${picture.path} is ${picture.width}x${picture.height}, which is not a whole number of ${width}x${height} ` +
        `${what}. Make it ${up(picture.width, width)}x${up(picture.height, height)}.`,
    );
  }
  const pieces: Piece[] = [];
  for (let y = 0; y < picture.height; y += height) {
    for (let x = 0; x < picture.width; x += width) {
      const colors = new Int16Array(width * height);
      for (let row = 0; row < height; row++) {
        const from = (y + row) * picture.width + x;
        colors.set(picture.colors.subarray(from, from + width), row * width);
      }
      pieces.push({ x, y, colors });
    }
  }
  return pieces;
}

/** The distinct colours, in order of appearance, without transparency. */
export function colorsOf(pixels: Int16Array): Set<number> {
  const colors = new Set(pixels);
  colors.delete(TRANSPARENT);
  return colors;
}
