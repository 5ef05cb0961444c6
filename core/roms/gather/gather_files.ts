/** Finds each file of a set that has been decided on, or is being tried. */
import { isUnshared, type KnownSets, type Listed, sameContents } from "../known_sets.ts";
import { type Archive, type Entry, folderOf } from "../open/archive.ts";
import type { Place, RomPath } from "../open/rom_path.ts";
import type { Codecs } from "../platform.ts";
import type { RomFile, RomSet } from "../rom_set.ts";

/** What is known, where to look, and what to unpack with. */
export interface Search {
  readonly known: KnownSets;
  readonly romPath: RomPath;
  readonly codecs: Codecs;
}

/** What was found for one of a set's files. */
export interface Match {
  readonly file: RomFile;
  readonly verdict: "exact" | "changed" | "wrong-size" | "missing";
  readonly entry?: Entry;
  readonly archive?: Archive;
}

/** A set, and what was found of it. */
export interface Gathered extends Listed {
  /** One for each of the set's files. */
  readonly matches: readonly Match[];
  /** Those that keep it from running. */
  readonly faults: readonly Match[];
  /** The archives that were looked in. */
  readonly searched: readonly Archive[];
  /** The names of archives that might have had files, and do not exist. */
  readonly absent: readonly string[];
}

/** Where a set's files are taken from. */
export interface Sources {
  /** The archive that the user named. Without one, any archive of the set's name is looked in. */
  readonly home?: Place;
  /** What a changed game has in place of the set's files. These win, and the set's own archives give the rest. */
  readonly replacements?: readonly Match[];
  /** True to seek what is still missing in other archives of the set's name, and in renamed parents and BIOSes. */
  readonly widely?: boolean;
}

export function isUsable({ verdict }: Match): boolean {
  return verdict === "exact" || verdict === "changed";
}

/** The faults that tell against a set. A missing BIOS says nothing of which game an archive is. */
export function ownFaults({ set, faults }: Gathered): Match[] {
  return faults.filter(({ file }) => isUnshared(set, file));
}

export function isWhole(gathered: Gathered): boolean {
  return ownFaults(gathered).length === 0;
}

/** Looks in the home archive, then in the parent's, then in the shared sets'. */
export async function gatherFiles(search: Search, { system, set }: Listed, sources: Sources): Promise<Gathered> {
  const { known, romPath } = search;
  const { home, replacements, widely } = sources;
  const searched = new Set<Archive>();
  const openAll = (places: readonly Place[]): Promise<Archive[]> => Promise.all(places.map((place) => place.open()));
  const hasOwnArchive = home !== undefined && !replacements;
  const lenders = [...hasOwnArchive ? [] : [set.name], ...lendersOf(set)].flatMap((name) => romPath.named(name));
  const places = [...new Set([...home ? [home] : [], ...lenders])];
  const matches: Match[] = [];
  for (const file of set.files) {
    const replacement = replacements?.find((match) => match.file === file);
    matches.push(replacement ?? await matchFile(known, set, file, places, home, searched));
  }
  const absent = new Set<string>();
  for (const { file, verdict } of faultsAmong(matches)) {
    if (verdict !== "missing") continue;
    const isInherited = known.named(set.parent)?.set.files.some((other) => sameContents(other, file));
    const keeper = file.keptIn ?? (isInherited || !home ? set.parent : undefined) ?? set.name;
    const keeperIsAbsent = !(hasOwnArchive && keeper === set.name) && romPath.named(keeper).length === 0;
    if (keeperIsAbsent) absent.add(keeper);
    if (!widely) continue;
    const spares = await openAll(romPath.named(set.name));
    for (const archive of spares) searched.add(archive);
    if (keeperIsAbsent) {
      spares.push(...await openAll(romPath.survey(known).places.filter((p) => !p.isFolder && !known.named(p.key))));
    }
    for (const [i, { file: other, verdict }] of matches.entries()) {
      const wanted = other === file || file.anyOf !== undefined && other.anyOf === file.anyOf;
      if (wanted && verdict === "missing") matches[i] = byContents(other, spares) ?? matches[i];
    }
  }
  return { system, set, matches, faults: faultsAmong(matches), searched: [...searched], absent: [...absent] };
}

/** Any file may be in a shared set's archive: FinalBurn Neo keeps single boards' own boot ROMs with the BIOS. */
function lendersOf({ parent, files }: RomSet): string[] {
  return [...new Set([parent, ...files.map(({ keptIn }) => keptIn)])].filter((name) => name !== undefined);
}

function faultsAmong(matches: readonly Match[]): Match[] {
  const covered = new Set(matches.filter(isUsable).map(({ file }) => file.anyOf));
  covered.delete(undefined);
  return matches.filter((match) => !match.file.optional && !isUsable(match) && !covered.has(match.file.anyOf));
}

/** By contents in any of the places; failing that by name, but not in `home`, whose changed files are replacements. */
async function matchFile(
  known: KnownSets,
  set: RomSet,
  file: RomFile,
  places: readonly Place[],
  home: Place | undefined,
  searched: Set<Archive>,
): Promise<Match> {
  const lenders: Archive[] = [];
  for (const place of places) {
    const archive = await place.open();
    searched.add(archive);
    const exact = byContents(file, [archive]);
    if (exact) return exact;
    if (place !== home || !isUnshared(set, file)) lenders.push(archive);
  }
  const namesakes = lenders.flatMap((archive) =>
    namesakesOf(known, set, file, archive).map((entry): Match => ({
      file,
      verdict: entry.size === file.size ? "changed" : "wrong-size",
      entry,
      archive,
    }))
  );
  return namesakes.find(isUsable) ?? namesakes[0] ?? { file, verdict: "missing" };
}

export function byContents(file: RomFile, archives: readonly Archive[]): Match | undefined {
  for (const archive of archives) {
    // The likeliest is tried first, because a folder's files have to be read to learn their CRCs.
    const entry = archive.entries.find((entry) => entry.name === file.name && sameContents(entry, file)) ??
      archive.entries.find((entry) => sameContents(entry, file));
    if (entry) return { file, verdict: "exact", entry, archive };
  }
}

/**
 * Entries with the file's name, those in the set's own subfolder first. One name has different contents in different
 * sets, so an entry that is another known ROM, or lies in another clone's subfolder, is not this file changed.
 */
function namesakesOf(known: KnownSets, set: RomSet, file: RomFile, { entries }: Archive): Entry[] {
  const name = file.name.toLowerCase();
  const isInOwnFolder = (entry: Entry): number => +(folderOf(entry) === set.name);
  return entries
    .filter((entry) => entry.name.toLowerCase() === name && known.users(entry).length === 0)
    .filter((entry) => !isOtherClones(known, set, entry))
    .sort((a, b) => isInOwnFolder(b) - isInOwnFolder(a));
}

/** Whether an entry lies in the subfolder that a merged set has for a clone other than `set`. */
export function isOtherClones(known: KnownSets, set: RomSet, entry: Entry): boolean {
  const owner = known.named(folderOf(entry))?.set;
  return owner !== undefined && owner !== set && owner.parent !== undefined;
}
