import type { Size } from "../convention.ts";

/** Waits are short. Longer loops are not followed. */
const MOST_INSTRUCTIONS = 24;

/** A register to which each round adds a constant, and which nothing else in the round looks at: a timeout, say. */
export interface Counter {
  readonly address: number;
  readonly size: Size;
  readonly by: number;
  /** True if it sets no flags and only ends the loop when it passes 0, as an unsigned number. */
  readonly isUnsigned: boolean;
}

/** A read that may reach a device: how many cycles into the round it comes, and the local that holds its address. */
export interface Poll {
  readonly at: number;
  readonly local: number;
  readonly size: Size;
}

/**
 * Follows one path round a loop, to find out whether the loop only waits.
 *
 * Suppose that the path writes no memory, and that each byte of the CPU's state that it reads is either never written
 * by it or was written earlier in the same round. Nothing else runs during a slice, so memory stays as it is; hence
 * the next round reads the same values, takes the same path and leaves the same state, and so does every one after.
 * Those rounds can be replaced by their cycles. The path may also read one device, if that can say when it will change,
 * and step one counter, for as long as that gives the same flags.
 */
export class IdleWatch {
  /** The cycles on the path so far. */
  cycles = 0;
  /** What the path has added to the CPU's count, if it keeps one. */
  tally: { readonly address: number; readonly amount: number } | undefined;
  poll: Poll | undefined;
  counter: Counter | undefined;
  #instructions = 0;
  /** The arena addresses of the bytes of state that were read before the path wrote them, and of those it wrote. */
  #inherited: number[] = [];
  #written: number[] = [];

  /** @param head The position at which the loop starts. */
  constructor(readonly head: number) {}

  /** Counts an instruction, and says whether the path is still short enough to follow. */
  count(): boolean {
    return ++this.#instructions <= MOST_INSTRUCTIONS;
  }

  read(address: number, size: number): void {
    for (let at = address; at < address + size; at++) if (!this.#written.includes(at)) this.#inherited.push(at);
  }

  write(address: number, size: number): void {
    for (let at = address; at < address + size; at++) this.#written.push(at);
  }

  /** Whether no round passes anything on to the next, but for its counter. */
  get repeatsItself(): boolean {
    const { counter } = this;
    const isCounter = (at: number): boolean =>
      !!counter && at >= counter.address && at < counter.address + counter.size;
    return !this.#inherited.some((at) => this.#written.includes(at) || isCounter(at)) && !this.#written.some(isCounter);
  }

  fork(): IdleWatch {
    const copy = new IdleWatch(this.head);
    copy.cycles = this.cycles;
    copy.tally = this.tally;
    copy.poll = this.poll;
    copy.counter = this.counter;
    copy.#instructions = this.#instructions;
    copy.#inherited = this.#inherited.slice();
    copy.#written = this.#written.slice();
    return copy;
  }
}
