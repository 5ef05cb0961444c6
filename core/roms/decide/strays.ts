/** The files of an archive that a set leaves unexplained. */
import { isOtherClones } from "../gather/gather_files.ts";
import { isUnshared, type KnownSets, sameContents } from "../known_sets.ts";
import type { Archive, Entry } from "../open/archive.ts";
import type { RomSet } from "../rom_set.ts";

const NOT_A_ROM =
  /\.(txt|nfo|diz|md|html?|xml|url|pdf|docx?|ini|cfg|toml|dat|db|dif|ips|png|jpe?g|gif|bmp|wav|exe|zip|7z|rar)$/i;

export function mayBeRom({ name, size }: Entry): boolean {
  return size > 0 && !NOT_A_ROM.test(name);
}

/** Entries that may be ROMs, and are no known dump. */
export function unknownRoms(known: KnownSets, { entries }: Archive): Entry[] {
  return entries.filter((entry) => mayBeRom(entry) && known.users(entry).length === 0);
}

/** Entries that may be ROMs, are none of the set's, and do not belong to a BIOS or a merged clone. */
export function straysOf(known: KnownSets, set: RomSet, { entries }: Archive): Entry[] {
  const isOfSharedSet = (entry: Entry): boolean =>
    known.users(entry).some(({ set }) => set.files.some((file) => file.keptIn && sameContents(file, entry)));
  return entries.filter((entry) =>
    mayBeRom(entry) && !set.files.some((file) => sameContents(file, entry)) && !isOtherClones(known, set, entry) &&
    !isOfSharedSet(entry)
  );
}

/** Whether a stray is no known dump, and is big enough to have been meant to replace one of the game's ROMs. */
export function mayBeReplacement(known: KnownSets, set: RomSet, entry: Entry): boolean {
  const files = set.files.filter((file) => isUnshared(set, file)), name = entry.name.toLowerCase();
  return known.users(entry).length === 0 &&
    (entry.size > files[0].size || files.some((file) => file.size === entry.size || file.name.toLowerCase() === name));
}
