/** Macros on the RetroPad's spare shoulder buttons. They keep nothing between frames, so rewind and netplay stay exact. */
import { macrosOf } from "../session/settings/bindings.ts";
import { asVariable } from "./core_options.ts";
import { PORTS, PortWord } from "./protocol.ts";
import { BUTTONS, type Descriptor, Device, Pad } from "./retropad.ts";

const OFF = "off";
const FIRE_BUTTONS = ["a", "b", "c", "d"];
/** Where a macro can be, and what it is at first if the game has those buttons. */
const PLACES = [["L", "a+b"], ["R", "b+c"], ["R2", "a+b+c"], ["L2", OFF]] as const;

interface Macro {
  readonly variable: [key: string, description: string];
  readonly label: string;
  readonly button: number;
  /** The RetroPad's buttons that it presses, as bits. */
  presses: number;
}

export class Macros {
  readonly #macros: Macro[];
  readonly #ports: number[];

  /** `taken` describes the game's own controls. A macro's option belongs to `game`. */
  constructor(taken: readonly Descriptor[], game: string) {
    const portsWith = (button: number): number[] =>
      taken.filter(([, device, , id]) => device === Device.JOYPAD && id === button).map(([port]) => port);
    const offered = macrosOf(FIRE_BUTTONS.filter((name) => portsWith(BUTTONS[name]).length > 0));
    const places = offered.length > 0 ? PLACES.filter(([place]) => portsWith(Pad[place]).length === 0) : [];
    const choices = [OFF, ...offered].map((value) => ({ value, label: value }));
    this.#ports = portsWith(BUTTONS.a);
    this.#macros = places.map(([place, usual], i) => {
      const value = offered.includes(usual) ? usual : OFF, label = `Macro ${i + 1}`;
      const option = { key: `macro_${place.toLowerCase()}`, label: `${label} (${place})`, choices, value };
      return {
        variable: asVariable({ ...option, group: "board" }, game),
        label,
        button: Pad[place],
        presses: bitsOf(value),
      };
    });
  }

  /** A core option for each macro. */
  get variables(): [key: string, description: string][] {
    return this.#macros.map(({ variable }) => variable);
  }

  /** These let the frontend's controls menu put a macro on any button. */
  get descriptors(): Descriptor[] {
    return this.#ports.flatMap((port) =>
      this.#macros.map(({ button, label }): Descriptor => [port, Device.JOYPAD, 0, button, label])
    );
  }

  /** Takes a core option's value, if it is a macro's. */
  choose(key: string, value: string): void {
    for (const macro of this.#macros) if (macro.variable[0] === key) macro.presses = bitsOf(value);
  }

  /** Presses, in the words of all ports, the buttons of each macro that is held. */
  expand(words: Int32Array): void {
    for (let port = 0; port < PORTS; port++) {
      const at = port * PortWord.COUNT + PortWord.BUTTONS;
      for (const { button, presses } of this.#macros) if (words[at] >> button & 1) words[at] |= presses;
    }
  }
}

function bitsOf(macro: string): number {
  const names = macro.split("+").filter((name) => FIRE_BUTTONS.includes(name));
  return names.reduce((bits, name) => bits | 1 << BUTTONS[name], 0);
}
