import type { Control, RetroCore } from "../../../mod.ts";
import { MOST_SEATS } from "./limits.ts";

/** By control, what is not at rest: 1 for a button, an axis's position, or a dial's counts in this frame. */
export type Inputs = ReadonlyMap<string, number>;

/** An axis travels as a whole number. With this scale, a position written with four decimals stays exact. */
const AXIS_SCALE = 10_000;
const MOST_COUNTS = 0x7fff;

interface Wire {
  readonly control: Control;
  /** From 0. Undefined for the cabinet's own switches: test, service and tilt. */
  readonly seat: number | undefined;
  /** Its place in a pad. */
  readonly place: number;
}

/**
 * A game's controls in the two forms that travel. A _pad_ is what one person does, and names no seat, so nobody can
 * move another's. A _row_ is the whole panel for one frame.
 */
export class Panel {
  readonly seats: number;
  readonly padWidth: number;
  readonly rowWidth: number;
  readonly #wires: readonly Wire[];
  /** For each place in a pad, the control that fills it: everyone plays with player 1's. */
  readonly #sources: Control[] = [];

  constructor(controls: readonly Control[]) {
    this.#wires = controls.map((control) => {
      const [, player, name] = control.id.match(/^p(\d)\.(.+)/) ?? [];
      const id = player ? `p1.${name}` : control.id;
      if (!this.#sources.some((source) => source.id === id)) this.#sources.push({ ...control, id });
      const place = this.#sources.findIndex((source) => source.id === id);
      return { control, seat: player ? Number(player) - 1 : undefined, place };
    });
    this.seats = Math.min(MOST_SEATS, 1 + Math.max(0, ...this.#wires.map(({ seat }) => seat ?? 0)));
    this.padWidth = this.#sources.length;
    this.rowWidth = controls.length;
  }

  fillPad(pad: Int16Array, inputs: Inputs): void {
    this.#sources.forEach(({ id, kind }, place) => {
      const value = inputs.get(id) ?? 0;
      pad[place] = within(kind, Math.round(kind === "axis" ? value * AXIS_SCALE : value));
    });
  }

  /** Puts a pad into a seat's part of a row; or, with no seat, into the cabinet's. */
  place(row: Int16Array, seat: number | undefined, pad: Int16Array): void {
    for (let i = 0; i < row.length; i++) {
      const wire = this.#wires[i];
      if (wire.seat === seat) row[i] = within(wire.control.kind, pad[wire.place]);
    }
  }

  apply(core: RetroCore, row: Int16Array): void {
    for (let i = 0; i < row.length; i++) {
      const { id, kind } = this.#wires[i].control;
      if (kind === "button" || kind === "axis") core.set_input(id, valueOf(kind, row[i]));
      else core.move_input(id, row[i]);
    }
  }

  inputsOf(row: Int16Array): Inputs {
    const inputs = new Map<string, number>();
    this.#wires.forEach(({ control: { id, kind } }, i) => row[i] && inputs.set(id, valueOf(kind, row[i])));
    return inputs;
  }
}

function within(kind: Control["kind"], value: number): number {
  if (kind === "button") return value ? 1 : 0;
  const most = kind === "axis" ? AXIS_SCALE : MOST_COUNTS;
  return Math.max(-most, Math.min(most, value));
}

function valueOf(kind: Control["kind"], value: number): number {
  return kind === "axis" ? value / AXIS_SCALE : value;
}
