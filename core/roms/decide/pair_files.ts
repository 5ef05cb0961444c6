/** Works out which of a set's files each strange file of an archive replaces. */
import type { ChangeRules } from "../change_rules.ts";
import { chipCodeOf } from "../chip_code.ts";
import type { Match } from "../gather/gather_files.ts";
import { isUnshared, type KnownSets } from "../known_sets.ts";
import { type Archive, type Entry, stemOf } from "../open/archive.ts";
import type { RomFile, RomSet } from "../rom_set.ts";
import { CLEARLY_ALIKE, type Likeness } from "./likeness.ts";

/** What each sign adds to the belief that an entry replaces a file. */
const Weight = { NAME: 1000, ALIKE: 400, STEM: 200, CHIP_CODE: 100, KIND: 30, WORD: 10, SIZE: 2, FITS: 1 } as const;
const EMPTY_WORDS = ["rom", "bin"];

/** An entry, and a file that it may replace. */
export interface Pair {
  readonly file: RomFile;
  readonly entry: Entry;
  readonly weight: number;
  /** False for one that is named after the file, but too short or too long. */
  readonly fits: boolean;
  readonly isNamesake: boolean;
  readonly isAlike: boolean;
  /** True if the names have more in common than a word or a kind. */
  readonly isNamedAlike: boolean;
  /** False if nothing but its size speaks for it. */
  readonly isLikely: boolean;
}

export interface Pairing {
  readonly pairs: readonly Pair[];
  readonly unpaired: readonly Entry[];
  /** The files that an unpaired entry may be meant for. */
  readonly inDoubt: readonly RomFile[];
}

/** What a pairing goes by. */
export interface Clues {
  readonly known: KnownSets;
  readonly set: RomSet;
  readonly archive: Archive;
  /** Whether the archive has the set's name. */
  readonly isNamed: boolean;
  readonly rules: ChangeRules | undefined;
  readonly likeness: Likeness;
  /** The files that the archive ought to have, for which size alone is enough to go by. */
  readonly expected: readonly RomFile[];
}

/** `originals` are the set's files, each with its known dump if that was found. */
export async function pairFiles(strays: readonly Entry[], originals: readonly Match[], clues: Clues): Promise<Pairing> {
  const possible: Pair[] = [];
  for (const entry of strays.toSorted((a, b) => a.path.localeCompare(b.path, "en", { numeric: true }))) {
    for (const original of originals) {
      const pair = await weigh(entry, original, clues);
      if (pair) possible.push(pair);
    }
  }
  possible.sort((a, b) => b.weight - a.weight);
  const pairs = choose(possible.filter(({ isLikely }) => isLikely));
  const open = (): Pair[] => possible.filter((a) => !pairs.some((b) => a.file === b.file || a.entry === b.entry));
  // Once the archive is plainly a hack of this set, what is left goes where it alone can.
  if (pairs.some((pair) => pair.isNamesake || pair.isAlike || pair.isNamedAlike)) pairs.push(...choose(open()));
  return {
    pairs,
    unpaired: strays.filter((entry) => !pairs.some((pair) => pair.entry === entry)),
    inDoubt: [...new Set(open().map(({ file }) => file))],
  };
}

/** Takes the weightiest first, and each file and entry only once. */
function choose(options: readonly Pair[]): Pair[] {
  const pairs: Pair[] = [];
  while (options.length) {
    const [first] = options, tied = options.filter(({ weight }) => weight === first.weight);
    const files = tied.filter(({ entry }) => entry === first.entry).length;
    const entries = tied.filter(({ file }) => file === first.file).length;
    // Chips of one kind lie in the order of their names, if there are enough of them. Any other tie is no answer.
    const isSure = first.isNamesake || (first.weight >= Weight.KIND ? files <= entries : files + entries === 2);
    if (isSure) pairs.push(first);
    options = options.filter(({ file, entry }) => entry !== first.entry && !(isSure && file === first.file));
  }
  return pairs;
}

/** Undefined if the entry cannot be meant for the file. */
async function weigh(entry: Entry, original: Match, clues: Clues): Promise<Pair | undefined> {
  const { known, set, archive, rules } = clues, { file } = original;
  const name = entry.name.toLowerCase(), names = known.namesOf(file), code = chipCodeOf(name);
  if (entry.size < file.size && code === undefined && !names.includes(name)) return undefined;
  const isNamesake = names.includes(name), isOwn = isUnshared(set, file), isAtHand = original.verdict === "exact";
  const fits = entry.size >= file.size && entry.size <= (rules?.room(set, file) ?? file.size);
  const hasStem = names.some((each) => stemOf(each) === stemOf(name));
  const hasCode = code !== undefined && names.some((each) => chipCodeOf(each)?.startsWith(code));
  // A wrong-sized file stands in the way of the original only if it is plainly meant for one of the game's own.
  if (!fits && !(isOwn && (isNamesake || hasCode && !clues.isNamed))) return undefined;
  const isBeside = isAtHand && original.archive === archive;
  if (isBeside && !mayOust(entry, original.entry!, isNamesake, clues)) return undefined;

  const likeness = fits && isAtHand
    ? await clues.likeness.between({ entry, archive }, { entry: original.entry!, archive: original.archive! })
    : 0;
  const isAlike = likeness >= CLEARLY_ALIKE;
  const isSameKind = rules?.isSameKind(set, file, name);
  const words = wordsOf(file.name).filter((word) => wordsOf(name).includes(word)).length;
  const isPlain = isAlike || !isBeside && (isNamesake || hasStem || hasCode);
  const isOtherChip = isSameKind === false || isAtHand && code !== undefined && chipCodeOf(file.name) !== undefined;
  // With no sign at all, only a program is taken to have grown, and a set lists that first.
  const isOddSize = entry.size > file.size && file !== set.files[0] && isAtHand && !isSameKind && words === 0;
  if (!isPlain && (isBeside || !isOwn || isOtherChip || isOddSize)) return undefined;

  const weight = +isNamesake * Weight.NAME + likeness * Weight.ALIKE + +hasStem * Weight.STEM +
    +hasCode * Weight.CHIP_CODE + +!!isSameKind * Weight.KIND + words * Weight.WORD +
    (fits && (entry.size === file.size || isSameKind) ? Weight.SIZE : Weight.FITS);
  const isLikely = isPlain || isSameKind || words > 0 || clues.expected.includes(file);
  return { file, entry, weight, fits, isNamesake, isAlike, isNamedAlike: hasStem || hasCode, isLikely };
}

/** Whether a changed copy is to run although the archive has the original too: as a backup, or for completeness. */
function mayOust(entry: Entry, original: Entry, isNamesake: boolean, { known, isNamed }: Clues): boolean {
  const depthOf = ({ path }: Entry): number => path.split("/").length;
  return (isNamesake || !isNamed) && known.users(entry).length === 0 && depthOf(entry) <= depthOf(original);
}

function wordsOf(name: string): string[] {
  return (name.toLowerCase().match(/[a-z0-9]{2,}/g) ?? []).filter((word) => !EMPTY_WORDS.includes(word));
}
