/** Works out which game an archive holds. */
import { type Archive, type Entry, folderOf } from "./archive.ts";
import { type Catalogue, holds, isUnshared, type Listed, sameContents } from "./catalogue.ts";
import { locate, type Located, type Search } from "./locate.ts";
import type { Codecs } from "./platform.ts";
import { readEntry } from "./reader.ts";
import type { ArchiveListing } from "./rom_set.ts";
import type { Place } from "./shelf.ts";

/** An archive with less of a set than this, and another name, is something else that has a chip in common with it. */
const LEAST_SHARE = 0.5;

/**
 * The set that `place` holds, whole or not. In order: the set that it is named after, if whole; another listed set
 * that is whole; the named set, if any of it is there; an unlisted game; the listed set of which most is there.
 */
export async function identify(search: Search, codecs: Codecs, place: Place): Promise<Located | undefined> {
  const { catalogue } = search;
  const archive = await place.open();
  const claimed = catalogue.named(place.key);
  const named = claimed && await locate(search, claimed, place, false);
  if (named && isWhole(named) && isInside(named, archive)) return locate(search, claimed, place, true);

  const suspects: Located[] = [];
  for (const listed of catalogue.suspects(archive)) {
    if (share(catalogue, listed, archive) > 0) suspects.push(await locate(search, listed, place, false));
  }
  const games = suspects.filter((suspect) => !isShared(suspect));
  const ownCount = ({ set }: Listed): number => catalogue.ownFiles(set).length;
  const partlyNamed = named && isInside(named, archive) ? named : undefined;
  const wholes = games.filter((game) =>
    isWhole(game) && (!partlyNamed || isMisnamed(catalogue, archive, game, partlyNamed))
  );
  const nearest = best(games, (game) => [share(catalogue, game, archive), -wanting(game).length, ownCount(game)]);
  const chosen = best(wholes, (game) => [-changed(game), +!game.set.parent, ownCount(game)]) ??
    partlyNamed ??
    (nearest && wanting(nearest).every(({ verdict }) => verdict === "wrong-size") ? nearest : undefined) ??
    await recognize(catalogue, codecs, place, archive) ??
    (nearest && share(catalogue, nearest, archive) >= LEAST_SHARE ? nearest : undefined) ??
    named ??
    suspects.find((suspect) => isShared(suspect) && isWhole(suspect));
  return chosen && locate(search, { system: chosen.system, set: chosen.set }, place, true);
}

/** Whether an archive is simply `actual` under a wrong name, rather than `named` with a file gone, merged or not. */
function isMisnamed(catalogue: Catalogue, { entries }: Archive, actual: Listed, named: Listed): boolean {
  const uses = ({ set }: Listed, entry: Entry): boolean => set.files.some((file) => sameContents(file, entry));
  const telling = entries.filter((entry) => catalogue.users(entry).length && !uses(named, entry));
  const isMergedClone = telling.every((entry) => folderOf(entry) === actual.set.name) &&
    entries.some((entry) => folderOf(entry) !== actual.set.name && uses(named, entry));
  return telling.length > 0 && !isMergedClone && telling.every((entry) => uses(actual, entry));
}

/** The part of a set's own files that the archive holds, from 0 to 1. */
export function share(catalogue: Catalogue, { set }: Listed, archive: Archive): number {
  const own = catalogue.ownFiles(set);
  return own.length && own.filter((file) => holds(archive, file)).length / own.length;
}

/** The faults that tell against a set. A missing BIOS says nothing of which game this is. */
function wanting({ set, faults }: Located): Located["faults"] {
  return faults.filter(({ file }) => isUnshared(set, file));
}

function isWhole(located: Located): boolean {
  return wanting(located).length === 0;
}

/** Whether the archive has anything of the set. An empty one can be a clone that has no files of its own. */
function isInside({ set, matches }: Located, archive: Archive): boolean {
  return archive.entries.length === 0 ||
    matches.some((match) => match.archive === archive && isUnshared(set, match.file));
}

/** A BIOS is a set of its own, but games' archives often hold it too. */
function isShared({ set }: Listed): boolean {
  return set.files.every(({ keptIn }) => keptIn === set.name);
}

function changed({ matches }: Located): number {
  return matches.filter(({ verdict }) => verdict === "changed").length;
}

/** The first of those with the highest scores, of which each counts only where the ones before it are equal. */
function best<T>(items: readonly T[], scores: (item: T) => number[]): T | undefined {
  const scored = items.map((item) => ({ item, scores: scores(item) }));
  return scored.sort((a, b) => a.scores.map((score, i) => b.scores[i] - score).find(Boolean) ?? 0)[0]?.item;
}

async function recognize(
  catalogue: Catalogue,
  codecs: Codecs,
  place: Place,
  archive: Archive,
): Promise<Listed | undefined> {
  const listing: ArchiveListing = {
    name: place.name,
    files: archive.entries,
    read(file) {
      const entry = archive.entries.find((entry) => entry === file) ??
        archive.entries.find(({ name, size }) => name === file.name && size === file.size)!;
      return readEntry(codecs, archive, entry, file);
    },
  };
  for (const system of catalogue.systems) {
    const set = await system.recognize?.(listing);
    if (set) return { system, set };
  }
}
