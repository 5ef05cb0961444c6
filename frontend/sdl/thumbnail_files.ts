/** Games' pictures from the folders that MAME and RetroArch keep them in. */
import { Buffer } from "node:buffer";
import { join } from "node:path";
import type { GameInfo } from "../../mod.ts";
import { readFile, statOf } from "../cli/files.ts";
import { decodePng } from "../homebrew/picture.ts";
import { type Picture, resized } from "../session/picture/picture.ts";

const LARGEST_FILE = 16 << 20;
/** No tile shows more pixels along its longer side. */
const SIDE = 512;
/** The sizes of the machines' own frames. Their pixels are not square, and a tube shows them at 4:3. */
const FRAME_SIZES = ["448x224", "512x480"];

/** Below a folder that the player names, in the order in which they are tried. */
const MAME_FOLDERS = ["", "snap", "titles"];
const RETROARCH_FOLDERS = ["Named_Snaps", "Named_Titles", "Named_Boxarts"].flatMap((kind) =>
  ["", "FBNeo - Arcade Games", "MAME"].map((playlist) => join(playlist, kind))
);

export class ThumbnailFiles {
  /** By folder, the names of its PNG files as {@link keyOf} gives them. */
  readonly #listings = new Map<string, Map<string, string>>();

  find({ name, title }: GameInfo, folders: readonly string[]): Picture | undefined {
    for (const folder of folders) {
      for (const inside of [...MAME_FOLDERS, ...RETROARCH_FOLDERS].map((each) => join(folder, each))) {
        const own = [`${name}.png`, join(name, "0000.png")].find((file) => statOf(join(inside, file)));
        const listing = this.#listing(inside),
          file = own ?? listing.get(keyOf(title)) ?? listing.get(keyOf(title, true));
        if (file) return readThumbnail(join(inside, file));
      }
    }
  }

  #listing(folder: string): Map<string, string> {
    if (!this.#listings.has(folder)) {
      const files = /Named_\w+$/.test(folder) ? namesIn(folder).filter((file) => /\.png$/i.test(file)) : [];
      const keyed = (isLoose: boolean): [string, string][] =>
        files.map((file) => [keyOf(file.slice(0, -4), isLoose), file]);
      this.#listings.set(folder, new Map([...keyed(true), ...keyed(false)]));
    }
    return this.#listings.get(folder)!;
  }
}

/**
 * RetroArch names a picture after its game's title, with `_` for what a file name cannot hold. Lists differ in their
 * versions and second titles, so a loose key has only what comes before those.
 */
function keyOf(title: string, isLoose = false): string {
  return (isLoose ? title.split(/ [(_/] ?/)[0] : title).toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

function namesIn(folder: string): string[] {
  try {
    return [...Deno.readDirSync(folder)].map(({ name }) => name).sort().reverse();
  } catch {
    return [];
  }
}

function readThumbnail(path: string): Picture {
  const { width, height, data } = decodePng(path, Buffer.from(readFile(path, LARGEST_FILE)));
  const pixels = new Uint32Array(width * height);
  for (let i = 0, at = 0; i < pixels.length; i++, at += 4) {
    pixels[i] = data[at + 3] < 128 ? 0 : data[at] << 16 | data[at + 1] << 8 | data[at + 2];
  }
  const aspect = FRAME_SIZES.includes(`${width}x${height}`)
    ? 4 / 3
    : FRAME_SIZES.includes(`${height}x${width}`)
    ? 3 / 4
    : width / height;
  if (Math.max(width, height) <= SIDE) return { pixels, width, height, aspect };
  const [across, down] = [SIDE * Math.min(1, aspect), SIDE / Math.max(1, aspect)].map((size) => Math.round(size) || 1);
  return resized({ pixels, width, height }, across, down);
}
