/** How far a page is scrolled, in points. It glides to where it is sent. */

/** Milliseconds in which the remaining distance shrinks to about a third. */
const GLIDE = 55;

export class Scroll {
  position = 0;
  /** True until the page is next painted with its selected item in sight. */
  seeksSelection = true;
  #target = 0;
  #time: number | undefined;

  get isMoving(): boolean {
    return this.position !== this.#target;
  }

  glideBy(distance: number): void {
    this.#target += distance;
  }

  /** Moves at once, as under a finger. */
  dragBy(distance: number): void {
    this.#target = this.position += distance;
  }

  /** Moves on to `now`, for a window of height `room` on content of height `length`, and gives the position. */
  advance(now: number, room: number, length: number, selection?: readonly [top: number, bottom: number]): number {
    if (this.seeksSelection && selection) {
      this.#target = Math.min(Math.max(this.#target, selection[1] - room), selection[0]);
    }
    this.seeksSelection = false;
    const held = (position: number): number => Math.max(0, Math.min(position, length - room));
    // Nothing is painted while a page is still, so a long gap since the last call counts as one frame.
    const elapsed = this.#time === undefined ? Infinity : now - this.#time > 4 * GLIDE ? 16 : now - this.#time;
    const remaining = ((this.#target = held(this.#target)) - held(this.position)) * Math.exp(-elapsed / GLIDE);
    this.#time = now;
    return this.position = Math.abs(remaining) < 0.5 ? this.#target : this.#target - remaining;
  }
}
