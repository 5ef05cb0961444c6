/** A stand-in for a ROM set: its files' names, sizes and CRCs, around noise and whatever a probe plants. */
import { Zip } from "fflate";
import { crc32 } from "node:zlib";
import type { GameFile } from "../../../mod.ts";
import { forgeCrc } from "../../support/stand_in.ts";
import { checksum, hex } from "./bytes.ts";
import { type ListedFile, type ListedSet, listedSet } from "./catalogue.ts";
import { Dice } from "./dice.ts";

/** Fills a file before anything is planted in it. */
export type Filler = (file: ListedFile, data: Uint8Array) => void;

const BLOCK = 0x10000;
const POOL = new Dice("noise").bytes(16 * BLOCK);
/** An IGS022 starts with the DMA that its ROM describes here. Zeros copy nothing, where noise could overrun its RAM. */
const IGS022_HEADER = { region: "igs022", from: 0x100, end: 0x108 };

/** Makes each 64 KB of `data` a window onto `pool`, chosen by `crc` and starting at a multiple of `step`. */
export function fillFromPool(data: Uint8Array, crc: number, pool: Uint8Array, step = 1): void {
  const dice = new Dice(hex(crc));
  for (let at = 0; at < data.length; at += BLOCK) {
    const start = dice.between(0, pool.length - BLOCK, step);
    data.set(pool.subarray(start, start + Math.min(BLOCK, data.length - at)), at);
  }
}

/** Bytes that depend only on the file's CRC, so that sets which share a file share its contents. */
export const noise: Filler = ({ crc, region }, data) => {
  fillFromPool(data, crc, POOL);
  if (region === IGS022_HEADER.region) data.fill(0, IGS022_HEADER.from, IGS022_HEADER.end);
};

// Sets run to 100 MB, and fresh memory costs more than filling it does.
let fileBuffer = new Uint8Array(0), zipBuffer = new Uint8Array(0);

export class StandIn {
  readonly set: ListedSet;
  readonly #planted: { file: ListedFile; at: number; bytes: Uint8Array }[] = [];

  constructor(set: string | ListedSet, readonly filler: Filler = noise) {
    this.set = typeof set === "string" ? listedSet(set) : set;
  }

  files(region: string): ListedFile[] {
    return this.set.files.filter((file) => file.region === region);
  }

  /** Puts `bytes`, in the order of the dump, into whichever files lie at `address` of `region`. */
  plant(region: string, address: number, bytes: Uint8Array): this {
    for (const file of this.files(region)) {
      const from = Math.max(address, file.offset), end = Math.min(address + bytes.length, file.offset + file.size);
      if (from < end) this.plantIn(file, from - file.offset, bytes.subarray(from - address, end - address));
    }
    return this;
  }

  plantIn(file: ListedFile, at: number, bytes: Uint8Array): this {
    this.#planted.push({ file, at, bytes });
    return this;
  }

  /** Changes with anything that is planted. */
  get checksum(): string {
    return checksum(this.set.name, ...this.#planted.flatMap(({ file, at, bytes }) => [`${file.crc} ${at}`, bytes]));
  }

  /** One file, which the next call overwrites. If `forged`, its last four bytes give it the real file's CRC. */
  contents(file: ListedFile, forged = true): Uint8Array {
    if (fileBuffer.length < file.size) fileBuffer = new Uint8Array(file.size);
    const data = fileBuffer.subarray(0, file.size);
    this.filler(file, data);
    for (const each of this.#planted) if (each.file.name === file.name) data.set(each.bytes, each.at);
    return forged ? forgeCrc(data, file.crc) : data;
  }

  /** Every file, the BIOS's too, in one zip that the next call overwrites. */
  zip(forged = true): GameFile {
    const files = [...new Map(this.set.files.map((file) => [file.name, file])).values()];
    const room = files.reduce((sum, { size }) => sum + size, BLOCK);
    if (zipBuffer.length < room) zipBuffer = new Uint8Array(2 * room);
    let length = 0;
    const zip = new Zip((error, chunk) => {
      if (error) throw error;
      zipBuffer.set(chunk, length);
      length += chunk.length;
    });
    for (const file of files) {
      const data = this.contents(file, forged);
      // Given the CRC, fflate does not work it out again in JavaScript.
      const entry = { filename: file.name, size: file.size, crc: forged ? file.crc : crc32(data), compression: 0 };
      zip.add(entry);
      entry.ondata(null, data, true);
    }
    zip.end();
    return { name: `${this.set.name}.zip`, data: zipBuffer.subarray(0, length) };
  }
}
