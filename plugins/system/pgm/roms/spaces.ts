import { type Arena, MiB, u8, wordsOf } from "../../../../core/arena.ts";
import { discard } from "../../../../core/roms/platform.ts";
import type { RomReader } from "../../../../core/roms/rom_set.ts";
import type { Patch, Rom } from "../games/rom.ts";
import { applyCipher, type Cipher } from "./cipher.ts";
import { descramble, type Scramble, scrambleSpan } from "./scramble.ts";

/** Freeing at once has a price: see `discard`. */
const LARGEST_LEFT_BEHIND = 2 * MiB;

/** One of the board's ROM address spaces, and what a game puts in it. */
export interface Space {
  readonly roms: readonly Rom[];
  /** The address of the memory's first byte. */
  readonly origin?: number;
  /** Where the cartridge's part begins, if not at the origin: its first file, and its scramble. */
  readonly start?: number;
  /** The memory's size, given how many bytes the files reach. What lies beyond it is left out. */
  readonly size?: (filled: number) => number;
  /** A ROM of the motherboard, which lies at the origin, under the cartridge's. */
  readonly under?: Rom | Uint8Array;
  readonly scramble?: Scramble;
  readonly cipher?: Cipher;
  readonly patches?: readonly Patch[];
}

interface Placed {
  readonly rom: Rom;
  /** Its first byte's offset in the memory. */
  readonly from: number;
  readonly end: number;
}

/** Builds address spaces in the arena out of files. */
export class SpaceLoader {
  readonly #arena: Arena;
  readonly #reader: RomReader;
  #scratch = new Uint8Array(0);
  /** What the scratch memory holds, for a file that is placed twice. */
  #last: { readonly name: string; readonly file: Uint8Array } | undefined;

  constructor(arena: Arena, reader: RomReader) {
    this.#arena = arena;
    this.#reader = reader;
  }

  /** The space as the chips see it: laid out, descrambled, decrypted and patched. */
  async load({ roms, origin = 0, start = origin, size, under, scramble, cipher, patches }: Space): Promise<Uint8Array> {
    const placed = layOut(roms, start, origin);
    if (under && !(under instanceof Uint8Array)) placed.unshift({ rom: under, from: 0, end: under.size });
    const filled = Math.max(0, ...placed.map(({ end }) => end));
    const memory = this.#arena.allocate(u8(size?.(filled) ?? filled));
    if (under instanceof Uint8Array) memory.set(under.subarray(0, memory.length));
    for (const { rom, from, end } of placed) await this.#fill(memory.subarray(from, end), rom);
    const cartridge = memory.subarray(start - origin, filled);
    if (scramble) descramble(scramble, cartridge, this.#borrow(scrambleSpan(scramble)));
    if (cipher) applyCipher(cipher, wordsOf(cartridge));
    for (const patch of patches ?? []) applyPatch(patch, memory.subarray(patch.at - origin));
    return memory;
  }

  /** Gives back much working memory at once, rather than at some later collection. */
  finish(): void {
    if (this.#scratch.length > LARGEST_LEFT_BEHIND) discard(this.#scratch);
    this.#scratch = new Uint8Array(0);
  }

  async #fill(target: Uint8Array, rom: Rom): Promise<void> {
    const { size, skip = 0, lanes } = rom;
    if (!lanes && target.length === size) {
      const file = await this.#reader.read(rom, target);
      if (file !== target) target.set(file);
      return;
    }
    if (this.#last?.name !== rom.name) {
      this.#last = { name: rom.name, file: await this.#reader.read(rom, this.#borrow(size)) };
    }
    const { file } = this.#last;
    if (lanes === "halves") {
      for (let i = 0; i < target.length; i++) target[i] = file[i + (i & 1) * (size >> 1)];
    } else if (lanes === "swapped") {
      for (let i = 0; i < target.length; i++) target[i] = file[i ^ 1];
    } else if (lanes) {
      for (let i = lanes === "high" ? 1 : 0; i < target.length; i += 2) target[i] = file[i >> 1];
    } else {
      target.set(file.subarray(skip, skip + target.length));
    }
  }

  #borrow(size: number): Uint8Array {
    this.#last = undefined;
    if (this.#scratch.length < size) {
      this.finish();
      this.#scratch = new Uint8Array(size);
    }
    return this.#scratch.subarray(0, size);
  }
}

function applyPatch(patch: Patch, target: Uint8Array): void {
  if ("words" in patch) wordsOf(target).set(patch.words);
  else if (patch.onlyOver === undefined || patch.onlyOver === target[0]) target.set(patch.bytes);
}

function layOut(roms: readonly Rom[], start: number, origin: number): Placed[] {
  let next = start;
  let awaitingPartner = false;
  return roms.map((rom) => {
    const paired = rom.lanes === "low" || rom.lanes === "high";
    const at = rom.at ?? next;
    const length = paired ? rom.size * 2 : rom.take ?? rom.size - (rom.skip ?? 0);
    awaitingPartner = paired && !awaitingPartner;
    next = awaitingPartner ? at : at + length;
    return { rom, from: at - origin, end: at - origin + length };
  });
}
