/** What the player's keyboard, mouse and pads are doing, whichever frontend reports it. */

const SEATS = 4;
/** A stick or trigger counts as a button from here. */
const PRESSED = 0.5;

/** The switches of a keyboard or a pad. A tap that is over before the next frame still counts in that frame. */
export class Switches {
  readonly #held = new Set<string>();
  readonly #tapped = new Set<string>();
  /** Those that were held when the menu closed, and do nothing until they are let go. */
  readonly #muted = new Set<string>();

  /** True if the switch has just gone down. */
  set(name: string, isDown: boolean): boolean {
    const isNew = isDown && !this.#held.has(name);
    if (isNew) this.#tapped.add(name);
    if (isDown) this.#held.add(name);
    else [this.#held, this.#muted].forEach((set) => set.delete(name));
    return isNew;
  }

  isHeld(name: string): boolean {
    return this.#held.has(name);
  }

  isActive(name: string): boolean {
    return this.#tapped.has(name) || this.#held.has(name) && !this.#muted.has(name);
  }

  endFrame(): void {
    this.#tapped.clear();
  }

  mute(): void {
    this.#tapped.clear();
    this.#held.forEach((name) => this.#muted.add(name));
  }

  releaseAll(): void {
    [this.#held, this.#muted].forEach((set) => set.clear());
  }
}

export class Pad {
  readonly switches: Switches = new Switches();
  /** From -1 to 1, by SDL's names: `leftx`, `righttrigger`. */
  readonly axes: Map<string, number> = new Map();

  /** `model` is the same whenever this pad is plugged in; `seat` counts from 0. */
  constructor(readonly model: string, readonly seat: number) {}

  /** Gives the switch that the movement has pressed, if any: `leftx-`, `leftx+`, or a trigger's own name. */
  move(axis: string, position: number): string | undefined {
    this.axes.set(axis, position);
    const sides = axis.endsWith("trigger") ? [[axis, 1] as const] : [[`${axis}-`, -1], [`${axis}+`, 1]] as const;
    return sides.filter(([name, sign]) => this.switches.set(name, sign * position > PRESSED))[0]?.[0];
  }
}

export class Devices {
  /** By SDL's names for keys, in lower case; and `mouse 1` to `mouse 3`. */
  readonly keys: Switches = new Switches();
  /** The mouse's movement since the last frame. */
  readonly mouse = { x: 0, y: 0 };
  /** By the frontend's own number for each. */
  readonly pads: Map<number, Pad> = new Map();
  /** The model that sat in each seat last. */
  readonly #sitters: (string | undefined)[] = Array(SEATS).fill(undefined);

  /** Seats a pad: where it sat before, if that is free, or else in the first free seat. Nobody else ever moves. */
  plug(id: number, model: string): Pad | undefined {
    this.pads.delete(id);
    const free = [...this.#sitters.keys()].filter((seat) => !this.padAt(seat));
    const seat = free.find((each) => this.#sitters[each] === model) ?? free.at(0);
    if (seat === undefined) return undefined;
    this.#sitters[seat] = model;
    this.pads.set(id, new Pad(model, seat));
    return this.pads.get(id);
  }

  padAt(seat: number): Pad | undefined {
    for (const pad of this.pads.values()) if (pad.seat === seat) return pad;
  }

  endFrame(): void {
    this.mouse.x = this.mouse.y = 0;
    this.keys.endFrame();
    for (const pad of this.pads.values()) pad.switches.endFrame();
  }

  /** Keeps what was pressed for the menu from reaching the game. */
  mute(): void {
    this.endFrame();
    this.keys.mute();
    for (const pad of this.pads.values()) pad.switches.mute();
  }
}
