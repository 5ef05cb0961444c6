import { type Arena, i32 } from "../../../../../core/arena.ts";
import { type AddressMap, type Device, mergeLanes, type Range } from "../../../../../core/bus.ts";
import { type CompiledDevice, writeWord } from "../../../../../core/jit/compiled_device.ts";
import { type I32, int } from "../../../../../core/wasm/expression.ts";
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
  readonly #trial: Int32Array;
  /** The word that the 68000 last read, which it may be waiting for: a change there ends the trial. */
  #awaited = 0;

  /** `from` is where the ARM sees the words, two to each of its own. */
  constructor(arena: Arena, chip: Igs027a, words: Uint16Array, from: number) {
    const { lookahead, bus } = this.#chip = chip;
    const to = from + words.byteLength - 1, plain: Range = { from, to, ram: words, banked: true };
    this.#words = words;
    this.#before = lookahead.keep(words);
    this.#usedIn = arena.allocate(i32(words.length));
    this.#trial = arena.allocate(i32());
    this.#writtenAt = new Int32Array(words.length);
    this.armMap = [{ from, to, device: this.#noting }, plain];
    lookahead.hooks = {
      starting: () => (this.#trial[0]++, bus.hideBank(plain, true)),
      stopped: () => bus.hideBank(plain, false),
    };
  }

  /** The 68000's side. */
  readonly port: CompiledDevice = {
    read: (offset) => {
      const { lookahead } = this.#chip, word = this.#awaited = offset >> 1;
      if (!lookahead.approach()) return this.#words[word];
      const writtenAt = this.#firstWrite(word);
      if (writtenAt === NEVER || lookahead.now <= writtenAt) return this.#before[word];
      lookahead.meet();
      return this.#words[word];
    },
    write: (offset, value, lanes) => {
      const { lookahead } = this.#chip, word = offset >> 1;
      if (lookahead.approach() && this.#usedIn[word] === this.#trial[0]) lookahead.meet();
      // The write outlasts an undoing of the trial, in which the ARM does not look at this word.
      this.#before[word] = this.#words[word] = mergeLanes(this.#words[word], value, lanes);
    },
    steadyFor: (cycles, offset = 0, size = 2) => {
      const { lookahead } = this.#chip;
      const writtenAt = Math.min(this.#firstWrite(offset >> 1), this.#firstWrite(offset + size - 1 >> 1));
      return lookahead.isInTrial ? lookahead.holdsFor(cycles, writtenAt) : 0;
    },
    compiledRead: (k, { offset, now, finish }) =>
      this.#chip.lookahead.emitInTrial(k, now, () => {
        k.if(this.#isUnused(offset), () => finish(int.load16U(offset, this.#words.byteOffset)));
      }),
    compiledWrite: (k, access) =>
      this.#chip.lookahead.emitInTrial(k, access.now, () => {
        k.if(this.#isUnused(access.offset), () => writeWord(k, access, access.offset, this.#words, this.#before));
      }),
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

  #isUnused(offset: I32): I32 {
    return int.ne(int.load(int.shl(offset, 1), this.#usedIn.byteOffset), int.load(0, this.#trial.byteOffset));
  }

  #firstWrite(word: number): number {
    return this.#usedIn[word] === this.#trial[0] ? this.#writtenAt[word] : NEVER;
  }

  #use(word: number): void {
    if (this.#usedIn[word] === this.#trial[0]) return;
    this.#usedIn[word] = this.#trial[0];
    this.#writtenAt[word] = NEVER;
  }

  /** A write that changes nothing is no news to the 68000. */
  #write(word: number, value: number, lanes: number): void {
    const merged = mergeLanes(this.#words[word], value, lanes);
    this.#use(word);
    if (merged === this.#words[word]) return;
    const { clock } = this.#chip.cpu;
    if (this.#writtenAt[word] === NEVER) this.#writtenAt[word] = clock.now;
    if (word === this.#awaited) clock.signal();
    this.#words[word] = merged;
  }
}
