/** What each key and pad button does unless the player says otherwise. Keys have SDL's names, by their place on a US keyboard. */
import { translatable } from "../language/translate.ts";

/** By action, its keys or pad buttons. */
export type Bindings = Readonly<Record<string, readonly string[]>>;

/** What the frontend itself does, and what a menu calls it. */
export const HOTKEYS = {
  menu: translatable("Menu"),
  pause: translatable("Pause"),
  step: translatable("Step one frame"),
  fast_forward: translatable("Fast-forward"),
  rewind: translatable("Rewind"),
  save_state: translatable("Save state"),
  load_state: translatable("Load state"),
  next_slot: translatable("Next slot"),
  undo: translatable("Undo load or save"),
  reset: translatable("Reset"),
  record: translatable("Record"),
  screenshot: translatable("Screenshot"),
  fullscreen: translatable("Full screen"),
  quit: translatable("Quit"),
} as const;
export type Hotkey = keyof typeof HOTKEYS;

const PLAYER_ACTIONS = ["up", "down", "left", "right", "a", "b", "c", "d", "start", "coin"];

/** MAME's, in the order of `PLAYER_ACTIONS`. */
const PLAYER_KEYS = [
  ["Up", "Down", "Left", "Right", "Left Ctrl", "Left Alt", "Space", "Left Shift", "1", "5"],
  ["R", "F", "D", "G", "A", "S", "Q", "W", "2", "6"],
  ["I", "K", "J", "L", "Right Ctrl", "Right Shift", "Return", "", "3", "7"],
  ["Keypad 8", "Keypad 2", "Keypad 4", "Keypad 6", "Keypad 0", "Keypad .", "Keypad Enter", "", "4", "8"],
];

/**
 * An analogue control takes `less` and `more` (left and right) and `raise` and `lower` (up and down). Where the player
 * has no digital stick, it takes the four directions as well.
 */
export const DEFAULT_KEYS: Bindings = {
  ...Object.fromEntries(
    PLAYER_KEYS.flatMap((keys, player) =>
      keys.map((key, i) => [`p${player + 1}.${PLAYER_ACTIONS[i]}`, key ? [key] : []])
    ),
  ),
  "p1.a": ["Left Ctrl", "Mouse 1"],
  "p1.b": ["Left Alt", "Mouse 3"],
  "p1.less": ["Z"],
  "p1.more": ["X"],
  "p1.raise": ["C"],
  "p1.lower": ["V"],
  test: ["F2"],
  service: ["9"],
  tilt: ["T"],
  menu: ["Tab", "Escape"],
  pause: ["P"],
  step: ["O"],
  fast_forward: ["Insert", "`"],
  rewind: ["Backspace"],
  save_state: ["F6"],
  load_state: ["F7"],
  next_slot: ["F5"],
  undo: ["F8"],
  reset: ["F3"],
  record: ["F9"],
  screenshot: ["F12"],
  fullscreen: ["F11"],
};

/** The layout that every pad starts with, in SDL's names for a game controller. Each pad works its own player's controls. */
export const DEFAULT_PAD: Bindings = {
  up: ["dpup", "lefty-"],
  down: ["dpdown", "lefty+"],
  left: ["dpleft", "leftx-"],
  right: ["dpright", "leftx+"],
  a: ["a"],
  b: ["b"],
  c: ["x"],
  d: ["y"],
  start: ["start"],
  coin: ["back"],
  less: ["leftshoulder"],
  more: ["rightshoulder"],
  menu: ["guide", "rightstick"],
  rewind: ["lefttrigger"],
  fast_forward: ["righttrigger"],
};

/** A stick that is not known as a game controller numbers its buttons and axes. Most arcade sticks count like this. */
// deno-fmt-ignore
const PLAIN_BUTTONS = [
  "a", "b", "x", "y", "leftshoulder", "rightshoulder", "button7", "button8", "back", "start", "leftstick", "rightstick",
  "guide",
];
export const PLAIN_AXES: readonly string[] = ["leftx", "lefty"];

export function plainButton(index: number): string {
  return PLAIN_BUTTONS[index] ?? `button${index + 1}`;
}

/** Before a button's name, it makes an action that presses that button again and again: `auto_a`. */
export const AUTOFIRE = "auto_";

const SWITCH = "(up|down|left|right|[a-d]|start|coin|test|service)";
/** Switches joined by `+` are a macro. */
const PANEL_ACTION = `((${AUTOFIRE})?${SWITCH}(\\+${SWITCH}){0,7}|less|more|raise|lower)`;

/** Whether a name can be bound in a table of keys, or in a pad's. */
export function isAction(name: string, table: "keys" | "pad"): boolean {
  const panel = table === "keys" ? `p[1-4]\\.${PANEL_ACTION}` : PANEL_ACTION;
  return Object.hasOwn(HOTKEYS, name) || new RegExp(`^(${panel}|test|service|tilt)$`).test(name);
}

/** Takes `p2.auto_a+b` apart. `player` is `p2.`, or empty where the action has none. */
export function parseAction(action: string): { player: string; repeats: boolean; names: string[] } {
  const player = action[2] === "." ? action.slice(0, 3) : "", repeats = action.startsWith(AUTOFIRE, player.length);
  return { player, repeats, names: action.slice(player.length + (repeats ? AUTOFIRE.length : 0)).split("+") };
}

/** Every macro of two or more of the buttons, the shortest first: `a+b`, `a+c`, `b+c`, `a+b+c`. */
export function macrosOf(buttons: readonly string[]): string[] {
  const sets = buttons.reduce<string[][]>((made, button) => [...made, ...made.map((set) => [...set, button])], [[]]);
  return sets.filter((set) => set.length > 1).map((set) => set.join("+"))
    .sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
}
