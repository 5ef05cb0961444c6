/** Trackers slide and bend a note's period, which falls as the pitch rises. Its unit is a quarter of a MOD's. */
import { clamp, MIDDLE_C, type Module } from "./module.ts";

const AMIGA_MIDDLE_C = 1712;
const LINEAR_MIDDLE_C = 4608;
const LINEAR_SEMITONE = 64;
/** Samples a second at middle C. A MOD's comes from the clock of a PAL Amiga. */
const MIDDLE_C_RATE = { XM: 8363, MOD: 3_546_895 / 428 } as const;
const PROTRACKER_PERIODS = [113 * 4, 856 * 4] as const;
/** In semitones, how far a MOD's whole periods may be from their notes. */
const ROUNDING = 0.1;
const OTHER_PERIODS = [1, 32_000] as const;

export class Tuning {
  readonly #module: Module;

  constructor(module: Module) {
    this.#module = module;
  }

  periodOf(note: number, finetune: number): number {
    const semitones = (finetune ? Math.round(note) + finetune / 128 : note) - MIDDLE_C;
    return this.transposed(this.#isLinear ? LINEAR_MIDDLE_C : AMIGA_MIDDLE_C, semitones);
  }

  transposed(period: number, semitones: number): number {
    return this.#isLinear ? period - semitones * LINEAR_SEMITONE : period / 2 ** (semitones / 12);
  }

  /** The period of a whole note: in XM the nearest, and in a MOD the next one up. */
  rounded(period: number, finetune: number): number {
    const semitones = 12 * Math.log2(this.rateOf(period) / MIDDLE_C_RATE[this.#module.format]) - finetune / 128;
    const whole = this.#module.format === "XM" ? Math.round(semitones) : Math.ceil(semitones - ROUNDING);
    return this.periodOf(MIDDLE_C + whole, finetune);
  }

  /** Where a slide to `period` stops. */
  limited(period: number): number {
    const [least, most] = this.#module.tuning === "protracker" ? PROTRACKER_PERIODS : OTHER_PERIODS;
    return clamp(period, least, most);
  }

  /** In samples a second. */
  rateOf(period: number): number {
    const octaves = (LINEAR_MIDDLE_C - period) / LINEAR_SEMITONE / 12;
    return MIDDLE_C_RATE[this.#module.format] * (this.#isLinear ? 2 ** octaves : AMIGA_MIDDLE_C / Math.max(1, period));
  }

  get #isLinear(): boolean {
    return this.#module.tuning === "linear";
  }
}
