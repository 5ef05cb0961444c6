/** What a frontend provides to the session. */
import type { LoadOptions } from "../../mod.ts";
import type { FontName, FontSource } from "./drawing/fonts.ts";
import type { LibrarySource } from "./library/library.ts";
import type { Folders } from "./pages/folder_pages.ts";
import type { PatchChoices } from "./pages/patches_page.ts";
import type { Speaker } from "./play/playback.ts";
import type { Settings } from "./settings/settings.ts";

export interface Host extends LibrarySource {
  readonly speaker: Speaker;
  /** The system's languages, the best first, such as `zh-CN`. */
  readonly languages?: readonly string[];
  /** Hears of each problem that is also shown on screen. */
  log(message: string): void;
  /** Hears that a problem is past, where the log can take it back. */
  retract?(message: string): void;
  readFont(name: FontName): Promise<Uint8Array>;
  /** Reads the font that the settings name, where there are files. */
  readOwnFont?(path: string): Promise<Uint8Array>;
  /** A sentence for the library. */
  howToAddGames(): string;
  /** "Add games" browses the folders, or else has the frontend ask for files. */
  readonly folders?: Folders;
  readonly pickFiles?: () => void;
  /** Where a game's other files are looked for. */
  search(): Pick<LoadOptions, "rompath" | "files" | "onProgress">;
  /** The patches that the menu offers for a set, and a sentence on how to offer more. */
  findPatches?(set: string): Pick<PatchChoices, "offered" | "howToAdd">;
  readonly quit?: () => void;
}

export function fontsOf({ readFont, readOwnFont }: Host, { font }: Settings): FontSource {
  return { read: readFont, own: font && readOwnFont ? { path: font, read: () => readOwnFont(font) } : undefined };
}
