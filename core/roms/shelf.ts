import type { Archive, Entry } from "./archive.ts";
import type { GameFile, RomSearch } from "./finder.ts";
import { readFolder } from "./folder.ts";
import { reasonOf } from "./messages.ts";
import { type ByteSource, fileSource, memorySource, type Platform, type Storage } from "./platform.ts";
import { readZip } from "./zip.ts";

const ARCHIVE_EXTENSION = /\.(zip|7z)$/i;
const SEVEN_ZIP_MAGIC = [0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c];
const SAMPLES = "samples";

/** An archive that cannot be opened has no entries, and a `fault` that says why. */
export interface Opened extends Archive {
  readonly fault?: string;
}

/** An archive or folder that may hold ROMs. */
export interface Place {
  /** Its path, or the name of a file in memory. */
  readonly label: string;
  /** Its name without folder or extension, as it is written. */
  readonly name: string;
  /** The same in lower case: the set that it claims to be. */
  readonly key: string;
  readonly isFolder: boolean;
  /** Opens it, once. */
  open(): Promise<Opened>;
}

/** Everywhere that one search looks: files in memory first, then each folder in turn. */
export class Shelf {
  readonly #platform: Platform;
  readonly #files: readonly GameFile[];
  readonly #folders: readonly string[];
  readonly #places = new Map<string | GameFile, Place>();
  #all: Place[] | undefined;

  constructor(platform: Platform, { rompath = [], files = [] }: RomSearch) {
    const { storage } = platform;
    const identities = storage ? rompath.map((folder) => storage.identity(folder)) : [];
    this.#platform = platform;
    this.#files = files;
    this.#folders = rompath.filter((_, i) => identities.indexOf(identities[i]) === i);
  }

  /** The folders, and the files in memory, in words. */
  get extent(): string {
    const given = this.#files.length || !this.#folders.length ? ["the files that were given"] : [];
    return [...given, ...this.#folders].join(", ");
  }

  get all(): readonly Place[] {
    return this.#all ??= [
      ...this.#files.filter((file) => !isSample(file)).map((file) => this.inMemory(file)),
      ...this.#folders.flatMap((folder) => this.#within(folder)).filter(({ key }) => key !== SAMPLES),
    ];
  }

  named(set: string): Place[] {
    const wanted = set.toLowerCase();
    return this.all.filter(({ key }) => key === wanted);
  }

  /** Where a set's recordings may be: in a `samples` folder, or else wherever a set of that name is. */
  samples(set: string): Place[] {
    const folders = this.#folders.flatMap((folder) => this.#within(folder))
      .filter(({ key, isFolder }) => isFolder && key === SAMPLES);
    return [
      ...this.#files.filter(isSample).map((file) => this.inMemory(file)),
      ...folders.flatMap(({ label }) => this.#within(label)),
      ...this.all,
    ].filter(({ key }) => key === set.toLowerCase());
  }

  inMemory(file: GameFile): Place {
    const name = file.name.split(/[/\\]/).at(-1)!;
    return this.#place(file, file.name, name, false, () => this.#readArchive(memorySource(file.data)));
  }

  onDisk(path: string, isFolder: boolean): Place {
    const storage = this.#storage;
    const { folder, name } = storage.split(path);
    return this.#onDisk(storage.join(storage.identity(folder), name), path, name, isFolder);
  }

  get #storage(): Storage {
    return this.#platform.storage!;
  }

  #within(folder: string): Place[] {
    const storage = this.#storage;
    const identity = storage.identity(folder);
    try {
      return [...storage.list(folder)]
        .filter(({ name, isFolder }) => !name.startsWith(".") && (isFolder || ARCHIVE_EXTENSION.test(name)))
        .sort((a, b) => a.name < b.name ? -1 : 1)
        .map(({ name, isFolder }) =>
          this.#onDisk(storage.join(identity, name), storage.join(folder, name), name, isFolder)
        );
    } catch {
      // A ROM path may name a drive that is not plugged in. Whatever is then missing lists the folder as searched.
      return [];
    }
  }

  #onDisk(identity: string, path: string, name: string, isFolder: boolean): Place {
    const storage = this.#storage;
    return this.#place(
      identity,
      path,
      name,
      isFolder,
      () =>
        isFolder
          ? readFolder(storage, this.#platform.codecs, path)
          : this.#readArchive(fileSource(storage, path, storage.stat(path)?.size ?? 0)),
    );
  }

  #place(
    identity: string | GameFile,
    label: string,
    fileName: string,
    isFolder: boolean,
    read: () => Entry[] | Promise<Entry[]>,
  ): Place {
    const known = this.#places.get(identity);
    if (known) return known;
    const name = isFolder ? fileName : fileName.replace(ARCHIVE_EXTENSION, "");
    let opened: Promise<Opened> | undefined;
    const open = (): Promise<Opened> =>
      opened ??= Promise.resolve().then(read).then(
        (entries) => ({ label, entries }),
        (error) => ({ label, entries: [], fault: reasonOf(error) }),
      );
    const place = { label, name, key: name.toLowerCase(), isFolder, open };
    this.#places.set(identity, place);
    return place;
  }

  /** The format is told by the contents, as archives get the wrong extension. */
  async #readArchive(source: ByteSource): Promise<Entry[]> {
    if (source.size === 0) throw new Error("it is empty");
    const start = new Uint8Array(Math.min(source.size, SEVEN_ZIP_MAGIC.length));
    source.read(0, start);
    const sevenZip = (): Promise<typeof import("./seven_zip.ts")> => import("./seven_zip.ts");
    if (SEVEN_ZIP_MAGIC.every((byte, i) => start[i] === byte)) return (await sevenZip()).readSevenZip(source);
    return readZip(
      source,
      this.#platform.codecs,
      async (path, target) => (await sevenZip()).unpackFromZip(source, path, target),
    );
  }
}

function isSample({ name }: GameFile): boolean {
  return /(^|[/\\])samples[/\\][^/\\]*$/i.test(name);
}
