import { type Arena, i32, type View } from "./arena.ts";

/**
 * Registers on a bus. Every access is one cycle of the bus's full width: `offset` counts bytes from the start of the
 * range and is aligned to that width, and `lanes` has the bits set that the CPU really reads or writes. A narrower
 * write repeats its data in every lane, as the 68000 and the ARM7 do.
 */
export interface Device {
  /** Without it, reads fall through to the ranges before this one. */
  read?(offset: number, lanes: number): number;
  /** Without it, writes fall through to the ranges before this one. */
  write?(offset: number, value: number, lanes: number): void;
  /**
   * For registers that reading does not change: at how many of the next `cycles` they will read as they last did. It is
   * asked for a CPU that will do nothing but read them until then, so that its wait can be skipped. The CPU reads
   * `size` bytes at `offset`.
   */
  steadyFor?(cycles: number, offset?: number, size?: number): number;
}

/** One row of a memory map, with exactly one of `rom`, `ram` and `device`. Memory must lie in the arena. */
export interface Range {
  /** The first address. */
  readonly from: number;
  /** The last address. Memory that is shorter than the range ends it sooner. */
  readonly to: number;
  /** Address bits that are not decoded. */
  readonly mirror?: number;
  /** Memory that is only read; writes fall through. After changing it, call {@link Bus.romChanged}. */
  readonly rom?: View;
  /** Memory that is read and written. */
  readonly ram?: View;
  /** Registers. */
  readonly device?: Device;
  /** True if {@link Bus.switchBank} may put other memory here. */
  readonly banked?: boolean;
}

/** A memory map. Where ranges overlap, the later one wins. */
export type AddressMap = readonly Range[];

/** A CPU's bus, as its pins define it. */
export interface BusShape {
  /** The number of address lines. */
  readonly addressBits: number;
  /** A page is 2^pageBits bytes. Only memory that fills a page is reached by the fast path. */
  readonly pageBits: number;
  /** The width of the data bus in bytes. */
  readonly width: 1 | 2 | 4;
  /** A big-endian bus is 16 bits wide, and its memory holds words in the host's order: byte n is at n ^ 1. */
  readonly bigEndian: boolean;
}

/** @internal Who hears of the accesses that nothing answers. A backend may leave out those that it would ignore. */
export interface UnmappedWatch {
  /** The first and last addresses of the spans that it ignores. While it is not listening, it ignores all. */
  readonly harmless: readonly (readonly [number, number])[];
  isListening(): boolean;
  hear(address: number, isWrite: boolean): void;
}

/** A range, in one shape that keeps the slow path monomorphic. Addresses are unsigned. */
export interface Route {
  readonly range: Range;
  readonly from: number;
  readonly size: number;
  readonly decoded: number;
  readonly device: Device | undefined;
  /** The arena address of the memory; 0 for a device. */
  base: number;
  isHidden: boolean;
}

/**
 * A CPU's view of memory and devices. Plain memory is found through page tables in the arena, which recompiled code
 * reads too; all else takes a slow path. Accesses must be aligned, and no wider than the bus.
 */
export class Bus {
  /** The shape that the bus was made with. */
  readonly shape: BusShape;
  /** The arena address of each page for reading, or 0 where the slow path is needed. */
  readonly readPages: Int32Array;
  /** The same for writing. */
  readonly writePages: Int32Array;
  /** @internal What a read gives where nothing answers. */
  readonly unmapped: number;
  /** Changes whenever the map or a ROM does. Whatever was derived from them under another number is stale. */
  generation = 0;
  /** @internal Hears of accesses that nothing answers. */
  unmappedWatch: UnmappedWatch | undefined;

  readonly #bytes: Uint8Array;
  readonly #words: Uint16Array;
  readonly #longs: Int32Array;
  readonly #pageBits: number;
  readonly #pageMask: number;
  readonly #offsetMask: number;
  readonly #addressMask: number;
  readonly #byteSwap: number;
  /** Latest first: all routes, those that answer reads, and those that take writes. */
  readonly #routes: Route[] = [];
  #readers: Route[] = [];
  #writers: Route[] = [];

