/** What a run of `player.asm` left. Times are in ms from the reference tone's start, and levels in dB against it. */
import type { Outcome } from "../../../support/mame.ts";
import { range, viewOf } from "../../harness/bytes.ts";
import { Fault } from "../../harness/case.ts";
import { channel, level, partial, pitch, RATE } from "../../harness/signal.ts";
import { Player } from "./player.ts";

export type Window = readonly [start: number, end: number];

/** How long every script waits before its reference tone, and the part of that tone which is measured. */
export const LEAD_MS = 40;
const REFERENCE: Window = [50, 130];
const PER_MS = RATE / 1000, SILENCE = -100;

export class Take {
  readonly #ram: DataView;
  readonly #sound: Float64Array;
  readonly #reference: number;

  constructor({ memory, sound }: Outcome, scriptLength: number) {
    this.#ram = viewOf(memory.sound_ram);
    const played = this.#word(Player.STEP) - Player.SCRIPT;
    if (played < 0) throw new Fault("the Z80 did not start");
    if (played < scriptLength) throw new Fault(`the Z80 stuck at step ${played / 4}: is its interrupt line held?`);
    const mono = channel(sound), peak = mono.subarray(0, 250 * PER_MS).reduce((most, x) => Math.max(most, Math.abs(x)));
    this.#sound = mono.subarray(mono.findIndex((x) => Math.abs(x) > peak / 3));
    this.#reference = level(this.#cut(REFERENCE));
    if (!(this.#reference > 16)) throw new Fault("there is no reference tone in the first 250 ms");
  }

  level(window: Window): number {
    return this.#decibels(level(this.#cut(window)));
  }

  partial(window: Window, hertz: number): number {
    return this.#decibels(partial(this.#cut(window), hertz));
  }

  pitch(window: Window): number {
    return pitch(this.#cut(window));
  }

  /** How many ms the level spends between two values. */
  timeBetween([start, end]: Window, quiet: number, loud: number): number {
    return range(start, end).map((ms) => this.level([ms, ms + 3])).filter((each) => each > quiet && each < loud).length;
  }

  /** What the script's reading step of this number got. */
  read(index: number): number {
    return this.#word(Player.READS + 2 * index);
  }

  /** Each value that the interrupt handler read from the chip's register of sources, and when. */
  get interrupts(): { source: number; ms: number }[] {
    return range(Player.IRQS, this.#word(Player.IRQ_AT), 3)
      .map((at) => ({ source: this.#ram.getUint8(at), ms: this.#word(at + 1) - LEAD_MS }));
  }

  #word(address: number): number {
    return this.#ram.getUint16(address, true);
  }

  #cut([start, end]: Window): Float64Array {
    return this.#sound.subarray(Math.round(start * PER_MS), Math.round(end * PER_MS));
  }

  #decibels(rms: number): number {
    return Math.max(20 * Math.log10(rms / this.#reference), SILENCE);
  }
}
