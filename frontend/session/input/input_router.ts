/** Takes a frontend's key and pad events to where they belong: the menu, a hotkey, or the game. */
import type { Notifier } from "../language/notifier.ts";
import { t } from "../language/translate.ts";
import { type Bindings, type Hotkey, HOTKEYS } from "../settings/bindings.ts";
import type { LiveSettings } from "../settings/live_settings.ts";
import { actionsOn, MENU_CHORD, padBindings } from "./actions.ts";
import type { Devices, Pad } from "./devices.ts";

/** Milliseconds for which the menu's chord is held before the player is warned, and before the program quits. */
const ChordHold = { WARNING: 700, QUIT: 2000 } as const;

/** A key or a pad's button that has just gone down. */
export interface Press {
  readonly device: "keys" | "pad";
  /** SDL's name for it. */
  readonly name: string;
  /** The pad that it is on. */
  readonly pad?: Pad;
  /** The hotkey that it is bound to. */
  readonly hotkey: Hotkey | undefined;
  isHeld(): boolean;
}

/** Where presses go, other than to the game, which reads the devices itself. */
export interface InputTarget {
  isMenuOpen(): boolean;
  pressInMenu(press: Press): void;
  pressHotkey(hotkey: Hotkey): void;
  /** False where the program cannot be ended, as in a page. */
  readonly canQuit: boolean;
}

export class InputRouter {
  readonly #devices: Devices;
  readonly #settings: LiveSettings;
  readonly #notifier: Notifier;
  readonly #target: InputTarget;
  #onScreen: Hotkey | undefined;
  #heldChord: { readonly pad: Pad; since?: number; hasWarned?: boolean } | undefined;

  constructor(devices: Devices, settings: LiveSettings, notifier: Notifier, target: InputTarget) {
    this.#devices = devices;
    this.#settings = settings;
    this.#notifier = notifier;
    this.#target = target;
  }

  /** `name` is SDL's for the key's place, such as `Left Ctrl`; or `Mouse 1` to `Mouse 3`. */
  key(name: string, isDown: boolean): void {
    const { keys } = this.#devices, key = name.toLowerCase();
    if (!keys.set(key, isDown)) return;
    const isAltEnter = key === "return" && keys.isHeld("left alt") && !keys.isHeld("left ctrl");
    if (isAltEnter) this.#target.pressHotkey("fullscreen");
    else this.#route({ device: "keys", name, isHeld: () => keys.isHeld(key) });
  }

  plug(id: number, model: string): void {
    const pad = this.#devices.plug(id, model);
    this.#notifier.confirm(
      pad ? t("Player {number}: pad connected", { number: pad.seat + 1 }) : t("Four pads are in use already"),
    );
  }

  unplug(id: number): void {
    const pad = this.#devices.pads.get(id);
    this.#devices.pads.delete(id);
    pad?.switches.releaseAll();
    if (pad) this.#notifier.confirm(t("Player {number}: pad disconnected", { number: pad.seat + 1 }));
  }

  button(id: number, name: string, isDown: boolean): void {
    const pad = this.#devices.pads.get(id);
    if (pad?.switches.set(name, isDown)) this.#padPressed(pad, name);
  }

  axis(id: number, axis: string, position: number): void {
    const pad = this.#devices.pads.get(id), name = pad?.move(axis, position);
    if (name) this.#padPressed(pad!, name);
  }

  /** For a frontend's own button. */
  hold(hotkey: Hotkey, isDown: boolean): void {
    this.#onScreen = isDown ? hotkey : undefined;
  }

  isHeld(hotkey: Hotkey): boolean {
    if (hotkey === this.#onScreen) return true;
    const { keys, pads } = this.#devices, settings = this.#settings.current;
    if (settings.keys[hotkey]?.some((key) => keys.isHeld(key.toLowerCase()))) return true;
    return [...pads.values()].some((pad) =>
      padBindings(settings, pad)[hotkey]?.some((name) => pad.switches.isHeld(name))
    );
  }

  /** Quits if the menu's chord has been held for long enough. */
  tick(now: number): void {
    const chord = this.#heldChord;
    if (!chord || !isChordHeld(chord.pad)) return this.#heldChord = undefined;
    const held = now - (chord.since ??= now);
    if (held >= ChordHold.QUIT) {
      this.#heldChord = undefined;
      this.#target.pressHotkey("quit");
    } else if (held >= ChordHold.WARNING && !chord.hasWarned) {
      chord.hasWarned = true;
      this.#notifier.confirm(t("Keep holding to quit"));
    }
  }

  #padPressed(pad: Pad, name: string): void {
    const press = { device: "pad", name, pad, isHeld: () => pad.switches.isHeld(name) } as const;
    if (!MENU_CHORD.includes(name) || !isChordHeld(pad)) return this.#route(press);
    pad.switches.mute();
    if (this.#target.canQuit) this.#heldChord = { pad };
    if (!this.#target.isMenuOpen()) this.#target.pressHotkey("menu");
    else this.#target.pressInMenu({ ...press, name: MENU_CHORD.join("+"), hotkey: "menu" });
  }

  #route(press: Omit<Press, "hotkey">): void {
    const settings = this.#settings.current;
    const hotkey = hotkeyOf(press.pad ? padBindings(settings, press.pad) : settings.keys, press.name.toLowerCase());
    if (this.#target.isMenuOpen()) this.#target.pressInMenu({ ...press, hotkey });
    else if (hotkey) this.#target.pressHotkey(hotkey);
  }
}

function isChordHeld({ switches }: Pad): boolean {
  return MENU_CHORD.every((name) => switches.isHeld(name));
}

function hotkeyOf(bindings: Bindings, name: string): Hotkey | undefined {
  const actions = actionsOn(bindings, name);
  return (Object.keys(HOTKEYS) as Hotkey[]).find((hotkey) => actions.includes(hotkey));
}
