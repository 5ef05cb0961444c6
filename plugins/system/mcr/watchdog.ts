import type { Diagnostics, Reporter } from "../../../core/diagnostics.ts";

const FRAMES = 16;

/** Resets the board after sixteen frames without a write. Games let it starve to leave their test screens. */
export class Watchdog {
  readonly #unfedFrames: Uint8Array;
  readonly #report: Reporter;
  /** How often it has reset the board since it was last fed. Only diagnostics heed this, so it is not saved. */
  #resets = 0;

  constructor(unfedFrames: Uint8Array, diagnostics: Diagnostics) {
    this.#unfedFrames = unfedFrames;
    this.#report = diagnostics.reporter("watchdog", "watchdog", () => "reset the board");
  }

  /** True if the game has not come back to life even after a reset. */
  get keepsBiting(): boolean {
    return this.#resets > 1;
  }

  feed(): void {
    this.#unfedFrames[0] = this.#resets = 0;
  }

  /** Counts a frame, and says whether the board is to be reset. */
  bites(): boolean {
    if (this.#unfedFrames[0]++ !== FRAMES) return false;
    this.#resets++;
    this.#report(0);
    return true;
  }
}
