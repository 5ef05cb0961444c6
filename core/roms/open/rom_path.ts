/** The archives and folders among which one search looks. None is opened until it is asked for. */
import type { GameFile, RomSearch } from "../api.ts";
import type { KnownSets } from "../known_sets.ts";
import type { FolderItem, Platform, Storage } from "../platform.ts";
import { printable, reasonOf } from "../wording.ts";
import type { Archive } from "./archive.ts";
import { ArchiveOpener } from "./archive_opener.ts";

const ARCHIVE_EXTENSION = /\.(zip|7z)$/i;
const SAMPLES = "samples";
/** A folder with more archives that have no set's name is a collection for other machines. */
const MOST_UNNAMED = 500;
const MAME_NAME = /^[a-z0-9_]+$/;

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
  open(): Promise<Archive>;
}

interface Item extends FolderItem {
  readonly key: string;
}

/** What is in one folder of the path. */
interface Listing {
  readonly folder: string;
  readonly identity: string;
  readonly items: readonly Item[];
  /** The same by their keys. */
  readonly byKey: ReadonlyMap<string, readonly Item[]>;
  /** Why it cannot be read. */
  readonly fault?: string;
}

/** The places that are worth opening in search of games, and a sentence on each lot that was passed over. */
export interface Survey {
  readonly places: readonly Place[];
  readonly notices: readonly string[];
}

/** Files in memory first, then each folder in turn. */
export class RomPath {
  readonly #platform: Platform;
  readonly #opener: ArchiveOpener;
  readonly #files: readonly GameFile[];
  readonly #folders: readonly string[];
  readonly #places = new Map<string | GameFile, Place>();
  readonly #listings = new Map<string, Listing>();
  readonly #named = new Map<string, Place[]>();
  #survey: Survey | undefined;

  constructor(platform: Platform, { rompath = [], files = [] }: RomSearch) {
    const { storage } = platform;
    const byIdentity = storage
      ? Map.groupBy(rompath, (folder) => storage.identity(folder))
      : new Map<string, string[]>();
    this.#platform = platform;
    this.#opener = new ArchiveOpener(platform);
    this.#files = files;
    this.#folders = [...byIdentity.values()].map(([first]) => first);
  }

