/** The pages that bind keys and pad buttons, and set macros, autofire and sensitivity. */
import type { Control } from "../../../mod.ts";
import type { Item, Page } from "../interface/page.ts";
import { t } from "../language/translate.ts";
import type { GameSession } from "../play/game_session.ts";
import { AUTOFIRE, HOTKEYS, macrosOf } from "../settings/bindings.ts";
import { CHOICES, RANGES } from "../settings/settings.ts";
import { type Action, BindingItems } from "./binding_items.ts";
import type { PageContext } from "./context.ts";
import { settingItem } from "./setting_items.ts";

const SENSITIVITY_STEP = 10;

export function controlsPage(context: PageContext, { controls, av }: GameSession): Page {
  const panel = controls.flatMap((control) => actionsOf(control, controls));
  const hotkeys = Object.entries(HOTKEYS).map(([id, label]) => ({ id, label: t(label), isOptional: id === "quit" }));
  const binder = new BindingItems(context, [...panel, ...hotkeys]);
  const players = [...new Set(panel.flatMap(({ id }) => id.match(/^p(\d)\./)?.[1] ?? []))].sort().map(Number);
  const link = (label: string, icon: string, actions: readonly Action[]): Item[] =>
    actions.length > 0 ? [{ label, icon, choose: () => ({ title: label, items: () => binder.items(actions) }) }] : [];
  const items = (): Item[] => [
    ...players.map((number): Item => ({
      label: t("Player {number}", { number }),
      icon: "person",
      value: context.devices.padAt(number - 1)?.model,
      choose: () => playerPage(context, binder, number, panel.filter(({ id }) => id.startsWith(`p${number}.`))),
    })),
    ...link(t("Cabinet"), "build", panel.filter(({ id }) => !/^p\d\./.test(id))),
    ...link(t("Hotkeys"), "keyboard", hotkeys),
    ...context.extraItems("controls"),
    binder.scopeItem(),
    settingItem(context.settings, "autofire_period", {
      label: t("Autofire rate"),
      icon: "bolt",
      help: t("Some games miss presses that come too fast."),
      scope: "game",
      names: Object.fromEntries(CHOICES.autofire_period.map((frames) => [
        frames,
        t("{rate} a second", { rate: Number((av.fps / frames).toPrecision(2)) }),
      ])),
    }),
    ...controls.some(({ kind }) => kind !== "button" && kind !== "axis") ? [sensitivityItem(context)] : [],
  ];
  return { title: t("Controls"), items };
}

/** A button is one action; a dial, trackball or stick has one for each way. */
function actionsOf(control: Control, all: readonly Control[]): Action[] {
  if (control.kind === "button") return [{ id: control.id, label: t(control.label) }];
  const player = control.id.slice(0, 3), isDigital = all.some(({ id }) => id === `${player}left`);
  const name = control.kind === "axis" ? t("Stick") : control.kind === "dial" ? t("Dial") : t("Trackball");
  const ways = control.direction === "x"
    ? [["less", "left", t("{name} left", { name })], ["more", "right", t("{name} right", { name })]]
    : [["raise", "up", t("{name} up", { name })], ["lower", "down", t("{name} down", { name })]];
  return ways.map(([own, way, label]) => ({ id: player + (control.kind === "axis" && !isDigital ? way : own), label }));
}

function playerPage(context: PageContext, binder: BindingItems, number: number, actions: readonly Action[]): Page {
  const player = `p${number}.`, buttons = actions.filter(({ id }) => /\.[a-d]$/.test(id));
  const extra = (name: string): Action => ({
    id: player + name,
    label: binder.nameOf(player + name),
    isOptional: true,
  });
  const macros = macrosOf(buttons.map(({ id }) => id.slice(3))).map(extra);
  const repeaters = buttons.map(({ id }) => extra(AUTOFIRE + id.slice(3)));
  const macrosPage: Page = {
    title: t("Macros"),
    text: t("One key or button presses several of the game's."),
    items: () => binder.items(macros),
  };
  const autofirePage: Page = {
    title: t("Autofire"),
    text: t("Give autofire a button of its own, and the plain one can still be held."),
    items: () => binder.items(repeaters).toSpliced(-1, 0, ...buttons.map((button) => repeatItem(context, button))),
  };
  const links = [
    ...macros.length > 0 ? [{ label: macrosPage.title, choose: () => macrosPage }] : [],
    ...buttons.length > 0 ? [{ label: autofirePage.title, choose: () => autofirePage }] : [],
  ];
  return { title: t("Player {number}", { number }), items: () => binder.items(actions).toSpliced(-1, 0, ...links) };
}

function repeatItem({ settings }: PageContext, { id, label }: Action): Item {
  const { autofire } = settings.current, isOn = autofire.includes(id);
  return {
    label: t("{button} itself repeats", { button: label }),
    isOn,
    change: () =>
      settings.change(["autofire"], isOn ? autofire.filter((each) => each !== id) : [...autofire, id], "game"),
  };
}

function sensitivityItem({ settings }: PageContext): Item {
  const { sensitivity } = settings.current, [least, most] = RANGES.sensitivity;
  return {
    label: t("Dial and trackball sensitivity"),
    icon: "tune",
    value: `${sensitivity}%`,
    level: sensitivity / most,
    change: (step) =>
      settings.change(["sensitivity"], Math.max(least, Math.min(most, sensitivity + step * SENSITIVITY_STEP)), "game"),
  };
}
