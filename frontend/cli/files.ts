/** Users' files, read within limits and written atomically. Every failure is a `CoindoorError` that names the file. */
import { dirname, join } from "node:path";
import { CoindoorError } from "../../mod.ts";
import { LARGEST_CONTAINER } from "../session/saves/container.ts";
import type { Store } from "../session/files/store.ts";
import { shippedPath } from "../shipped_files.ts";

export const DEMO: string = shippedPath("demo");

function failure(action: string, path: string, error: unknown): CoindoorError {
  const reason = (error as Error).message.replace(/ \(os error \d+\).*/s, "");
  return new CoindoorError(`Cannot ${action} ${path}: ${reason}.`, { cause: error });
}

export function readFile(path: string, limit: number = LARGEST_CONTAINER): Uint8Array {
  try {
    const tooLarge = new RangeError(`it is larger than ${limit >> 20} MB`);
    using file = Deno.openSync(path);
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
  const existing = statOf(path);
  const isSpecial = existing !== undefined && !existing.isFile && !existing.isDirectory;
  const target = existing?.isFile ? Deno.realPathSync(path) : path;
  const temporary = isSpecial ? path : `${target}.${Deno.pid}.tmp`;
  try {
    Deno.mkdirSync(dirname(target), { recursive: true });
    {
      using file = Deno.openSync(temporary, { write: true, create: true, truncate: !isSpecial });
      for (const piece of pieces) for (let at = 0; at < piece.length;) at += file.writeSync(piece.subarray(at));
      if (!isSpecial) file.syncDataSync();
    }
    if (!isSpecial) Deno.renameSync(temporary, target);
  } catch (error) {
    if (!isSpecial && statOf(temporary)) Deno.removeSync(temporary);
    throw failure("write", path, error);
  }
}

export class FolderStore implements Store {
  /** By name, what `writeSoon` may still put there. */
  readonly #latest = new Map<string, Uint8Array>();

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
    this.#latest.delete(name);
    writeFile(this.describe(name), contents);
  }

  async writeSoon(name: string, contents: Uint8Array): Promise<void> {
    const path = this.describe(name), target = statOf(path)?.isFile ? Deno.realPathSync(path) : path;
    const temporary = `${target}.${crypto.randomUUID()}.tmp`;
    this.#latest.set(name, contents);
    try {
      await Deno.mkdir(dirname(target), { recursive: true });
      {
        using file = await Deno.create(temporary);
        for (let at = 0; at < contents.length;) at += await file.write(contents.subarray(at));
        await file.syncData();
      }
      if (this.#latest.get(name) === contents) Deno.renameSync(temporary, target);
    } catch (error) {
      throw failure("write", path, error);
    } finally {
      if (statOf(temporary)) Deno.removeSync(temporary);
    }
  }

  remove(name: string): void {
    try {
      Deno.removeSync(this.describe(name));
    } catch (error) {
      throw failure("remove", this.describe(name), error);
    }
  }

  describe(name: string): string {
    return join(this.folder, name);
  }
}
