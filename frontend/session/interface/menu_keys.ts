/** Works the menu by keys and pad buttons. These cannot be rebound, so that the menu can always be worked. */
import type { Press } from "../input/input_router.ts";
import type { Command, Menu } from "./menu.ts";
import type { Page } from "./page.ts";

// deno-fmt-ignore
const KEYS: Readonly<Record<string, Command>> = {
  up: "up", down: "down", left: "left", right: "right", pageup: "page_up", pagedown: "page_down", home: "first",
  end: "last", return: "choose", "keypad enter": "choose", space: "choose", "left ctrl": "choose", escape: "back",
  backspace: "back", f2: "star", "mouse 3": "back",
};
// deno-fmt-ignore
const BUTTONS: Readonly<Record<string, Command>> = {
  dpup: "up", dpdown: "down", dpleft: "left", dpright: "right", "lefty-": "up", "lefty+": "down", "leftx-": "left",
  "leftx+": "right", leftshoulder: "previous_tab", rightshoulder: "next_tab", lefttrigger: "page_up",
  righttrigger: "page_down", a: "choose", start: "choose", b: "back", x: "star", y: "keyboard",
};
const REPEATING: readonly Command[] = ["up", "down", "left", "right", "page_up", "page_down", "erase"];
/** Milliseconds before a held direction repeats, and between repeats. */
const Repeat = { DELAY: 350, INTERVAL: 70 } as const;
/** Milliseconds after which a page that waits for any button gives up, since a pad has none to cancel it with. */
const CAPTURE_TIME = 10_000;
/** Left Ctrl is a cabinet's first button, but held for longer than this it is part of a paste or an input method's switch. */
const LONGEST_TAP = 250;

export class MenuKeys {
  readonly #menu: Menu;
  #repeat: { readonly command: Command; readonly isHeld: () => boolean; at?: number } | undefined;
  #capture: { readonly page: Page; readonly until: number } | undefined;
  #tap: { readonly isHeld: () => boolean; until?: number } | undefined;

  constructor(menu: Menu) {
    this.#menu = menu;
  }

  /** False if the menu has no use for the press. */
  press(press: Press): boolean {
    const menu = this.#menu, { page } = menu.view, { field } = page, name = press.name.toLowerCase();
    const command = this.#commandFor(press.device, name);
    this.#tap = undefined;
    if (field && command === "choose" && name === "left ctrl") this.#tap = { isHeld: press.isHeld };
    else if (page.capture) menu.act(() => name === "escape" ? "back" : page.capture!(press));
    else if (page.layout === "keyboard" && ["return", "keypad enter", "start"].includes(name)) {
      menu.act(() => field?.accept ? field.accept() : "back");
    } else if (command) {
      if (REPEATING.includes(command)) this.#repeat = { command, isHeld: press.isHeld };
      menu.perform(command);
    } else if (field && press.device === "keys" && name.length === 1) return true;
    else if (press.hotkey === "menu") menu.close();
    else if (press.device === "keys" && name.length === 1 && press.hotkey !== "fullscreen") menu.seek(name);
    else return false;
    return true;
  }

  tick(now: number): void {
    const { page } = this.#menu;
    if (page !== this.#capture?.page) this.#capture = page?.capture && { page, until: now + CAPTURE_TIME };
    if (this.#capture && now > this.#capture.until) this.#menu.back();
    this.#repeatHeld(now);
    this.#followTap(now);
  }

  /** Says that text has arrived, so that a key which is down was part of that. */
  noteText(): void {
    this.#tap = undefined;
  }

  #followTap(now: number): void {
    const tap = this.#tap;
    if (!tap) return;
    const isLate = now > (tap.until ??= now + LONGEST_TAP);
    if (isLate || !tap.isHeld()) this.#tap = undefined;
    if (!isLate && !tap.isHeld() && this.#menu.isOpen) this.#menu.perform("choose");
  }

  #repeatHeld(now: number): void {
    const repeat = this.#repeat;
    if (!repeat?.isHeld() || !this.#menu.isOpen) return this.#repeat = undefined;
    if (now < (repeat.at ??= now + Repeat.DELAY)) return;
    repeat.at = now + Repeat.INTERVAL;
    this.#menu.perform(repeat.command);
  }

  /** On a page with a field, some keys are for typing and pasting, which arrive as text. */
  #commandFor(device: Press["device"], name: string): Command | undefined {
    const { page: { field, layout }, bar } = this.#menu.view, isKeyboard = layout === "keyboard";
    if (device === "pad") return isKeyboard && name === "x" ? "erase" : BUTTONS[name];
    if (name === "tab" && bar.length > 0) return "next_tab";
    if (field && name === "backspace") return "erase";
    if (field && (name === "space" && (isKeyboard || field.text) || name === "left ctrl" && isKeyboard)) {
      return undefined;
    }
    return KEYS[name];
  }
}
