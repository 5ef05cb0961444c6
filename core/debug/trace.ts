import type { Fault } from "./api.ts";

/** The ways in which an address is used, as bits. */
export const Use = { EXECUTE: 1, READ: 2, WRITE: 4, CHANGE: 8 } as const;

const Column = { CYCLE: 0, PC: 1, SP: 2, IS_INTERRUPT: 3, FIRST_ACCESS: 4 } as const;
const COLUMNS = 5;
const FIRST_ROOM = 1 << 14;

/** All that one CPU did in one frame: a row for each instruction or interrupt, with its accesses. Sleep has none. */
export class Trace {
  rows = 0;
  accesses = 0;
  /** By row. */
  readonly faults = new Map<number, Fault>();
  #rows: Int32Array = new Int32Array(FIRST_ROOM);
  /** For each access its address, and its size in bytes above its bits of `Use`. */
  #accesses: Int32Array = new Int32Array(FIRST_ROOM);

  clear(): void {
    this.rows = this.accesses = 0;
    this.faults.clear();
  }

  addRow(cycle: number, pc: number, sp: number, isInterrupt: boolean): void {
    const at = this.rows++ * COLUMNS;
    if (at + COLUMNS > this.#rows.length) this.#rows = doubled(this.#rows);
    const rows = this.#rows;
    rows[at + Column.CYCLE] = cycle;
    rows[at + Column.PC] = pc;
    rows[at + Column.SP] = sp;
    rows[at + Column.IS_INTERRUPT] = isInterrupt ? 1 : 0;
    rows[at + Column.FIRST_ACCESS] = this.accesses;
  }

  /** Adds an access to the last row. */
  addAccess(address: number, size: number, use: number): void {
    const at = this.accesses++ * 2;
    if (at === this.#accesses.length) this.#accesses = doubled(this.#accesses);
    this.#accesses[at] = address;
    this.#accesses[at + 1] = size << 8 | use;
  }

  cycle(row: number): number {
    return this.#rows[row * COLUMNS + Column.CYCLE];
  }

  /** For an interrupt, the PC and the stack pointer are those to which its handler returns. */
  pc(row: number): number {
    return this.#rows[row * COLUMNS + Column.PC];
  }

  sp(row: number): number {
    return this.#rows[row * COLUMNS + Column.SP];
  }

  isInterrupt(row: number): boolean {
    return this.#rows[row * COLUMNS + Column.IS_INTERRUPT] !== 0;
  }

  /** A row's accesses end where those of the next begin, also for the last. */
  firstAccess(row: number): number {
    return row < this.rows ? this.#rows[row * COLUMNS + Column.FIRST_ACCESS] : this.accesses;
  }

  address(access: number): number {
    return this.#accesses[2 * access];
  }

  size(access: number): number {
    return this.#accesses[2 * access + 1] >> 8;
  }

  use(access: number): number {
    return this.#accesses[2 * access + 1] & 0xff;
  }

  /** The first row that begins at `cycle` or later; `rows` if there is none. */
  rowFrom(cycle: number): number {
    let low = 0, high = this.rows;
    while (low < high) {
      const middle = low + high >> 1;
      if (this.cycle(middle) < cycle) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}
