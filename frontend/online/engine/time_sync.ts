/** What to do with the time of one frame. */
export interface Stride {
  /** Frames to run and play: nearly always 1. */
  readonly heard: number;
  /** Frames to run before those, in silence. */
  readonly silent: number;
}

const SMOOTHING = 0.06;
/** In frames. Within the first lag nothing is done, and beyond the second gentleness is given up. */
const CLOSE_ENOUGH = 0.4, FAR = 3;
/** The change of speed for each frame of lag. It follows a host that is locked to a display 2% off, too. */
const GAIN = 0.02;
/** The network can make the host seem earlier than it is, but never this much later. */
const SURELY_BEHIND = 10;
const MOST_SILENT = 12;

/** Keeps a guest level with a moving target, by running up to 5% faster or slower. */
export class TimeSync {
  /** Frames heard for each frame's time, on average. The sound must be played that much faster. */
  speed = 1;
  /** The frames by which the target is ahead, smoothed. */
  #lag = 0;
  #credit = 0.5;
  #hasJustHeld = false;

  reset(): void {
    this.#lag = 0;
  }

  observe(lag: number): void {
    this.#lag += (lag - this.#lag) * (lag - this.#lag > SURELY_BEHIND ? 1 : SMOOTHING);
  }

  next(): Stride {
    const lag = this.#lag, isFar = Math.abs(lag) > FAR;
    this.speed = isFar ? 1 : 1 + GAIN * Math.sign(lag) * Math.max(0, Math.abs(lag) - CLOSE_ENOUGH);
    this.#credit += this.speed;
    const due = Math.floor(this.#credit);
    this.#credit -= due;
    this.#hasJustHeld = lag < -FAR && !this.#hasJustHeld;
    const heard = this.#hasJustHeld ? 0 : due, silent = lag > FAR ? Math.min(MOST_SILENT, Math.ceil(lag / 6)) : 0;
    this.#lag -= heard + silent - 1;
    return { heard, silent };
  }
}
