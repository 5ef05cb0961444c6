/** The past of a game, as differences between neighbouring states. */

/** All differences together never take more. */
export const REWIND_BYTES = 80 << 20;
/** However much changes in each frame, at least this much is kept; and never more than five times as much. */
const LEAST_SECONDS = 61;
const MOST_SECONDS = 300;

export class Rewinder {
  /** Each turns a state into the one before it: runs of `[words to skip, length, words to XOR...]`. */
  readonly #differences: Int32Array[] = [];
  readonly #latest: Int32Array;
  readonly #scratch: Int32Array;
  readonly #mostSteps: number;
  readonly #bytesAFrame: number;
  #bytes = 0;
  #hasLatest = false;
  /** Bytes spent ahead of the allowance. While there are any, frames pass unrecorded, so that the steps get longer. */
  #debt = 0;

  constructor(stateSize: number, fps: number, readonly budget = REWIND_BYTES) {
    this.#latest = new Int32Array(stateSize / 4);
    this.#scratch = new Int32Array(stateSize / 4 + 4);
    this.#mostSteps = MOST_SECONDS * fps;
    this.#bytesAFrame = (budget - 2 * stateSize) / (LEAST_SECONDS * fps);
  }

  get bytes(): number {
    return this.#bytes;
  }

  /** Call after each frame. `serialize` is called if the frame is to be kept. */
  add(serialize: () => Uint8Array): void {
    this.#debt = Math.max(0, this.#debt - this.#bytesAFrame);
    if (this.#debt > 0) return;
    const state = serialize();
    const words = new Int32Array(state.buffer, state.byteOffset, this.#latest.length);
    if (this.#hasLatest) {
      const difference = this.#scratch.slice(0, encodeDifference(this.#latest, words, this.#scratch));
      this.#differences.push(difference);
      this.#bytes += this.#debt = difference.byteLength;
      while (this.#bytes > this.budget || this.#differences.length > this.#mostSteps) {
        this.#bytes -= this.#differences.shift()!.byteLength;
      }
    }
    this.#latest.set(words);
    this.#hasLatest = true;
  }

  /** Forgets the latest state and gives the one before; undefined at the oldest. */
  back(): Uint8Array | undefined {
    const difference = this.#differences.pop();
    if (!difference) return undefined;
    this.#bytes -= difference.byteLength;
    for (let at = 0, i = 0; at < difference.length;) {
      i += difference[at++];
      for (const end = i + difference[at++]; i < end; i++) this.#latest[i] ^= difference[at++];
    }
    return new Uint8Array(this.#latest.buffer);
  }
}

/** A run ends only at two equal words, which pay for the next run's header; so `out` needs little more room than a state. */
function encodeDifference(old: Int32Array, now: Int32Array, out: Int32Array): number {
  const end = old.length;
  let length = 0;
  for (let i = 0;;) {
    const from = i;
    while (i < end && old[i] === now[i]) i++;
    if (i === end) return length;
    const header = length;
    out[header] = i - from;
    length += 2;
    for (; i < end && (old[i] !== now[i] || i + 1 < end && old[i + 1] !== now[i + 1]); i++) {
      out[length++] = old[i] ^ now[i];
    }
    out[header + 1] = length - header - 2;
  }
}
