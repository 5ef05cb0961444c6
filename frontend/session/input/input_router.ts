/** Takes a frontend's key and pad events to where they belong: the menu, a hotkey, or the game. */
import type { App } from "../app.ts";
import { type Bindings, type Hotkey, HOTKEYS } from "../settings/bindings.ts";
import type { Pad } from "./devices.ts";
import type { Command } from "../interface/menu.ts";

/** The menu's own keys cannot be rebound, so that it can always be worked. */
// deno-fmt-ignore
const MENU_KEYS: Readonly<Record<string, Command>> = {
  up: "up", down: "down", left: "left", right: "right", pageup: "page_up", pagedown: "page_down",
  return: "choose", "keypad enter": "choose", space: "choose", "left ctrl": "choose", escape: "back", backspace: "back",
};
// deno-fmt-ignore
const MENU_BUTTONS: Readonly<Record<string, Command>> = {
  dpup: "up", dpdown: "down", dpleft: "left", dpright: "right", "lefty-": "up", "lefty+": "down", "leftx-": "left",
  "leftx+": "right", leftshoulder: "page_up", rightshoulder: "page_down", a: "choose", start: "choose", b: "back",
};
/** Milliseconds before a held direction repeats in the menu, and between repeats. */
const Repeat = { DELAY: 350, INTERVAL: 70 } as const;

export class InputRouter {
  readonly #app: App;
  #onScreen: Hotkey | undefined;
  #repeat: { readonly command: Command; readonly isHeld: () => boolean; at?: number } | undefined;

  constructor(app: App) {
    this.#app = app;
  }

  /** `name` is SDL's for the key's place, such as `Left Ctrl`; or `Mouse 1` to `Mouse 3`. */
  key(name: string, isDown: boolean): void {
    const { keys } = this.#app.devices, key = name.toLowerCase();
    if (!keys.set(key, isDown)) return;
    if (key === "return" && keys.isHeld("left alt") && !keys.isHeld("left ctrl")) this.#app.press("fullscreen");
    else this.#pressed("keys", name, () => keys.isHeld(key));
  }

  plug(id: number, model: string): void {
    const pad = this.#app.devices.plug(id, model);
    this.#app.confirm(pad ? `Player ${pad.seat + 1}: pad connected` : "Four pads are in use already");
  }

  unplug(id: number): void {
    const pad = this.#app.devices.pads.get(id);
    this.#app.devices.pads.delete(id);
    pad?.switches.releaseAll();
    if (pad) this.#app.confirm(`Player ${pad.seat + 1}: pad disconnected`);
  }

  button(id: number, name: string, isDown: boolean): void {
    const pad = this.#app.devices.pads.get(id);
    if (pad?.switches.set(name, isDown)) this.#padPressed(pad, name);
  }

  axis(id: number, axis: string, position: number): void {
    const pad = this.#app.devices.pads.get(id), name = pad?.move(axis, position);
    if (name) this.#padPressed(pad!, name);
  }

  /** For a frontend's own button. */
  hold(hotkey: Hotkey, isDown: boolean): void {
    this.#onScreen = isDown ? hotkey : undefined;
  }

  isHeld(hotkey: Hotkey): boolean {
    if (hotkey === this.#onScreen) return true;
    const { devices: { keys, pads }, settings } = this.#app;
    if (settings.keys[hotkey]?.some((key) => keys.isHeld(key.toLowerCase()))) return true;
    return [...pads.values()].some(({ switches }) => settings.pad[hotkey]?.some((name) => switches.isHeld(name)));
  }

  /** Repeats the direction that is held in the menu. */
  tick(now: number): void {
    const repeat = this.#repeat;
    if (!repeat?.isHeld() || !this.#app.menu.isOpen) return this.#repeat = undefined;
    if (now < (repeat.at ??= now + Repeat.DELAY)) return;
    repeat.at = now + Repeat.INTERVAL;
    this.#app.obey(repeat.command);
  }

  #padPressed({ switches }: Pad, name: string): void {
    // Many arcade sticks have no button to spare for the menu.
    const isChord = (name === "start" || name === "back") && switches.isHeld("start") && switches.isHeld("back");
    if (isChord && !this.#app.menu.isOpen) this.#app.press("menu");
    else this.#pressed("pad", name, () => switches.isHeld(name));
  }

  #pressed(device: "keys" | "pad", name: string, isHeld: () => boolean): void {
    const app = this.#app, { menu } = app, lower = name.toLowerCase();
    const hotkey = hotkeyOf(app.settings[device], lower);
    const command = (device === "keys" ? MENU_KEYS : MENU_BUTTONS)[lower];
    const { capture } = menu;
    if (capture) {
      menu.capture = undefined;
      app.attempt(() => lower === "escape" || capture.take(device, name));
    } else if (!menu.isOpen) {
      if (hotkey) app.press(hotkey);
    } else if (command) {
      if (command !== "choose" && command !== "back") this.#repeat = { command, isHeld };
      app.obey(command);
    } else if (hotkey === "menu") app.leaveMenuWith(undefined);
    else if (hotkey === "fullscreen") app.press(hotkey);
    else if (device === "keys" && lower.length === 1) app.attempt(() => menu.seek(lower));
  }
}

function hotkeyOf(bindings: Bindings, name: string): Hotkey | undefined {
  return (Object.keys(HOTKEYS) as Hotkey[]).find((hotkey) =>
    bindings[hotkey]?.some((each) => each.toLowerCase() === name)
  );
}
