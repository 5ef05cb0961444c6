/** One chip's contents, as a file of a ROM set. */
export interface RomFile {
  /** The usual file name. Files are matched by size and CRC first, and by this only then. */
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  /** The CRC-32. */
  readonly crc: number;
  /** True if the game runs without it under the default options: another BIOS version, say. */
  readonly optional?: boolean;
  /** The shared set, such as a BIOS, in whose archive the file is usually kept. */
  readonly keptIn?: string;
  /** Files with the same label here are versions of one chip: the game runs if any of them is found. */
  readonly anyOf?: string;
}

/** How well a game runs: fully, with known faults, or not at all. */
export type GameStatus = "working" | "imperfect" | "not-working";

/** A game and its files. A system adds whatever else it needs to build the machine. */
export interface RomSet {
  /** The short name, which is also its archive's: `kov2`. It is stored in save states and used in file names. */
  readonly name: string;
  /** The full title. */
  readonly title: string;
  /** Its Chinese or Japanese titles, without a version. The first is the usual one. */
  readonly nativeTitles?: readonly string[];
  /** The year of release. */
  readonly year?: number;
  /** Who made it. */
  readonly maker?: string;
  /** The set that this one is a clone of, in whose archive it may keep files. */
  readonly parent?: string;
  /** How well it runs. */
  readonly status: GameStatus;
  /** What is wrong, as a sentence, if the status is not `working`. */
  readonly note?: string;
  /** Every file that the game reads, those of shared sets included. */
  readonly files: readonly RomFile[];
}

/** Reads the files of the set that is being loaded, wherever they were found. Failures are `RomError`s. */
export interface RomReader {
  /** Whether one of the set's optional files was found. */
  has(file: RomFile): boolean;
  /**
   * The contents of one of the set's files, checked. The caller may change them. To save memory, offer `into`, of the
   * file's size: the result is then that array, if the reader could use it.
   */
  read(file: RomFile, into?: Uint8Array): Promise<Uint8Array>;
  /** A recording from MAME's sample archive `samples/SET`, or undefined if the user does not have it. */
  sample(set: string, name: string): Promise<Uint8Array | undefined>;
}

/** An archive or folder that matches no known set, for a system to recognise. */
export interface ArchiveListing {
  /** Its file name, without folder or extension. */
  readonly name: string;
  /** Its files, named without their folders. */
  readonly files: readonly RomFile[];
  /** The contents of one of them. */
  read(file: RomFile): Promise<Uint8Array>;
}