  /** The folders, and the files in memory, in words. */
  get extent(): string {
    const given = this.#files.length || !this.#folders.length ? ["the files that were given"] : [];
    const folders = this.#folders.map((folder) =>
      this.#listing(folder).fault ? `${folder} (${this.#listing(folder).fault})` : folder
    );
    return printable([...given, ...folders].join(", "));
  }

  /** Whatever has a set's name. */
  named(set: string): Place[] {
    const key = set.toLowerCase();
    if (!this.#named.has(key)) {
      const onDisk = this.#folders.flatMap((folder) => this.#namedIn(folder, key));
      this.#named.set(key, [...this.#givenGames().filter((place) => place.key === key), ...onDisk]);
    }
    return this.#named.get(key)!;
  }

  /** Where a set's recordings may be: in a `samples` folder, or else wherever a set of that name is. */
  samples(set: string): Place[] {
    const key = set.toLowerCase();
    const folders = this.#folders.flatMap((folder) => this.#namedIn(folder, SAMPLES)).filter((each) => each.isFolder);
    return [
      ...this.#files.filter(isSample).map((file) => this.inMemory(file)).filter((place) => place.key === key),
      ...folders.flatMap(({ label }) => this.#namedIn(label, key)),
      ...this.named(key),
    ];
  }

  survey(known: KnownSets): Survey {
    if (this.#survey) return this.#survey;
    const notices: string[] = [];
    const onDisk = this.#folders.flatMap((folder) => {
      const listing = this.#listing(folder), items = listing.items.filter(({ key }) => key !== SAMPLES);
      if (listing.fault) notices.push(printable(`The ROM folder ${folder} cannot be read: ${listing.fault}.`));
      const unnamed = items.filter(({ key }) => !known.named(key));
      const opened = unnamed.length > MOST_UNNAMED ? likeliest(unnamed, known) : unnamed;
      if (opened.length < unnamed.length) {
        notices.push(
          `${printable(folder)} has ${unnamed.length - opened.length} archives that were taken by their names to be ` +
            "for other machines. Keep homebrew and renamed sets in a folder of their own.",
        );
      }
      return this.#placesOf(listing, [...items.filter(({ key }) => known.named(key)), ...opened]);
    });
    return this.#survey = { places: [...new Set([...this.#givenGames(), ...onDisk])], notices };
  }

  inMemory(file: GameFile): Place {
    const name = file.name.split(/[/\\]/).at(-1)!;
    return this.#place(file, file.name, name, false, () => this.#opener.inMemory(file.name, file.data));
  }

  onDisk(path: string, isFolder: boolean): Place {
    const { folder, name } = this.#storage.split(path);
    return this.#onDisk(this.#storage.identity(folder), path, { name, isFolder });
  }

  get #storage(): Storage {
    return this.#platform.storage!;
  }

  #givenGames(): Place[] {
    return this.#files.filter((file) => !isSample(file)).map((file) => this.inMemory(file));
  }

  #namedIn(folder: string, wanted: string): Place[] {
    const listing = this.#listing(folder);
    return this.#placesOf(listing, listing.byKey.get(wanted) ?? []);
  }

  #placesOf({ folder, identity }: Listing, items: readonly FolderItem[]): Place[] {
    return items.toSorted((a, b) => a.name < b.name ? -1 : 1)
      .map((item) => this.#onDisk(identity, this.#storage.join(folder, item.name), item));
  }

  #listing(folder: string): Listing {
    if (!this.#listings.has(folder)) this.#listings.set(folder, listFolder(this.#storage, folder));
    return this.#listings.get(folder)!;
  }

  #onDisk(folderIdentity: string, path: string, { name, isFolder }: FolderItem): Place {
    const identity = this.#storage.join(folderIdentity, name);
    return this.#place(identity, path, name, isFolder, () => this.#opener.onDisk(path, isFolder));
  }

  #place(
    identity: string | GameFile,
    label: string,
    fileName: string,
    isFolder: boolean,
    read: () => Promise<Archive>,
  ): Place {
    const known = this.#places.get(identity);
    if (known) return known;
    const name = nameOf({ name: fileName, isFolder });
    let opened: Promise<Archive> | undefined;
    const place = { label, name, key: name.toLowerCase(), isFolder, open: () => opened ??= read() };
    this.#places.set(identity, place);
    return place;
  }
}

function listFolder(storage: Storage, folder: string): Listing {
  const identity = storage.identity(folder);
  try {
    if (!storage.stat(folder)?.isFolder) throw new Error("there is no such folder");
    const items = [...storage.list(folder)]
      .filter(({ name, isFolder }) => !name.startsWith(".") && (isFolder || ARCHIVE_EXTENSION.test(name)))
      .map((item) => ({ name: item.name, isFolder: item.isFolder, key: nameOf(item).toLowerCase() }));
    return { folder, identity, items, byKey: Map.groupBy(items, ({ key }) => key) };
  } catch (error) {
    // A ROM path may name a drive that is not plugged in, which must not keep other games from loading.
    return { folder, identity, items: [], byKey: new Map(), fault: reasonOf(error) };
  }
}

/** Those of a collection that may be for these machines: named like a clone of a listed set, or unlike MAME's sets. */
function likeliest(items: readonly Item[], known: KnownSets): Item[] {
  const related = new Set(items.filter(({ key }) => known.namedByStartOf(key)));
  const odd = items.filter((item) => !related.has(item) && !MAME_NAME.test(item.key));
  return [related.size > MOST_UNNAMED ? [] : [...related], odd.length > MOST_UNNAMED ? [] : odd].flat();
}

function nameOf({ name, isFolder }: FolderItem): string {
  return isFolder ? name : name.replace(ARCHIVE_EXTENSION, "");
}

function isSample({ name }: GameFile): boolean {
  return /(^|[/\\])samples[/\\][^/\\]*$/i.test(name);
}
