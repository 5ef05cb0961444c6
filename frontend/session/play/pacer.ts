/** When to run frames. Times are milliseconds on any steady clock. */

const LOCK_TOLERANCE = 0.02;
/** After a longer stall the lost time is given up, as racing through it would be worse. */
const MOST_CATCH_UP = 4;
/** How quickly a locked pacer follows the display's phase. */
const PULL = 0.1;

export class Pacer {
  /** Frames a second: the machine's, or the display's over a whole number. */
  readonly rate: number;
  readonly isLocked: boolean;
  /** When the next frame is due. */
  deadline = -Infinity;
  readonly #period: number;
  readonly #halfRefresh: number;

  /** Give `displayHz` to lock to the display, if it is near enough to a whole multiple of `fps`. */
  constructor(readonly fps: number, readonly displayHz = 0) {
    const locked = displayHz / Math.max(1, Math.round(displayHz / fps));
    this.isLocked = Math.abs(locked / fps - 1) <= LOCK_TOLERANCE;
    this.rate = this.isLocked ? locked : fps;
    this.#period = 1000 / this.rate;
    this.#halfRefresh = 500 / displayHz;
  }

  /** How many frames to run now. Ask at the deadline, or at each of the display's refreshes. */
  due(now: number): number {
    const late = now - this.deadline;
    if (this.isLocked) {
      if (late < -this.#halfRefresh) return 0;
      this.deadline = (late > this.#halfRefresh ? now : this.deadline + late * PULL) + this.#period;
      return 1;
    }
    const frames = Math.max(0, Math.floor(late / this.#period) + 1);
    if (frames <= MOST_CATCH_UP) {
      this.deadline += frames * this.#period;
      return frames;
    }
    this.deadline = now + this.#period;
    return 1;
  }
}
