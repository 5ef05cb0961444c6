/** A state on its way from the host to a guest: deflated, and cut into pieces that do not hold up the inputs. */
import { deflateSync, inflateSync } from "fflate";
import type { Setting } from "./identity.ts";
import type { Message } from "./messages.ts";

/** One piece goes out each frame, which makes 2 Mbit/s. */
const PIECE = 4096;

export function stateMessages(frame: number, state: Uint8Array, options: readonly Setting[]): Message[] {
  const deflated = deflateSync(state, { level: 1 });
  const messages: Message[] = [{ type: "state", frame, length: deflated.length, options }];
  for (let at = 0; at < deflated.length; at += PIECE) {
    messages.push({ type: "piece", bytes: deflated.subarray(at, at + PIECE) });
  }
  return messages;
}

export class IncomingState {
  readonly #deflated: Uint8Array;
  #length = 0;

  constructor(readonly frame: number, length: number, readonly options: readonly Setting[]) {
    this.#deflated = new Uint8Array(length);
  }

  /** True once the state is whole. */
  add(piece: Uint8Array): boolean {
    this.#deflated.set(piece.subarray(0, this.#deflated.length - this.#length), this.#length);
    this.#length = Math.min(this.#deflated.length, this.#length + piece.length);
    return this.#length === this.#deflated.length;
  }

  /** The state, cut off at `size`. If it cannot be inflated it is empty, and the core refuses that as any bad state. */
  inflate(size: number): Uint8Array {
    try {
      return inflateSync(this.#deflated, { out: new Uint8Array(size) });
    } catch {
      return new Uint8Array(0);
    }
  }
}
