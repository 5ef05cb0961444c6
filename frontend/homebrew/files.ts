/** Reading a project's files within limits, and writing results whole or not at all. */
import { unzipSync, zipSync } from "fflate";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { statOf, writeFile } from "../cli/files.ts";
import { PackError } from "./pack_error.ts";

export const MiB = 1024 * 1024;

export type Files = Readonly<Record<string, Uint8Array>>;

/** Reads an ordinary file of at most `limit` bytes. */
export function readLimited(path: string, limit: number): Uint8Array {
  const info = statSync(path, { throwIfNoEntry: false });
  if (!info) throw new PackError(`${path} does not exist. Check its name in cartridge.toml.`);
  if (!info.isFile()) throw new PackError(`${path} is not a file. Check its name in cartridge.toml.`);
  if (info.size > limit) throw new PackError(`${path} has ${info.size} bytes, and the limit is ${limit / MiB} MB.`);
  return Deno.readFileSync(path);
}

export function exists(path: string): boolean {
  return statOf(path) !== undefined;
}

/** Every file below a folder but hidden ones, as relative paths with forward slashes, in a fixed order. */
export function listFiles(folder: string): string[] {
  if (!exists(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !/^[.#]/.test(name))
    .flatMap((entry) =>
      entry.isDirectory() ? listFiles(join(folder, entry.name)).map((path) => `${entry.name}/${path}`) : [entry.name]
    ).sort();
}

export function writeAtomically(path: string, contents: Uint8Array | string): void {
  writeFile(path, typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
}

/** The same files always give the same bytes: the date is fixed, and in local time as the format keeps it. */
export function zip(files: Files, level: 1 | 9 = 9): Uint8Array {
  return zipSync(files, { level, mtime: new Date(2000, 0, 1, 12) });
}

/** The names in a zip, with nothing unpacked; none if the file is not a zip. */
export function namesInZip(path: string): string[] {
  const names: string[] = [];
  try {
    unzipSync(readLimited(path, 256 * MiB), { filter: ({ name }) => !names.push(name) });
    return names;
  } catch {
    return [];
  }
}
