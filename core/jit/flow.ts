import type { IdleWatch } from "./idle_watch.ts";
import type { Base } from "./inline_memory.ts";
import type { LazyFlags } from "./translator.ts";

/** What is known, while compiling, about the machine at one point of the code. */
export class Flow {
  /** The flags, if their operands are still in locals. */
  flags: LazyFlags | undefined;
  /** The flags that were stored last. */
  storedFlags: LazyFlags | undefined;
  /** Present on the straight path from the head of a loop, while that may yet prove to be a wait. */
  watch: IdleWatch | undefined;

  /**
   * @param assured How many cycles the slice is sure to have left.
   * @param bases By register, where in the arena it points. The array is never changed, only replaced.
   */
  constructor(public assured: number, public bases: readonly (Base | undefined)[] = []) {}

  fork(): Flow {
    const copy = new Flow(this.assured, this.bases);
    copy.flags = this.flags;
    copy.storedFlags = this.storedFlags;
    copy.watch = this.watch?.fork();
    return copy;
  }

  /** Keeps only what also holds on the `other` way to the same point. */
  meet(other: Flow): void {
    this.assured = Math.min(this.assured, other.assured);
    if (this.bases !== other.bases) this.bases = this.bases.map((base, i) => base?.meet(other.bases[i]));
    if (this.flags !== other.flags) this.flags = undefined;
    if (this.storedFlags !== other.storedFlags) this.storedFlags = undefined;
    this.watch = undefined;
  }
}
