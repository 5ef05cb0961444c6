import type { RomFile, RomSet } from "./rom_set.ts";

/** One of a set's files as a changed game has it. */
export interface ChangedFile {
  readonly size: number;
  /** Up to `length` bytes from its start. Undefined for a patched file, which is in its original's form. */
  readonly peek?: (length: number) => Promise<Uint8Array>;
}

/** How a game differs from the listed set that it was made from. */
export interface Changes {
  /** By the set's name for each. */
  readonly files: ReadonlyMap<string, ChangedFile>;
  /** Files of its archive that replace none of the set's. They may be further chips. */
  readonly extras: readonly RomFile[];
  /** The names that its patch lists `#define`. */
  readonly defines: ReadonlySet<string>;
}

/** What a system knows about hacks of its games. Without this, a changed file must have its original's size. */
export interface ChangeRules<S extends RomSet = RomSet> {
  /** The most bytes that can take the place of one of a set's files. */
  room(set: S, file: RomFile): number;
  /** Whether a file name is that of the same kind of chip as `file`; undefined if it does not tell. */
  isSameKind(set: S, file: RomFile, name: string): boolean | undefined;
  /** The set as it is to be built. Its files keep their names and CRCs, and include any extras that it uses. */
  adapt(set: S, changes: Changes): Promise<S>;
}
