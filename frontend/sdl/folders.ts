/** The computer's folders, for the library's browser. */
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { CoindoorError } from "../../mod.ts";
import { statOf } from "../cli/files.ts";
import { t } from "../session/language/translate.ts";
import type { Folder, Folders } from "../session/pages/folder_pages.ts";

/** The browser looks at no more of a folder's entries. */
const MOST_ENTRIES = 50_000;
const MOST_FOLDERS = 2000;
/** Where drives appear, and Batocera's games. */
const MOUNTS = ["/media", "/run/media", "/mnt", "/Volumes", "/userdata/roms"];

export const COMPUTER_FOLDERS: Folders = {
  places() {
    const [home, current] = [homedir(), Deno.cwd()];
    const roots = Deno.build.os === "windows"
      ? [..."CDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `${letter}:\\`)
      : [...MOUNTS, "/"];
    return [
      { name: t("Home"), path: home },
      { name: t("Downloads"), path: join(home, "Downloads") },
      ...current === home ? [] : [{ name: t("Where Coindoor was started"), path: current }],
      ...roots.map((path) => ({ name: path === "/" ? t("The whole computer") : t("Drives"), path })),
    ].filter(({ path }) => statOf(path)?.isDirectory);
  },

  list(path) {
    const folders: Folder[] = [];
    let [seen, archives] = [0, 0];
    try {
      for (const { name, isDirectory, isSymlink } of Deno.readDirSync(path)) {
        if (++seen > MOST_ENTRIES) break;
        if (name.startsWith(".") && name !== ".config" && name !== ".var" && name !== ".mame") continue;
        if (isDirectory || isSymlink && statOf(join(path, name))?.isDirectory) {
          folders.push({ name, path: join(path, name) });
        } else if (/\.(zip|7z)$/i.test(name)) archives++;
      }
    } catch (error) {
      const reason = (error as Error).message.replace(/ \(os error.*/s, "");
      throw new CoindoorError(t("Cannot open {folder}: {reason}.", { folder: path, reason }));
    }
    folders.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
    return {
      parent: dirname(path) === path ? undefined : dirname(path),
      folders: folders.slice(0, MOST_FOLDERS),
      archives,
    };
  },
};
