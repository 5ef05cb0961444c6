import type { Bus } from "../../bus.ts";
import { Access, type Code, Op } from "../../wasm/code.ts";
import { Exit, Import, Local, type Size, SIZES } from "../convention.ts";
import { type Profile, Seen } from "../profile.ts";
import type { Zone, Zones } from "../zones.ts";
import { type Body, loadOf, storeOf } from "./body.ts";
import { Base, type Check } from "./flow.ts";

/** One check is not widened further than this, as it fails wherever any of its span lies outside the zone. */
const LONGEST_SPAN = 2048;
/** A check for a negative displacement starts this far below it, ready for further pushes and locals. */
const ROOM_BELOW = 32;
/** A greater displacement may be the table's address and the register its index, so the check starts at the sum. */
const LARGEST_FIELD = 512;
/** A check's limit takes this many bytes of code, which hold the size of any zone. */
const LIMIT_BYTES = 5;

/** Where a memory operand is. */
export interface Place {
  /** True if `local` holds its address on the bus. Otherwise it is in the arena, at `offset` plus `local` if not -1. */
  readonly isOnBus: boolean;
  readonly local: number;
  readonly offset: number;
  readonly size: Size;
  /** For a byte on a big-endian bus whose address is not known to be odd or even: what to add before flipping bit 0. */
  readonly flipped: number | undefined;
}

/** The stack pointer's number, and its value at the time of compiling. */
export interface Stack {
  readonly register: number;
  pointer(): number;
}

/**
 * Emits accesses to operands in memory. An operand is first *located*, in one of three ways that the profile chooses:
 *
 * - In one zone: a comparison, which serves all later accesses through the same register too.
 * - In any plain memory: through the bus's page table.
 * - Anywhere on the bus: each access is a call.
 *
 * An operand that is misaligned, or is not where it was expected, hands its instruction to the interpreter.
 */
export class MemoryAccess {
  /** Set by a translator while an instruction's operands must all be located on the bus. */
  usesBus = false;
  readonly #body: Body;
  readonly #code: Code;
  readonly #bus: Bus;
  readonly #zones: Zones;
  readonly #profile: Profile;
  readonly #stack: Stack | undefined;
  readonly #bigEndian: boolean;
  readonly #width: Size;
  /** By register, the local that holds its base; 0 until it needs one. */
  readonly #locals = new Int32Array(16);

  constructor(body: Body, zones: Zones, profile: Profile, stack: Stack | undefined) {
    this.#body = body;
    this.#code = body.code;
    this.#bus = zones.bus;
    this.#zones = zones;
    this.#profile = profile;
    this.#stack = stack;
    this.#bigEndian = zones.bus.shape.bigEndian;
    this.#width = zones.bus.shape.width;
  }

  beginFunction(): void {
    this.#locals.fill(0);
  }

  // Locating