  /** Makes a bus with nothing on it. A read where nothing answers gives `unmapped`; such a write is lost. */
  constructor(arena: Arena, shape: BusShape, unmapped = 0) {
    const pages = 2 ** (shape.addressBits - shape.pageBits);
    this.shape = shape;
    this.readPages = arena.allocate(i32(pages));
    this.writePages = arena.allocate(i32(pages));
    this.#bytes = new Uint8Array(arena.buffer);
    this.#words = new Uint16Array(arena.buffer);
    this.#longs = new Int32Array(arena.buffer);
    this.#pageBits = shape.pageBits;
    this.#pageMask = pages - 1;
    this.#offsetMask = (1 << shape.pageBits) - 1;
    this.#addressMask = 2 ** shape.addressBits - 1 | 0;
    this.#byteSwap = shape.bigEndian ? 1 : 0;
    this.unmapped = unmapped;
  }

  /** Lays `map` over what is already there. */
  map(map: AddressMap): void {
    const added = map.map((range) => this.#routeOf(range));
    this.#routes.unshift(...added.toReversed());
    this.#splitRoutes();
    for (const route of added) this.#fillPages(route);
    this.generation++;
  }

  /** @internal Puts a range in the place of one with the same addresses, under whatever was laid over that. */
  replace(old: Range, range: Range): void {
    const place = this.#routes.findIndex((route) => route.range === old);
    this.#routes[place] = this.#routeOf(range);
    this.#splitRoutes();
    this.#fillPages(this.#routes[place]);
    this.generation++;
  }

  /** Puts other memory of the same size behind a `banked` range. Banks are not saved: select it again on restore. */
  switchBank(range: Range, memory: View): void {
    for (let i = 0; i < this.#readers.length; i++) {
      const route = this.#readers[i];
      if (route.range !== range || route.base === memory.byteOffset) continue;
      route.base = memory.byteOffset;
      this.#fillPages(route);
    }
  }

  /** @internal Takes a `banked` range away, so that what lies under it answers, or puts it back. Compiled code stays. */
  hideBank(range: Range, isHidden: boolean): void {
    const route = this.#routes.find((each) => each.range === range)!;
    route.isHidden = isHidden;
    this.#fillPages(route);
  }

  /** Says that a ROM's contents were changed, so that code compiled from it is thrown away. */
  romChanged(): void {
    this.generation++;
  }

  /** Reads a byte. */
  read8(address: number): number {
    const page = this.readPages[address >>> this.#pageBits & this.#pageMask];
    if (page === 0) return this.readSlowly(address, 0xff);
    return this.#bytes[page + (address & this.#offsetMask ^ this.#byteSwap)];
  }

  /** Reads 16 bits, unsigned. */
  read16(address: number): number {
    const page = this.readPages[address >>> this.#pageBits & this.#pageMask];
    if (page === 0) return this.readSlowly(address, 0xffff);
    return this.#words[page + (address & this.#offsetMask) >> 1];
  }

  /** Reads 32 bits, signed. */
  read32(address: number): number {
    const page = this.readPages[address >>> this.#pageBits & this.#pageMask];
    if (page === 0) return this.readSlowly(address, -1);
    return this.#longs[page + (address & this.#offsetMask) >> 2];
  }

  /** Writes the low byte of `value`. */
  write8(address: number, value: number): void {
    const page = this.writePages[address >>> this.#pageBits & this.#pageMask];
    if (page === 0) this.writeSlowly(address, Math.imul(value & 0xff, 0x0101_0101), 0xff);
    else this.#bytes[page + (address & this.#offsetMask ^ this.#byteSwap)] = value;
  }

  /** Writes the low 16 bits of `value`. */
  write16(address: number, value: number): void {
    const page = this.writePages[address >>> this.#pageBits & this.#pageMask];
    if (page === 0) this.writeSlowly(address, value << 16 | value & 0xffff, 0xffff);
    else this.#words[page + (address & this.#offsetMask) >> 1] = value;
  }

  /** Writes 32 bits. */
  write32(address: number, value: number): void {
    const page = this.writePages[address >>> this.#pageBits & this.#pageMask];
    if (page === 0) this.writeSlowly(address, value | 0, -1);
    else this.#longs[page + (address & this.#offsetMask) >> 2] = value;
  }

  /** Whether `address` is in a page of plain memory, which can be accessed with no side effect. */
  isMemory(address: number, writing = false): boolean {
    return (writing ? this.writePages : this.readPages)[address >>> this.#pageBits & this.#pageMask] !== 0;
  }

  /** Whether any memory or device is at `address`, for reading or for writing. */
  answersAt(address: number): boolean {
    return (routeTo(this.#readers, address) ?? routeTo(this.#writers, address)) !== undefined;
  }

  /** @internal The routes that answer reads or take writes, in the order in which they are tried. */
  routes(writing: boolean): readonly Route[] {
    return writing ? this.#writers : this.#readers;
  }

  /** @internal Whether any page is written in memory that is not what is read there, as RAM under a ROM is. */
  hasSplitPages(): boolean {
    const { readPages, writePages } = this;
    let found = false;
    for (const route of this.#readers) {
      this.#eachPage(route, (page) => found ||= writePages[page] !== 0 && writePages[page] !== readPages[page]);
    }
    return found;
  }

  /** @internal The range that answers a read at `address`, if one does. */
  rangeAt(address: number): Range | undefined {
    return routeTo(this.#readers, address)?.range;
  }

  /** @internal At how many of the next `cycles` the `size` bytes at `address` will read as they last did. */
  steadyFor(address: number, size: number, cycles: number): number {
    const route = routeTo(this.#readers, address);
    if (route !== routeTo(this.#readers, address + size - 1)) return 0;
    if (!route?.device) return cycles;
    return route.device.steadyFor?.(cycles, ((address & route.decoded) >>> 0) - route.from, size) ?? 0;
  }

  /** The device that answers a read at `address`, if one does. */
  deviceAt(address: number): Device | undefined {
    return routeTo(this.#readers, address)?.device;
  }

  /**
   * What answers at `address`, for a recompiler: memory that is always there (`rom` or `ram`), memory of a bank that
   * may change, or `device`, which includes nothing at all and memory that does not fill its page.
   */
  kindAt(address: number, writing: boolean): "rom" | "ram" | "bank" | "device" {
    if (!this.isMemory(address, writing)) return "device";
    const { range } = routeTo(writing ? this.#writers : this.#readers, address)!;
    return range.banked ? "bank" : range.rom ? "rom" : "ram";
  }

  /**
   * Fills a table like {@link Bus.readPages} with how many bytes of one unbroken memory follow each page's start.
   * With `writing`, only memory counts that is both read and written there.
   */
  measureRuns(runs: Int32Array, writing: boolean): void {
    const { readPages, writePages } = this;
    const pageSize = this.#offsetMask + 1;
    const owner = (page: number): Route | undefined =>
      readPages[page] && (!writing || writePages[page] === readPages[page])
        ? routeTo(this.#readers, page << this.#pageBits)
        : undefined;
    for (const route of this.#readers) this.#eachPage(route, (page) => runs[page] = 0);
    for (const route of this.#readers) {
      this.#eachPage(route, (page) => {
        if (owner(page) !== route) return;
        const continues = owner(page + 1) === route && readPages[page + 1] === readPages[page] + pageSize;
        runs[page] = pageSize + (continues ? runs[page + 1] : 0);
      });
    }
  }

  #routeOf(range: Range): Route {
    const memory = range.rom ?? range.ram;
    return {
      range,
      from: range.from,
      size: Math.min(range.to - range.from + 1, memory?.byteLength ?? Infinity),
      decoded: this.#addressMask & ~(range.mirror ?? 0),
      device: range.device,
      base: memory?.byteOffset ?? 0,
      isHidden: false,
    };
  }

  #splitRoutes(): void {
    this.#readers = this.#routes.filter(({ range }) => range.rom ?? range.ram ?? range.device?.read);
    this.#writers = this.#routes.filter(({ range }) => range.ram ?? range.device?.write);
  }

  /** @internal Reads what is not in the page table. `mask` has as many low bits set as are read. */
  readSlowly(address: number, mask: number): number {
    const route = routeTo(this.#readers, address);
    if (!route) return (this.unmappedWatch?.hear(address, false), this.unmapped & mask);
    const offset = ((address & route.decoded) >>> 0) - route.from;
    const shift = this.#laneShift(offset, mask);
    if (route.device) return route.device.read!(offset & -this.shape.width, mask << shift) >>> shift & mask;
    const at = route.base + (offset & -this.shape.width);
    return this.#longs[at >> 2] >>> (at & 3) * 8 + shift & mask;
  }

  /** @internal Writes likewise. `data` is already repeated in every lane. */
  writeSlowly(address: number, data: number, mask: number): void {
    const route = routeTo(this.#writers, address);
    if (!route) return this.unmappedWatch?.hear(address, true);
    const { width } = this.shape;
    const offset = ((address & route.decoded) >>> 0) - route.from;
    const lanes = mask << this.#laneShift(offset, mask);
    if (route.device) return route.device.write!(offset & -width, data & -1 >>> 32 - width * 8, lanes);
    const at = route.base + (offset & -width);
    const bits = lanes << (at & 3) * 8;
    this.#longs[at >> 2] = this.#longs[at >> 2] & ~bits | data & bits;
  }

  #laneShift(offset: number, mask: number): number {
    return ((mask === 0xff ? offset ^ this.#byteSwap : offset) & this.shape.width - 1) * 8;
  }

  /** Works out anew every page that `route` touches. */
  #fillPages(route: Route): void {
    this.#eachPage(route, this.#fillPage);
  }

  readonly #fillPage = (page: number): void => {
    this.readPages[page] = this.#pageBase(this.#readers, page);
    this.writePages[page] = this.#pageBase(this.#writers, page);
  };

  /** Visits the pages that `route` touches, and their mirrors, from the last to the first. */
  #eachPage(route: Route, visit: (page: number) => void): void {
    const mirror = (route.range.mirror ?? 0) >>> this.#pageBits;
    for (let page = route.from + route.size - 1 >>> this.#pageBits; page >= route.from >>> this.#pageBits; page--) {
      // Steps through every combination of the mirror's bits.
      let copy = 0;
      do visit(page | copy); while ((copy = copy - mirror & mirror) !== 0);
    }
  }

  /** The arena address of a page, if the latest route that touches it is memory and fills it; otherwise 0. */
  #pageBase(routes: readonly Route[], page: number): number {
    for (let i = 0; i < routes.length; i++) {
      const { from, size, decoded, base, isHidden } = routes[i];
      const start = ((page << this.#pageBits & decoded) >>> 0) - from;
      if (start + this.#offsetMask < 0 || start >= size || isHidden) continue;
      const fills = start >= 0 && start + this.#offsetMask < size && (~decoded & this.#offsetMask) === 0;
      return base !== 0 && fills ? base + start : 0;
    }
    return 0;
  }
}

function routeTo(routes: readonly Route[], address: number): Route | undefined {
  for (let i = 0; i < routes.length; i++) {
    const route = routes[i];
    const offset = ((address & route.decoded) >>> 0) - route.from;
    if (offset >= 0 && offset < route.size && !route.isHidden) return route;
  }
  return undefined;
}

/** `old` with the `lanes` of `value` written into it: what a register does with a write narrower than the bus. */
export function mergeLanes(old: number, value: number, lanes: number): number {
  return old & ~lanes | value & lanes;
}
