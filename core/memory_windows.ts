import { bytesOf } from "./arena.ts";
import type { MemoryRegion } from "./contracts.ts";
import { UsageError } from "./errors.ts";

interface Copy {
  readonly machine: Uint8Array;
  readonly frontend: Uint8Array;
  readonly machineLongs: Int32Array;
  readonly frontendLongs: Int32Array;
}

/**
 * Shows a machine's memory to frontends in its CPU's address order.
 *
 * A big-endian CPU's memory holds words in the host's order, which is what makes it fast. For such a region the
 * frontend gets a copy with the bytes swapped, and the core brings the two together around everything that it does.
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
    if (!this.#windows.has(name)) {
      const { view, bigEndian } = this.#region(name);
      const machine = bytesOf(view);
      const frontend = bigEndian ? new Uint8Array(machine.length) : machine;
      this.#windows.set(name, frontend);
      if (bigEndian) {
        const copy = { machine, frontend, machineLongs: longsOf(machine), frontendLongs: longsOf(frontend) };
        swapBytes(machine, frontend, copy.machineLongs, copy.frontendLongs);
        this.#copies.push(copy);
      }
    }
    return this.#windows.get(name)!;
  }

  /** A region as it is now, in a new array. No window is opened for it. */
  snapshot(name: string): Uint8Array {
    const { view, bigEndian } = this.#region(name);
    const bytes = (this.#windows.get(name) ?? bytesOf(view)).slice();
    if (bigEndian && !this.#windows.has(name)) swapBytes(bytes, bytes, longsOf(bytes), longsOf(bytes));
    return bytes;
  }

  /** Replaces a region's contents. No window is opened for it. */
  replace(name: string, contents: Uint8Array): void {
    const { view, bigEndian } = this.#region(name);
    const bytes = this.#windows.get(name) ?? bytesOf(view);
    bytes.set(contents);
    if (bigEndian && !this.#windows.has(name)) swapBytes(bytes, bytes, longsOf(bytes), longsOf(bytes));
  }

  /** Gives the machine what the frontend wrote. */
  pull(): void {
    for (let i = 0; i < this.#copies.length; i++) {
      const copy = this.#copies[i];
      swapBytes(copy.frontend, copy.machine, copy.frontendLongs, copy.machineLongs);
    }
  }

  /** Shows the frontend what the machine wrote. */
  push(): void {
    for (let i = 0; i < this.#copies.length; i++) {
      const copy = this.#copies[i];
      swapBytes(copy.machine, copy.frontend, copy.machineLongs, copy.frontendLongs);
    }
  }

  #region(name: string): MemoryRegion {
    const region = this.#regions.get(name);
    if (region) return region;
    throw new UsageError(`This game has no memory region "${name}". It has: ${this.names.join(", ")}.`);
  }
}

function longsOf(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
}

/** Copies with the two bytes of every word exchanged, two words at a time. Source and target may be the same. */
function swapBytes(from: Uint8Array, to: Uint8Array, fromLongs: Int32Array, toLongs: Int32Array): void {
  for (let i = 0; i < fromLongs.length; i++) {
    const pair = fromLongs[i];
    toLongs[i] = (pair & 0x00ff_00ff) << 8 | pair >> 8 & 0x00ff_00ff;
  }
  if (from.length & 2) {
    const low = from[from.length - 2];
    to[from.length - 2] = from[from.length - 1];
    to[from.length - 1] = low;
  }
}
