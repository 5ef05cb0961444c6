/** Which listed set an archive holds, going by the files in it that are known dumps. */
import { byContents, type Gathered, gatherFiles, isWhole, ownFaults, type Search } from "../gather/gather_files.ts";
import { isSharedSet, isUnshared, type KnownSets, type Listed, sameContents } from "../known_sets.ts";
import { type Archive, type Entry, folderOf } from "../open/archive.ts";
import type { Place } from "../open/rom_path.ts";
import { best } from "./best.ts";
import { unknownRoms } from "./strays.ts";

/** An archive with less of a set than this, and another name, is something else that has a chip in common with it. */
const LEAST_SHARE = 0.5;

/** The listed sets that an archive may be. */
export interface ListedGames {
  /** The set that it is named after, if that is whole; or else another that is. */
  readonly whole?: Listed;
  /** The set that it is named after, if any of that is in it. */
  readonly partlyNamed?: Listed;
  /** The set of which most is there, if that is at least half; the set that it is named after; or a BIOS alone. */
  readonly lastResort?: Listed;
}

export async function findListedGames(search: Search, home: Place): Promise<ListedGames> {
  const { known } = search;
  const archive = await home.open();
  const claimed = known.named(home.key);
  const named = claimed && await gatherFiles(search, claimed, { home });
  const partlyNamed = named && isInside(named, archive) ? named : undefined;
  if (partlyNamed && isWhole(partlyNamed)) return { whole: partlyNamed };

  const suspects: Gathered[] = [];
  for (const listed of known.usersOfAny(archive.entries)) {
    if (share(known, listed, archive) > 0) suspects.push(await gatherFiles(search, listed, { home }));
  }
  const games = suspects.filter((suspect) => !isSharedSet(suspect.set));
  const ownCount = ({ set }: Listed): number => known.ownFiles(set).length;
  const wholes = games.filter((game) =>
    isWhole(game) && (!partlyNamed || isMisnamed(known, archive, game, partlyNamed))
  );
  const nearest = best(games, (game) => [share(known, game, archive), -ownFaults(game).length, ownCount(game)]);
  return {
    whole: best(wholes, (game) => [-changedCount(game), +!game.set.parent, ownCount(game)]),
    partlyNamed,
    lastResort: (nearest && share(known, nearest, archive) >= LEAST_SHARE ? nearest : named) ??
      suspects.find((suspect) => isSharedSet(suspect.set) && isWhole(suspect) && isAlone(known, suspect, archive)),
  };
}

/** The part of a set's own files that the archive holds, from 0 to 1. */
export function share(known: KnownSets, { set }: Listed, archive: Archive): number {
  const own = known.ownFiles(set);
  return own.length && own.filter((file) => byContents(file, [archive])).length / own.length;
}

/** Whether an archive is simply `actual` under a wrong name, rather than `named` with a file gone, merged or not. */
function isMisnamed(known: KnownSets, { entries }: Archive, actual: Listed, named: Listed): boolean {
  const uses = ({ set }: Listed, entry: Entry): boolean => set.files.some((file) => sameContents(file, entry));
  const telling = entries.filter((entry) => known.users(entry).length && !uses(named, entry));
  const isMergedClone = telling.every((entry) => folderOf(entry) === actual.set.name) &&
    entries.some((entry) => folderOf(entry) !== actual.set.name && uses(named, entry));
  return telling.length > 0 && !isMergedClone && telling.every((entry) => uses(actual, entry));
}

/** Whether the archive has anything of the set. An empty one can be a clone that has no files of its own. */
function isInside({ set, matches }: Gathered, archive: Archive): boolean {
  return archive.entries.length === 0 ||
    matches.some((match) => match.archive === archive && isUnshared(set, match.file));
}

/** Whether a BIOS is all that an archive holds, and is not carried by a game that is unknown. */
function isAlone(known: KnownSets, { set }: Listed, archive: Archive): boolean {
  return unknownRoms(known, archive).every(({ size }) => size <= set.files[0].size);
}

function changedCount({ matches }: Gathered): number {
  return matches.filter(({ verdict }) => verdict === "changed").length;
}
