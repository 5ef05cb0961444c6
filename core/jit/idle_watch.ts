/** Waits are short. Longer loops are not followed. */
const MOST_INSTRUCTIONS = 24;

/**
 * Follows one path round a loop, to find out whether the loop only waits.
 *
 * Suppose that the path writes no memory, and that each bit of the CPU's state that it reads is either never written
 * by it or was written earlier in the same round. Nothing else runs during a slice, so memory stays as it is; hence
 * the next round reads the same values, takes the same path and leaves the same state, and so does every one after.
 * Those rounds can be replaced by their cycles.
 */
export class IdleWatch {
  /** The cycles and instructions on the path so far. */
  cycles = 0;
  instructions = 0;
  /** By arena address of a byte of state, the bits that were read before the path wrote them, and those it wrote. */
  #inherited = new Map<number, number>();
  #written = new Map<number, number>();

  /** @param head The position at which the loop starts. */
  constructor(readonly head: number) {}

  /** Counts an instruction, and says whether the path is still short enough to follow. */
  count(): boolean {
    return ++this.instructions <= MOST_INSTRUCTIONS;
  }

  /** Notes that `bits` of the little-endian number at an arena address are read. */
  read(address: number, bits: number): void {
    for (; bits !== 0; bits >>>= 8, address++) {
      const inherited = bits & 0xff & ~(this.#written.get(address) ?? 0);
      this.#inherited.set(address, (this.#inherited.get(address) ?? 0) | inherited);
    }
  }

  /** Notes that they are written. */
  write(address: number, bits: number): void {
    for (; bits !== 0; bits >>>= 8, address++) {
      this.#written.set(address, (this.#written.get(address) ?? 0) | bits & 0xff);
    }
  }

  /** Whether no round passes anything on to the next. */
  get repeatsItself(): boolean {
    return [...this.#inherited].every(([address, bits]) => (bits & (this.#written.get(address) ?? 0)) === 0);
  }

  fork(): IdleWatch {
    const copy = new IdleWatch(this.head);
    copy.cycles = this.cycles;
    copy.instructions = this.instructions;
    copy.#inherited = new Map(this.#inherited);
    copy.#written = new Map(this.#written);
    return copy;
  }
}
