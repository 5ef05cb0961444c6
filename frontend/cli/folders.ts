/** Where the data folder and the standing ROM folders are. */
import { dirname, join } from "node:path";
import { shippedPath } from "../shipped_files.ts";
import { statOf } from "./files.ts";

/** The folder that a download was unpacked to. Its launcher says which that is. */
function downloadFolder(): string | undefined {
  return Deno.env.get("COINDOOR_FOLDER") || undefined;
}

/** A download's own folder if it has a `settings.toml`, and otherwise the platform's folder for a program's settings. */
export function usualDataFolder(): string {
  const download = downloadFolder();
  if (download && statOf(join(download, "settings.toml"))) return download;
  const home = Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE") ?? ".";
  if (Deno.build.os === "windows") return join(Deno.env.get("APPDATA") ?? home, "Coindoor");
  if (Deno.build.os === "darwin") return join(home, "Library", "Application Support", "Coindoor");
  return join(Deno.env.get("XDG_CONFIG_HOME") || join(home, ".config"), "coindoor");
}

/** The folder in which a player is told to put games. */
export function suggestedRomFolder(dataFolder: string): string {
  return join(downloadFolder() ?? dataFolder, "roms");
}

/** The folders that are always on the ROM path, of those that exist: the data folder's, a download's and the demo's. */
export function standingRomFolders(dataFolder: string): string[] {
  const folders = new Set([join(dataFolder, "roms"), suggestedRomFolder(dataFolder), dirname(shippedPath("demo"))]);
  return [...folders].filter(statOf);
}

/** Tells of each ROM folder that is not there. The library does so itself. */
export function reportMissingFolders(rompath: readonly string[], tell: (message: string) => void): void {
  for (const folder of new Set(rompath)) {
    if (!statOf(folder)?.isDirectory) tell(`The ROM folder ${folder} cannot be read: there is no such folder.`);
  }
}
