/** PNG files as the board's 15-bit colours. */
import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
// fast-png, which writes our screenshots, cannot read interlaced files of under 8 bits.
import { PNG } from "pngjs";
import { MiB, readLimited } from "./files.ts";
import { PackError } from "./pack_error.ts";

export const TRANSPARENT = -1;
const LARGEST_FILE = 64 * MiB;
const MOST_PIXELS = 4096 * 4096;
const SIGNATURE_LENGTH = 8;
/** By colour type. */
const CHANNELS: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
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
  const { width, height, data } = decodePng(path, Buffer.from(readLimited(path, LARGEST_FILE)));
  const colors = new Int16Array(width * height);
  for (let i = 0, at = 0; i < colors.length; i++, at += 4) {
    const red = data[at], green = data[at + 1], blue = data[at + 2];
    const isClear = data[at + 3] < 128 || (red << 16 | green << 8 | blue) === key;
    colors[i] = isClear ? TRANSPARENT : red >> 3 << 10 | green >> 3 << 5 | blue >> 3;
  }
  return { path, width, height, colors };
}

/** Gives four bytes to a pixel: red, green, blue and opacity. */
export function decodePng(path: string, file: Buffer): { width: number; height: number; data: Uint8Array } {
  if (file.length < 24 || !file.subarray(0, 16).equals(SIGNATURE_AND_HEADER)) {
    throw new PackError(`${path} is not a PNG file. Export it as one.`);
  }
  const width = file.readUInt32BE(16), height = file.readUInt32BE(20);
  if (width * height === 0 || width * height > MOST_PIXELS) {
    throw new PackError(`${path} is ${width}x${height}, and a picture can have 1 to ${MOST_PIXELS} pixels. Split it.`);
  }
  try {
    const chunks = chunksOf(file);
    checkInflation(chunks, width, height);
    return PNG.sync.read(file.subarray(0, chunks.at(-1)!.end));
  } catch (error) {
    throw new PackError(`${path} is damaged (${(error as Error).message}). Save it again.`);
  }
}

interface Chunk {
  readonly type: string;
  readonly data: Buffer;
  readonly end: number;
}

/** Up to `IEND`, after which some editors keep data of their own. */
function chunksOf(file: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE_LENGTH; chunks.at(-1)?.type !== "IEND"; at = chunks.at(-1)!.end) {
    const end = at + 12 + (at + 12 <= file.length ? file.readUInt32BE(at) : 0);
    if (end > file.length) throw new Error("it is cut short");
    chunks.push({ type: file.toString("latin1", at + 4, at + 8), data: file.subarray(at + 8, end - 4), end });
  }
  return chunks;
}

/** pngjs believes a second header, and inflates an interlaced picture's data however much there is. */
function checkInflation([header, ...rest]: readonly Chunk[], width: number, height: number): void {
  if (rest.some(({ type }) => type === "IHDR")) throw new Error("it has two headers");
  const [depth, colorType, , , isInterlaced] = header.data.subarray(8);
  if (!isInterlaced) return;
  const channels = CHANNELS[colorType] ?? 4;
  // Its passes have under two rows for each of the picture's, each with a filter byte and a part of a byte to spare.
  const maxOutputLength = Math.ceil(width * channels * Math.min(depth, 16) / 8) * height + 4 * (height + 8);
  try {
    inflateSync(Buffer.concat(rest.filter(({ type }) => type === "IDAT").map(({ data }) => data)), { maxOutputLength });
  } catch (error) {
    throw error instanceof RangeError ? new Error("it has more data than its size allows") : error;
  }
}

/** Refuses a picture that is not a whole number of pieces, which `what` names. */
export function checkPieces(picture: Picture, width: number, height: number, what: string): void {
  if (picture.width % width || picture.height % height) {
    const up = (size: number, unit: number): number => Math.ceil(size / unit) * unit;
    throw new PackError(
      `${picture.path} is ${picture.width}x${picture.height}, which is not a whole number of ${width}x${height} ` +
        `${what}. Make it ${up(picture.width, width)}x${up(picture.height, height)}.`,
    );
  }
}

/** Cuts a picture into equal pieces, row by row. `what` names them if the size does not divide. */
export function cut(picture: Picture, width: number, height: number, what: string): Piece[] {
  checkPieces(picture, width, height, what);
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
