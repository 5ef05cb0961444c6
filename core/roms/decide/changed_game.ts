/** Which listed set an archive is a hack of, going by what it shares with each, its files' names and their contents. */
import { chipCodeOf } from "../chip_code.ts";
import { gatherFiles, type Match, ownFaults, type Search } from "../gather/gather_files.ts";
import { isSharedSet, isUnshared, type Listed } from "../known_sets.ts";
import type { Archive } from "../open/archive.ts";
import type { Place } from "../open/rom_path.ts";
import type { RomFile } from "../rom_set.ts";
import { best } from "./best.ts";
import { CandidateSets } from "./candidate_sets.ts";
import { Likeness } from "./likeness.ts";
import { type Pair, pairFiles, type Pairing } from "./pair_files.ts";
import { mayBeRom, straysOf } from "./strays.ts";

/** A listed set, and what an archive has in place of its files. */
export interface ChangedGame extends Listed {
  readonly replacements: readonly Match[];
  /** Files that would come from the original, though the archive may have something for them. */
  readonly inDoubt: readonly RomFile[];
  /** How many of the archive's files it has a use for. */
  readonly explained: number;
  readonly isWhole: boolean;
  /** True if its name or contents tie it to the set, and not only the names of its files, which homebrew borrows. */
  readonly isCertain: boolean;
}

/** How an archive fits one set. */
interface Fit extends ChangedGame {
  readonly isBelievable: boolean;
  readonly scores: number[];
}

export class ChangedGameFinder {
  readonly #search: Search;
  readonly #likeness: Likeness;
  readonly #candidates: CandidateSets;

  constructor(search: Search, isThorough: boolean) {
    this.#search = search;
    this.#likeness = new Likeness(isThorough);
    this.#candidates = new CandidateSets(search, this.#likeness);
  }

  async find(home: Place): Promise<ChangedGame | undefined> {
    const archive = await home.open();
    const byNames = await this.#bestFit(home, this.#candidates.byNames(home, archive));
    if (byNames?.isWhole && byNames.isCertain) return byNames;
    return await this.#bestFit(home, [...byNames ? [byNames] : [], ...await this.#candidates.byContents(archive)]);
  }

  /** What the archive changes of a set that it is known to be, if anything. */
  async findChangesTo(listed: Listed, home: Place): Promise<ChangedGame | undefined> {
    const fit = await this.#fit(home, listed);
    return fit.replacements.length ? fit : undefined;
  }

  async #bestFit(home: Place, sets: readonly Listed[]): Promise<Fit | undefined> {
    const fits: Fit[] = [];
    for (const listed of sets) fits.push(await this.#fit(home, listed));
    return best(fits.filter(({ isBelievable }) => isBelievable), ({ scores }) => scores);
  }

  async #fit(home: Place, { system, set }: Listed): Promise<Fit> {
    const { known } = this.#search, archive = await home.open();
    const original = await gatherFiles(this.#search, { system, set }, { home, replacements: [] });
    const unshared = original.matches.filter(({ file }) => isUnshared(set, file));
    const unchanged = unshared.filter((match) => match.archive === archive && match.verdict === "exact");
    const isNamed = home.key === set.name, isMostlyKept = unchanged.length * 2 >= unshared.length;
    const strays = straysOf(known, set, archive);
    const pairing = await pairFiles(strays, original.matches, {
      known,
      set,
      archive,
      isNamed,
      rules: await system.changeRules?.(),
      likeness: this.#likeness,
      expected: isMostlyKept ? set.files : isNamed ? known.ownFiles(set) : [],
    });
    const { pairs } = pairing, usable = pairs.filter(({ fits }) => fits);
    const count = (test: (pair: Pair) => boolean): number => usable.filter(test).length;
    const isReplaced = ({ file }: Match): boolean => usable.some((pair) => pair.file === file);
    const kept = unchanged.filter((match) => !isReplaced(match)).length;
    const isWhole = ownFaults(original).every(isReplaced);
    const hinted = known.namedByStartOf(home.key)?.set;
    const isHinted = hinted !== undefined && (hinted.parent ?? hinted.name) === (set.parent ?? set.name);
    const isAlike = pairs.some((pair) => pair.isAlike), isNamedAlike = usable.some((pair) => pair.isNamedAlike);
    // A game for another machine may have a file or two whose name or size suits one of ours.
    const isTied = kept > 0 || isAlike || pairs.some((pair) => pair.isNamesake) ||
      isWhole && (isHinted || isNamedAlike);
    return {
      system,
      set,
      replacements: pairs.map(({ file, entry, fits }) => ({
        file,
        entry,
        archive,
        verdict: fits ? "changed" : "wrong-size",
      })),
      inDoubt: pairing.inDoubt,
      explained: kept + usable.length,
      isWhole,
      isCertain: isMostlyKept || isAlike || isWhole && (isNamed || isHinted && isNamedAlike),
      // Known dumps alone are a merged set, or another set with files missing.
      isBelievable: pairs.some(({ entry }) => known.users(entry).length === 0) &&
        (isNamed || !isSharedSet(set) && (isMostlyKept || isTied && explainsMost(archive, pairing))),
      scores: [
        kept,
        // A mask ROM that is left over may be a further chip. Anything else is hardware that this set lacks.
        -pairing.unpaired.filter(({ name }) => !chipCodeOf(name)).length,
        +isNamed,
        +isWhole,
        count((pair) => pair.isNamesake) + count((pair) => pair.isAlike),
        count((pair) => pair.isNamedAlike),
        +isHinted,
        +!set.parent,
        weightOf(pairs),
      ],
    };
  }
}

function explainsMost({ entries }: Archive, { unpaired }: Pairing): boolean {
  const sizeOf = (files: readonly RomFile[]): number => files.reduce((sum, { size }) => sum + size, 0);
  return sizeOf(unpaired) * 2 <= sizeOf(entries.filter(mayBeRom));
}

function weightOf(pairs: readonly Pair[]): number {
  return pairs.reduce((sum, { weight }) => sum + weight, 0);
}
