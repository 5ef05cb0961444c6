/** The DMA of the IGS022 and the IGS028: from a private ROM into the RAM that they share with the 68000. */

/** Makes word `n` of a transfer from the ROM's word and the key's. */
export type Transform = (word: number, key: number, n: number) => number;

const NAME = [0x49, 0x47, 0x53, 0x20]; // "IGS "

export const Transforms = {
  copy: (word) => word,
  minusKey: (word, key) => word - key,
  plusKey: (word, key) => word + key,
  xorKey: (word, key) => word ^ key,
  minusName: (word, _, n) => word - (NAME[n >> 8 & 3] << 8 | NAME[n & 3]),
  swapBytes: (word) => word << 8 | word >> 8,
  swapNibbles: (word) => (word & 0x0f0f) << 4 | word >> 4 & 0x0f0f,
} as const satisfies Record<string, Transform>;

/** The size of the shared RAM, in words. */
export const SHARED_WORDS = 0x2000;

/** A 64 KB data ROM and the RAM that it is copied to. Addresses wrap, so no command can reach outside either. */
export class KeyedDma {
  /** `modes` has the transform of each mode; a mode without one copies nothing. The key is at `keyAt` in the ROM. */
  constructor(
    readonly rom: Uint8Array,
    readonly ram: Uint16Array,
    readonly keyAt: number,
    readonly modes: readonly (Transform | undefined)[],
  ) {}

  /** The little-endian word at a byte of the ROM. */
  romWord(offset: number): number {
    return (this.rom[offset & 0xffff] ?? 0) | (this.rom[offset + 1 & 0xffff] ?? 0) << 8;
  }

  /** `source` counts bytes; `target` and `size` count words. The high byte of `mode` is where the key starts. */
  transfer(source: number, target: number, size: number, mode: number): void {
    const transform = this.modes[mode & this.modes.length - 1];
    for (let n = 0; transform && n < size; n++) {
      const key = this.romWord(this.keyAt + ((mode >> 8) + 2 * n & 0xff));
      this.ram[target + n & SHARED_WORDS - 1] = transform(this.romWord((source & ~1) + 2 * n), key, n);
    }
  }

  /** The word at a byte offset of the RAM. */
  word(offset: number): number {
    return this.ram[offset >> 1];
  }

  /** The long at a byte offset of the RAM, high word first. */
  long(offset: number): number {
    return this.word(offset) << 16 | this.word(offset + 2);
  }

  setLong(offset: number, value: number): void {
    this.ram[offset >> 1] = value >> 16;
    this.ram[(offset >> 1) + 1] = value;
  }
}
