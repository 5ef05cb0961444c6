import type { Size } from "../convention.ts";
import type { Zone } from "../zones.ts";
import type { IdleWatch } from "./idle_watch.ts";

/** An emitted test that `span` bytes lie in a zone. Later accesses widen it in place rather than add their own. */
export interface Check {
  /** Where in the code its limit is. */
  readonly limitAt: number;
  span: number;
}

/** The knowledge of where a register points: `shift` bytes past the offset in `local`, which is aligned, into `zone`. */
export class Base {
  constructor(
    /** Undefined for a register whose value is the constant `shift`. */
    readonly zone: Zone | undefined,
    readonly local: number,
    readonly shift: number,
    readonly alignment: Size,
    /** The checks that make it so, one for each way here. */
    readonly checks: readonly Check[],
  ) {}

  moved(by: number): Base {
    return new Base(this.zone, this.local, this.shift + by | 0, this.alignment, this.checks);
  }

  meet(other: Base | undefined): Base | undefined {
    if (other === this) return this;
    const { zone, local, shift, alignment, checks } = this;
    if (!other || other.zone !== zone || other.shift !== shift || other.alignment !== alignment) return undefined;
    return new Base(
      zone,
      local,
      shift,
      alignment,
      checks.concat(other.checks.filter((each) => !checks.includes(each))),
    );
  }
}

export const NO_BASES: readonly (Base | undefined)[] = new Array(16).fill(undefined);

/** What is known, while compiling, about the machine at one point of the code. */
export class Flow {
  /** What the translator knows about how the flags were set; 0 for nothing. */
  flags = 0;
  /** Bits that the translator keeps as a guide to faster code. A bit that is set on any way here stays set. */
  hints = 0;
  /** Present on the straight path from the head of a loop, while that may yet prove to be a wait. */
  watch: IdleWatch | undefined;

  /**
   * @param assured How many cycles the slice is sure to have left.
   * @param bases By register, where it points. The array is never changed, only replaced.
   */
  constructor(public assured: number, public bases: readonly (Base | undefined)[] = NO_BASES) {}

  fork(): Flow {
    const copy = new Flow(this.assured, this.bases);
    copy.flags = this.flags;
    copy.hints = this.hints;
    copy.watch = this.watch?.fork();
    return copy;
  }

  /** Keeps only what also holds on the `other` way to the same point. */
  meet(other: Flow): void {
    this.assured = Math.min(this.assured, other.assured);
    if (this.bases !== other.bases && this.bases !== NO_BASES) {
      const bases = this.bases.slice();
      for (let i = 0; i < bases.length; i++) bases[i] = bases[i]?.meet(other.bases[i]);
      this.bases = bases;
    }
    if (this.flags !== other.flags) this.flags = 0;
    this.hints |= other.hints;
    this.watch = undefined;
  }
}
