/** Which listed set an archive is a hack of, going by what it shares with each, its files' names and their contents. */
import { type Gathered, gatherFiles, isWhole, type Match, type Search } from "../gather/gather_files.ts";
import { isUnshared, type Listed } from "../known_sets.ts";
import { type Archive, type Entry, stemOf } from "../open/archive.ts";
import type { Place } from "../open/rom_path.ts";
import type { RomFile } from "../rom_set.ts";
import { best } from "./best.ts";
import { CLEARLY_ALIKE, Likeness } from "./likeness.ts";
import { chipCodeOf, type Pair, pairFiles } from "./pair_files.ts";
import { mayBeRom, straysOf } from "./strays.ts";

/** A quick search compares an archive's contents with every original only if it has no more files than this. */
const FEW_FILES = 3;

/** A listed set, and what an archive has in place of its files. */
export interface ChangedGame extends Listed {
  readonly replacements: readonly Match[];
  /** True if its name or contents tie it to the set, and not only the names of its files, which homebrew borrows. */
  readonly isCertain: boolean;
}

/** How an archive fits one set. */
interface Fit extends Listed {
  readonly pairs: readonly Pair[];
  /** How many of the set's files, BIOS apart, the archive has unchanged. */
  readonly kept: number;
  readonly isNamed: boolean;
  readonly isHinted: boolean;
  readonly isMostlyKept: boolean;
  readonly isWhole: boolean;
}

interface Original {
  readonly entry: Entry;
  readonly archive: Archive;
}

/** Finds what hacks were made from. Unless it is `thorough`, it does not unpack from a 7z, or much from anything. */
export class ChangedGameFinder {
  readonly #search: Search;
  readonly #thorough: boolean;
  readonly #likeness = new Likeness();
  #byFileName: Map<string, Listed[]> | undefined;
  #originals: Promise<Original[]> | undefined;

  constructor(search: Search, thorough: boolean) {
    this.#search = search;
    this.#thorough = thorough;
  }

  /** `only` is the set that the archive must be a hack of, if that is settled. */
  async find(home: Place, only?: Listed): Promise<ChangedGame | undefined> {
    const archive = await home.open();
    const fit = only
      ? await this.#bestFit(home, [only], only)
      : await this.#bestFit(home, this.#suggestedSets(home, archive));
    const chosen = only || fit?.isWhole && isCertain(fit)
      ? fit
      : await this.#bestFit(home, [...fit ? [fit] : [], ...await this.#alikeSets(archive)]);
    if (!chosen) return undefined;
    const replacements = chosen.pairs.map(({ file, entry, fits }): Match => (
      { file, entry, archive, verdict: fits ? "changed" : "wrong-size" }
    ));
    return { system: chosen.system, set: chosen.set, replacements, isCertain: isCertain(chosen) };
  }

  async #bestFit(home: Place, sets: readonly Listed[], settled?: Listed): Promise<Fit | undefined> {
    const archive = await home.open();
    const fits: Fit[] = [];
    for (const { system, set } of sets) fits.push(await this.#fit(home, archive, { system, set }, !!settled));
    return best(fits.filter((fit) => this.#isBelievable(fit, archive, !!settled)), (fit) => [
      fit.kept + fit.pairs.filter(({ fits }) => fits).length,
      fit.kept,
      +fit.isNamed,
      +fit.isWhole,
      fit.pairs.reduce((sum, { weight }) => sum + weight, 0),
      +fit.isHinted,
      +!fit.set.parent,
    ]);
  }

  async #fit(home: Place, archive: Archive, listed: Listed, isSettled: boolean): Promise<Fit> {
    const { known } = this.#search, { system, set } = listed;
    const original: Gathered = await gatherFiles(this.#search, listed, { home, replacements: [] });
    const isKept = (match: Match): boolean => match.archive === archive && match.verdict === "exact";
    const unshared = original.matches.filter(({ file }) => isUnshared(set, file));
    const kept = unshared.filter(isKept).length;
    const isNamed = home.key === set.name, isMostlyKept = kept * 2 >= unshared.length;
    const own = known.ownFiles(set);
    // The parent of a merged set holds its clones' files too; those replace nothing unless the set is whole as it is.
    const strays = straysOf(known, set, archive);
    const isHack = isSettled || strays.some((entry) => known.users(entry).length === 0);
    const pairs = await pairFiles(isHack ? strays : [], original.matches, {
      known,
      set,
      rules: await system.changeRules?.(),
      // Beside its original, a file wins only if it has the ROM's name, or the archive has not the set's.
      mayDisplace: (entry, match, isNamesake) =>
        !isKept(match)
          ? "freely"
          : known.users(entry).length === 0 && depthOf(entry) <= depthOf(match.entry!) && (isNamesake || !isNamed)
          ? "if-alike"
          : "never",
      isExpected: (file) => isMostlyKept || isNamed && own.includes(file),
      likeness: (entry, match) =>
        match.verdict === "exact" && this.#mayRead(archive) && this.#mayRead(match.archive!)
          ? this.#likeness.between(entry, match.entry!)
          : Promise.resolve(0),
    });
    const displaced = pairs.filter(({ file }) => unshared.some((match) => match.file === file && isKept(match)));
    const isReplaced = ({ file }: Match): boolean => pairs.some((pair) => pair.file === file && pair.fits);
    return {
      system,
      set,
      pairs,
      kept: kept - displaced.length,
      isNamed,
      isHinted: known.namedByStartOf(home.key)?.set === set,
      isMostlyKept,
      isWhole: isWhole({ ...original, faults: original.faults.filter((fault) => !isReplaced(fault)) }),
    };
  }

