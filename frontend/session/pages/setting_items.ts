/** Items that show a setting and change it. */
import { cycled, type Item } from "../interface/page.ts";
import { t } from "../language/translate.ts";
import type { LiveSettings } from "../settings/live_settings.ts";
import { CHOICES } from "../settings/settings.ts";

export interface SettingLook extends Pick<Item, "label" | "help" | "icon"> {
  /** What to call each value. Without it, a value is shown as the settings file has it. */
  readonly names?: Readonly<Record<string, string>>;
  /** `game` keeps the change for the running game alone. */
  readonly scope?: "game";
}

/** A switch, or a choice among a few values. */
export function settingItem(settings: LiveSettings, key: keyof typeof CHOICES, look: SettingLook): Item {
  const { names, scope, ...item } = look, value = settings.current[key];
  return {
    ...item,
    ...typeof value === "boolean" ? { isOn: value } : { value: names?.[value] ?? t(String(value)) },
    change: (step) => settings.change([key], cycled<unknown>(CHOICES[key], value, step), scope),
  };
}
