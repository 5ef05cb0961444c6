/** How much of an original is left in a file that may be a hack of it. */
import { KiB } from "../../arena.ts";
import { type Archive, type Entry, peekEntry } from "../open/archive.ts";

/** Only the starts of files are compared, which are quick to unpack. */
const COMPARED = 32 * KiB;
const BLOCK = 128;
/** The hash of a block that repeats one or two bytes, as padding does in any ROM. */
const BLANK = 0;

/** Unrelated files have no block in common, and two revisions of a program few. */
export const CLEARLY_ALIKE = 0.25;

interface Located {
  readonly entry: Entry;
  readonly archive: Archive;
}

/** Compares entries block by block, and reads each only once. */
export class Likeness {
  readonly #hashes = new Map<Entry, Int32Array>();

  /** Unless it `isThorough`, it does not unpack from a solid archive. */
  constructor(readonly isThorough: boolean) {}

  mayRead({ isSolid }: Archive): boolean {
    return this.isThorough || !isSolid;
  }

  /** The part of the original's blocks that the copy has in the same places, from 0 to 1; 0 if they may not be read. */
  async between(copy: Located, { entry: original, archive }: Located): Promise<number> {
    if (!this.mayRead(copy.archive) || !this.mayRead(archive)) return 0;
    const { entry } = copy;
    const ours = this.#hashes.get(entry) ?? await this.#read(entry);
    const theirs = this.#hashes.get(original) ?? await this.#read(original);
    let filled = 0, same = 0;
    for (let i = 0; i < theirs.length; i++) {
      if (theirs[i] === BLANK) continue;
      filled++;
      if (theirs[i] === ours[i]) same++;
    }
    return filled && same / filled;
  }

  async #read(entry: Entry): Promise<Int32Array> {
    const start = await peekEntry(entry, COMPARED);
    const hashes = new Int32Array(Math.ceil(start.length / BLOCK))
      .map((_, i) => hashOf(start.subarray(i * BLOCK, (i + 1) * BLOCK)));
    this.#hashes.set(entry, hashes);
    return hashes;
  }
}

function hashOf(block: Uint8Array): number {
  let hash = 0, differences = 0;
  for (let i = 0; i < block.length; i++) {
    hash = Math.imul(hash ^ block[i], 0x01000193) + i | 0;
    differences |= block[i] ^ block[i & 1];
  }
  return differences ? hash | 1 : BLANK;
}
