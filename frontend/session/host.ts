/** What a frontend provides to the session. */
import type { Core, GameAudit, LoadOptions } from "../../mod.ts";
import type { Store } from "./files/store.ts";
import type { PatchChoices } from "./pages/patches_page.ts";
import type { Speaker } from "./play/playback.ts";
import type { Settings } from "./settings/settings.ts";

export interface Host {
  readonly store: Store;
  readonly speaker: Speaker;
  /** A sentence for the game list. */
  readonly howToAddGames: string;
  /** Hears of each problem that is also shown on screen. */
  log(message: string): void;
  /** The games that there are to choose from. */
  findGames(core: Core, settings: Settings, onWarning: (message: string) => void): Promise<GameAudit[]>;
  /** Where a game's other files are looked for. */
  search(): Pick<LoadOptions, "rompath" | "files" | "onProgress">;
  /** The patches that the menu offers for a set, and a sentence on how to offer more. */
  findPatches?(set: string): Pick<PatchChoices, "offered" | "howToAdd">;
  readonly quit?: () => void;
}
