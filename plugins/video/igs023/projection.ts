import { FULL_SIZE } from "./layout.ts";
import { BUILT_IN_ZOOM, type Zoom } from "./zoom.ts";

/** No sprite is wider or taller, and no more of the background is shown at half size. */
const LONGEST = 1024;

/** Says which source row or column each line or column of the screen shows. */
export class Projection {
  /** The part of the screen that is covered, from `first` up to `end`. */
  first = 0;
  end = 0;
  readonly #marks = new Int32Array(LONGEST / 32);

  /** `sources` gets, by position on the screen, the source's row or column. */
  constructor(readonly axis: keyof Zoom, readonly sources: Uint16Array) {}

  /** Lays `length` rows or columns out from position `start`, which may be off the screen. */
  project(zoom: Zoom, start: number, length: number, scale: number, flipped: boolean): void {
    const { sources } = this, marks = this.#marks;
    zoom[this.axis](marks, length, scale, flipped);
    let at = start;
    for (let i = 0; i < length && at < sources.length; i++) {
      const isMarked = marks[i >> 5] >> i & 1;
      for (let copies = scale < FULL_SIZE ? 1 - isMarked : 1 + isMarked; copies > 0; copies--, at++) {
        if (at >= 0 && at < sources.length) sources[at] = flipped ? length - 1 - i : i;
      }
    }
    this.first = Math.max(start, 0);
    this.end = Math.min(at, sources.length);
  }
}

/**
 * Fills `sources` with the background's row or column for each position on the screen. The pattern is counted from the
 * screen's corner, and the one for columns is taken to be that for rows, which alone was measured.
 */
export function projectBackground(sources: Uint16Array, scale: number): Uint16Array {
  new Projection("columns", sources).project(BUILT_IN_ZOOM, 0, LONGEST, scale, false);
  return sources;
}