  /** Locates an operand of `span` bytes at a fixed address. The local `scratch` is used if that takes any code. */
  fixed(address: number, size: Size, writing: boolean, scratch: number, span: number = size): Place {
    const zone = this.usesBus ? undefined : this.#zones.at(address, writing);
    const isPlain = zone !== undefined && zone.kind !== "bank" && (address & this.#alignmentOf(size) - 1) === 0;
    const at = isPlain ? this.#zones.locate(address, span, writing) : 0;
    if (at !== 0) return inArena(-1, this.#bigEndian && size === 1 ? at ^ 1 : at, size);
    this.#code.i32(address);
    const seen = zone?.kind === "bank" ? Math.max(this.#expected(writing), Seen.VARIOUS) : Seen.DEVICE;
    return this.#locateAs(seen, size, writing, scratch, span);
  }

  /** Locates an operand of `span` bytes whose address is on the stack, using the local `scratch`. */
  computed(size: Size, writing: boolean, scratch: number, span: number = size): Place {
    return this.#locateAs(this.#expected(writing), size, writing, scratch, span);
  }

  /**
   * Locates an operand of `span` bytes at `displacement` from a register, which is the 32 bits at `registerAt`. This may
   * spoil a place in the arena that was located through the same register before, so load from that one first.
   */
  based(
    register: number,
    registerAt: number,
    displacement: number,
    size: Size,
    writing: boolean,
    scratch: number,
    span: number = size,
  ): Place {
    const body = this.#body, alignment = this.#alignmentOf(size);
    let base = body.flow.bases[register];
    body.flow.watch?.read(registerAt, 4);
    if (base && !base.zone) return this.fixed(base.shift + displacement | 0, size, writing, scratch, span);
    const seen = this.#expected(writing);
    const zone = seen === Seen.NOTHING ? base?.zone ?? this.#stackZone(register) : this.#zones.byNumber(seen);
    if (seen >= Seen.VARIOUS || !zone || writing && !zone.isWritable || span + LARGEST_FIELD > zone.size) {
      body.read(registerAt, 4);
      if (displacement !== 0) this.#code.i32(displacement).op(Op.add);
      return this.#locateAs(seen, size, writing, scratch, span);
    }
    let offset = base ? base.shift + displacement : -1;
    const reaches = offset >= 0 && offset + span <= Math.min(LONGEST_SPAN, zone.size >> 1);
    if (!base || base.zone !== zone || !reaches || base.alignment < alignment || offset & alignment - 1) {
      const isField = displacement >= 0 && displacement < LARGEST_FIELD && (displacement & alignment - 1) === 0;
      const start = isField ? 0 : displacement < 0 ? displacement - ROOM_BELOW : displacement;
      const local = this.#locals[register] ||= body.newLocal();
      body.read(registerAt, 4);
      base = new Base(zone, local, -start, alignment, [this.#checkZone(zone, start, alignment, local)]);
      offset = displacement - start;
      this.#setBase(register, base);
    }
    const { checks } = base;
    for (let i = 0; i < checks.length; i++) this.#widen(checks[i], zone, offset + span);
    return this.#inZone(zone, base.local, offset, size, base.alignment);
  }

  /** Says that a register was given a new value. */
  forget(register: number): void {
    if (this.#body.flow.bases[register]) this.#setBase(register, undefined);
  }

  /** Says that a register was given a constant. */
  pointed(register: number, address: number): void {
    this.#setBase(register, new Base(undefined, -1, address, 1, []));
  }

  /** A register's value, if it is known to be a constant. */
  constantIn(register: number): number | undefined {
    const base = this.#body.flow.bases[register];
    return base && !base.zone ? base.shift : undefined;
  }

  /** Says that a constant was added to a register. */
  moved(register: number, by: number): void {
    const base = this.#body.flow.bases[register];
    if (base) this.#setBase(register, base.moved(by));
  }

  /** Whether an address is in a ROM that is always there. */
  isRom(address: number): boolean {
    return this.#zones.at(address, false)?.kind === "rom";
  }

  /** The 32 bits at an address of a little-endian bus, if they are in a ROM that is always there. */
  constantAt(address: number): number | undefined {
    return (address & 3) === 0 && this.isRom(address) ? this.#bus.read32(address) : undefined;
  }

  // Accessing. `further` is a multiple of the size past `place`; `lateness`, the cycles into the instruction.

  /** Pushes an operand. */
  load(place: Place, signed: boolean, further = 0, lateness = 0): void {
    const code = this.#code, { size } = place;
    if (place.isOnBus) {
      this.#pushBusAddress(place, further, lateness);
      this.#body.callDevice(Import.READ + SIZES.indexOf(size));
      if (signed && size < 4) code.op(size === 1 ? Op.extend8 : Op.extend16);
      return this.#notePoll(place, further);
    }
    this.beginStore(place);
    code.access(loadOf(size, signed), place.offset + further);
    if (size === 4 && this.#bigEndian) this.#swapHalves();
  }

  /** The value comes next, and then {@link MemoryAccess.endStore}. */
  beginStore(place: Place, further = 0, lateness = 0): Code {
    const code = this.#code, { local, flipped } = place;
    if (place.isOnBus) return this.#pushBusAddress(place, further, lateness);
    if (local < 0) return code.i32(0);
    code.get(local);
    if (flipped) code.i32(flipped).op(Op.add);
    return flipped === undefined ? code : code.i32(1).op(Op.xor);
  }

  endStore(place: Place, further = 0): void {
    const { size } = place;
    this.#body.flow.watch = undefined;
    if (place.isOnBus) {
      this.#body.callDevice(Import.WRITE + SIZES.indexOf(size));
      return void this.#code.op(Op.drop);
    }
    if (size === 4 && this.#bigEndian) this.#swapHalves();
    this.#code.access(storeOf(size), place.offset + further);
  }

  /** Not a rotation, for which V8's baseline compiler calls a function. Its optimiser makes one of this. */
  #swapHalves(): void {
    this.#code.tee(Local.SCRATCH).i32(16).op(Op.shl).get(Local.SCRATCH).i32(16).op(Op.shrU).op(Op.or);
  }

  #pushBusAddress({ local }: Place, further: number, lateness: number): Code {
    this.#code.get(local);
    if (further !== 0) this.#code.i32(further).op(Op.add);
    return this.#code.i32(lateness);
  }

  /** In what may be a wait, keeps the address that was read until the end of the round. */
  #notePoll(place: Place, further: number): void {
    const body = this.#body;
    if (further !== 0) body.flow.watch = undefined;
    if (!body.flow.watch) return;
    const kept = body.newLocal();
    this.#code.get(place.local).set(kept);
    body.polled(kept, place.size);
  }

  #expected(writing: boolean): number {
    return this.usesBus ? Seen.DEVICE : this.#profile.seenBy(this.#body.position, writing);
  }

  #stackZone(register: number): Zone | undefined {
    return register === this.#stack?.register ? this.#zones.at(this.#stack.pointer() - 1, true) : undefined;
  }

  #alignmentOf(size: Size): Size {
    return size < this.#width ? size : this.#width;
  }

  #setBase(register: number, base: Base | undefined): void {
    const { flow } = this.#body;
    const bases = flow.bases.slice();
    bases[register] = base;
    flow.bases = bases;
  }

  /** Locates the operand whose address is on the stack, for no other access to share. */
  #locateAs(seen: number, size: Size, writing: boolean, local: number, span: number): Place {
    const alignment = this.#alignmentOf(size);
    if (seen === Seen.DEVICE) return this.#checkAlignment(size, alignment, local);
    const zone = this.#zones.byNumber(seen);
    if (seen === Seen.VARIOUS || !zone || writing && !zone.isWritable) {
      return this.#checkPage(size, writing, local, span);
    }
    this.#widen(this.#checkZone(zone, 0, alignment, local), zone, span);
    return this.#inZone(zone, local, 0, size, alignment);
  }

