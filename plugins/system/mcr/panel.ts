import { i32 } from "../../../core/arena.ts";
import type { MachineContext } from "../../../core/contracts.ts";
import { COUNTS_PER_TURN, type Input } from "../../../core/controls.ts";
import { declareDipSwitches, type DipSwitch } from "../../../core/options.ts";
import { Cabinet } from "../../device/cabinet.ts";
import type { Load } from "./outputs.ts";

/** A counter that a dial or one direction of a trackball turns. */
export interface Encoder {
  readonly id: string;
  readonly kind: "dial" | "trackball";
  /** Steps to a turn; negative if the counter falls as the control moves right or down. */
  readonly steps: number;
  /** Steps a frame for a held key. */
  readonly keySteps: number;
  /** The most steps a frame that the game can follow: under half of what its bits of the counter can hold. */
  readonly mostSteps: number;
}

/** One direction of an analogue stick or yoke. */
export interface Axis {
  readonly id: string;
  readonly kind: "axis";
  readonly centre: number;
  readonly reach: number;
  /** Units a frame for a held key. */
  readonly keySteps: number;
}

/** One bit of a port: a switch by its id, a bit of an analogue control's value, or a fixed level. */
export type Bit = string | readonly [Encoder | Axis, number] | 0 | 1;
/** A port's bits from bit 0 up. Those left out read 1. */
export type Port = readonly Bit[];

export interface Panel {
  /** Input ports 0 to 4. Port 3 also has the DIP switches. */
  readonly ports: readonly Port[];
  /** Other ports, for as long as a bit of an output port has a value. */
  readonly switched?: {
    readonly output: 0 | 4;
    readonly mask: number;
    readonly value: number;
    readonly ports: readonly Port[];
  };
  /** What the cabinet calls its buttons, by `a`, `b` and `c`. */
  readonly labels?: Readonly<Record<string, string>>;
  readonly dipSwitches: readonly DipSwitch[];
  /** True if the players' sticks have no diagonals. */
  readonly fourWay?: boolean;
  /** What output port 4 drives in the cabinet. */
  readonly loads?: readonly Load[];
}

/** `count` bits of an analogue control, from bit `first` up. */
export function bitsOf(control: Encoder | Axis, count = 8, first = 0): Port {
  return Array.from({ length: count }, (_, i) => [control, first + i]);
}

const DIP_PORT = 3;
/** The tenth switch of every game's bank. No port shows it: it is wired to the main CPU's WAIT. */
const FREEZE: DipSwitch = { label: "Freeze", mask: 0x01, settings: { Off: 0x01, On: 0 }, default: "Off" };
const DIRECTIONS = ["left", "right", "up", "down"];
const NAMES: Readonly<Record<string, string>> = {
  ball_x: "Trackball across",
  ball_y: "Trackball down",
  stick_x: "Stick across",
  stick_y: "Stick down",
};

/** A game's controls, as the input ports show them. */
export class ControlPanel {
  readonly #context: Pick<MachineContext, "arena" | "controls">;
  readonly #panel: Panel;
  readonly #cabinet: Cabinet;
  /** By id, each switch as the board sees it. */
  readonly #switches = new Map<string, Input>();
  readonly #values = new Map<string, () => number>();
  readonly #turns: (() => void)[] = [];
  readonly #ports: (() => number)[][];
  readonly #switchedPorts: (() => number)[][];
  readonly #readDipSwitches: () => number;
  readonly #readFreeze: () => number;

