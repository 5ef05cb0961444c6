import { bytesOf } from "./arena.ts";
import type { MemoryRegion } from "./contracts.ts";
import { UsageError } from "./errors.ts";

/**
 * Shows a machine's memory to frontends in its CPU's address order.
 *
 * A big-endian CPU's memory holds words in the host's order, which is what makes it fast, and some regions are made
 * of pieces. For those the frontend gets a copy, and the core brings the two together around everything that it does.
 * Only regions that were asked for cost anything.
 */
export class MemoryWindows {
  readonly #regions: ReadonlyMap<string, MemoryRegion>;
  readonly #windows = new Map<string, Uint8Array>();
  readonly #copies: Copy[] = [];

  constructor(regions: Readonly<Record<string, MemoryRegion>>) {
    this.#regions = new Map(Object.entries(regions));
  }

  get names(): string[] {
    return [...this.#regions.keys()];
  }

  /** The live window on a region: the same array on every call. */
  open(name: string): Uint8Array {
    let window = this.#windows.get(name);
    if (window) return window;
    const region = this.#region(name);
    if (ArrayBuffer.isView(region.view) && !region.bigEndian) {
      window = bytesOf(region.view);
    } else {
      this.pull();
      const copy = new Copy(region);
      this.#copies.push(copy);
      window = copy.bytes;
    }
    this.#windows.set(name, window);
    return window;
  }

  /** A region as it is now, in a new array. No window is opened for it. */
  snapshot(name: string): Uint8Array {
    this.pull();
    return new Copy(this.#region(name)).bytes;
  }

  /** Replaces a region's contents. No window is opened for it. */
  replace(name: string, contents: Uint8Array): void {
    const copy = new Copy(this.#region(name));
    copy.bytes.set(contents);
    this.pull();
    copy.pull();
    this.push();
  }

  /** Gives the machine what the frontend wrote. */
  pull(): void {
    for (let i = 0; i < this.#copies.length; i++) this.#copies[i].pull();
  }

  /** Shows the frontend what the machine wrote. */
  push(): void {
    for (let i = 0; i < this.#copies.length; i++) this.#copies[i].push();
  }

  #region(name: string): MemoryRegion {
    const region = this.#regions.get(name);
    if (region) return region;
    throw new UsageError(`This game has no memory region "${name}". It has: ${this.names.join(", ")}.`);
  }
}

/** A region outside the arena, in its CPU's order. */
class Copy {
  readonly bytes: Uint8Array;
  readonly #pieces: { readonly machine: Uint8Array; readonly frontend: Uint8Array; readonly swap?: Swap }[];

  constructor({ view, bigEndian }: MemoryRegion) {
    const pieces = [view].flat().map(bytesOf);
    this.bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
    let end = 0;
    this.#pieces = pieces.map((machine) => {
      const frontend = this.bytes.subarray(end, end += machine.length);
      return { machine, frontend, swap: bigEndian ? [longsOf(machine), longsOf(frontend)] : undefined };
    });
    this.push();
  }

  push(): void {
    for (let i = 0; i < this.#pieces.length; i++) {
      const { machine, frontend, swap } = this.#pieces[i];
      if (swap) copySwapped(swap[0], swap[1]);
      else frontend.set(machine);
    }
  }

  /** Goes backwards, so that a piece wins over its mirrors. */
  pull(): void {
    for (let i = this.#pieces.length - 1; i >= 0; i--) {
      const { machine, frontend, swap } = this.#pieces[i];
      if (swap) copySwapped(swap[1], swap[0]);
      else machine.set(frontend);
    }
  }
}

type Swap = readonly [machine: Int32Array, frontend: Int32Array];

function longsOf(bytes: Uint8Array): Int32Array {
  if (bytes.length % 4 !== 0) throw new RangeError("a big-endian memory region must be a whole number of longs");
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
}

/** Copies with the two bytes of every word exchanged. */
function copySwapped(from: Int32Array, to: Int32Array): void {
  for (let i = 0; i < from.length; i++) to[i] = (from[i] & 0x00ff_00ff) << 8 | from[i] >> 8 & 0x00ff_00ff;
}
