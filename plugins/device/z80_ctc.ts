import { type Arena, u16, u8 } from "../../core/arena.ts";
import type { Clock, Timer } from "../../core/clock.ts";

// deno-fmt-ignore
const Control = {
  INTERRUPT: 0x80, COUNTER: 0x40, PRESCALER_256: 0x20, RISING_EDGE: 0x10, WAIT_FOR_EDGE: 0x08, CONSTANT_FOLLOWS: 0x04,
  STOP: 0x02, IS_CONTROL: 0x01,
} as const;

/** What a channel is doing. */
const Activity = { STOPPED: 0, WAITING_FOR_EDGE: 1, TIMING: 2, COUNTING: 3 } as const;
const CHANNELS = 4;

export interface Z80CtcWiring {
  /** The CPU's clock, which is also the chip's. */
  readonly clock: Clock;
  interrupt(level: boolean): void;
  /** A channel has counted to zero, and pulses its output. */
  zeroCount?(channel: number): void;
}

/** Zilog Z8430 CTC: four timers or counters, which interrupt in mode 2 in the order of a daisy chain. */
export class Z80Ctc {
  readonly #state;
  readonly #wiring: Z80CtcWiring;
  readonly #timers: readonly Timer[];

  constructor(arena: Arena, name: string, wiring: Z80CtcWiring) {
    this.#wiring = wiring;
    this.#state = arena.declare(name, {
      control: u8(CHANNELS),
      constant: u16(CHANNELS),
      /** The down counter, except while a channel is timing: then it follows from the timer. */
      count: u16(CHANNELS),
      activity: u8(CHANNELS),
      vector: u8(),
      /** A bit for each channel. */
      requests: u8(),
      inService: u8(),
    });
    this.#timers = Array.from(
      { length: CHANNELS },
      (_, n) => wiring.clock.timer(`${name}_${n}`, (due) => this.#reachZero(n, due)),
    );
  }

  reset(): void {
    for (const field of Object.values(this.#state)) field.fill(0);
    for (const timer of this.#timers) timer.cancel();
    this.#updateInterrupt();
  }

  read(n: number): number {
    const { activity, count } = this.#state;
    return (activity[n] === Activity.TIMING ? Math.ceil(this.#timers[n].remaining() / this.#prescaler(n)) : count[n]) &
      0xff;
  }

  write(n: number, byte: number): void {
    const { control, constant, count, activity, vector, requests } = this.#state;
    if (control[n] & Control.CONSTANT_FOLLOWS) {
      control[n] &= ~Control.CONSTANT_FOLLOWS;
      constant[n] = byte || 256;
      // A running channel takes its new constant when it next reloads.
      if (activity[n] !== Activity.STOPPED && activity[n] !== Activity.WAITING_FOR_EDGE) return;
      count[n] = constant[n];
      this.#start(n, (control[n] & Control.WAIT_FOR_EDGE) !== 0);
    } else if (byte & Control.IS_CONTROL) {
      const changes = control[n] ^ byte;
      count[n] = this.read(n) || 256;
      control[n] = byte;
      if (byte & Control.STOP) this.#stop(n);
      else if (activity[n] !== Activity.STOPPED && changes & (Control.COUNTER | Control.PRESCALER_256)) {
        this.#start(n, false);
      }
      if (!(byte & Control.INTERRUPT)) requests[0] &= ~(1 << n);
      this.#updateInterrupt();
    } else if (n === 0) {
      vector[0] = byte & 0xf8;
    }
  }

  /** A pulse on a channel's CLK/TRG input, which has an edge of either kind. */
  pulse(n: number): void {
    const { activity, count } = this.#state;
    if (activity[n] === Activity.WAITING_FOR_EDGE) this.#start(n, false);
    else if (activity[n] === Activity.COUNTING && --count[n] === 0) this.#reachZero(n, 0);
  }

  /** The CPU takes the interrupt: the first request goes into service. Gives its vector. */
  acknowledge(): number {
    const { requests, inService, vector } = this.#state;
    const first = requests[0] & -requests[0];
    requests[0] &= ~first;
    inService[0] |= first;
    this.#updateInterrupt();
    return first === 0 ? 0xff : vector[0] | 31 - Math.clz32(first) << 1;
  }

  /** The CPU has run RETI, which ends the first service. */
  endService(): void {
    this.#state.inService[0] &= this.#state.inService[0] - 1;
    this.#updateInterrupt();
  }

  #prescaler(n: number): number {
    return this.#state.control[n] & Control.PRESCALER_256 ? 256 : 16;
  }

  #stop(n: number): void {
    this.#state.activity[n] = Activity.STOPPED;
    this.#timers[n].cancel();
  }

  #start(n: number, waitsForEdge: boolean): void {
    const { control, activity, count } = this.#state;
    this.#stop(n);
    activity[n] = control[n] & Control.COUNTER
      ? Activity.COUNTING
      : waitsForEdge
      ? Activity.WAITING_FOR_EDGE
      : Activity.TIMING;
    if (activity[n] === Activity.TIMING) this.#timers[n].at(this.#wiring.clock.now + count[n] * this.#prescaler(n));
  }

  #reachZero(n: number, due: number): void {
    const { control, constant, count, activity, requests } = this.#state;
    count[n] = constant[n];
    if (activity[n] === Activity.TIMING) this.#timers[n].at(due + constant[n] * this.#prescaler(n));
    if (control[n] & Control.INTERRUPT) requests[0] |= 1 << n;
    this.#updateInterrupt();
    this.#wiring.zeroCount?.(n);
  }

  /** A channel in service blocks itself and those after it. */
  #updateInterrupt(): void {
    const { requests, inService } = this.#state;
    this.#wiring.interrupt((requests[0] & (inService[0] & -inService[0]) - 1) !== 0);
  }
}
