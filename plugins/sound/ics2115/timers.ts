import { type Arena, i32, u8 } from "../../../core/arena.ts";
import type { Clock, Timer } from "../../../core/clock.ts";

/** In register 43. The bit below it lets timer 0 interrupt. */
const TIMER_1_ON = 0x10;

/** The ICS2115's two timers, which reload by themselves. Registers 40 to 43 are `settings` 0 to 3. */
export class Timers {
  readonly #state;
  readonly #clock: Clock;
  readonly #clocksPerCycle: number;
  readonly #timers: readonly Timer[];

  constructor(arena: Arena, clock: Clock, clocksPerCycle: number, changed: () => void) {
    this.#state = arena.declare("ics2115.timer", {
      settings: u8(4),
      /** A bit for each timer. */
      expired: u8(),
      /** In the clock's cycles, each one's period (0 if it is off), and what was left of it when the chip stopped. */
      periods: i32(2),
      frozen: i32(2),
    });
    this.#clock = clock;
    this.#clocksPerCycle = clocksPerCycle;
    this.#timers = [0, 1].map((n) =>
      clock.timer(`ics2115_timer_${n}`, (due) => {
        this.#timers[n].at(due + this.#state.periods[n]);
        this.#state.expired[0] |= 1 << n;
        changed();
      })
    );
  }

  /** Whether a timer has expired and may interrupt. */
  get isPending(): boolean {
    return (this.#state.expired[0] & this.#state.settings[3] >> 3 & 3) !== 0;
  }

  /** What register 43 reads. */
  get status(): number {
    return this.#state.settings[3] & 0xf8 | this.#state.expired[0];
  }

  reset(): void {
    for (const field of Object.values(this.#state)) field.fill(0);
    for (const timer of this.#timers) timer.cancel();
  }

  acknowledge(n: number): void {
    this.#state.expired[0] &= ~(1 << n);
  }

  /** A count starts again only if its period changes. */
  write(setting: number, byte: number, isRunning: boolean): void {
    const { settings, periods, frozen } = this.#state;
    settings[setting] = byte;
    if (setting < 2 && byte === 0) this.acknowledge(setting);
    for (let n = 0; n < 2; n++) {
      const multiplier = n === 0 ? (settings[2] & 31) + 1 : 1;
      const isOn = settings[n] !== 0 && (n === 0 ? multiplier > 1 : (settings[3] & TIMER_1_ON) !== 0);
      const period = isOn ? (multiplier * (settings[n] + 1) << 4 + (settings[2 + n] >> 5)) / this.#clocksPerCycle : 0;
      if (period === periods[n]) continue;
      periods[n] = frozen[n] = period;
      this.#resume(n, isRunning);
    }
  }

  /** Freezes both counts, or lets them go on. */
  setRunning(isRunning: boolean): void {
    for (let n = 0; n < 2; n++) {
      if (!isRunning) this.#state.frozen[n] = this.#timers[n].remaining();
      this.#resume(n, isRunning);
    }
  }

  #resume(n: number, isRunning: boolean): void {
    const { periods, frozen } = this.#state;
    if (isRunning && periods[n] !== 0) this.#timers[n].at(this.#clock.now + frozen[n]);
    else this.#timers[n].cancel();
  }
}
