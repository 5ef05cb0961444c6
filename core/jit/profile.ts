import type { Zones } from "./zones.ts";

/** Where an instruction's reads or its writes have gone: one of these, or else the number of one zone. */
export const Seen = {
  NOTHING: 0,
  /** Plain memory, in more than one zone. */
  VARIOUS: 254,
  /** Something that is not plain memory. */
  DEVICE: 255,
} as const;

/** Positions that share a slot only get more cautious code. */
const SLOT_BITS = 19;
/** No operand is recorded with this address. */
const UNTOUCHED = -1;

/** What the interpreter has seen each instruction access, from which the compiled form of the access is chosen. */
export class Profile {
  /** For each slot, its reads and its writes. */
  readonly #seen = new Uint8Array(2 << SLOT_BITS);
  readonly #zones: Zones;
  readonly #touched: Int32Array;
  /** The bits by which a position is shifted, as instructions do not begin at every byte. */
  readonly #shift: number;
  #isEmpty = true;

  /** `touched` is the CPU's. */
  constructor(zones: Zones, touched: Int32Array) {
    this.#zones = zones;
    this.#touched = touched;
    this.#shift = zones.bus.shape.width > 1 ? 1 : 0;
  }

  clear(): void {
    if (!this.#isEmpty) this.#seen.fill(Seen.NOTHING);
    this.#isEmpty = true;
  }

  /** Call it before the interpreter runs an instruction that is to be recorded. */
  beginInstruction(): void {
    this.#touched[0] = this.#touched[1] = UNTOUCHED;
  }

  /** Records what the instruction at a position has just accessed. */
  record(position: number): void {
    const touched = this.#touched;
    if (touched[0] !== UNTOUCHED) this.#add(this.#slot(position), touched[0], false);
    if (touched[1] !== UNTOUCHED) this.#add(this.#slot(position) + 1, touched[1], true);
  }

  seenBy(position: number, writing: boolean): number {
    return this.#seen[this.#slot(position) + (writing ? 1 : 0)];
  }

  /** Makes an instruction's accesses a degree more cautious, for when they fail although the profile agrees with them. */
  doubt(position: number): void {
    const seen = this.#seen, slot = this.#slot(position);
    const wasVarious = seen[slot] >= Seen.VARIOUS && seen[slot + 1] >= Seen.VARIOUS;
    for (const at of [slot, slot + 1]) seen[at] = Math.max(seen[at], wasVarious ? Seen.DEVICE : Seen.VARIOUS);
    this.#isEmpty = false;
  }

  #add(slot: number, address: number, writing: boolean): void {
    const zone = this.#zones.at(address, writing), before = this.#seen[slot];
    const now = zone ? zone.number || Seen.VARIOUS : Seen.DEVICE;
    if (now === before) return;
    this.#seen[slot] = before === Seen.NOTHING ? now : Math.max(now, before, Seen.VARIOUS);
    this.#isEmpty = false;
  }

  /** Neighbouring code has neighbouring slots, and memories that differ in their top bits are spread apart. */
  #slot(position: number): number {
    const index = position >>> this.#shift;
    return (index + Math.imul(index >>> SLOT_BITS, 0x2f1b3) & (1 << SLOT_BITS) - 1) << 1;
  }
}
