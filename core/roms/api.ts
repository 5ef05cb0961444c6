/** What a program asks of the search for ROMs, and what it gets back. */
import type { System } from "../contracts.ts";
import type { GameStatus, RomReader, RomSet } from "./rom_set.ts";

/** An archive that is already in memory. */
export interface GameFile {
  /** Its file name, such as `kov2.zip`. */
  readonly name: string;
  /** Its contents. */
  readonly data: Uint8Array;
}

/** Where to look for a game, its parent, its BIOS and its samples, besides beside the game. */
export interface RomSearch {
  /** Folders to search. */
  readonly rompath?: readonly string[];
  /** Archives in memory to search. */
  readonly files?: readonly GameFile[];
}

/** A game's other files, and the patches for it. */
export interface GameSearch extends RomSearch {
  /**
   * IPS patches, applied in order: each a folder or archive of `.ips` files named after the ROMs, one such file, or a
   * FinalBurn Neo `.dat` list. One that does not fit the game is a `RomError`.
   */
  readonly patches?: readonly (string | GameFile)[];
}

/** Where to look for games, and how closely. */
export interface AuditSearch extends RomSearch {
  /** True to read each file and check it against its CRC. */
  readonly deep?: boolean;
  /** Hears of archives and folders that were passed over. */
  readonly onWarning?: (message: string) => void;
}

/** What is known of a game. */
export interface GameInfo {
  /** The set's short name, safe to use as a file name. A changed game has one of its own: `kov2-1a2b3c4d`. */
  readonly name: string;
  /** The name of its system. */
  readonly system: string;
  /** The full title. An unlisted cartridge's is its author's text. */
  readonly title: string;
  /** Its Chinese or Japanese titles, without a version. The first is the usual one. */
  readonly nativeTitles?: readonly string[];
  /** The year of release. */
  readonly year?: number;
  /** Who made it. */
  readonly maker?: string;
  /** The set that it is a clone of. */
  readonly parent?: string;
  /** For a game whose files are changed or patched: the listed set that it was made from. */
  readonly original?: string;
  /** For a changed game that release 0.1 ran: the name under which that release kept its battery RAM and states. */
  readonly formerName?: string;
  /** How well it runs. */
  readonly status: GameStatus;
  /** What is wrong, if the status is not `working`. */
  readonly note?: string;
}

/** A file that keeps a game from running. */
export interface FileProblem {
  /** The file's usual name. */
  readonly name: string;
  /** Its size in bytes. */
  readonly size: number;
  /** Its CRC-32, as eight hexadecimal digits. */
  readonly crc: string;
  /** What is the matter with it. */
  readonly problem: "missing" | "wrong-size" | "damaged";
}

/** The verdict on one game that was found. */
export interface GameAudit {
  /** The game; undefined for an archive that has a set's name but cannot be opened. */
  readonly game: GameInfo | undefined;
  /** What to give `load_game`: a path, or the name of a set that lies inside its parent's archive. */
  readonly source: string;
  /** True if it can be loaded. */
  readonly complete: boolean;
  /** The files that keep it from loading. */
  readonly problems: readonly FileProblem[];
  /** Files that are there but changed, or why the archive cannot be opened. */
  readonly warnings: readonly string[];
}

/** A game whose required files were all found. */
export interface FoundGame {
  readonly info: GameInfo;
  readonly system: System;
  /** What the system is to build. */
  readonly set: RomSet;
  readonly roms: RomReader;
  /** Lets go of the archives. */
  close(): void;
}

/** What loading reports as it goes. */
export interface LoadListener {
  warn(message: string): void;
  /** `fraction` runs from 0 to 1. */
  progress(fraction: number): void;
}

/** Finds games among archives and folders. The core reaches files through this alone. */
export interface RomFinder {
  /** Identifies `game` (a path, a set's name or an archive in memory) and finds its files, or throws a `RomError`. */
  find(
    systems: readonly System[],
    game: string | GameFile,
    search: GameSearch,
    listener: LoadListener,
  ): Promise<FoundGame>;
  /** Judges every game in `search`. */
  audit(systems: readonly System[], search: AuditSearch): Promise<GameAudit[]>;
}

/** The public face of a set. */
export function describeGame(system: System, set: RomSet): GameInfo {
  const { name, title, nativeTitles, year, maker, parent, status, note } = set;
  return { name, system: system.name, title, ...nativeTitles && { nativeTitles }, year, maker, parent, status, note };
}
