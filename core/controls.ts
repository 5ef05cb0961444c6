import { UsageError } from "./errors.ts";

/** A dial turns once for this many counts of `move_input`, whatever its own resolution. */
export const COUNTS_PER_TURN = 1200;

/** What every control has. */
export interface ControlBase {
  /**
   * `p1.up`, `down`, `left`, `right`, `a` to `d`, `start` and `coin`, for `p1` to `p4`; `test`, `service` and `tilt`.
   * Analogue controls are `p1.dial`, `p1.ball_x`, `p1.ball_y`, `p1.stick_x` and `p1.stick_y`.
   */
  readonly id: string;
  /** What the cabinet calls it: "Fire". */
  readonly label: string;
}

/** A switch: a button, one direction of a stick, a coin slot. It is set with `set_input`. */
export interface ButtonControl extends ControlBase {
  /** Marks the control as a switch. */
  readonly kind: "button";
}

/** One direction of a stick or yoke, from -1 (left, up) through 0 to 1. It is set with `set_input`. */
export interface AxisControl extends ControlBase {
  /** Marks the control as an axis. */
  readonly kind: "axis";
  /** Which way the player moves it. */
  readonly direction: "x" | "y";
  /** How far a held key should move it each frame; 1 is to the end at once. */
  readonly keyStep: number;
}

/** A dial, or one direction of a trackball. It is moved with `move_input`; positive is right or down. */
export interface MotionControl extends ControlBase {
  /** Which of the two it is. */
  readonly kind: "dial" | "trackball";
  /** Which way the player moves it. */
  readonly direction: "x" | "y";
  /** How many counts a held key should move it each frame. */
  readonly keyStep: number;
}

/** Something on the control panel. */
export type Control = ButtonControl | AxisControl | MotionControl;

/** A control's present value, for the board to read. */
export interface Input {
  /** A button's 0 or 1; an axis's -1 to 1; the whole counts that a dial or trackball has moved for this frame. */
  readonly value: number;
}

interface Entry {
  readonly control: Control;
  value: number;
}

/** The most that a dial or trackball takes in one frame, so that boards can do their sums in 32 bits. */
const MOST_COUNTS = 1_000_000;

/** The control panel of one loaded game. What the player holds is not part of a save state. */
export class Controls {
  readonly #entries = new Map<string, Entry>();
  readonly #motions: Entry[] = [];

  /** Adds a control. */
  declare(control: Control): Input {
    const entry = { control, value: 0 };
    this.#entries.set(control.id, entry);
    if (isMotion(control)) this.#motions.push(entry);
    return entry;
  }

  /** Adds a switch. */
  button(id: string, label: string): Input {
    return this.declare({ kind: "button", id, label });
  }

  /** Every control, in the order of declaration. */
  list(): Control[] {
    return [...this.#entries.values()].map(({ control }) => control);
  }

  /** @internal The value of every control, in the order of declaration. */
  get values(): readonly number[] {
    return [...this.#entries.values()].map(({ value }) => value);
  }

  set values(values: readonly number[]) {
    [...this.#entries.values()].forEach((entry, i) => entry.value = values[i]);
  }

  /** Sets a button or an axis until it is set again. */
  set(id: string, value: boolean | number): void {
    const entry = this.#find(id);
    if (isMotion(entry.control)) throw new UsageError(`${id} is a ${entry.control.kind}: use move_input.`);
    entry.value = entry.control.kind === "button" ? Number(Boolean(value)) : clamp(Number(value), 1);
  }

  /** Adds to a dial's or trackball's movement in the coming frame. */
  move(id: string, counts: number): void {
    const entry = this.#find(id);
    if (!isMotion(entry.control)) throw new UsageError(`${id} is not a dial or trackball: use set_input.`);
    if (!Number.isInteger(counts)) throw new UsageError(`${id} moves by whole counts, not by ${counts}.`);
    entry.value = clamp(entry.value + counts, MOST_COUNTS);
  }

  /** Forgets the movement that the frame just run has taken. */
  endFrame(): void {
    for (let i = 0; i < this.#motions.length; i++) this.#motions[i].value = 0;
  }

  #find(id: string): Entry {
    const entry = this.#entries.get(id);
    if (entry) return entry;
    throw new UsageError(`This game has no control "${id}". It has: ${[...this.#entries.keys()].join(", ")}.`);
  }
}

function isMotion(control: Control): control is MotionControl {
  return control.kind === "dial" || control.kind === "trackball";
}

function clamp(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value)) || 0;
}

/** The switches behind one input port, from bit 0 up, as the CPU reads them: 0 where one is closed, 1 elsewhere. */
export function readActiveLow(switches: readonly (Input | undefined)[]): number {
  let closed = 0;
  for (let bit = 0; bit < switches.length; bit++) if (switches[bit]?.value) closed |= 1 << bit;
  return ~closed;
}
