/** Finds each file of a set that is already known. */
import { type Archive, type Entry, folderOf } from "./archive.ts";
import { type Catalogue, type Listed, sameContents } from "./catalogue.ts";
import type { RomFile, RomSet } from "./rom_set.ts";
import type { Opened, Place, Shelf } from "./shelf.ts";

/** Beyond this many, archives that have no set's name are not opened: that is a collection for other machines. */
const MOST_STRANGERS = 500;

/** What is known, and where to look. */
export interface Search {
  readonly catalogue: Catalogue;
  readonly shelf: Shelf;
}

/** What was found for one of a set's files. */
export interface Match {
  readonly file: RomFile;
  readonly verdict: "exact" | "changed" | "wrong-size" | "missing";
  readonly entry?: Entry;
  readonly archive?: Archive;
}

/** A set, and what was found of it. */
export interface Located extends Listed {
  /** One for each of the set's files. */
  readonly matches: readonly Match[];
  /** Those that keep it from running. */
  readonly faults: readonly Match[];
  /** The archives that were looked in. */
  readonly searched: readonly Opened[];
  /** The names of archives that might have had files, and do not exist. */
  readonly absent: readonly string[];
}

export function isUsable({ verdict }: Match): boolean {
  return verdict === "exact" || verdict === "changed";
}

/** The archives on the shelf that have no set's name, unless there are too many. */
export function strangers({ catalogue, shelf }: Search): Place[] {
  const places = shelf.all.filter(({ key }) => !catalogue.named(key));
  return places.length > MOST_STRANGERS ? [] : places;
}

/**
 * Looks in `home`, the parent's archives and the shared sets'. With `widely`, what is still missing is then sought in
 * other archives of the set's name, and in strangers if an archive that should have it is absent.
 */
export async function locate(
  search: Search,
  listed: Listed,
  home: Place | undefined,
  widely: boolean,
): Promise<Located> {
  const { catalogue, shelf } = search;
  const { set } = listed;
  const searched = new Set<Opened>();
  const openAll = (places: readonly Place[]): Promise<Opened[]> => Promise.all(places.map((place) => place.open()));
  const homes = home ? [home] : shelf.named(set.name);
  const places = [...homes, ...lenders(set).flatMap((name) => shelf.named(name))];
  const matches: Match[] = [];
  for (const file of set.files) matches.push(await match(catalogue, set, file, places, searched));
  const absent = new Set<string>();
  for (const { file } of faultsAmong(matches)) {
    const inherited = catalogue.named(set.parent)?.set.files.some((other) => sameContents(other, file));
    const keeper = file.keptIn ?? (inherited || !home ? set.parent : undefined) ?? set.name;
    const keeperIsAbsent = !(home && keeper === set.name) && shelf.named(keeper).length === 0;
    if (keeperIsAbsent) absent.add(keeper);
    if (!widely) continue;
    const spares = await openAll(shelf.named(set.name));
    for (const archive of spares) searched.add(archive);
    if (keeperIsAbsent) spares.push(...await openAll(strangers(search).filter(({ isFolder }) => !isFolder)));
    for (const [i, { file: other, verdict }] of matches.entries()) {
      const wanted = other === file || file.anyOf !== undefined && other.anyOf === file.anyOf;
      if (wanted && verdict === "missing") matches[i] = byContents(other, spares) ?? matches[i];
    }
  }
  return { ...listed, matches, faults: faultsAmong(matches), searched: [...searched], absent: [...absent] };
}

/** Any file may be in a shared set's archive: FinalBurn Neo keeps single boards' own boot ROMs with the BIOS. */
function lenders({ parent, files }: RomSet): string[] {
  return [...new Set([parent, ...files.map(({ keptIn }) => keptIn)])].filter((name) => name !== undefined);
}

function faultsAmong(matches: readonly Match[]): Match[] {
  const covered = new Set(matches.filter(isUsable).map(({ file }) => file.anyOf));
  covered.delete(undefined);
  return matches.filter((match) => !match.file.optional && !isUsable(match) && !covered.has(match.file.anyOf));
}

async function match(
  catalogue: Catalogue,
  set: RomSet,
  file: RomFile,
  places: readonly Place[],
  searched: Set<Opened>,
): Promise<Match> {
  const archives: Opened[] = [];
  for (const place of places) {
    const archive = await place.open();
    searched.add(archive);
    archives.push(archive);
    const exact = byContents(file, [archive]);
    if (exact) return exact;
  }
  const namesakes = archives.flatMap((archive) =>
    namesakesOf(catalogue, set, file, archive).map((entry): Match => ({
      file,
      verdict: entry.size === file.size ? "changed" : "wrong-size",
      entry,
      archive,
    }))
  );
  return namesakes.find(isUsable) ?? namesakes[0] ?? { file, verdict: "missing" };
}

function byContents(file: RomFile, archives: readonly Archive[]): Match | undefined {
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
function namesakesOf(catalogue: Catalogue, set: RomSet, file: RomFile, { entries }: Archive): Entry[] {
  const name = file.name.toLowerCase();
  const owner = (entry: Entry): RomSet | undefined => catalogue.named(folderOf(entry))?.set;
  return entries
    .filter((entry) => entry.name.toLowerCase() === name && catalogue.users(entry).length === 0)
    .filter((entry) => owner(entry) === set || !owner(entry)?.parent)
    .sort((a, b) => +(owner(b) === set) - +(owner(a) === set));
}
