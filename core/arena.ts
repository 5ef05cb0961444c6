/** A typed array over part of an {@link Arena}. Its `byteOffset` is its address for WebAssembly code. */
export type View = Uint8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array;

/** The type and length of a {@link View} that is yet to be placed. */
export interface Field<V extends View = View> {
  /** The view's constructor. */
  readonly type: { new (buffer: ArrayBuffer, byteOffset: number, length: number): V; BYTES_PER_ELEMENT: number };
  /** The number of elements. */
  readonly length: number;
  /** @internal True for a CPU's registers, which get the shortest addresses while there are any. */
  readonly isBusiest?: boolean;
}

/** The views that {@link Arena.declare} makes of a set of fields. */
export type Views<F> = { readonly [Name in keyof F]: F[Name] extends Field<infer V> ? V : never };

/** One named field of the machine's state. */
export interface Section {
  /** `owner.field`. It is stored in save states, so renaming it needs a migration. */
  readonly name: string;
  /** The field's memory. */
  readonly bytes: Uint8Array;
  /** The first version of the state format that has it, if that is not 1. */
  readonly since?: number;
}

/** A step that brings save states from before a version of their format up to it. */
export interface Migration {
  /** The first version whose states need no such step. */
  readonly version: number;
  /** Sections that earlier states may have, and that the machine has dropped or reshaped. */
  readonly retired?: readonly string[];
  /** Mends the machine once the earlier state is in it. `stored` has all of that state's sections, by name. */
  apply?(stored: ReadonlyMap<string, Uint8Array>): void;
}

/** A field of unsigned bytes. */
export const u8 = (length = 1): Field<Uint8Array> => ({ type: Uint8Array, length });
/** A field of unsigned 16-bit words. */
export const u16 = (length = 1): Field<Uint16Array> => ({ type: Uint16Array, length });
/** A field of signed 16-bit words. */
export const i16 = (length = 1): Field<Int16Array> => ({ type: Int16Array, length });
/** A field of unsigned 32-bit words. */
export const u32 = (length = 1): Field<Uint32Array> => ({ type: Uint32Array, length });
/** A field of signed 32-bit words. Prefer it in hot code: V8 boxes unsigned values of 2^31 and more. */
export const i32 = (length = 1): Field<Int32Array> => ({ type: Int32Array, length });
/** A field of 32-bit floats. */
export const f32 = (length = 1): Field<Float32Array> => ({ type: Float32Array, length });

export const KiB = 1024;
export const MiB = 1024 * KiB;

const WASM_PAGE = 64 * KiB;
/**
 * Below this, an address takes one byte of the host's code instead of four. Only CPUs' registers lie there, so address 0
 * still means "no memory here" in a page table.
 */
const BUSIEST_FIELDS_END = 128;
/** Other registers lie below this address, which WebAssembly encodes in two bytes. */
const SMALL_FIELDS_END = 16 * KiB;
const LARGEST_SMALL_FIELD = 256;
/** A SIMD load or store may run this far past the end of a large view without touching its neighbour. */
const SLACK = 64;

/**
 * All of one machine's memory, in one `WebAssembly.Memory`: state, ROMs and caches. It never grows, as that would
 * empty every view; pages that nothing touches cost no real memory, so it can be sized generously.
 */
export class Arena {
  /** The memory for WebAssembly modules to import; undefined where the runtime has no WebAssembly. */
  readonly memory: WebAssembly.Memory | undefined;
  /** The whole arena, for code that works with addresses. */
  readonly buffer: ArrayBuffer;
  readonly #sections: Section[] = [];
  readonly #migrations: Migration[] = [];
  #nextBusiest = 0;
  #nextSmall = BUSIEST_FIELDS_END;
  #nextLarge = SMALL_FIELDS_END + SLACK;

  /** Makes an arena of `size` bytes, all zero. */
  constructor(size: number) {
    const pages = Math.ceil(size / WASM_PAGE);
    if (typeof WebAssembly === "object") this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.buffer = this.memory?.buffer as ArrayBuffer | undefined ?? new ArrayBuffer(pages * WASM_PAGE);
  }

  /** Everything that was declared, in order: the machine's whole state. */
  get sections(): readonly Section[] {
    return this.#sections;
  }

  /** Every step that was given to {@link Arena.migrate}. */
  get migrations(): readonly Migration[] {
    return this.#migrations;
  }

  /** Places a chip's mutable state, zeroed. Every field is saved in states, under the name `owner.field`. */
  declare<F extends Record<string, Field>>(owner: string, fields: F): Views<F> {
    const views = Object.entries(fields).map(([key, field]): [string, View] => {
      const name = `${owner}.${key}`;
      if (this.#sections.some((section) => section.name === name)) throw new Error(`${name} is declared twice`);
      const view = this.allocate(field);
      this.#sections.push({ name, bytes: bytesOf(view) });
      return [key, view];
    });
    return Object.fromEntries(views) as Views<F>;
  }

  /**
   * Marks all that `build` declares, be it fields, timers or whole chips, as new in a `version` of the state format.
   * Loading an earlier state puts it back as it was at power-on.
   */
  since<T>(version: number, build: () => T): T {
    const first = this.#sections.length;
    const built = build();
    for (let i = first; i < this.#sections.length; i++) this.#sections[i] = { since: version, ...this.#sections[i] };
    return built;
  }

  /** Adds a step to the loading of earlier states, for what must be worked out from them. */
  migrate(migration: Migration): void {
    this.#migrations.push(migration);
  }

  /** Places memory that is not saved, zeroed and aligned to 16 bytes: a ROM, a cache, an output buffer. */
  allocate<V extends View>({ type, length, isBusiest }: Field<V>): V {
    const size = length * type.BYTES_PER_ELEMENT;
    if (isBusiest && this.#nextBusiest + size <= BUSIEST_FIELDS_END) {
      const address = this.#nextBusiest;
      this.#nextBusiest += roundUp(size, 16);
      return new type(this.buffer, address, length);
    }
    if (size <= LARGEST_SMALL_FIELD && this.#nextSmall + size <= SMALL_FIELDS_END) {
      const address = this.#nextSmall;
      this.#nextSmall += roundUp(size, 16);
      return new type(this.buffer, address, length);
    }
    const address = this.#nextLarge;
    const end = address + roundUp(size, SLACK) + SLACK;
    if (end > this.buffer.byteLength) throw new RangeError(`the arena has no room for ${size} more bytes`);
    this.#nextLarge = end;
    return new type(this.buffer, address, length);
  }
}

/** The same memory as `view`, as bytes. */
export function bytesOf(view: View): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** The same memory as `view`, as 16-bit words in the host's (little-endian) order. */
export function wordsOf(view: View): Uint16Array {
  return new Uint16Array(view.buffer, view.byteOffset, view.byteLength >> 1);
}

function roundUp(size: number, unit: number): number {
  return Math.ceil(size / unit) * unit;
}
