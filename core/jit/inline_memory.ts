import { type Arena, i32 } from "../arena.ts";
import type { Bus } from "../bus.ts";
import { Access, type Code, Op } from "../wasm/code.ts";
import { Local } from "./convention.ts";
import type { Emitter } from "./emitter.ts";

export type Size = 1 | 2 | 4;

/** How far one check reaches: what fits in two bytes of signed LEB128. */
const LONGEST_SPAN = 8188;
/** A check for a negative displacement starts this far below it, ready for further pushes and locals. */
const ROOM_BELOW = 32;
/** A greater displacement may be the table's address and the register its index, so the check starts at the sum. */
const LARGEST_FIELD = 1024;

/** Where a memory operand is in the arena: `offset` plus, unless it is -1, the value of `local`. */
export interface Place {
  readonly local: number;
  readonly offset: number;
  readonly size: Size;
  /** True for a byte on a big-endian bus whose address is not known to be odd or even. */
  readonly swapped: boolean;
}

/** An emitted test that `span` bytes are plain memory. Later accesses widen it in place rather than add their own. */
interface Check {
  readonly spanAt: number;
  readonly tableAt: number;
  span: number;
}

/** The knowledge that a register points `shift` bytes past the arena address in `local`, which is aligned. */
export class Base {
  constructor(
    readonly local: number,
    readonly shift: number,
    readonly alignment: Size,
    /** The checks that make it so, one for each way here. */
    readonly checks: readonly Check[],
  ) {}

  meet(other: Base | undefined): Base | undefined {
    if (other === this) return this;
    if (other?.local !== this.local || other.shift !== this.shift || other.alignment !== this.alignment) return;
    return new Base(this.local, this.shift, this.alignment, [...new Set([...this.checks, ...other.checks])]);
  }
}

/** For each page of a bus, how many bytes of unbroken memory follow its start: to read, and to read and write. */
export class RunTables {
  readonly readable: Int32Array;
  readonly writable: Int32Array;

  constructor(arena: Arena, readonly bus: Bus) {
    this.readable = arena.allocate(i32(bus.readPages.length));
    this.writable = arena.allocate(i32(bus.readPages.length));
  }

  refresh(): void {
    this.bus.measureRuns(this.readable, false);
    this.bus.measureRuns(this.writable, true);
  }

  /** The arena address of `size` bytes at a fixed address, if the same memory is always there; otherwise 0. */
  locate(address: number, size: number, writing: boolean): number {
    const { bus } = this;
    const page = address >>> bus.shape.pageBits & bus.readPages.length - 1;
    const offset = address & (1 << bus.shape.pageBits) - 1;
    if (offset + size > (writing ? this.writable : this.readable)[page]) return 0;
    return bus.kindAt(address, false) === "bank" ? 0 : bus.readPages[page] + offset;
  }
}

/**
 * Emits accesses to RAM and ROM. An operand is first *located*, by a check that hands the instruction to the
 * interpreter if the address is misaligned or is not plain memory. One check serves all later accesses through the
 * same register, each of which is then a single load or store.
 */
export class InlineMemory {
  readonly #emitter: Emitter;
  readonly #code: Code;
  readonly #tables: RunTables;
  readonly #bigEndian: boolean;
  readonly #width: Size;
  /** By register, the local that holds its base. */
  #locals: number[] = [];

  constructor(emitter: Emitter, tables: RunTables) {
    this.#emitter = emitter;
    this.#code = emitter.code;
    this.#tables = tables;
    this.#bigEndian = tables.bus.shape.bigEndian;
    this.#width = tables.bus.shape.width;
  }

  beginFunction(): void {
    this.#locals = [];
  }

