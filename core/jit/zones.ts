import type { Bus } from "../bus.ts";

/** A stretch of a bus that is one unbroken memory. One comparison tells whether an address is in it. */
export interface Zone {
  /** From 1 to {@link MOST_ZONES}; 0 where a bus has more zones than that. */
  readonly number: number;
  /** Its first address and its length. */
  readonly from: number;
  readonly size: number;
  readonly kind: "rom" | "ram" | "bank";
  /** True if writes go to the same memory. */
  readonly isWritable: boolean;
  /** The arena address of its first page's entry in the bus's table, which for a bank may change. */
  readonly pageEntry: number;
  /** The arena address of its first byte; for a bank, when it was found. */
  readonly at: number;
}

export const MOST_ZONES = 250;

/** The zones of a bus, found as they are asked for. */
export class Zones {
  readonly #pageBits: number;
  /** By page, the index of its zone; 0 if that is not yet known. */
  readonly #indexes: Uint16Array;
  /** Index 0 is not used. */
  #zones: Zone[] = new Array(1);
  #hasSplitPages: boolean | undefined;

  constructor(readonly bus: Bus) {
    this.#pageBits = bus.shape.pageBits;
    this.#indexes = new Uint16Array(bus.readPages.length);
  }

  /** Forgets them all, as the bus's map has changed. */
  clear(): void {
    const bits = this.#pageBits;
    this.#zones.forEach(({ from, size }) => this.#indexes.fill(0, from >>> bits, (from >>> bits) + (size >>> bits)));
    this.#zones = new Array(1);
    this.#hasSplitPages = undefined;
  }

  /** False if whatever is plain memory for writing is also read there. */
  get hasSplitPages(): boolean {
    return this.#hasSplitPages ??= this.bus.hasSplitPages();
  }

  byNumber(number: number): Zone {
    return this.#zones[number];
  }

  /** The zone of an address, or undefined if that is not plain memory for the access. */
  at(address: number, writing: boolean): Zone | undefined {
    const page = this.#pageOf(address);
    if (this.bus.readPages[page] === 0) return undefined;
    const zone = this.#zones[this.#indexes[page] || this.#find(page)];
    return writing && !zone.isWritable ? undefined : zone;
  }

  /** The arena address of `size` bytes on the bus as it is now, if they lie in one zone; otherwise 0. */
  locate(address: number, size: number, writing: boolean): number {
    const zone = this.at(address, writing);
    if (!zone || zone !== this.at(address + size - 1, writing)) return 0;
    return this.bus.readPages[this.#pageOf(address)] + (address & (1 << this.#pageBits) - 1);
  }

  #pageOf(address: number): number {
    return address >>> this.#pageBits & this.#indexes.length - 1;
  }

  #find(page: number): number {
    const { bus, bus: { readPages, writePages } } = this, bits = this.#pageBits;
    const kind = bus.kindAt(page << bits, false) as Zone["kind"];
    const isWritable = writePages[page] === readPages[page];
    const range = bus.rangeAt(page << bits);
    const belongs = (other: number): boolean =>
      readPages[other] === readPages[page] + (other - page << bits) && bus.rangeAt(other << bits) === range &&
      (writePages[other] === readPages[other]) === isWritable;
    let first = page, end = page + 1;
    while (belongs(first - 1)) first--;
    while (belongs(end)) end++;
    const index = this.#zones.length;
    this.#indexes.fill(index, first, end);
    this.#zones.push({
      number: index <= MOST_ZONES ? index : 0,
      from: first << bits,
      size: end - first << bits,
      kind,
      isWritable,
      pageEntry: readPages.byteOffset + 4 * first,
      at: readPages[first],
    });
    return index;
  }
}
