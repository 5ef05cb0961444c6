import type { System } from "../contracts.ts";
import { RomError } from "../errors.ts";
import { auditShelf } from "./audit.ts";
import { Catalogue, isUnshared } from "./catalogue.ts";
import type { FoundGame, GameAudit, GameFile, LoadListener, RomFinder, RomSearch } from "./finder.ts";
import { identify } from "./identify.ts";
import { locate, type Located, type Search } from "./locate.ts";
import { changesMessage, faultsMessage, printable, reasonOf, unopenedMessage } from "./messages.ts";
import type { Platform, Storage } from "./platform.ts";
import { SetReader } from "./reader.ts";
import { type Place, Shelf } from "./shelf.ts";

/** Finds ROM sets in zips, 7z archives and folders, however they are arranged. docs/roms.md gives the rules. */
export class SetFinder implements RomFinder {
  readonly #platform: Platform;

  constructor(platform: Platform) {
    this.#platform = platform;
  }

  async find(
    systems: readonly System[],
    game: string | GameFile,
    where: RomSearch,
    listener: LoadListener,
  ): Promise<FoundGame> {
    const { storage, codecs } = this.#platform;
    const { shelf, place } = this.#begin(game, where, storage);
    const search = { catalogue: new Catalogue(systems), shelf };
    const located = place ? await this.#fromArchive(search, place) : await this.#fromName(search, game as string);
    if (located.faults.length) throw new RomError(faultsMessage(located, shelf));
    const { system, set } = located;
    if (place && search.catalogue.named(place.key) && place.key !== set.name && system.sets.includes(set)) {
      listener.warn(`${printable(place.label)} holds ${set.name}, not ${place.key}.`);
    }
    const changes = changesMessage(located);
    if (changes) listener.warn(changes);
    const roms = new SetReader(codecs, shelf, located, listener);
    return { system, set, roms, close: () => roms.close() };
  }

  audit(systems: readonly System[], where: RomSearch, deep: boolean): Promise<GameAudit[]> {
    const search = { catalogue: new Catalogue(systems), shelf: new Shelf(this.#platform, where) };
    return auditShelf(search, this.#platform.codecs, deep);
  }

  /** Where to search, and the game's archive if `game` is one and not a set's name. */
  #begin(game: string | GameFile, where: RomSearch, storage: Storage | undefined): { shelf: Shelf; place?: Place } {
    const { rompath = [], files = [] } = where;
    const inMemory = typeof game === "string" ? files.find(({ name }) => name === game) : game;
    if (inMemory || !storage) {
      const shelf = new Shelf(this.#platform, where);
      return { shelf, place: inMemory && shelf.inMemory(inMemory) };
    }
    const path = game as string;
    const item = stat(storage, path);
    const folders = item ? [storage.split(path).folder, ...rompath] : [...rompath, "."];
    const shelf = new Shelf(this.#platform, { rompath: folders, files });
    return { shelf, place: item && shelf.onDisk(path, item.isFolder) };
  }

  async #fromArchive(search: Search, place: Place): Promise<Located> {
    const archive = await place.open();
    if (archive.fault) throw new RomError(`${unopenedMessage(archive)} Get a good copy of the game.`);
    const located = await identify(search, this.#platform.codecs, place);
    if (located) return located;
    throw new RomError(
      `${printable(place.label)} holds no game that is known: its files match no listed set, and are no cartridge's.`,
    );
  }

  async #fromName(search: Search, name: string): Promise<Located> {
    const { catalogue, shelf } = search;
    const listed = catalogue.named(name);
    const [place] = shelf.named(name);
    if (listed) {
      const located = await locate(search, listed, undefined, true);
      const anyOwn = located.matches.some(({ file, entry }) => entry && isUnshared(listed.set, file));
      if (anyOwn || place) return located;
      const archives = [listed.set.name, listed.set.parent ?? []].flat().map((set) => `${set}.zip`).join(" or ");
      throw new RomError(`Found no ${archives} in ${printable(shelf.extent)}. Add its folder to the ROM path.`);
    }
    if (place) return this.#fromArchive(search, place);
    throw new RomError(`There is no file, folder or set called ${printable(name)}.`);
  }
}

function stat(storage: Storage, path: string): ReturnType<Storage["stat"]> {
  try {
    return storage.stat(path);
  } catch (error) {
    throw new RomError(`${printable(path)} cannot be opened: ${reasonOf(error)}.`, { cause: error });
  }
}