  #checkAlignment(size: Size, alignment: Size, local: number): Place {
    if (alignment === 1) this.#code.set(local);
    else {
      this.#code.tee(local).i32(alignment - 1).op(Op.and).op(Op.eqz);
      this.#body.require();
    }
    return { isOnBus: true, local, offset: 0, size, flipped: undefined };
  }

  /** Turns the address on the stack, plus `start`, into an offset into the zone; for a bank, into an arena address. */
  #checkZone(zone: Zone, start: number, alignment: Size, local: number): Check {
    const code = this.#code;
    if (start !== zone.from) code.i32(start - zone.from).op(Op.add);
    // A misaligned offset gets a top bit, which puts it over any limit.
    code.tee(local);
    if (alignment > 1) code.get(local).i32(32 - (alignment >> 1)).op(Op.shl).op(Op.or);
    const limitAt = code.byte(Op.const).length;
    code.padded(0, LIMIT_BYTES).op(Op.leU);
    this.#body.require(Exit.MISJUDGED);
    if (zone.kind === "bank") {
      code.loadAt(Access.load, zone.pageEntry).tee(Local.SCRATCH);
      this.#body.require(Exit.MISJUDGED);
      code.get(local).get(Local.SCRATCH).op(Op.add).set(local);
    }
    return { limitAt, span: 0 };
  }

  #widen(check: Check, { size }: Zone, span: number): void {
    if (span > check.span) this.#code.padded(size - (check.span = span), LIMIT_BYTES, check.limitAt);
  }

  #inZone({ kind, at }: Zone, local: number, offset: number, size: Size, alignment: Size): Place {
    const start = kind === "bank" ? 0 : at;
    if (!this.#bigEndian || size > 1) return inArena(local, start + offset, size);
    return alignment > 1 ? inArena(local, start + offset ^ 1, size) : inArena(local, start, size, offset);
  }

  /** Turns the address on the stack into an arena address, if the operand lies within one page of plain memory. */
  #checkPage(size: Size, writing: boolean, local: number, span: number): Place {
    const code = this.#code, { readPages, writePages, shape: { pageBits } } = this.#bus;
    const alignment = this.#alignmentOf(size), pageSize = 1 << pageBits;
    code.tee(local).i32(pageBits - 2).op(Op.shrU).i32(readPages.byteLength - 4).op(Op.and);
    code.access(Access.load, (writing ? writePages : readPages).byteOffset).tee(Local.SCRATCH);
    // An operand that is written may be read as well.
    if (writing && this.#zones.hasSplitPages) {
      code.i32(0).get(Local.SCRATCH).get(local).i32(pageBits - 2).op(Op.shrU).i32(readPages.byteLength - 4).op(Op.and);
      code.access(Access.load, readPages.byteOffset).op(Op.eq).op(Op.select);
    }
    this.#body.require(Exit.MISJUDGED);
    code.get(local).i32(pageSize - 1).op(Op.and).tee(local);
    if (span > 1) {
      if (alignment > 1) code.get(local).i32(32 - (alignment >> 1)).op(Op.shl).op(Op.or);
      code.i32(pageSize - span).op(Op.leU);
      this.#body.require(Exit.MISJUDGED);
      code.get(local);
    }
    code.get(Local.SCRATCH).op(Op.add).set(local);
    return inArena(local, 0, size, this.#bigEndian && size === 1 ? 0 : undefined);
  }
}

function inArena(local: number, offset: number, size: Size, flipped?: number): Place {
  return { isOnBus: false, local, offset, size, flipped };
}
