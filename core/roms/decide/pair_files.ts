/** Works out which of a set's files each strange file of an archive replaces. */
import type { ChangeRules } from "../change_rules.ts";
import type { Match } from "../gather/gather_files.ts";
import { isUnshared, type KnownSets } from "../known_sets.ts";
import { type Entry, stemOf } from "../open/archive.ts";
import type { RomFile, RomSet } from "../rom_set.ts";
import { CLEARLY_ALIKE } from "./likeness.ts";

/** What each sign adds to the belief that an entry replaces a file. */
const Weight = { NAME: 1000, ALIKE: 400, STEM: 200, CHIP_CODE: 100, KIND: 30, WORD: 10, SIZE: 2, FITS: 1 } as const;
/** The code that is printed on a mask ROM: `t0600`, `a05301`, `m01s`. */
const CHIP_CODE = /(?<![a-z0-9])[a-z](\d{4,5}|\d\ds)(?!\d)/;
const EMPTY_WORDS = ["rom", "bin"];

/** An entry, and the file that it is taken to replace. */
export interface Pair {
  readonly file: RomFile;
  readonly entry: Entry;
  readonly weight: number;
  /** False for a file's namesake that is too short or too long. */
  readonly fits: boolean;
  readonly isNamesake: boolean;
  readonly isAlike: boolean;
  /** True if the names have more in common than a word or a kind. */
  readonly isNamedAlike: boolean;
}

/** What a pairing goes by. */
export interface Clues {
  readonly known: KnownSets;
  readonly set: RomSet;
  readonly rules: ChangeRules | undefined;
  /** Whether an entry can take the place of what was found for a file. */
  mayDisplace(entry: Entry, original: Match, isNamesake: boolean): "freely" | "if-alike" | "never";
  /** Whether the archive ought to have this file, so that size alone is enough to go by. */
  isExpected(file: RomFile): boolean;
  /** From 0 to 1; 0 if the original is not at hand. */
  likeness(entry: Entry, original: Match): Promise<number>;
}

/** `originals` are the set's files, each with its known dump if that was found. */
export async function pairFiles(strays: readonly Entry[], originals: readonly Match[], clues: Clues): Promise<Pair[]> {
  let options: Pair[] = [];
  for (const entry of strays.toSorted((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }))) {
    for (const original of originals) options.push(await weigh(entry, original, clues));
  }
  options = options.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
  const pairs: Pair[] = [];
  while (options.length) {
    const [first] = options, tied = options.filter(({ weight }) => weight === first.weight);
    const files = tied.filter(({ entry }) => entry === first.entry).length;
    const entries = tied.filter(({ file }) => file === first.file).length;
    // As many chips of one kind as the set has lie in the order of their names. Any other tie is no answer.
    const isSure = files === entries && (files === 1 || first.weight >= Weight.KIND) || first.isNamesake;
    if (isSure) pairs.push(first);
    options = options.filter(({ file, entry }) => entry !== first.entry && !(isSure && file === first.file));
  }
  return pairs;
}

export function chipCodeOf(name: string): string | undefined {
  return name.toLowerCase().match(CHIP_CODE)?.[0];
}

async function weigh(entry: Entry, original: Match, clues: Clues): Promise<Pair> {
  const { known, set, rules } = clues, { file } = original;
  const name = entry.name.toLowerCase(), names = known.namesOf(file);
  const fits = entry.size >= file.size && entry.size <= (rules?.room(set, file) ?? file.size);
  const isNamesake = names.includes(name);
  const isSameKind = rules?.isSameKind(set, file, name);
  const hasStem = names.some((each) => stemOf(each) === stemOf(name));
  const hasCode = chipCodeOf(name) !== undefined && names.some((each) => chipCodeOf(each) === chipCodeOf(name));
  const displaces = clues.mayDisplace(entry, original, isNamesake);
  const likeness = fits && displaces !== "never" ? await clues.likeness(entry, original) : 0;
  const isAlike = likeness >= CLEARLY_ALIKE, isNamedAlike = hasStem || hasCode;
  const words = wordsOf(file.name).filter((word) => wordsOf(name).includes(word)).length;
  const isLikely = isAlike || isNamedAlike || isUnshared(set, file) && isSameKind !== false &&
      (isSameKind || words > 0 && entry.size === file.size || clues.isExpected(file));
  const signs = +isNamesake * Weight.NAME + likeness * Weight.ALIKE + +hasStem * Weight.STEM +
    +hasCode * Weight.CHIP_CODE + +!!isSameKind * Weight.KIND + words * Weight.WORD +
    (entry.size === file.size ? Weight.SIZE : Weight.FITS);
  // A wrong-sized copy of a BIOS file does not stand in the way of the right one.
  const isPossible = fits ? isNamesake || isLikely : isNamesake && isUnshared(set, file);
  return {
    file,
    entry,
    weight: (displaces === "freely" ? isPossible : isAlike) ? signs : 0,
    fits,
    isNamesake,
    isAlike,
    isNamedAlike,
  };
}

function wordsOf(name: string): string[] {
  return (name.toLowerCase().match(/[a-z0-9]{2,}/g) ?? []).filter((word) => !EMPTY_WORDS.includes(word));
}
