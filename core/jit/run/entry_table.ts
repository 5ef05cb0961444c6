import { type Arena, i32 } from "../../arena.ts";
import { type I32, int } from "../../wasm/expression.ts";
import type { IntVariable, Kernel } from "../../wasm/kernel.ts";

const FEWEST_SLOT_BITS = 10;
const MOST_SLOT_BITS = 19;
const GOLDEN_RATIO = 0x9e37_79b1 | 0;
/** An entry's value is `region << ENTRY_BITS | entry`, region numbers starting at 1. */
export const ENTRY_BITS = 10;
/** The values of slots that hold no entry: one that never did, and one whose entry was removed. */
const Slot = { EMPTY: 0, REMOVED: -1 } as const;

/**
 * Where compiled code can be entered, by position. It is a hash table with linear probing, in the arena, of pairs: a
 * position and its value. It is kept as small as will do, since every call and return of the guest looks into it.
 */
export class EntryTable {
  readonly #slots: Int32Array;
  /** The bits by which a position's hash is shifted to give its slot. */
  readonly #shift: Int32Array;
  /** How many slots are not empty. */
  #taken = 0;

  constructor(arena: Arena) {
    // Probing runs on past the last slot rather than wrapping, so there is room for every entry behind it.
    this.#slots = arena.allocate(i32(3 << MOST_SLOT_BITS));
    this.#shift = arena.allocate(i32());
    this.#shift[0] = 32 - FEWEST_SLOT_BITS;
  }

  /** True if no more regions should be added. */
  get isFull(): boolean {
    return this.#taken > 1 << MOST_SLOT_BITS - 2 && this.#rebuild() > 1 << MOST_SLOT_BITS - 3;
  }

  /** The number of the region that can be entered at a position, or 0. */
  regionAt(position: number): number {
    return Math.max(this.#slots[this.#find(position) + 1] >> ENTRY_BITS, 0);
  }

  add(position: number, region: number, entry: number): void {
    this.#put(position, region << ENTRY_BITS | entry);
    if (this.#taken > 1 << 31 - this.#shift[0]) this.#rebuild();
  }

  /** Removes a position's entry, if that leads into `region`. */
  remove(position: number, region: number): void {
    if (this.regionAt(position) === region) this.#slots[this.#find(position) + 1] = Slot.REMOVED;
  }

  /** Emits the search for a position. The result is its value, or less than 1 if it has none. */
  emitLookUp(k: Kernel, position: I32): IntVariable {
    const table = this.#slots.byteOffset;
    const slot = k.let(int.shl(int.shrU(int.mul(position, GOLDEN_RATIO), int.load(0, this.#shift.byteOffset)), 3));
    const value = k.let(int.load(slot, table + 4));
    k.while(int.ne(int.load(slot, table), position), (loop) => {
      loop.break(int.eqz(value));
      slot.set(int.add(slot, 8));
      value.set(int.load(slot, table + 4));
    });
    return value;
  }

  #put(position: number, value: number): void {
    const slot = this.#find(position);
    if (this.#slots[slot + 1] === Slot.EMPTY) this.#taken++;
    this.#slots[slot] = position;
    this.#slots[slot + 1] = value;
  }

  /** The index of the position's slot, or of the empty one where it would go. */
  #find(position: number): number {
    const slots = this.#slots;
    let slot = Math.imul(position, GOLDEN_RATIO) >>> this.#shift[0] << 1;
    while (slots[slot] !== position && slots[slot + 1] !== Slot.EMPTY) slot += 2;
    return slot;
  }

  /** Drops the removed entries and makes the table at most a quarter full. Gives the number of entries. */
  #rebuild(): number {
    const old = this.#slots.slice(0, 3 << 32 - this.#shift[0]);
    let count = 0;
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] > 0) count++;
    this.#slots.fill(0, 0, old.length);
    this.#taken = 0;
    this.#shift[0] = 32 - Math.min(Math.max(FEWEST_SLOT_BITS, 33 - Math.clz32(count + (count >> 1))), MOST_SLOT_BITS);
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] > 0) this.#put(old[slot], old[slot + 1]);
    return count;
  }
}
