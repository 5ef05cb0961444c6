/** Waits are short. Longer loops are not followed. */
const MOST_INSTRUCTIONS = 24;

/**
 * Follows one path round a loop, to find out whether the loop only waits.
 *
 * Suppose that the path writes no memory, and that each byte of the CPU's state that it reads is either never written
 * by it or was written earlier in the same round. Nothing else runs during a slice, so memory stays as it is; hence
 * the next round reads the same values, takes the same path and leaves the same state, and so does every one after.
 * Those rounds can be replaced by their cycles. The path may also read one device, if that can say when it will change.
 */
export class IdleWatch {
  /** The cycles on the path so far. */
  cycles = 0;
  /** What the path has added to the CPU's count, if it keeps one. */
  tally: { readonly address: number; readonly amount: number } | undefined;
  /** Its read of a device: how many cycles into the round it comes, and what to ask the translator's `callOut` about it. */
  poll: { readonly at: number; readonly question: number } | undefined;
  #instructions = 0;
  /** The arena addresses of the bytes of state that were read before the path wrote them, and of those it wrote. */
  #inherited = new Set<number>();
  #written = new Set<number>();

  /** @param head The position at which the loop starts. */
  constructor(readonly head: number) {}

  /** Counts an instruction, and says whether the path is still short enough to follow. */
  count(): boolean {
    return ++this.#instructions <= MOST_INSTRUCTIONS;
  }

  read(address: number, size: number): void {
    for (let at = address; at < address + size; at++) if (!this.#written.has(at)) this.#inherited.add(at);
  }

  write(address: number, size: number): void {
    for (let at = address; at < address + size; at++) this.#written.add(at);
  }

  /** Whether no round passes anything on to the next. */
  get repeatsItself(): boolean {
    return this.#inherited.isDisjointFrom(this.#written);
  }

  fork(): IdleWatch {
    const copy = new IdleWatch(this.head);
    copy.cycles = this.cycles;
    copy.tally = this.tally;
    copy.poll = this.poll;
    copy.#instructions = this.#instructions;
    copy.#inherited = new Set(this.#inherited);
    copy.#written = new Set(this.#written);
    return copy;
  }
}
