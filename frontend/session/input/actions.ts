/** Which actions the player's devices are working. An action is a name that can be bound: `p1.a`, `p2.a+b`, `menu`. */
import type { Bindings } from "../settings/bindings.ts";
import type { Settings } from "../settings/settings.ts";
import type { Devices, Pad } from "./devices.ts";

/** These two together open the menu, since many arcade sticks have no button to spare for it. */
export const MENU_CHORD: readonly string[] = ["back", "start"];

const actionsBySwitch = new WeakMap<Bindings, ReadonlyMap<string, readonly string[]>>();
const bindingsByPad = new WeakMap<Settings, Map<string, Bindings>>();

/** The actions that a key or button is bound to. `name` is in lower case. */
export function actionsOn(bindings: Bindings, name: string): readonly string[] {
  let index = actionsBySwitch.get(bindings);
  if (!index) {
    const made = new Map<string, string[]>();
    for (const [action, names] of Object.entries(bindings)) {
      for (const each of names) made.set(each.toLowerCase(), [...made.get(each.toLowerCase()) ?? [], action]);
    }
    actionsBySwitch.set(bindings, index = made);
  }
  return index.get(name) ?? [];
}

/** One pad's map: its own bindings, over those that serve every pad. */
export function padBindings(settings: Settings, { name }: Pick<Pad, "name">): Bindings {
  const known = bindingsByPad.get(settings) ?? bindingsByPad.set(settings, new Map()).get(settings)!;
  if (!known.has(name)) {
    const own = Object.entries(settings.pads).filter(([path]) => path.startsWith(`${name}.`));
    const entries = own.map(([path, buttons]) => [path.slice(name.length + 1), buttons]);
    known.set(name, { ...settings.pad, ...Object.fromEntries(entries) });
  }
  return known.get(name)!;
}

/**
 * The panel's actions that are held in this frame, each with its player. The first seat also has the cabinet's own
 * switches. A coin on a button of the menu's chord goes in when that is let go, for until then it may become the chord.
 */
export function heldActions(devices: Devices, settings: Settings): Set<string> {
  const held = new Set<string>();
  const add = (seat: number, action: string): void => {
    held.add(`p${seat + 1}.${action}`);
    if (seat === 0) held.add(action);
  };
  for (const key of devices.keys.active()) for (const action of actionsOn(settings.keys, key)) held.add(action);
  for (const action of devices.touch.active()) add(0, action);
  for (const pad of devices.pads.values()) {
    const bindings = padBindings(settings, pad);
    for (const button of pad.switches.active()) {
      for (const action of actionsOn(bindings, button)) {
        if (action !== "coin" || !MENU_CHORD.includes(button)) add(pad.seat, action);
      }
    }
    for (const button of MENU_CHORD) {
      if (pad.switches.wasJustReleased(button) && actionsOn(bindings, button).includes("coin")) add(pad.seat, "coin");
    }
  }
  return held;
}
