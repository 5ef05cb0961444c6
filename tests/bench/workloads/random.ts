/** Random numbers that are the same for the same seed on any machine. */
import { crc32 } from "node:zlib";

export class Random {
  #state;

  constructor(seed) {
    this.#state = crc32(seed) | 1;
  }

  /** 32 bits, from a xorshift generator. */
  bits() {
    let x = this.#state;
    x ^= x << 13, x ^= x >>> 17, x ^= x << 5;
    return (this.#state = x) >>> 0;
  }

  fraction() {
    return this.bits() / 2 ** 32;
  }

  below(limit) {
    return Math.floor(this.fraction() * limit);
  }

  between(least, most) {
    return least + this.below(most - least + 1);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  bytes(length) {
    return new Uint8Array(new Uint32Array(length + 3 >> 2).map(() => this.bits()).buffer, 0, length);
  }
}
