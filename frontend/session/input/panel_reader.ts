/** Works a game's control panel from the player's devices. */
import type { Control } from "../../../mod.ts";
import type { Devices } from "./devices.ts";
import type { Inputs } from "./input_script.ts";
import type { Settings } from "../settings/settings.ts";

type Analogue = Exclude<Control, { kind: "button" }>;

const OPPOSITES: Readonly<Record<string, string>> = { up: "down", down: "up", left: "right", right: "left" };
/** An autofire button is down for two frames and up for two, which a game that polls every other frame still sees. */
const AUTOFIRE_PERIOD = 4;
const DEAD_ZONE = 0.15;
/** A pad's stick at its end moves a dial this many times as fast as a key does. */
const STICK_SPEED = 2;
/** The mouse's movement that takes an axis from its middle to its end. */
const MOUSE_REACH = 200;

export class PanelReader {
  readonly #controls: readonly Control[];
  readonly #ids: ReadonlySet<string>;
  readonly #devices: Devices;
  /** By control: the frames for which a button has been held, or where keys have put an axis. */
  readonly #memory = new Map<string, number>();
  readonly #mouseAxes = { x: 0, y: 0 };

  constructor(controls: readonly Control[], devices: Devices) {
    this.#controls = controls;
    this.#ids = new Set(controls.map(({ id }) => id));
    this.#devices = devices;
  }

  /** The inputs for the frame that is about to run. */
  read(settings: Settings): Inputs {
    const inputs = new Map<string, number>();
    for (const control of this.#controls) {
      const value = control.kind === "button" ? this.#button(control.id, settings) : this.#analogue(control, settings);
      if (value) inputs.set(control.id, value);
    }
    this.#devices.endFrame();
    return inputs;
  }

  #isActive(action: string, { keys, pad }: Settings): boolean {
    const devices = this.#devices;
    if (keys[action]?.some((key) => devices.keys.isActive(key.toLowerCase()))) return true;
    const [seat, name] = partsOf(action);
    const switches = devices.padAt(seat)?.switches;
    return switches !== undefined && (pad[name]?.some((button) => switches.isActive(button.toLowerCase())) ?? false);
  }

  #button(id: string, settings: Settings): number {
    const opposite = OPPOSITES[partsOf(id)[1]];
    // No real stick closes both switches, and some games misbehave if they are.
    const isDown = this.#isActive(id, settings) && !(opposite && this.#isActive(id.slice(0, 3) + opposite, settings));
    const held = this.#memory.get(id) ?? 0;
    this.#memory.set(id, isDown ? held + 1 : 0);
    return Number(isDown && !(settings.autofire.includes(id) && held % AUTOFIRE_PERIOD >= AUTOFIRE_PERIOD / 2));
  }

  /** The four directions and the left stick go to the player's stick; a dial or trackball has them if there is none. */
  #analogue({ id, kind, direction, keyStep }: Analogue, settings: Settings): number {
    const [player, [seat]] = [id.slice(0, 3), partsOf(id)];
    const isMain = !this.#ids.has(`${player}left`) && (kind === "axis" || !this.#ids.has(`${player}stick_x`));
    const [own, shared] = direction === "x"
      ? [["less", "more"], ["left", "right"]]
      : [["raise", "lower"], ["up", "down"]];
    const push = ([less, more]: string[]): number =>
      Number(this.#isActive(player + more, settings)) - Number(this.#isActive(player + less, settings));
    const hasOwnKeys = kind !== "axis" || !this.#ids.has(`${player}dial`);
    const key = (hasOwnKeys ? push(own) : 0) || (isMain ? push(shared) : 0);
    const tilt = this.#devices.padAt(seat)?.axes.get((isMain ? "left" : "right") + direction) ?? 0;
    const stick = Math.sign(tilt) * Math.max(0, Math.abs(tilt) - DEAD_ZONE) / (1 - DEAD_ZONE);
    const mouse = seat === 0 && hasOwnKeys ? this.#devices.mouse[direction] : 0;
    if (kind !== "axis") return Math.round((stick * STICK_SPEED || key) * keyStep + mouse);

    const from = this.#memory.get(id) ?? 0;
    const keyed = from + Math.max(-keyStep, Math.min(keyStep, key - from));
    this.#memory.set(id, keyed);
    if (seat !== 0) return stick || keyed;
    // The mouse leaves the axis where it put it, until a key or a stick takes over.
    const moved = Math.max(-1, Math.min(1, this.#mouseAxes[direction] + mouse / MOUSE_REACH));
    this.#mouseAxes[direction] = stick || keyed ? 0 : moved;
    return stick || keyed || moved;
  }
}

/** An action's seat, from 0, and its name there. The cabinet's own switches belong to the first seat. */
function partsOf(action: string): [seat: number, name: string] {
  return action[2] === "." ? [Number(action[1]) - 1, action.slice(3)] : [0, action];
}
