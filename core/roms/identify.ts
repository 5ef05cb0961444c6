/** Works out which game an archive holds. */
import type { Archive } from "./archive.ts";
import { type Catalogue, holds, type Listed } from "./catalogue.ts";
import { locate, type Located, type Search } from "./locate.ts";
import type { Codecs } from "./platform.ts";
import { readEntry } from "./reader.ts";
import type { ArchiveListing } from "./rom_set.ts";
import type { Place } from "./shelf.ts";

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
  const whole = best(games.filter(isWhole), (game) => [-changed(game), +!game.set.parent, ownCount(game)]);
  const nearest = best(games, (game) => [share(catalogue, game, archive), -game.faults.length, ownCount(game)]);
  const damaged = nearest && wanting(nearest).every(({ verdict }) => verdict === "wrong-size") ? nearest : undefined;
  const chosen = whole ??
    (named && isInside(named, archive) ? named : undefined) ??
    damaged ??
    await recognize(catalogue, codecs, place, archive) ??
    (nearest && share(catalogue, nearest, archive) >= 0.5 ? nearest : undefined) ??
    named ??
    suspects.find((suspect) => isShared(suspect) && isWhole(suspect));
  return chosen && locate(search, { system: chosen.system, set: chosen.set }, place, true);

  function ownCount({ set }: Listed): number {
    return catalogue.ownFiles(set).length;
  }
}

/** The part of a set's own files that the archive holds, from 0 to 1. */
export function share(catalogue: Catalogue, { set }: Listed, archive: Archive): number {
  const own = catalogue.ownFiles(set);
  return own.length && own.filter((file) => holds(archive, file)).length / own.length;
}

/** The faults that tell against a set. A missing BIOS says nothing of which game this is. */
function wanting({ set, faults }: Located): Located["faults"] {
  return faults.filter(({ file }) => (file.keptIn ?? set.name) === set.name);
}

function isWhole(located: Located): boolean {
  return wanting(located).length === 0;
}

/** Whether the archive has anything to do with the set. One that is empty can be a clone that has no files of its own. */
function isInside({ set, matches }: Located, archive: Archive): boolean {
  return archive.entries.length === 0 ||
    matches.some((match) => match.archive === archive && (match.file.keptIn ?? set.name) === set.name);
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
