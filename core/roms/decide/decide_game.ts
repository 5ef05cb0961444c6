/** Decides which game an archive holds, and gathers that game's files. docs/roms.md gives the rules. */
import { RomError } from "../../errors.ts";
import { byContents, type Gathered, gatherFiles, type Search } from "../gather/gather_files.ts";
import { isUnshared, type Listed, sameContents } from "../known_sets.ts";
import { type Archive, type Entry, folderOf, readEntry } from "../open/archive.ts";
import type { Place } from "../open/rom_path.ts";
import type { ArchiveListing, RomFile } from "../rom_set.ts";
import { listOf, printable } from "../wording.ts";
import type { ChangedGame, ChangedGameFinder } from "./changed_game.ts";
import { findListedGames } from "./listed_game.ts";
import { mayBeReplacement, straysOf, unknownRoms } from "./strays.ts";

/** A game and its files. */
export interface Decision extends Gathered {
  /** The archive that the user named, if they named one. */
  readonly home?: Archive;
  /** Whether that has the set's name. */
  readonly isNamed?: boolean;
  /** Its entries that look like ROMs, and stand for none of the game's. */
  readonly unused: readonly Entry[];
  /** The name that it would have as an unlisted cartridge, if it passes for one too. */
  readonly unlistedName?: string;
}

export class GameDecider {
  readonly #search: Search;
  readonly #thorough: boolean;
  #finder: ChangedGameFinder | undefined;

  /** Unless it is `thorough`, it leaves out comparisons that would make a long list of games slow. */
  constructor(search: Search, thorough: boolean) {
    this.#search = search;
    this.#thorough = thorough;
  }

  /**
   * The first of: a listed set that is whole; a hack that is tied to a listed set; the set that `home` is named after,
   * if any of it is there; an unlisted game or a hack, whichever has a use for more of its files; the listed set of which most is there.
   * It is a `RomError` if the original of a ROM would run in the place of a file that cannot be made sense of.
   */
  async decide(home: Place): Promise<Decision | undefined> {
    const { known } = this.#search;
    const archive = await home.open();
    const { whole, partlyNamed, lastResort } = await findListedGames(this.#search, home);
    if (whole) return await this.decideOn(whole, home);
    const changed = unknownRoms(known, archive).length ? await (await this.#changedGames()).find(home) : undefined;
    if (partlyNamed && !changed?.isCertain) return await this.#conclude(changed ?? partlyNamed, home);
    const unlisted = await this.#recognize(home).catch((error): undefined => {
      if (!(error instanceof RomError) || !changed?.isCertain && !changed?.isWhole) throw error;
    });
    const asUnlisted = archive.entries.filter((entry) =>
      unlisted?.set.files.some((file) => isOwn(unlisted, file, entry))
    );
    if (changed && (changed.isCertain || changed.explained > asUnlisted.length)) {
      return { ...await this.#conclude(changed, home), unlistedName: unlisted?.set.name };
    }
    if (unlisted) {
      return { ...await gatherFiles(this.#search, unlisted, { home, widely: true }), home: archive, unused: [] };
    }
    const chosen = changed ?? lastResort;
    return chosen && await this.#conclude(chosen, home);
  }

  /** The same where the set is settled, and only the changes to it are not. */
  async decideOn(listed: Listed, home: Place): Promise<Decision> {
    const archive = await home.open();
    const { known } = this.#search, { set } = listed;
    const strays = straysOf(known, set, archive);
    const mayBeChanged = strays.some((entry) => known.users(entry).length === 0) ||
      strays.length > 0 && set.files.some((file) => isUnshared(set, file) && !byContents(file, [archive]));
    const changed = mayBeChanged ? await (await this.#changedGames()).findChangesTo(listed, home) : undefined;
    return await this.#conclude(changed ?? listed, home);
  }

  async #changedGames(): Promise<ChangedGameFinder> {
    return this.#finder ??= new (await import("./changed_game.ts")).ChangedGameFinder(this.#search, this.#thorough);
  }

  async #conclude(game: Listed & Partial<ChangedGame>, home: Place): Promise<Decision> {
    const { known } = this.#search, { set, replacements } = game;
    const archive = await home.open();
    const gathered = await gatherFiles(this.#search, game, { home, replacements, widely: true });
    const used = gathered.matches.filter((match) => match.archive === archive).map(({ entry }) => entry!);
    // A merged set has subfolders for clones that are newer than the list.
    const strays = straysOf(known, set, archive).filter((entry) =>
      !used.includes(entry) && known.users(entry).length === 0 &&
      (home.key !== set.name || !used.length || used.some((other) => folderOf(other) === folderOf(entry)))
    );
    const own = known.ownFiles(set);
    const inDoubt = gathered.matches.filter((match) => match.archive && match.archive !== archive && strays.length)
      .map(({ file }) => file).filter((file) => (game.inDoubt ?? own).includes(file));
    if (inDoubt.length && !gathered.faults.length) {
      throw new RomError(
        `${printable(archive.label)} seems to be a changed ${set.title} [${set.name}], but it is not clear which ROM ` +
          `is replaced by ${listOf(strays.map(({ path, size }) => `${path} (${size} bytes)`))}. Give each file the ` +
          `name of its ROM: ${listOf(inDoubt.map(({ name, size }) => `${name} (${size} bytes)`))}.`,
      );
    }
    const unused = replacements ? strays : strays.filter((entry) => mayBeReplacement(known, set, entry));
    return { ...gathered, home: archive, isNamed: home.key === set.name, unused };
  }

  async #recognize(home: Place): Promise<Listed | undefined> {
    const { known, codecs } = this.#search;
    const archive = await home.open();
    const listing: ArchiveListing = {
      name: home.name,
      files: archive.entries,
      read(file) {
        const entry = archive.entries.find((entry) => entry === file) ??
          archive.entries.find(({ name, size }) => name === file.name && size === file.size)!;
        return readEntry(codecs, archive, entry, file);
      },
    };
    for (const system of known.systems) {
      const set = await system.recognize?.(listing);
      if (set) return { system, set };
    }
  }
}

function isOwn({ set }: Listed, file: RomFile, entry: Entry): boolean {
  return isUnshared(set, file) && sameContents(file, entry);
}
