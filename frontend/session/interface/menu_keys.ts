/** Works the menu by keys and pad buttons. These cannot be rebound, so that the menu can always be worked. */
import type { Press } from "../input/input_router.ts";
import type { Command, Menu } from "./menu.ts";

// deno-fmt-ignore
const KEYS: Readonly<Record<string, Command>> = {
  up: "up", down: "down", left: "left", right: "right", pageup: "page_up", pagedown: "page_down",
  return: "choose", "keypad enter": "choose", space: "choose", "left ctrl": "choose", escape: "back", backspace: "back",
};
// deno-fmt-ignore
const BUTTONS: Readonly<Record<string, Command>> = {
  dpup: "up", dpdown: "down", dpleft: "left", dpright: "right", "lefty-": "up", "lefty+": "down", "leftx-": "left",
  "leftx+": "right", leftshoulder: "page_up", rightshoulder: "page_down", a: "choose", start: "choose", b: "back",
};
/** Milliseconds before a held direction repeats, and between repeats. */
const Repeat = { DELAY: 350, INTERVAL: 70 } as const;

export class MenuKeys {
  readonly #menu: Menu;
  #repeat: { readonly command: Command; readonly isHeld: () => boolean; at?: number } | undefined;

  constructor(menu: Menu) {
    this.#menu = menu;
  }

  /** False if the menu has no use for the press. */
  press(press: Press): boolean {
    const menu = this.#menu, { page } = menu.view, name = press.name.toLowerCase();
    const command = (press.device === "keys" ? KEYS : BUTTONS)[name];
    if (page.capture) menu.act(() => name === "escape" ? "back" : page.capture!(press));
    else if (command) {
      if (command !== "choose" && command !== "back") this.#repeat = { command, isHeld: press.isHeld };
      menu.perform(command);
    } else if (press.hotkey === "menu") menu.close();
    else if (press.device === "keys" && name.length === 1 && press.hotkey !== "fullscreen") menu.seek(name);
    else return false;
    return true;
  }

  /** Repeats the direction that is held. */
  tick(now: number): void {
    const repeat = this.#repeat;
    if (!repeat?.isHeld() || !this.#menu.isOpen) return this.#repeat = undefined;
    if (now < (repeat.at ??= now + Repeat.DELAY)) return;
    repeat.at = now + Repeat.INTERVAL;
    this.#menu.perform(repeat.command);
  }
}
