/** The listed sets that are worth trying as the original of a hack. */
import type { Search } from "../gather/gather_files.ts";
import { isUnshared, type Listed, sameContents } from "../known_sets.ts";
import { type Archive, type Entry, stemOf } from "../open/archive.ts";
import type { Place } from "../open/rom_path.ts";
import type { RomSet } from "../rom_set.ts";
import { chipCodeOf } from "../chip_code.ts";
import { CLEARLY_ALIKE, type Likeness } from "./likeness.ts";
import { mayBeRom, unknownRoms } from "./strays.ts";

/** A quick search compares an archive's contents with every original only if it has no more files than this. */
const FEW_FILES = 3;

/** A known dump on the ROM path. */
interface Original {
  readonly entry: Entry;
  readonly archive: Archive;
  /** True if a set lists it first, as it does its program. */
  readonly isProgram: boolean;
}

export class CandidateSets {
  readonly #search: Search;
  readonly #likeness: Likeness;
  #byFileName: Map<string, Listed[]> | undefined;
  #originals: Promise<Original[]> | undefined;

  constructor(search: Search, likeness: Likeness) {
    this.#search = search;
    this.#likeness = likeness;
  }

  /** The sets that have one of the archive's files or a file named like one, and the family that its own name is of. */
  byNames(home: Place, archive: Archive): Listed[] {
    const { known } = this.#search;
    const byFileName = this.#byFileName ??= indexFileNames(known.all);
    const hinted = known.namedByStartOf(home.key)?.set, parent = known.named(hinted?.parent ?? hinted?.name);
    const candidates = new Set([
      ...archive.entries.filter(mayBeRom).flatMap((entry) => known.users(entry).filter(({ set }) => owns(set, entry))),
      ...unknownRoms(known, archive).flatMap(({ name }) => keysOf(name)).flatMap((key) => byFileName.get(key) ?? []),
      ...parent ? [parent, ...known.clonesOf(parent.set)] : [],
    ]);
    return candidates.size ? known.all.filter((listed) => candidates.has(listed)) : [];
  }

  /** The sets with a file on the ROM path that one of the archive's is clearly a changed copy of. */
  async byContents(archive: Archive): Promise<Listed[]> {
    const { known } = this.#search, likeness = this.#likeness;
    const unknown = unknownRoms(known, archive);
    if (!likeness.mayRead(archive) || !likeness.isThorough && unknown.length > FEW_FILES) return [];
    const alike: Entry[] = [];
    for (const original of await (this.#originals ??= this.#findOriginals())) {
      for (const entry of unknown) {
        const fits = original.isProgram ? entry.size >= original.entry.size : entry.size === original.entry.size;
        if (fits && await likeness.between({ entry, archive }, original) >= CLEARLY_ALIKE) alike.push(original.entry);
      }
    }
    return known.usersOfAny(alike);
  }

  /** One copy of each. */
  async #findOriginals(): Promise<Original[]> {
    const { known, romPath } = this.#search;
    const originals = new Map<string, Original>();
    for (const place of romPath.survey(known).places) {
      if (place.isFolder && !known.named(place.key)) continue;
      const archive = await place.open();
      for (const entry of this.#likeness.mayRead(archive) ? archive.entries : []) {
        const sets = known.users(entry).map(({ set }) => set).filter((set) => owns(set, entry));
        const isProgram = sets.some(({ files }) => sameContents(files[0], entry));
        if (sets.length) originals.set(`${entry.size} ${entry.crc}`, { entry, archive, isProgram });
      }
    }
    return [...originals.values()];
  }
}

function owns(set: RomSet, entry: Entry): boolean {
  return set.files.some((file) => sameContents(file, entry) && isUnshared(set, file));
}

function keysOf(name: string): string[] {
  const stem = stemOf(name.toLowerCase()), code = chipCodeOf(name);
  return code ? [stem, code] : [stem];
}

function indexFileNames(sets: readonly Listed[]): Map<string, Listed[]> {
  // Clones share most of their files, so each name's keys are worked out only once.
  const byName = new Map<string, Listed[]>(), byKey = new Map<string, Listed[]>();
  const listIn = (index: Map<string, Listed[]>, key: string): Listed[] =>
    index.get(key) ?? index.set(key, []).get(key)!;
  for (const listed of sets) {
    for (const file of listed.set.files) if (isUnshared(listed.set, file)) listIn(byName, file.name).push(listed);
  }
  byName.forEach((users, name) => keysOf(name).forEach((key) => listIn(byKey, key).push(...users)));
  return byKey;
}
