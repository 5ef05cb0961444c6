import { crc32 } from "node:zlib";

/** Random numbers that depend only on a seed. Recordings rest on them, so they come from no library that may change. */
export class Dice {
  #state: number;

  constructor(seed: string) {
    this.#state = crc32(seed);
  }

  /** Up to 32. */
  bits(count: number): number {
    let x = this.#state = this.#state + 0x9e3779b9 | 0;
    x = Math.imul(x ^ x >>> 16, 0x21f0aaad);
    x = Math.imul(x ^ x >>> 15, 0x735a2d97);
    return (x ^ x >>> 15) >>> 32 - count;
  }

  below(end: number): number {
    return Math.floor(this.bits(32) / 2 ** 32 * end);
  }

  /** From `first` up to but not including `end`. */
  between(first: number, end: number, step = 1): number {
    return first + step * this.below(Math.ceil((end - first) / step));
  }

  chance(share: number): boolean {
    return this.bits(32) < share * 2 ** 32;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** `count` different items; by default all of them, shuffled. */
  some<T>(items: readonly T[], count = items.length): T[] {
    const left = [...items];
    return Array.from({ length: count }, () => left.splice(this.below(left.length), 1)[0]);
  }

  bytes(count: number): Uint8Array {
    const longs = new Uint32Array(count + 3 >> 2);
    for (let i = 0; i < longs.length; i++) longs[i] = this.bits(32);
    return new Uint8Array(longs.buffer, 0, count);
  }
}
