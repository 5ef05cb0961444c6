import { MiB } from "./files.ts";
import { PackError } from "./pack_error.ts";

/** A ROM that grows as assets are added, up to what the board can address. */
export class RomBuilder {
  readonly #chunks: { at: number; bytes: Uint8Array }[] = [];
  #length = 0;

  /** `name` is for the message when it is full. */
  constructor(readonly name: string, readonly capacity: number) {}

  get length(): number {
    return this.#length;
  }

  /** Appends at the next multiple of `alignment`, and gives the offset. `place` says where the bytes came from. */
  add(bytes: Uint8Array, place: string, alignment = 1): number {
    const at = Math.ceil(this.#length / alignment) * alignment;
    if (at + bytes.length > this.capacity) {
      const limit = Number((this.capacity / MiB).toFixed(1));
      throw new PackError(`${place} does not fit: ${this.name} is full at ${limit} MB. Remove or shrink some assets.`);
    }
    this.#chunks.push({ at, bytes });
    this.#length = at + bytes.length;
    return at;
  }

  /** The contents, in whole words and never empty. */
  bytes(): Uint8Array {
    const rom = new Uint8Array(Math.max(2, this.#length + (this.#length & 1)));
    for (const { at, bytes } of this.#chunks) rom.set(bytes, at);
    return rom;
  }
}