  /** A game for another machine may have a file or two whose name or size suits one of ours. */
  #isBelievable(fit: Fit, { entries }: Archive, isSettled: boolean): boolean {
    const { pairs, kept, isNamed, isHinted, isMostlyKept, isWhole } = fit;
    if (!isSettled && pairs.every(({ entry }) => this.#search.known.users(entry).length > 0)) return false;
    if (isSettled || isNamed || isMostlyKept) return pairs.length > 0;
    const usable = pairs.filter(({ fits }) => fits);
    const isTied = kept > 0 || pairs.some(({ isNamesake, isAlike }) => isNamesake || isAlike) ||
      isWhole && (isHinted || usable.some(({ isNamedAlike }) => isNamedAlike));
    const size = (files: readonly RomFile[]): number => files.reduce((sum, { size }) => sum + size, 0);
    const unexplained = straysOf(this.#search.known, fit.set, { label: "", entries })
      .filter((entry) => !pairs.some((pair) => pair.entry === entry));
    return isTied && size(unexplained) * 2 <= size(entries.filter(mayBeRom));
  }

  /** The sets that have one of the archive's files, or a file named like one, or that its own name points to. */
  #suggestedSets(home: Place, { entries }: Archive): Listed[] {
    const { known } = this.#search;
    const byFileName = this.#byFileName ??= indexFileNames(known.all);
    const roms = entries.filter(mayBeRom), hinted = known.namedByStartOf(home.key);
    const unknown = roms.filter((entry) => known.users(entry).length === 0);
    const ofGames = roms.filter((entry) => known.users(entry).some(({ set }) => hasUnshared(set, entry)));
    const suggested = new Set([
      ...known.usersOfAny(ofGames).filter(({ set }) => ofGames.some((entry) => hasUnshared(set, entry))),
      ...unknown.flatMap(({ name }) => keysOf(name)).flatMap((key) => byFileName.get(key) ?? []),
      ...hinted ? [hinted] : [],
    ]);
    return suggested.size ? known.all.filter((listed) => suggested.has(listed)) : [];
  }

  /** The sets with a file on the ROM path that one of the archive's is clearly a copy of, changed. */
  async #alikeSets(archive: Archive): Promise<Listed[]> {
    const { known } = this.#search;
    const unknown = archive.entries.filter((entry) => mayBeRom(entry) && known.users(entry).length === 0);
    if (!this.#mayRead(archive) || !this.#thorough && unknown.length > FEW_FILES || !unknown.length) return [];
    const alike: Entry[] = [];
    for (const original of await (this.#originals ??= this.#findOriginals())) {
      for (const entry of unknown) {
        // Only a program is taken to have grown, and a set lists that first.
        const isProgram = (): boolean => known.users(original.entry).some(({ set }) => isFirstOf(set, original.entry));
        if (entry.size !== original.entry.size && !(entry.size > original.entry.size && isProgram())) continue;
        if (await this.#likeness.between(entry, original.entry) >= CLEARLY_ALIKE) alike.push(original.entry);
      }
    }
    return known.usersOfAny(alike);
  }

  /** One copy of each game's ROM that is on the ROM path. */
  async #findOriginals(): Promise<Original[]> {
    const { known, romPath } = this.#search;
    const originals = new Map<string, Original>();
    for (const place of romPath.survey(known).places) {
      if (place.isFolder && !known.named(place.key)) continue;
      const archive = await place.open();
      for (const entry of this.#mayRead(archive) ? archive.entries : []) {
        if (!known.users(entry).some(({ set }) => hasUnshared(set, entry))) continue;
        originals.set(`${entry.size} ${entry.crc}`, { entry, archive });
      }
    }
    return [...originals.values()];
  }

  #mayRead({ isSolid }: Archive): boolean {
    return this.#thorough || !isSolid;
  }
}

function isCertain({ isNamed, isWhole, isMostlyKept, pairs }: Fit): boolean {
  return isNamed && isWhole || isMostlyKept || pairs.some(({ isAlike }) => isAlike);
}

function depthOf({ path }: Entry): number {
  return path.split("/").length;
}

function hasUnshared(set: Listed["set"], entry: Entry): boolean {
  return set.files.some((file) => file.size === entry.size && file.crc === entry.crc && isUnshared(set, file));
}

function isFirstOf({ files: [first] }: Listed["set"], entry: Entry): boolean {
  return first.size === entry.size && first.crc === entry.crc;
}

function keysOf(name: string): string[] {
  return [stemOf(name.toLowerCase()), chipCodeOf(name) ?? []].flat();
}

function indexFileNames(sets: readonly Listed[]): Map<string, Listed[]> {
  const index = new Map<string, Listed[]>();
  for (const listed of sets) {
    const names = listed.set.files.filter((file) => isUnshared(listed.set, file)).map(({ name }) => name);
    for (const key of new Set(names.flatMap(keysOf))) (index.get(key) ?? index.set(key, []).get(key)!).push(listed);
  }
  return index;
}
