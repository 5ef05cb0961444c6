/** How a place's value may stand to another: the one it had at the last step, or one that the player names. */
export type Comparison = "equal" | "changed" | "greater" | "less";

const TESTS: Readonly<Record<Comparison, (value: number, other: number) => boolean>> = {
  equal: (value, other) => value === other,
  changed: (value, other) => value !== other,
  greater: (value, other) => value > other,
  less: (value, other) => value < other,
};

/** Narrows down where in a memory a game keeps an unsigned number of `size` bytes. */
export class RamSearch {
  /** The offsets that are still in question. */
  places: readonly number[];
  #before: Uint8Array;
  #undone: { readonly places: readonly number[]; readonly before: Uint8Array } | undefined;

  /** `memory` is live. A big-endian CPU is a 68000, which keeps words and longs at even addresses. */
  constructor(readonly memory: Uint8Array, readonly size: number, readonly isBigEndian: boolean) {
    const pitch = isBigEndian && size > 1 ? 2 : 1;
    this.places = Array.from({ length: Math.floor((memory.length - size) / pitch) + 1 }, (_, i) => i * pitch);
    this.#before = memory.slice();
  }

  get most(): number {
    return 256 ** this.size - 1;
  }

  get canUndo(): boolean {
    return this.#undone !== undefined;
  }

  valueAt(offset: number, memory: Uint8Array = this.memory): number {
    let value = 0;
    for (let i = 0; i < this.size; i++) {
      value = value * 256 + memory[offset + (this.isBigEndian ? i : this.size - 1 - i)];
    }
    return value;
  }

  bytesOf(value: number): number[] {
    const bytes = Array.from({ length: this.size }, (_, i) => value >>> 8 * i & 0xff);
    return this.isBigEndian ? bytes.reverse() : bytes;
  }

  /** Keeps the places whose values compare so with `other`, or else with what they were at the last step. */
  narrow(comparison: Comparison, other?: number): void {
    const { places } = this, before = this.#before;
    this.places = places.filter((at) => TESTS[comparison](this.valueAt(at), other ?? this.valueAt(at, before)));
    this.#undone = { places, before };
    this.#before = this.memory.slice();
  }

  /** Takes back the last step. */
  undo(): void {
    if (this.#undone) ({ places: this.places, before: this.#before } = this.#undone);
    this.#undone = undefined;
  }
}