  constructor(context: Pick<MachineContext, "arena" | "controls" | "options">, panel: Panel) {
    this.#context = context;
    this.#panel = panel;
    this.#cabinet = new Cabinet(context);
    const wire = (ports: readonly Port[] = []): (() => number)[][] =>
      ports.map((port) => port.map((bit) => this.#wire(bit)));
    this.#ports = wire(panel.ports);
    this.#switchedPorts = wire(panel.switched?.ports);
    this.#readDipSwitches = declareDipSwitches(context.options, panel.dipSwitches);
    this.#readFreeze = declareDipSwitches(context.options, [FREEZE]);
    this.#fitMechanisms();
  }

  get isFrozen(): boolean {
    return (this.#readFreeze() & FREEZE.mask) === 0;
  }

  /** Takes in the keys, and turns the counters by this frame's movement. */
  beginFrame(): void {
    this.#cabinet.beginFrame();
    for (let i = 0; i < this.#turns.length; i++) this.#turns[i]();
  }

  /** `outputs` has what was last written to output ports 0 and 4, in that order. */
  read(port: number, outputs: Uint8Array): number {
    const { switched } = this.#panel;
    const isSwitched = switched !== undefined && (outputs[switched.output >> 2] & switched.mask) === switched.value;
    const bits = (isSwitched ? this.#switchedPorts : this.#ports)[port];
    let byte = port === DIP_PORT ? this.#readDipSwitches() : 0xff;
    for (let bit = 0; bits && bit < bits.length; bit++) if (!bits[bit]()) byte &= ~(1 << bit);
    return byte;
  }

  /** Puts the cabinet's mechanisms between the keys and the switches that have one. */
  #fitMechanisms(): void {
    const switches = this.#switches, cabinet = this.#cabinet;
    for (const [id, key] of switches) {
      if (id.endsWith(".coin")) switches.set(id, cabinet.coinSlot(id, key));
      if (id === "test") switches.set(id, cabinet.slideSwitch(id, key));
    }
    for (const player of this.#panel.fourWay ? ["p1", "p2"] : []) {
      const ids = DIRECTIONS.map((direction) => `${player}.${direction}`);
      const stick = cabinet.fourWayStick(`${player}.stick`, ids.map((id) => switches.get(id)!));
      ids.forEach((id, i) => switches.set(id, stick[i]));
    }
  }

  #wire(bit: Bit): () => number {
    if (typeof bit === "number") return () => bit;
    const [control, place] = typeof bit === "string" ? [bit, 0] : bit;
    const id = typeof control === "string" ? control : control.id;
    if (!this.#values.has(id)) {
      this.#values.set(id, this.#declare(id, typeof control === "string" ? undefined : control));
    }
    const value = this.#values.get(id)!;
    return () => value() >> place & 1;
  }

  #declare(id: string, control: Encoder | Axis | undefined): () => number {
    const { controls } = this.#context;
    const name = id.replace(/^p\d\./, "");
    const label = this.#panel.labels?.[id] ?? this.#panel.labels?.[name] ?? NAMES[name] ??
      name[0].toUpperCase() + name.slice(1);
    const direction = id.endsWith("_y") ? "y" : "x";
    if (!control) {
      this.#switches.set(id, controls.button(id, label));
      return () => 1 - this.#switches.get(id)!.value;
    }
    if (control.kind === "axis") {
      const axis = controls.declare({ kind: "axis", id, label, direction, keyStep: control.keySteps / control.reach });
      return () => control.centre + Math.round(axis.value * control.reach);
    }
    const keyStep = Math.round(control.keySteps * COUNTS_PER_TURN / Math.abs(control.steps));
    return this.#count(control, controls.declare({ kind: control.kind, id, label, direction, keyStep }));
  }

  /** What is left of a step, and what is too much for one frame, waits for the next frames, so no count is ever lost. */
  #count({ id, steps, mostSteps }: Encoder, movement: Input): () => number {
    const { counter, waiting } = this.#context.arena.declare(`panel.${id}`, { counter: i32(), waiting: i32() });
    this.#turns.push(() => {
      const total = Math.max(-(2 ** 30), Math.min(2 ** 30, waiting[0] + movement.value * steps));
      const taken = Math.max(-mostSteps, Math.min(mostSteps, Math.floor(total / COUNTS_PER_TURN)));
      counter[0] = counter[0] + taken & 0xff;
      waiting[0] = total - taken * COUNTS_PER_TURN;
    });
    return () => counter[0];
  }
}
