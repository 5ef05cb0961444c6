/** Stand-ins for ROM sets: the real names, sizes and CRCs, around contents that a test chooses. */
import { crc32 } from "node:zlib";
import { zipSync } from "fflate";
import type { GameFile } from "../../core/roms/api.ts";
import type { RomFile, RomSet } from "../../core/roms/rom_set.ts";

/** What a file starts with, or pieces of it by offset, in the order of the dump. Its last four bytes forge the CRC. */
export type Contents = Uint8Array | readonly number[] | Readonly<Record<number, Uint8Array | readonly number[]>>;
export type Files = Record<string, Uint8Array>;

/** Zeros, or with `noise` bytes that depend only on the file's CRC, under `contents`. */
export function standInFile({ size, crc }: RomFile, contents: Contents = [], noise = false): Uint8Array {
  const data = new Uint8Array(size);
  if (noise) {
    const words = new Int32Array(data.buffer, 0, size >> 2);
    for (let i = 0, x = crc | 1; i < words.length; i++) x ^= x << 13, x ^= x >>> 17, words[i] = x ^= x << 5;
  }
  const pieces = "length" in contents ? { 0: contents } : contents;
  for (const [offset, piece] of Object.entries(pieces)) data.set(piece as Uint8Array, Number(offset));
  return forgeCrc(data, crc);
}

/** Changes the last four bytes of `data` so that its CRC-32 is `crc`. */
export function forgeCrc(data: Uint8Array, crc: number): Uint8Array {
  // Running the CRC's register backwards from the wanted value gives what the last four bytes must turn it into.
  let register = ~crc;
  for (let bit = 0; bit < 32; bit++) register = register < 0 ? (register ^ 0xedb88320) << 1 | 1 : register << 1;
  const last = data.length - 4;
  new DataView(data.buffer, data.byteOffset).setInt32(last, register ^ ~crc32(data.subarray(0, last)), true);
  return data;
}

/** Every file of a set, those of its BIOS included. `contents` is by file name. */
export function standInFiles(set: RomSet, contents: Readonly<Record<string, Contents>> = {}, noise = false): Files {
  const unknown = Object.keys(contents).find((name) => !set.files.some((file) => file.name === name));
  if (unknown) throw new Error(`${set.name} has no file ${unknown}`);
  return Object.fromEntries(set.files.map((file) => [file.name, standInFile(file, contents[file.name], noise)]));
}

/** A zip in memory: stored, unless a deflate `level` is given. */
export function zipOf(name: string, files: Files, level: 0 | 1 | 9 = 0): GameFile {
  return { name, data: zipSync(files, { level }) };
}

/** A whole set in one zip, to give to `load_game`. */
export function standIn(set: RomSet, contents: Readonly<Record<string, Contents>> = {}): GameFile {
  return zipOf(`${set.name}.zip`, standInFiles(set, contents));
}

/** 68000 code or data as a PGM program ROM holds it: each word's low byte first. */
export function romWords(words: readonly number[]): Uint8Array {
  return new Uint8Array(Uint16Array.from(words).buffer);
}
