/** Small helpers for the numbers and bytes that probes are made of. */
import { crc32 } from "node:zlib";

export const hex = (value: number, digits = 1) => (value >>> 0).toString(16).padStart(digits, "0");

/** The whole numbers from `first` up to but not including `end`. */
export const range = (first: number, end: number, step = 1) =>
  Array.from({ length: Math.ceil((end - first) / step) }, (_, i) => first + i * step);

export const bytesOf = (view: ArrayBufferView) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
export const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const bigEndianWords = (words: readonly number[]) => Uint8Array.from(words.flatMap((word) => [word >> 8, word]));
export const littleEndianWords = (words: readonly number[]) => bytesOf(Uint16Array.from(words));
export const littleEndianLongs = (longs: readonly number[]) => bytesOf(Uint32Array.from(longs));

/** Zeros, with each piece at its offset. */
export function image(pieces: Readonly<Record<number, Uint8Array>>): Uint8Array {
  const placed = Object.entries(pieces).map(([at, piece]) => ({ at: Number(at), piece }));
  const whole = new Uint8Array(Math.max(...placed.map(({ at, piece }) => at + piece.length)));
  for (const { at, piece } of placed) whole.set(piece, at);
  return whole;
}

/** The CRC-32 of the parts end to end, in hexadecimal. */
export function checksum(...parts: readonly (string | ArrayBufferView)[]): string {
  const filled = parts.map((part) => typeof part === "string" ? part : bytesOf(part)).filter(({ length }) => length);
  return hex(filled.reduce((sum: number, part) => crc32(part, sum), 0), 8);
}
