/** Replacing a file in one step, through a temporary file beside it, whatever other programs are doing. */
import { dirname, join } from "node:path";

/** Ours wherever it lies. */
const TEMPORARY = /\.coindoor-[0-9a-f]{8}\.tmp$/;
/** What release 0.1 called them. In a folder of the user's own, such a file might be another program's. */
const FORMER_TEMPORARY = /\.(\d+|[0-9a-f-]{36})\.tmp$/;
/** Windows's codes for a file that another program has open: access denied, and a sharing or locking violation. */
const HELD = /\(os error (5|32|33)\)/;
/** Milliseconds before each further try. A backup or a virus scanner lets go well within their sum. */
const PAUSES = [10, 20, 50, 100, 100, 200, 200, 300, 500, 500];
/** A rewrite takes a sweep between two calls to the system, so that this many in a row have another cause. */
const MOST_REWRITES = 100;

/** Whatever happens, the file has its old contents or the new. A link is followed, and missing folders are made. */
export function replaceFile(path: string, pieces: readonly Uint8Array[]): void {
  for (let tries = 1;; tries++) {
    using temporary = new Temporary(path);
    writeAll(temporary.file, pieces);
    temporary.file.syncDataSync();
    if (outwaitHolder(() => temporary.commit(tries))) return;
  }
}

/** The same without waiting for the disk. It leaves the file alone if by then the contents are no longer wanted. */
export async function replaceFileSoon(path: string, contents: Uint8Array, isWanted: () => boolean): Promise<void> {
  for (let tries = 1;; tries++) {
    using temporary = new Temporary(path);
    for (let at = 0; at < contents.length;) at += await temporary.file.write(contents.subarray(at));
    await temporary.file.syncData();
    if (await outwaitHolderAsync(() => !isWanted() || temporary.commit(tries))) return;
  }
}

export function writeAll(file: Deno.FsFile, pieces: readonly Uint8Array[]): void {
  for (const piece of pieces) for (let at = 0; at < piece.length;) at += file.writeSync(piece.subarray(at));
}

/** A file's next contents. Unless they are committed, disposing of it leaves no trace. */
class Temporary {
  /** It is locked, which tells it from one that a killed process has left. */
  readonly file: Deno.FsFile;
  readonly #target: string;
  readonly #path: string;
  #isOpen = true;

  constructor(target: string) {
    this.#target = realPathOf(target);
    Deno.mkdirSync(dirname(this.#target), { recursive: true });
    sweepTemporaries(dirname(this.#target));
    this.#path = `${this.#target}.coindoor-${crypto.randomUUID().slice(0, 8)}.tmp`;
    this.file = Deno.openSync(this.#path, { write: true, createNew: true });
    tryLock(this.file);
  }

  /** False if another process swept it away in a moment when it was not locked, and it is worth writing again. */
  commit(tries: number): boolean {
    // Windows's lock would keep readers out of the renamed file. Elsewhere it stays on, and keeps sweeps off.
    if (Deno.build.os === "windows") this.#close();
    try {
      Deno.renameSync(this.#path, this.#target);
      return true;
    } catch (error) {
      if (error instanceof Deno.errors.NotFound && tries < MOST_REWRITES) return false;
      if (!this.#isOpen) throw error;
      // Some file systems cannot rename an open file.
      this.#close();
      return this.commit(tries);
    }
  }

  [Symbol.dispose](): void {
    this.#close();
    try {
      Deno.removeSync(this.#path);
    } catch {
      // It was renamed; or else a later sweep gets it.
    }
  }

  #close(): void {
    if (this.#isOpen) this.file.close();
    this.#isOpen = false;
  }
}

/** Removes a folder's temporary files that nobody is writing; also release 0.1's, of names that start with `formerly`. */
export function sweepTemporaries(folder: string, formerly?: string): void {
  for (const { name, isFile } of itemsIn(folder)) {
    const isFormer = formerly !== undefined && name.startsWith(formerly) && FORMER_TEMPORARY.test(name);
    if (!isFile || !isFormer && !TEMPORARY.test(name)) continue;
    try {
      using file = Deno.openSync(join(folder, name), { write: true });
      if (tryLock(file)) Deno.removeSync(join(folder, name));
    } catch {
      // It has just been renamed, or it is not ours to remove.
    }
  }
}

/** None if the folder cannot be read. */
export function itemsIn(folder: string): Deno.DirEntry[] {
  try {
    return [...Deno.readDirSync(folder)];
  } catch {
    return [];
  }
}

/** Does something to a file, again and again for two seconds if another program holds it, as only Windows lets one. */
export function outwaitHolder<T>(action: () => T, os: string = Deno.build.os): T {
  for (let tries = 0;; tries++) {
    try {
      return action();
    } catch (error) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseAfter(error, tries, os));
    }
  }
}

/** The same without stopping the program meanwhile. */
async function outwaitHolderAsync<T>(action: () => T): Promise<T> {
  for (let tries = 0;; tries++) {
    try {
      return action();
    } catch (error) {
      const pause = pauseAfter(error, tries, Deno.build.os);
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
}

/** Throws the error if there is to be no further try. */
function pauseAfter(error: unknown, tries: number, os: string): number {
  if (os !== "windows" || tries === PAUSES.length || !HELD.test(String(error))) throw error;
  return PAUSES[tries];
}

function realPathOf(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch {
    return path;
  }
}

/** False if another has the lock, or if the file system has no locks. */
function tryLock(file: Deno.FsFile): boolean {
  try {
    return file.tryLockSync(true);
  } catch {
    return false;
  }
}
