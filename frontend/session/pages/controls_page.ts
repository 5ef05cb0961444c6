/** The pages that bind keys and pad buttons. */
import { DEFAULT_KEYS, DEFAULT_PAD, HOTKEYS } from "../settings/bindings.ts";
import type { GameSession } from "../play/game_session.ts";
import type { Press } from "../input/input_router.ts";
import type { Item, Page } from "../interface/page.ts";
import { keyPrompt } from "../interface/prompts.ts";
import { t } from "../language/translate.ts";
import type { PageContext } from "./context.ts";

interface Action {
  readonly id: string;
  readonly label: string;
}

export function controlsPage(context: PageContext, { controls }: GameSession): Page {
  const actions = controls.flatMap((control): Action[] => {
    if (control.kind === "button") return [control];
    const keys = control.direction === "x" ? { less: "left", more: "right" } : { raise: "up", lower: "down" };
    const label = control.kind === "axis" ? "Stick" : control.kind === "dial" ? "Dial" : "Trackball";
    const isDigital = controls.some(({ id }) => id === `${control.id.slice(0, 3)}left`);
    return Object.entries(keys).map(([own, way]) => ({
      id: control.id.slice(0, 3) + (control.kind === "axis" && !isDigital ? way : own),
      label: `${label} ${way}`,
    }));
  });
  const groups = new Map([
    ...Map.groupBy(actions, ({ id }) => id[2] === "." ? `Player ${id[1]}` : "Cabinet"),
    ["Hotkeys", Object.entries(HOTKEYS).map(([id, label]) => ({ id, label }))],
  ]);
  const links = (): Item[] =>
    [...groups].sort(([a], [b]) => Number(b.startsWith("P")) - Number(a.startsWith("P")) || a.localeCompare(b)).map((
      [title, members],
    ) => ({
      label: title,
      value: title.startsWith("P") && context.devices.padAt(Number(title.at(-1)) - 1) ? "pad" : "",
      choose: () => ({ title, items: () => bindingItems(context, members) }),
    }));
  const fireButtons = actions.filter(({ id }) => /\.[a-d]$/.test(id));
  const autofire: Page = { title: "Autofire", items: () => fireButtons.map((button) => autofireItem(context, button)) };
  return { title: "Controls", items: () => [...links(), { label: "Autofire", choose: () => autofire }] };
}

/** All pads share one layout, so a pad's action has no player in its name. */
function onPad(id: string): string {
  return id.replace(/^p\d\./, "");
}

function bindingItems(context: PageContext, actions: readonly Action[]): Item[] {
  const items = actions.map(({ id, label }): Item => {
    const [keys, buttons] = [context.settings.current.keys[id] ?? [], context.settings.current.pad[onPad(id)] ?? []];
    const take = ({ device, name }: Press): void => bind(context, device, device === "pad" ? onPad(id) : id, [name]);
    return {
      label,
      value: [keys[0] ?? "-", ...context.devices.pads.size ? [buttons[0] ?? "-"] : []].join(" / "),
      help: `Keys: ${keys.join(", ") || "none"}\nPad: ${buttons.join(", ") || "none"}`,
      choose: () => keyPrompt(label, t("Press a key or a pad's button. Esc cancels."), take),
    };
  });
  const restore = (): void => {
    for (const { id } of actions) {
      bind(context, "keys", id, DEFAULT_KEYS[id] ?? []);
      bind(context, "pad", onPad(id), DEFAULT_PAD[onPad(id)] ?? []);
    }
  };
  return [...items, { label: "Restore the defaults", choose: restore }];
}

/** Whatever had one of these keys loses it; but the menu keeps its last, or there would be no way back. */
function bind(context: PageContext, table: "keys" | "pad", action: string, names: readonly string[]): void {
  const isTaken = (name: string): boolean => names.some((each) => each.toLowerCase() === name.toLowerCase());
  const bindings = context.settings.current[table];
  if (action !== "menu" && bindings.menu.length > 0 && bindings.menu.every(isTaken)) {
    return context.tell(`${names[0]} is all that opens the menu. Bind the menu to something else first.`);
  }
  for (const [other, theirs] of Object.entries(bindings)) {
    if (other !== action && theirs.some(isTaken)) {
      context.settings.change(
        [table, other],
        theirs.filter((name) => !isTaken(name)),
      );
    }
  }
  if (String(bindings[action] ?? []) !== String(names)) context.settings.change([table, action], names);
}

function autofireItem(context: PageContext, { id, label }: Action): Item {
  const { autofire } = context.settings.current, isOn = autofire.includes(id);
  return {
    label: `Player ${id[1]} ${label}`,
    isOn,
    change: () =>
      context.settings.change(["autofire"], isOn ? autofire.filter((each) => each !== id) : [...autofire, id], "game"),
  };
}