  /** Locates an operand at a fixed address. Where that cannot be done now, `scratch` is used to do it at run time. */
  fixed(address: number, size: Size, writing: boolean, scratch: number): Place {
    const aligned = address % this.#alignmentOf(size) === 0;
    const at = aligned ? this.#tables.locate(address, size, writing) : 0;
    if (at !== 0) return { local: -1, offset: this.#bigEndian && size === 1 ? at ^ 1 : at, size, swapped: false };
    this.#code.i32(address);
    return this.computed(size, writing, scratch);
  }

  /** Locates an operand of `span` bytes whose address is on the stack, using the local `scratch`. */
  computed(size: Size, writing: boolean, scratch: number, span: number = size): Place {
    this.#check(scratch, this.#alignmentOf(size), span, writing);
    return { local: scratch, offset: 0, size, swapped: this.#bigEndian && size === 1 };
  }

  /**
   * Locates an operand of `span` bytes at `displacement` from a register, which is the 32 bits at `registerAt`. This may spoil
   * a place that was located through the same register before, so load from that one first.
   */
  based(
    register: number,
    registerAt: number,
    displacement: number,
    size: Size,
    writing: boolean,
    span: number = size,
  ): Place {
    const alignment = this.#alignmentOf(size);
    const { flow } = this.#emitter;
    flow.watch?.read(registerAt, 4);
    let base = flow.bases[register];
    let offset = base ? base.shift + displacement : -1;
    if (!base || offset < 0 || offset + span > LONGEST_SPAN || base.alignment < alignment || offset % alignment) {
      const isField = displacement >= 0 && displacement < LARGEST_FIELD && displacement % alignment === 0;
      const start = isField ? 0 : displacement < 0 ? displacement - ROOM_BELOW : displacement;
      const local = this.#locals[register] ??= this.#emitter.newLocal();
      this.#emitter.read(registerAt, 4);
      if (start !== 0) this.#code.i32(start).op(Op.add);
      base = new Base(local, -start, alignment, [this.#check(local, alignment, 0, writing)]);
      offset = displacement - start;
      this.#setBase(register, base);
    }
    for (const check of base.checks) this.#widen(check, offset + span + base.alignment - 1 & -base.alignment, writing);
    const swapped = this.#bigEndian && size === 1;
    if (swapped && base.alignment > 1) return { local: base.local, offset: offset ^ 1, size, swapped: false };
    return { local: base.local, offset, size, swapped };
  }

  /** Says that a register was given a new value. */
  forget(register: number): void {
    if (this.#emitter.flow.bases[register]) this.#setBase(register, undefined);
  }

  /** Says that a constant was added to a register. */
  moved(register: number, by: number): void {
    const base = this.#emitter.flow.bases[register];
    if (base) this.#setBase(register, new Base(base.local, base.shift + by, base.alignment, base.checks));
  }

  /** Pushes the operand that is `further` bytes (a multiple of its size) past `place`. */
  load(place: Place, signed: boolean, further = 0): void {
    const { size } = place;
    this.address(place);
    this.#code.access(size === 4 ? Access.load : LOADS[size][+signed], this.#offsetOf(place) + further);
    if (size === 4 && this.#bigEndian) this.#code.i32(16).op(Op.rotl);
  }

  /** Begins a store. The value comes next, and then {@link InlineMemory.store}. */
  address(place: Place): void {
    if (place.local < 0) this.#code.i32(0);
    else this.#code.get(place.local);
    if (!place.swapped) return;
    if (place.offset !== 0) this.#code.i32(place.offset).op(Op.add);
    this.#code.i32(1).op(Op.xor);
  }

  /** Ends a store. */
  store(place: Place, further = 0): void {
    if (place.size === 4 && this.#bigEndian) this.#code.i32(16).op(Op.rotl);
    this.#code.access(STORES[place.size], this.#offsetOf(place) + further);
    this.#emitter.flow.watch = undefined;
  }

  #offsetOf(place: Place): number {
    return place.swapped ? 0 : place.offset;
  }

  #alignmentOf(size: Size): Size {
    return size < this.#width ? size : this.#width;
  }

  #setBase(register: number, base: Base | undefined): void {
    const { flow } = this.#emitter;
    const bases = flow.bases.slice();
    bases[register] = base;
    flow.bases = bases;
  }

  /** Turns the bus address on the stack into an arena address in `local`, or leaves for the interpreter. */
  #check(local: number, alignment: Size, span: number, writing: boolean): Check {
    const code = this.#code;
    const { bus, readable } = this.#tables;
    const { pageBits } = bus.shape;
    const page = Local.ENTRY;
    code.tee(local).i32(pageBits - 2).op(Op.shrU).i32(readable.byteLength - 4).op(Op.and).tee(page);
    const tableAt = code.byte(Access.load).byte(0).length;
    code.padded(readable.byteOffset, 5).get(local).i32((1 << pageBits) - 1).op(Op.and).tee(local).op(Op.sub);
    const spanAt = code.byte(Op.const).length;
    // What is left of the run after the operand is negative if it does not fit, and has low bits if it is misaligned.
    code.padded(0, 2).op(Op.sub).i32(1 << 31 | alignment - 1).op(Op.and);
    this.#emitter.interpretIf();
    code.get(page).access(Access.load, bus.readPages.byteOffset).get(local).op(Op.add).set(local);
    const check = { spanAt, tableAt, span: 0 };
    this.#widen(check, span, writing);
    return check;
  }

  #widen(check: Check, span: number, writing: boolean): void {
    if (span > check.span) this.#code.padded(check.span = span, 2, check.spanAt);
    if (writing) this.#code.padded(this.#tables.writable.byteOffset, 5, check.tableAt);
  }
}

/** By size, unsigned and then signed. */
export const LOADS = {
  1: [Access.load8U, Access.load8S],
  2: [Access.load16U, Access.load16S],
  4: [Access.load, Access.load],
} as const;

export const STORES = { 1: Access.store8, 2: Access.store16, 4: Access.store } as const;
