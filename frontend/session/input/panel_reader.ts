/** Works a game's control panel from the player's devices. Macros and autofire end here, as plain inputs. */
import type { Control } from "../../../mod.ts";
import { heldActions } from "./actions.ts";
import type { Devices } from "./devices.ts";
import type { Inputs } from "./input_script.ts";
import { parseAction } from "../settings/bindings.ts";
import type { Settings } from "../settings/settings.ts";

type Analogue = Exclude<Control, { kind: "button" }>;

const OPPOSITES: Readonly<Record<string, string>> = { up: "down", down: "up", left: "right", right: "left" };
const DEAD_ZONE = 0.15;
/** A pad's stick at its end moves a dial this many times as fast as a key does. */
const STICK_SPEED = 2;
/** The mouse's movement that takes an axis from its middle to its end. */
const MOUSE_REACH = 200;

export class PanelReader {
  readonly #controls: readonly Control[];
  readonly #ids: ReadonlySet<string>;
  readonly #devices: Devices;
  /** By control: the frames for which autofire has worked a button, where keys have put an axis, or a dial's part of a count. */
  readonly #memory = new Map<string, number>();
  readonly #mouseAxes = { x: 0, y: 0 };
  /** In the present frame: the plain actions that are held, and those that autofire is held for. */
  readonly #held = new Set<string>();
  readonly #repeating = new Set<string>();

  constructor(controls: readonly Control[], devices: Devices) {
    this.#controls = controls;
    this.#ids = new Set(controls.map(({ id }) => id));
    this.#devices = devices;
  }

  /** The inputs for the frame that is about to run. */
  read(settings: Settings): Inputs {
    const inputs = new Map<string, number>();
    this.#resolve(settings);
    for (const control of this.#controls) {
      const value = control.kind === "button" ? this.#button(control.id, settings) : this.#analogue(control, settings);
      if (value) inputs.set(control.id, value);
    }
    this.#devices.endFrame();
    return inputs;
  }

  #resolve(settings: Settings): void {
    this.#held.clear();
    this.#repeating.clear();
    for (const action of heldActions(this.#devices, settings)) {
      const { player, repeats, names } = parseAction(action);
      for (const name of names) {
        const id = player + name;
        (repeats || settings.autofire.includes(id) ? this.#repeating : this.#held).add(id);
      }
    }
  }

  #isActive(action: string): boolean {
    return this.#held.has(action) || this.#repeating.has(action);
  }

  /** Autofire begins with a press, and is down for half of each period. A button that is also held stays down. */
  #button(id: string, { autofire_period: period }: Settings): number {
    const frames = this.#memory.get(id) ?? 0, repeats = this.#repeating.has(id);
    this.#memory.set(id, repeats ? frames + 1 : 0);
    if (!this.#held.has(id) && !(repeats && frames % period < period / 2)) return 0;
    const opposite = OPPOSITES[partsOf(id)[1]];
    // No real stick closes both switches, and some games misbehave if they are.
    return Number(!(opposite && this.#isActive(id.slice(0, 3) + opposite)));
  }

  /** What sensitivity leaves over of a count is carried to the next frame, so that slow movement is not lost. */
  #scaled(id: string, counts: number, { sensitivity }: Settings): number {
    const hundredths = counts * sensitivity + (this.#memory.get(id) ?? 0);
    this.#memory.set(id, hundredths % 100);
    return Math.trunc(hundredths / 100);
  }

  /** The four directions and the left stick go to the player's stick; a dial or trackball has them if there is none. */
  #analogue({ id, kind, direction, keyStep }: Analogue, settings: Settings): number {
    const [player, [seat]] = [id.slice(0, 3), partsOf(id)];
    const isMain = !this.#ids.has(`${player}left`) && (kind === "axis" || !this.#ids.has(`${player}stick_x`));
    const [own, shared] = direction === "x"
      ? [["less", "more"], ["left", "right"]]
      : [["raise", "lower"], ["up", "down"]];
    const push = ([less, more]: string[]): number =>
      Number(this.#isActive(player + more)) - Number(this.#isActive(player + less));
    const hasOwnKeys = kind !== "axis" || !this.#ids.has(`${player}dial`);
    const key = (hasOwnKeys ? push(own) : 0) || (isMain ? push(shared) : 0);
    const tilt = this.#devices.padAt(seat)?.axes.get((isMain ? "left" : "right") + direction) ?? 0;
    const stick = Math.sign(tilt) * Math.max(0, Math.abs(tilt) - DEAD_ZONE) / (1 - DEAD_ZONE);
    const mouse = seat === 0 && hasOwnKeys ? this.#devices.mouse[direction] : 0;
    if (kind !== "axis") return this.#scaled(id, Math.round((stick * STICK_SPEED || key) * keyStep + mouse), settings);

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
