import { type Arena, i32, u8 } from "../../core/arena.ts";

const Register = { CONTROL: 0, CHANGED: 1, SECOND: 2, LAST: 9 } as const;
const Command = { SET_CLOCK: 0xe, READ_CLOCK: 0xf } as const;
const CONTROL_LOCK = 0x10;
const ADDRESS_BITS = 4;
const DATA_BITS = 8;

/** The clock's counters, in the order of registers 2 to 9. */
const Counter = { SECOND: 0, MINUTE: 1, HOUR: 2, DAY: 3, MONTH: 4, YEAR: 5, WEEKDAY: 6, WEEK: 7 } as const;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const WEEK_MILLISECONDS = 7 * 24 * 3600 * 1000;

/**
 * EM Microelectronic V3021: a calendar on one data pin. Every access moves one bit, low bit first: four of an address,
 * then eight of data. It counts emulated time, so a replay sees the same dates. Its test modes are not emulated.
 */
export class V3021 {
  readonly #state;
  readonly #ticksPerSecond: number;

  /** The clock starts at the UTC fields of `start`. {@link V3021.advance} counts in `ticksPerSecond`. */
  constructor(arena: Arena, name: string, start: Date, ticksPerSecond: number) {
    this.#ticksPerSecond = ticksPerSecond;
    this.#state = arena.declare(name, {
      counters: u8(8),
      registers: u8(16),
      ticks: i32(),
      /** How many bits of the address, and then of the data, have passed. */
      position: u8(),
      address: u8(),
      data: u8(),
    });
    const year = start.getUTCFullYear();
    this.#state.counters.set([
      start.getUTCSeconds(),
      start.getUTCMinutes(),
      start.getUTCHours(),
      start.getUTCDate(),
      start.getUTCMonth() + 1,
      year % 100,
      start.getUTCDay() + 1,
      Math.floor((start.getTime() - Date.UTC(year, 0, 1)) / WEEK_MILLISECONDS),
    ]);
    this.#readClock();
  }

  /** Lets time pass. */
  advance(ticks: number): void {
    const state = this.#state;
    for (state.ticks[0] += ticks; state.ticks[0] >= this.#ticksPerSecond; state.ticks[0] -= this.#ticksPerSecond) {
      this.#countSecond();
    }
  }

  /** Gives the next data bit. A read in the middle of an address starts the sequence again. */
  read(): number {
    const { position, address, registers } = this.#state;
    const bit = position[0] - ADDRESS_BITS;
    position[0] = bit < 0 || bit === DATA_BITS - 1 ? 0 : position[0] + 1;
    return bit < 0 ? 0 : registers[address[0]] >> bit & 1;
  }

  /** Takes the next address or data bit. */
  write(bit: number): void {
    const { position, address, data, registers } = this.#state;
    if (position[0] < ADDRESS_BITS) address[0] = address[0] >> 1 | bit << ADDRESS_BITS - 1;
    else data[0] = data[0] >> 1 | bit << DATA_BITS - 1;
    position[0]++;
    if (position[0] === ADDRESS_BITS && address[0] >= Command.SET_CLOCK) {
      if (address[0] === Command.READ_CLOCK) this.#readClock();
      else if (!(registers[Register.CONTROL] & CONTROL_LOCK)) this.#setClock();
      position[0] = 0;
    } else if (position[0] === ADDRESS_BITS + DATA_BITS) {
      if (address[0] !== Register.CHANGED && address[0] <= Register.LAST) registers[address[0]] = data[0];
      position[0] = 0;
    }
  }

  #readClock(): void {
    const { counters, registers } = this.#state;
    registers[Register.CHANGED] = 0;
    for (let i = 0; i < counters.length; i++) {
      const bcd = Math.floor(counters[i] / 10) << 4 | counters[i] % 10;
      if (registers[Register.SECOND + i] !== bcd) registers[Register.CHANGED] |= 1 << i;
      registers[Register.SECOND + i] = bcd;
    }
  }

  #setClock(): void {
    const { counters, registers, ticks } = this.#state;
    for (let i = 0; i < counters.length; i++) {
      const bcd = registers[Register.SECOND + i];
      counters[i] = (bcd >> 4) * 10 + (bcd & 15);
    }
    registers[Register.CHANGED] = ticks[0] = 0;
  }

  #countSecond(): void {
    if (!this.#count(Counter.SECOND, 0, 59) || !this.#count(Counter.MINUTE, 0, 59)) return;
    if (!this.#count(Counter.HOUR, 0, 23)) return;
    if (this.#count(Counter.WEEKDAY, 1, 7)) this.#count(Counter.WEEK, 0, 52);
    const { counters } = this.#state;
    const leapDay = counters[Counter.MONTH] === 2 && counters[Counter.YEAR] % 4 === 0 ? 1 : 0;
    const days = (DAYS_IN_MONTH[counters[Counter.MONTH] - 1] ?? 31) + leapDay;
    if (this.#count(Counter.DAY, 1, days) && this.#count(Counter.MONTH, 1, 12)) this.#count(Counter.YEAR, 0, 99);
  }

  /** Steps a counter, and says whether it carried. */
  #count(counter: number, first: number, last: number): boolean {
    const { counters } = this.#state;
    const carries = counters[counter] >= last;
    counters[counter] = carries ? first : counters[counter] + 1;
    return carries;
  }
}
