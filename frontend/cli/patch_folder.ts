/** The patches that the menu offers: those in the data folder's `patches/SET`. */
import { join } from "node:path";
import { itemsIn } from "./replacing.ts";

export function patchFolderOf(dataFolder: string, set: string): string {
  return join(dataFolder, "patches", set);
}

/** Where there are `.dat` lists, the `.ips` files and subfolders beside them are taken to be their parts. */
export function patchesIn(folder: string): string[] {
  const items = itemsIn(folder).filter(({ name }) => !name.startsWith("."));
  const hasLists = items.some(({ name }) => /\.dat$/i.test(name));
  return items
    .filter(({ name, isFile }) => /\.(dat|zip|7z)$/i.test(name) || !hasLists && (!isFile || /\.ips$/i.test(name)))
    .map(({ name }) => join(folder, name))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}
