/** Works the interface by mouse and by touch. Positions are in points. */
import { type Box, contains } from "../drawing/scene.ts";
import type { Menu } from "./menu.ts";

/** A press that moves further than this is a drag, and no click. */
const SLOP = 10;
/** A page that is let go while moving glides on for as far as it would have gone in so many milliseconds. */
const FLING = 160;

/** Something on screen that answers the pointer. A later one lies over an earlier. */
export interface Target {
  readonly box: Box;
  /** What it shows. */
  readonly label?: string;
  /** The pointer is over it. */
  hover?(): void;
  click?(): void;
  /** It is pressed or dragged at this share of its width. */
  slide?(share: number): void;
}

interface Hold {
  readonly target: Target | undefined;
  readonly startY: number;
  y: number;
  time: number;
  /** Points a millisecond. */
  speed: number;
  isDragging: boolean;
}

export class Pointer {
  /** Those of the scene that was painted last. */
  targets: readonly Target[] = [];
  readonly #menu: Menu;
  #hold: Hold | undefined;

  constructor(menu: Menu) {
    this.#menu = menu;
  }

  targetAt(x: number, y: number): Target | undefined {
    return this.targets.findLast(({ box }) => contains(box, x, y));
  }

  press(x: number, y: number, time: number): void {
    const target = this.targetAt(x, y);
    this.#hold = { target, startY: y, y, time, speed: 0, isDragging: false };
    target?.hover?.();
    this.move(x, y, time);
  }

  move(x: number, y: number, time: number): void {
    const hold = this.#hold;
    if (!hold) return this.targetAt(x, y)?.hover?.();
    const { target } = hold;
    if (target?.slide) return target.slide(Math.max(0, Math.min(1, (x - target.box.x) / target.box.width)));
    hold.isDragging ||= Math.abs(y - hold.startY) > SLOP;
    if (!hold.isDragging || !this.#menu.isOpen) return;
    this.#menu.view.scroll.dragBy(hold.y - y);
    this.#menu.revision++;
    Object.assign(hold, { speed: (hold.y - y) / Math.max(8, time - hold.time), y, time });
  }

  release(x: number, y: number, time: number): void {
    const hold = this.#hold;
    this.#hold = undefined;
    if (hold?.isDragging) this.scroll(time - hold.time < FLING / 2 ? hold.speed * FLING : 0);
    else if (hold?.target?.click && contains(hold.target.box, x, y)) {
      // These targets may be gone from the next scene, and a second click must not find them before then.
      this.targets = [];
      this.#menu.revision++;
      hold.target.click();
    }
  }

  scroll(distance: number): void {
    if (this.#menu.isOpen) this.#menu.view.scroll.glideBy(distance);
  }

  /** Forgets a press, as when the system takes the finger for a gesture of its own. */
  cancel(): void {
    this.#hold = undefined;
  }
}
