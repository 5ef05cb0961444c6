/** All that a page may reach. */
import type { Store } from "../files/store.ts";
import type { Devices } from "../input/devices.ts";
import type { Item } from "../interface/page.ts";
import type { Notifier } from "../language/notifier.ts";
import type { Hotkey } from "../settings/bindings.ts";
import type { LiveSettings } from "../settings/live_settings.ts";

/** The pages to which an extension can add items. `game` is the menu over a game, and `library` the library's own. */
export type MenuPlace = "game" | "library" | "controls" | "picture" | "emulation" | "machine" | "cheats";

export interface PageContext extends Notifier {
  readonly settings: LiveSettings;
  readonly devices: Devices;
  readonly store: Store;
  /** Does what a hotkey does. */
  press(hotkey: Hotkey): void;
  /** What extensions add to a page. */
  extraItems(place: MenuPlace): Item[];
  /** Ends the program, where it can be ended. */
  readonly quit?: () => void;
}
