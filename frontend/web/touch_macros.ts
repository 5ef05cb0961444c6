/** Which macros and autofire buttons the touch screen has, and the page of the menu that chooses them. */
import type { Control } from "../../mod.ts";
import type { Item, Page } from "../session/interface/page.ts";
import { t } from "../session/language/translate.ts";
import { AUTOFIRE, macrosOf, parseAction } from "../session/settings/bindings.ts";
import type { LiveSettings } from "../session/settings/live_settings.ts";
import type { Settings } from "../session/settings/settings.ts";

/** A phone has no room for more. */
const MOST_MACROS = 4;

function offered(controls: readonly Control[]): string[] {
  const buttons = [..."abcd"].filter((name) => controls.some(({ id }) => id === `p1.${name}`));
  return [...macrosOf(buttons), ...buttons.map((name) => AUTOFIRE + name)];
}

/** Those of the settings' choice that the game has the buttons for. */
export function touchMacros(controls: readonly Control[], { touch_macros }: Settings): string[] {
  const possible = offered(controls);
  return [...new Set(touch_macros)].filter((action) => possible.includes(action)).slice(0, MOST_MACROS);
}

export function touchLabel(action: string): string {
  const { repeats, names } = parseAction(action), button = names.join("+").toUpperCase();
  return repeats ? t("Auto {button}", { button }) : button;
}

/** The item that leads to the choice. */
export function touchMacrosItem(controls: readonly Control[], settings: LiveSettings): Item {
  const items = (): Item[] => {
    const chosen = touchMacros(controls, settings.current);
    return offered(controls).map((action) => {
      const isOn = chosen.includes(action);
      const changed = isOn ? chosen.filter((each) => each !== action) : [...chosen, action].slice(-MOST_MACROS);
      return { label: touchLabel(action), isOn, change: () => settings.change(["touch_macros"], changed, "game") };
    });
  };
  const page: Page = { title: t("Touch buttons"), text: t("Up to four, beside the game's own."), items };
  return { label: page.title, icon: "touch_app", choose: () => page };
}
