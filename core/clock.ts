import { type Arena, i32, u8 } from "./arena.ts";

/** What spends a clock's cycles: a CPU backend. */
export interface Runner {
  /** Runs whole instructions, taking their cycles from {@link Clock.left}, until that is 0 or less. */
  run(): void;
}

/** Later than any deadline, and still a small integer in every JavaScript engine. */
const NEVER = 0x3fff_ffff;
/** A CPU's speed is counted in parts, of which this many are its clock's own rate. */
export const USUAL_SPEED = 4;

/** An event on a {@link Clock}. It fires between two instructions, and its deadline is part of the saved state. */
export interface Timer {
  /** Sets the deadline, in the clock's cycles since the frame began. It may lie frames ahead, up to 2^30 cycles. */
  at(cycle: number): void;
  /** Clears the deadline. */
  cancel(): void;
  /** The cycles until the deadline; 0 if there is none. */
  remaining(): number;
}

/** Tells a chip that is only brought up to date on demand how far it has to go. */
export interface Stopwatch {
  /** The cycles since the last call, across frames. Call it at least once a frame. */
  lap(): number;
}

interface Alarm {
  readonly deadline: Int32Array;
  readonly fire: (due: number) => void;
}

/**
 * One CPU's time, in its own cycles since the frame began, and the events that happen in it.
 *
 * A CPU charges an instruction's cycles after running it, so a device always sees the time at which the accessing
 * instruction began, under every backend. How a run is cut into slices has no effect on its result.
 *
 * An overclocked CPU has more cycles than its clock. {@link Clock.left} counts the CPU's, and all else the clock's, so
 * that chips keep their time and a state does not depend on the speed.
 */
export class Clock {
  /** Cycles a second. */
  readonly hz: number;
  /** Element 0 is the number of cycles left in the current slice. The CPU counts it down, and may overdraw it. */
  readonly left: Int32Array;
  /** @internal Element 0 is the CPU's cycle at which the current slice ends. */
  readonly sliceEnd: Int32Array;
  /** What runs in this clock's time. Without one, time only passes. */
  runner: Runner | undefined;
  readonly #arena: Arena;
  readonly #name: string;
  readonly #paused: Uint8Array;
  readonly #alarms: Alarm[] = [];
  readonly #lapStarts: Int32Array[] = [];
  #speed = USUAL_SPEED;
  #heedsSignal = false;
  #signalAt = NEVER;

