import { type AddressMap, type Device, mergeLanes, type Range } from "../../../../../core/bus.ts";
import type { Igs027a } from "./igs027a.ts";

const NEVER = 0x3fff_ffff;

/**
 * RAM that both CPUs read and write at any time. While the ARM runs ahead, each word that it uses is noted, so that the
 * 68000 can go on with the others.
 */
export class SharedRam {
  /** The ARM's side. */
  readonly armMap: AddressMap;
  readonly #chip: Igs027a;
  readonly #words: Uint16Array;
  /** The words as the 68000 sees them during a trial. */
  readonly #before: Uint16Array;
  /** By word, the number of the last trial in which the ARM used it, and the cycle of its first write in that trial. */
  readonly #usedIn: Int32Array;
  readonly #writtenAt: Int32Array;
  #trial = 0;

  /** `from` is where the ARM sees the words, two to each of its own. */
  constructor(chip: Igs027a, words: Uint16Array, from: number) {
    const { lookahead, bus } = this.#chip = chip;
    const to = from + words.byteLength - 1, plain: Range = { from, to, ram: words, banked: true };
    this.#words = words;
    this.#before = lookahead.keep(words);
    this.#usedIn = new Int32Array(words.length);
    this.#writtenAt = new Int32Array(words.length);
    this.armMap = [{ from, to, device: this.#noting }, plain];
    lookahead.hooks = {
      starting: () => (this.#trial = this.#trial + 1 | 0, bus.hideBank(plain, true)),
      stopped: () => bus.hideBank(plain, false),
    };
  }

  /** The 68000's side. */
  readonly port: Device = {
    read: (offset) => {
      const { lookahead } = this.#chip, word = offset >> 1;
      if (!lookahead.approach()) return this.#words[word];
      const writtenAt = this.#firstWrite(word);
      if (writtenAt === NEVER || lookahead.now <= writtenAt) return this.#before[word];
      lookahead.meet();
      return this.#words[word];
    },
    write: (offset, value, lanes) => {
      const { lookahead } = this.#chip, word = offset >> 1;
      if (lookahead.approach() && this.#usedIn[word] === this.#trial) lookahead.meet();
      // The write outlasts an undoing of the trial, in which the ARM does not look at this word.
      this.#before[word] = this.#words[word] = mergeLanes(this.#words[word], value, lanes);
    },
    steadyFor: (cycles, offset = 0, size = 2) => {
      const { lookahead } = this.#chip;
      const writtenAt = Math.min(this.#firstWrite(offset >> 1), this.#firstWrite(offset + size - 1 >> 1));
      return lookahead.isInTrial ? lookahead.holdsFor(cycles, writtenAt) : 0;
    },
  };

  /** What the ARM has in the RAM's place during a trial. */
  readonly #noting: Device = {
    read: (offset, lanes) => {
      const word = offset >> 1;
      if (lanes & 0xffff) this.#use(word);
      if (lanes >>> 16) this.#use(word + 1);
      return this.#words[word] | this.#words[word + 1] << 16;
    },
    write: (offset, value, lanes) => {
      if (lanes & 0xffff) this.#write(offset >> 1, value, lanes & 0xffff);
      if (lanes >>> 16) this.#write((offset >> 1) + 1, value >>> 16, lanes >>> 16);
    },
    steadyFor: (cycles) => cycles,
  };

  #firstWrite(word: number): number {
    return this.#usedIn[word] === this.#trial ? this.#writtenAt[word] : NEVER;
  }

  #use(word: number): void {
    if (this.#usedIn[word] === this.#trial) return;
    this.#usedIn[word] = this.#trial;
    this.#writtenAt[word] = NEVER;
  }

  /** A write that changes nothing is no news to the 68000. */
  #write(word: number, value: number, lanes: number): void {
    const merged = mergeLanes(this.#words[word], value, lanes);
    this.#use(word);
    if (merged !== this.#words[word] && this.#writtenAt[word] === NEVER) {
      this.#writtenAt[word] = this.#chip.cpu.clock.now;
    }
    this.#words[word] = merged;
  }
}
