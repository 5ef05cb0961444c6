/** What the player's keyboard, mouse and pads are doing, whichever frontend reports it. */

const SEATS = 4;
/** A stick or trigger counts as a button from here. */
const PRESSED = 0.5;
/** A switch counts as just released for this many frames, which is a press that any game sees. */
const RELEASE_FRAMES = 3;
const LONGEST_NAME = 48;

/** The switches of a keyboard or a pad. A tap that is over before the next frame still counts in that frame. */
export class Switches {
  readonly #held = new Set<string>();
  readonly #tapped = new Set<string>();
  /** Those that were held when the menu closed, and do nothing until they are let go. */
  readonly #muted = new Set<string>();
  /** Those that were just let go, each with the frames for which that still counts. */
  readonly #released = new Map<string, number>();

  /** True if the switch has just gone down. */
  set(name: string, isDown: boolean): boolean {
    const isNew = isDown && !this.#held.has(name);
    if (isNew) this.#tapped.add(name);
    if (!isDown && this.#held.has(name) && !this.#muted.has(name)) this.#released.set(name, RELEASE_FRAMES);
    if (isDown) this.#held.add(name);
    else [this.#held, this.#muted].forEach((set) => set.delete(name));
    return isNew;
  }

  isHeld(name: string): boolean {
    return this.#held.has(name);
  }

  /** Those that count as pressed in this frame. */
  *active(): Iterable<string> {
    yield* this.#tapped;
    for (const name of this.#held) if (!this.#muted.has(name) && !this.#tapped.has(name)) yield name;
  }

  wasJustReleased(name: string): boolean {
    return this.#released.has(name);
  }

  endFrame(): void {
    this.#tapped.clear();
    for (const [name, frames] of this.#released) {
      if (frames > 1) this.#released.set(name, frames - 1);
      else this.#released.delete(name);
    }
  }

  mute(): void {
    this.#tapped.clear();
    this.#released.clear();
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

  /** `model` is the same whenever this pad is plugged in; `seat` counts from 0; `name` is what the settings call it. */
  constructor(readonly model: string, readonly seat: number, readonly name: string) {}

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
  /** The first player's controls on a touch screen, by action: `left`, `a+b`. */
  readonly touch: Switches = new Switches();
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
    this.pads.set(id, new Pad(model, seat, this.#freeName(model)));
    return this.pads.get(id);
  }

  padAt(seat: number): Pad | undefined {
    for (const pad of this.pads.values()) if (pad.seat === seat) return pad;
  }

  endFrame(): void {
    this.mouse.x = this.mouse.y = 0;
    this.keys.endFrame();
    this.touch.endFrame();
    for (const pad of this.pads.values()) pad.switches.endFrame();
  }

  /** Keeps what was pressed for the menu from reaching the game. */
  mute(): void {
    this.endFrame();
    this.keys.mute();
    this.touch.mute();
    for (const pad of this.pads.values()) pad.switches.mute();
  }

  /** The model in plain letters. Pads that are alike are told apart by the order in which they came: `name-2`. */
  #freeName(model: string): string {
    const stem = model.toLowerCase().match(/[a-z0-9]+/g)?.join("_").slice(0, LONGEST_NAME) ?? "pad";
    const taken = [...this.pads.values()].map(({ name }) => name);
    for (let n = 1;; n++) {
      const name = n === 1 ? stem : `${stem}-${n}`;
      if (!taken.includes(name)) return name;
    }
  }
}
