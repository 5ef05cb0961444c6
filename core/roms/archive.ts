import { MiB } from "../arena.ts";
import type { RomFile } from "./rom_set.ts";

/** What is refused outright. docs/roms.md states the same. */
export const Limit = {
  /** Files in one archive or folder. */
  ENTRIES: 10_000,
  /** Bytes of one file that is read. */
  FILE_SIZE: 128 * MiB,
  /** Bytes in all of a folder or a 7z, as any of them may have to be read to reach a ROM. */
  TOTAL_SIZE: 2048 * MiB,
} as const;

/** A file in an archive or folder. Its `name` is without folders. */
export interface Entry extends RomFile {
  /** From the archive's root, with forward slashes. */
  readonly path: string;
  /** Fills `target`, which has the entry's size, or throws an error whose message says why not. */
  unpack(target: Uint8Array): void | Promise<void>;
  /** Says that it will be unpacked, so that a solid archive can do so for many entries in one pass. */
  expect?(): void;
}

/** A zip, a 7z or a folder, opened. */
export interface Archive {
  /** What messages call it: its path, or the name of a file in memory. */
  readonly label: string;
  readonly entries: readonly Entry[];
}

/** Whether a path is something that a file manager left behind. */
export function isClutter(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\._|\.DS_Store$)/.test(path);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The subfolder that holds an entry, in lower case. In a merged set it is a clone's name. */
export function folderOf({ path }: Entry): string | undefined {
  return path.toLowerCase().split("/").at(-2);
}

export function checkEntryCount(count: number): void {
  if (count > Limit.ENTRIES) throw new Error(`it holds more than ${Limit.ENTRIES} files`);
}

export function checkTotalSize(entries: readonly Entry[]): void {
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  if (total > Limit.TOTAL_SIZE) throw new Error(`it holds more than ${Limit.TOTAL_SIZE / MiB} MB`);
}
