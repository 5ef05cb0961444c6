/** Lays a game's control panel out on libretro's pads, sticks and mice. */
import type { Control, Core } from "../../mod.ts";
import { PORTS, PortWord } from "./protocol.ts";

export const Device = { JOYPAD: 1, ANALOG: 5 } as const;
// deno-fmt-ignore
export const Pad = {
  B: 0, Y: 1, SELECT: 2, START: 3, UP: 4, DOWN: 5, LEFT: 6, RIGHT: 7, A: 8, X: 9, L: 10, R: 11, L2: 12, R2: 13, L3: 14, R3: 15,
} as const;

// deno-fmt-ignore
export const BUTTONS: Readonly<Record<string, number>> = {
  a: Pad.B, b: Pad.A, c: Pad.Y, d: Pad.X, up: Pad.UP, down: Pad.DOWN, left: Pad.LEFT, right: Pad.RIGHT,
  start: Pad.START, coin: Pad.SELECT, test: Pad.L3, service: Pad.R3, tilt: Pad.L2,
};

const STICK_RANGE = 0x7fff;
const DEAD_ZONE = 0.15;
/** A stick at its end moves a dial this many times as fast as a button does. */
const STICK_SPEED = 2;

/** What RetroArch shows in its controls menu: port, device, index, id and label. */
export type Descriptor = readonly [port: number, device: number, index: number, id: number, label: string];

/** One control's place on a port. It keeps nothing between frames, so that rewind and netplay stay exact. */
export interface Binding {
  readonly descriptors: readonly Descriptor[];
  /** Gives the core this frame's value, from the words of all ports. */
  apply(core: Core, words: Int32Array): void;
}

export function bindControls(controls: readonly Control[]): Binding[] {
  const ids = new Set(controls.map(({ id }) => id));
  return controls.flatMap((control) => {
    const [, player = "1", name] = control.id.match(/^(?:p(\d)\.)?(.*)$/)!;
    const port = Number(player) - 1;
    if (port < 0 || port >= PORTS) return [];
    if (control.kind !== "button") return [bindAnalogue(control, port, ids.has(`p${player}.left`))];
    return Object.hasOwn(BUTTONS, name) ? [bindButton(control, port, BUTTONS[name])] : [];
  });
}

function bindButton({ id, label }: Control, port: number, button: number): Binding {
  return {
    descriptors: [[port, Device.JOYPAD, 0, button, label]],
    apply: (core, words) => core.set_input(id, words[port * PortWord.COUNT + PortWord.BUTTONS] >> button & 1),
  };
}

/** Where the player also has a digital stick, that keeps the direction pad, and this gets the right stick. */
function bindAnalogue(control: Exclude<Control, { kind: "button" }>, port: number, hasStick: boolean): Binding {
  const { id, label, kind, keyStep } = control;
  const axis = control.direction === "x" ? 0 : 1;
  const directionPad = axis === 0 ? [Pad.LEFT, Pad.RIGHT] : [Pad.UP, Pad.DOWN];
  const [less, more] = !hasStick ? directionPad : axis === 0 ? [Pad.L, Pad.R] : [];
  const names = axis === 0 ? ["left", "right"] : ["up", "down"];
  const first = port * PortWord.COUNT;
  return {
    descriptors: [
      [port, Device.ANALOG, Number(hasStick), axis, label],
      ...[less, more].flatMap((button, i): Descriptor[] =>
        button === undefined ? [] : [[port, Device.JOYPAD, 0, button, `${label} ${names[i]}`]]
      ),
    ],
    apply(core, words): void {
      const buttons = words[first + PortWord.BUTTONS];
      const pressed = less === undefined ? 0 : (buttons >> more & 1) - (buttons >> less & 1);
      const tilt = words[first + (hasStick ? PortWord.RIGHT_X : PortWord.LEFT_X) + axis] / STICK_RANGE;
      const stick = Math.abs(tilt) < DEAD_ZONE ? 0 : tilt;
      if (kind === "axis") core.set_input(id, pressed + stick);
      else {core.move_input(
          id,
          Math.round((pressed + stick * STICK_SPEED) * keyStep) + words[first + PortWord.MOUSE_X + axis],
        );}
    },
  };
}
