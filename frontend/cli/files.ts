/** Users' files, read within limits and written atomically. Every failure is a `CoindoorError` that names the file. */
import { isAbsolute, join } from "node:path";
import { CoindoorError } from "../../mod.ts";
import { LARGEST_CONTAINER } from "../session/saves/container.ts";
import type { Store } from "../session/files/store.ts";
import { shippedPath } from "../shipped_files.ts";
import { itemsIn, outwaitHolder, replaceFile, replaceFileSoon, sweepTemporaries, writeAll } from "./replacing.ts";

export const DEMO: string = shippedPath("demo");

function failure(action: string, path: string, error: unknown): CoindoorError {
  const reason = (error as Error).message.replace(/ \(os error \d+\).*/s, "");
  return new CoindoorError(`Cannot ${action} ${path}: ${reason}.`, { cause: error });
}

export function readFile(path: string, limit: number = LARGEST_CONTAINER): Uint8Array {
  if (isNowhere(path)) return new Uint8Array();
  try {
    const tooLarge = new RangeError(`it is larger than ${limit >> 20} MB`);
    using file = outwaitHolder(() => Deno.openSync(path));
    const { size, isFile } = file.statSync();
    if (size > limit) throw tooLarge;
    // A pipe has no size, so it is read until it ends or passes the limit.
    const bytes = new Uint8Array((isFile ? size : limit) + 1);
    let length = 0;
    while (length < bytes.length) {
      const count = file.readSync(bytes.subarray(length));
      if (!count) return bytes.subarray(0, length);
      length += count;
    }
    throw tooLarge;
  } catch (error) {
    throw failure("read", path, error);
  }
}

export function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** Writes beside the file and then renames, so that the file is never half written. A device or pipe is written to. */
export function writeFile(path: string, ...pieces: readonly Uint8Array[]): void {
  if (isNowhere(path)) return;
  const existing = statOf(path);
  try {
    if (!existing || existing.isFile || existing.isDirectory) return replaceFile(path, pieces);
    using device = Deno.openSync(path, { write: true });
    writeAll(device, pieces);
  } catch (error) {
    throw failure("write", path, error);
  }
}

/** Windows's null device, which is in every folder, and cannot be asked what it is. */
export function isNowhere(path: string, os: string = Deno.build.os): boolean {
  return os === "windows" && /(^|[/\\])nul:?$/i.test(path);
}

/** A path with `~` for the home folder, which no shell has expanded in a settings file, or on Windows. */
export function withHome(path: string): string {
  const [first, second] = Deno.build.os === "windows" ? ["USERPROFILE", "HOME"] : ["HOME", "USERPROFILE"];
  const home = /^~($|[/\\])/.test(path) && (Deno.env.get(first) || Deno.env.get(second));
  return home ? join(home, path.slice(2)) : path;
}

export class FolderStore implements Store {
  /** By name, what `writeSoon` may still put there. */
  readonly #latest = new Map<string, Uint8Array>();
  #isSwept = false;

  constructor(readonly folder: string) {}

  read(name: string): Uint8Array | undefined {
    try {
      return readFile(this.describe(name));
    } catch (error) {
      const { cause } = error as Error;
      if (cause instanceof Deno.errors.NotFound || cause instanceof Deno.errors.NotADirectory) return undefined;
      throw error;
    }
  }

  write(name: string, contents: Uint8Array): void {
    this.#sweepOnce();
    this.#latest.delete(name);
    writeFile(this.describe(name), contents);
  }

  async writeSoon(name: string, contents: Uint8Array): Promise<void> {
    this.#sweepOnce();
    this.#latest.set(name, contents);
    try {
      await replaceFileSoon(this.describe(name), contents, () => this.#latest.get(name) === contents);
    } catch (error) {
      throw failure("write", this.describe(name), error);
    }
  }

  remove(name: string): void {
    try {
      outwaitHolder(() => Deno.removeSync(this.describe(name)));
    } catch (error) {
      throw failure("remove", this.describe(name), error);
    }
  }

  describe(name: string): string {
    return join(this.folder, name);
  }

  /** A relative folder that the current one does not have may be in the data folder, as when that is carried about. */
  locate(folder: string): string {
    const path = withHome(folder), inside = join(this.folder, path);
    return !isAbsolute(path) && !statOf(path) && statOf(inside) ? inside : path;
  }

  /** Clears what killed processes have left, also in folders that will not be written to again. */
  #sweepOnce(): void {
    if (this.#isSwept) return;
    this.#isSwept = true;
    const games = itemsIn(this.describe("states")).map(({ name }) => join("states", name));
    for (const name of ["battery", "recordings", "screenshots", ...games]) sweepTemporaries(this.describe(name), "");
    sweepTemporaries(this.folder, "settings.toml");
  }
}
