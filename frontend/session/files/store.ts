/** Where a player's files are kept: a folder, or a browser's database. Names are like `battery/kov2.battery`. */
export interface Store {
  /** A file's contents, or undefined if there is none. Like the others, it throws a `CoindoorError` if it fails. */
  read(name: string): Uint8Array | undefined;
  /** Replaces a file in one step: whatever happens, the old contents or the new are there. */
  write(name: string, contents: Uint8Array): void;
  /** The same without waiting for the disk, where that takes time. A later write to the name wins over it. */
  writeSoon?(name: string, contents: Uint8Array): Promise<void>;
  remove(name: string): void;
  /** What to call a file in a message. */
  describe(name: string): string;
  /** The path of a folder that the settings name, where there are folders. */
  locate?(folder: string): string;
}

/** A store that forgets everything, and the base of one that keeps a copy elsewhere. */
export class MemoryStore implements Store {
  constructor(readonly files: Map<string, Uint8Array> = new Map()) {}

  read(name: string): Uint8Array | undefined {
    return this.files.get(name);
  }

  write(name: string, contents: Uint8Array): void {
    this.files.set(name, contents);
  }

  remove(name: string): void {
    this.files.delete(name);
  }

  describe(name: string): string {
    return name;
  }
}

/** The first of `stem.ending`, `stem-2.ending` and so on that is not taken. */
export function freeName(store: Store, stem: string, ending: string): string {
  for (let n = 1;; n++) {
    const name = `${stem}${n === 1 ? "" : `-${n}`}.${ending}`;
    if (!store.read(name)) return name;
  }
}
