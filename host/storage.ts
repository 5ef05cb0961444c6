import type { FolderItem, Storage } from "../core/roms/platform.ts";

const WORTH_A_THREAD = 1 << 20;

/** The file system, through Deno's own calls: `node:fs` would add to the time before the first frame. */
export const denoStorage: Storage = {
  stat(path: string): { isFolder: boolean; size: number } | undefined {
    try {
      const { isDirectory, isFile, size } = Deno.statSync(path);
      // A pipe or a device counts as empty, so that nothing waits on it.
      return { isFolder: isDirectory, size: isFile ? size : 0 };
    } catch (error) {
      if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return undefined;
      throw error;
    }
  },

  *list(folder: string): Iterable<FolderItem> {
    for (const { name, isFile, isDirectory, isSymlink } of Deno.readDirSync(folder)) {
      const target = isSymlink ? follow(this.join(folder, name)) : { isFile, isDirectory };
      if (target?.isFile || target?.isDirectory) yield { name, isFolder: target.isDirectory };
    }
  },

  read(path: string, position: number, target: Uint8Array): void {
    const file = Deno.openSync(path);
    try {
      file.seekSync(position, Deno.SeekMode.Start);
      for (let done = 0; done < target.length;) {
        const count = file.readSync(target.subarray(done));
        if (!count) throw new Error("it ends too soon");
        done += count;
      }
    } finally {
      file.close();
    }
  },

  /** Most of the time goes into the system's finding of fresh memory, so another thread takes half. */
  async readMuch(path: string, position: number, target: Uint8Array): Promise<void> {
    if (target.length < WORTH_A_THREAD) return this.read(path, position, target);
    const half = target.length >> 1, aside = readAside(path, position, target.subarray(0, half));
    try {
      this.read(path, position + half, target.subarray(half));
    } finally {
      await aside;
    }
  },

  join(folder: string, name: string): string {
    return isSeparator(folder.at(-1)) ? folder + name : folder + (isWindows() ? "\\" : "/") + name;
  },

  split(path: string): { folder: string; name: string } {
    let end = path.length;
    while (end > 1 && isSeparator(path[end - 1])) end--;
    let start = end;
    while (start > 0 && !isSeparator(path[start - 1])) start--;
    const name = path.slice(start, end);
    const real = name === "." || name === ".." ? this.identity(path) : path;
    if (real !== path) return this.split(real);
    // A root keeps its separator.
    const isRoot = start === 1 || path[start - 2] === ":";
    return { folder: start === 0 ? "." : path.slice(0, isRoot ? start : start - 1), name };
  },

  identity(path: string): string {
    try {
      return Deno.realPathSync(path);
    } catch {
      return path;
    }
  },
};

async function readAside(path: string, position: number, target: Uint8Array): Promise<void> {
  const file = Deno.openSync(path);
  try {
    file.seekSync(position, Deno.SeekMode.Start);
    for (let done = 0; done < target.length;) {
      const count = await file.read(target.subarray(done));
      if (!count) throw new Error("it ends too soon");
      done += count;
    }
  } finally {
    file.close();
  }
}

/** Undefined for a link that leads nowhere. */
function follow(link: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(link);
  } catch {
    return undefined;
  }
}

function isWindows(): boolean {
  return Deno.build.os === "windows";
}

function isSeparator(character: string | undefined): boolean {
  return character === "/" || character === "\\" && isWindows();
}