  /** A board gets its clocks from {@link Scheduler.clock}; a test of one chip can make its own. */
  constructor(arena: Arena, name: string, hz: number) {
    this.hz = hz;
    this.#arena = arena;
    this.#name = name;
    this.left = arena.allocate(i32());
    ({ time: this.sliceEnd, paused: this.#paused } = arena.declare(name, { time: i32(), paused: u8() }));
  }

  /** Cycles since the frame began. */
  get now(): number {
    return this.fromCpu(this.cpuNow);
  }

  /** @internal The CPU's own cycles since the frame began. */
  get cpuNow(): number {
    return this.sliceEnd[0] - this.left[0];
  }

  /** @internal The CPU's cycles in {@link USUAL_SPEED} of the clock's. */
  get cpuSpeed(): number {
    return this.#speed;
  }

  /** @internal Overclocks the CPU by a factor that is a whole number of quarters. Call it between frames. */
  setCpuSpeed(factor: number): void {
    this.#speed = Math.round(factor * USUAL_SPEED);
  }

  /** @internal The CPU's first cycle at which the clock has reached `cycle`. */
  toCpu(cycle: number): number {
    return this.#speed === USUAL_SPEED ? cycle : Math.ceil(cycle * this.#speed / USUAL_SPEED);
  }

  /** @internal The clock's cycle in which one of the CPU's lies. */
  fromCpu(cycle: number): number {
    return this.#speed === USUAL_SPEED ? cycle : Math.floor(cycle * USUAL_SPEED / this.#speed);
  }

  /** While true, time passes and timers fire but the CPU does nothing: it is held in reset, or has lost its bus. */
  get paused(): boolean {
    return this.#paused[0] !== 0;
  }

  set paused(paused: boolean) {
    this.#paused[0] = paused ? 1 : 0;
    this.endSlice();
  }

  /** Makes a timer, not yet set. `fire` gets the cycle at which it was due, which `now` may have passed a little. */
  timer(name: string, fire: (due: number) => void): Timer {
    const deadline = this.#arena.declare(this.#name, { [name]: i32() })[name];
    deadline[0] = NEVER;
    this.#alarms.push({ deadline, fire });
    return {
      at: (cycle: number): void => {
        deadline[0] = Math.min(cycle, NEVER - 1);
        if (this.toCpu(cycle) < this.sliceEnd[0]) this.endSlice();
      },
      cancel: (): void => {
        deadline[0] = NEVER;
      },
      remaining: (): number => deadline[0] === NEVER ? 0 : deadline[0] - this.now,
    };
  }

  /** Makes a stopwatch that starts at power-on. */
  stopwatch(name: string): Stopwatch {
    const start = this.#arena.declare(this.#name, { [name]: i32() })[name];
    this.#lapStarts.push(start);
    return {
      lap: (): number => {
        const cycles = this.now - start[0];
        start[0] += cycles;
        return cycles;
      },
    };
  }

  /** Lets `cycles` pass in which the CPU does nothing, as when a DMA holds its bus. */
  stall(cycles: number): void {
    this.left[0] -= this.toCpu(cycles);
  }

  /** Makes the CPU return after the current instruction, without changing the time. */
  endSlice(): void {
    this.sliceEnd[0] -= this.left[0];
    this.left[0] = 0;
  }

  /** Runs the CPU and the timers until `now` has reached `target`. The last instruction may end beyond it. */
  runTo(target: number): void {
    for (;;) {
      this.endSlice();
      const start = this.sliceEnd[0], now = this.fromCpu(start);
      const alarm = this.#nextAlarm();
      const due = alarm ? alarm.deadline[0] : NEVER;
      if (alarm && due <= now && due <= target) {
        alarm.deadline[0] = NEVER;
        alarm.fire(due);
      } else if (now < target && this.#signalAt === NEVER) {
        this.sliceEnd[0] = this.toCpu(Math.min(due, target));
        if (!this.runner || this.#paused[0]) continue;
        this.left[0] = this.sliceEnd[0] - start;
        this.runner.run();
      } else {
        return;
      }
    }
  }

  /**
   * The same, but stops after an instruction that calls {@link Clock.signal}. Gives the cycle at which that instruction
   * began, or `target` if there was none.
   */
  runToSignal(target: number): number {
    this.#heedsSignal = true;
    this.runTo(target);
    const end = Math.min(this.#signalAt, target);
    this.#heedsSignal = false;
    this.#signalAt = NEVER;
    return end;
  }

  /** Says that the CPU is changing something that another CPU may be waiting for. */
  signal(): void {
    if (!this.#heedsSignal) return;
    this.#signalAt = this.now;
    this.endSlice();
  }

  /** Moves the origin of time forward by a frame's `cycles`. The scheduler calls it. */
  rebase(cycles: number): void {
    this.sliceEnd[0] -= this.toCpu(cycles);
    for (let i = 0; i < this.#lapStarts.length; i++) this.#lapStarts[i][0] -= cycles;
    for (let i = 0; i < this.#alarms.length; i++) {
      const { deadline } = this.#alarms[i];
      if (deadline[0] !== NEVER) deadline[0] -= cycles;
    }
  }

  #nextAlarm(): Alarm | undefined {
    let next: Alarm | undefined;
    for (let i = 0, due = NEVER; i < this.#alarms.length; i++) {
      const alarm = this.#alarms[i];
      if (alarm.deadline[0] < due) due = (next = alarm).deadline[0];
    }
    return next;
  }
}
