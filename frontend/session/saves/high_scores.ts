/** Keeps the table of scores of a game that forgets it, where the player's `hiscore.dat` says that it lies. */
import { CoindoorError, type GameInfo, type RetroCore } from "../../../mod.ts";
import { freeName, type Store } from "../files/store.ts";
import { t } from "../language/translate.ts";
import { findScoreEntry, type ScoreEntry } from "./hiscore_dat.ts";

export const HISCORE_DAT = "hiscore.dat";
/** A table that the game has not touched after so long is one that its battery keeps. */
const BOOT_SECONDS = 30;
/** By system, where the main CPU finds `main_ram` and its mirrors. */
const RAM_WINDOWS: Readonly<Record<string, readonly (readonly [from: number, end: number])[]>> = {
  pgm: [[0x800000, 0x900000]],
  mcr: [[0x7000, 0x8000], [0xc000, 0xe000]],
};

/** Undefined if there is no `hiscore.dat`, it does not list the game, or something is wrong, which is then told. */
export function openHighScores(
  core: RetroCore,
  store: Store,
  game: GameInfo,
  tell: (message: string) => void,
): HighScores | undefined {
  try {
    const dat = store.read(HISCORE_DAT), windows = RAM_WINDOWS[game.system];
    if (!dat || !windows) return undefined;
    const isRam = (address: number, length: number): boolean => {
      const size = core.get_memory("main_ram").length;
      return windows.some(([from, end]) => address >= from && address < end) && address % size + length <= size;
    };
    const entry = findScoreEntry(dat, store.describe(HISCORE_DAT), game.original ?? game.name, isRam);
    return entry && new HighScores(core, entry, store, `hiscore/${game.name}.hi`, tell);
  } catch (error) {
    if (!(error instanceof CoindoorError)) throw error;
    tell(`${t("High scores will not be kept.")} ${error.message}`);
  }
}

/**
 * The file holds the entry's ranges end to end, as MAME's does.
 *
 * Battery RAM still has the last play's table at power-on, so the entry's marks alone cannot tell that the game has set
 * up its own. That is taken to be so once the table has changed, and then lies still with its marks in place.
 */
export class HighScores {
  readonly #entry: ScoreEntry;
  /** The entry's ranges in the machine's RAM. */
  readonly #pieces: readonly Uint8Array[];
  readonly #fps: number;
  readonly #store: Store;
  readonly #name: string;
  readonly #tell: (message: string) => void;
  /** The scores that are kept, and what the file holds, which differs only while it cannot be written. */
  #kept: Uint8Array | undefined;
  #written: Uint8Array | undefined;
  #hasBackup = false;
  /** The table as the game sets it up, once that has been seen. */
  #defaults: Uint8Array | undefined;
  /** While the game has yet to set up its table: the frames since power-on, and the table at the last of them. */
  #boot: { frames: number; table: Uint8Array; hasChanged: boolean } | undefined;

  constructor(core: RetroCore, entry: ScoreEntry, store: Store, name: string, tell: (message: string) => void) {
    const ram = core.get_memory("main_ram");
    this.#entry = entry;
    this.#pieces = entry.ranges.map(({ address, length }) => ram.subarray(address % ram.length).subarray(0, length));
    this.#fps = core.get_system_av_info().fps;
    this.#store = store;
    this.#name = name;
    this.#tell = tell;
    this.#kept = this.#written = this.#read();
    this.awaitSetUp();
  }

  /** Call between frames, while the machine may be changed. True if it was. */
  follow(): boolean {
    const boot = this.#boot;
    // A game sets up its table again after its test menu, say.
    if (!boot) return this.#holds(this.#defaults) && this.#restore();
    if (boot.frames++ === 0 && this.#prefill()) return (boot.table = this.#table(), true);
    if (!this.#holds(boot.table)) return (Object.assign(boot, { table: this.#table(), hasChanged: true }), false);
    const seconds = boot.frames / this.#fps;
    if (seconds < this.#entry.delay || !boot.hasChanged && seconds < BOOT_SECONDS || !this.#hasMarks()) return false;
    if (boot.hasChanged) this.#defaults = boot.table;
    this.#boot = undefined;
    return this.#restore();
  }

  /** Says that the machine starts anew, or is no longer the player's alone. Nothing is saved until its table is set up. */
  awaitSetUp(): void {
    this.#boot = { frames: 0, table: this.#table(), hasChanged: false };
  }

  /** Call after a state was loaded, which must not bring back older scores. */
  carryOver(): void {
    if (isBlank(this.#table())) return this.awaitSetUp();
    this.#boot = undefined;
    this.#restore();
  }

  /** Writes the table if the player has changed it. The first time, the file's former contents are kept beside it. */
  save(): void {
    const table = this.#table();
    if (this.#boot || isBlank(table) || this.#holds(this.#defaults) || this.#holds(this.#written)) return;
    const isNews = !this.#holds(this.#kept);
    this.#kept = table;
    try {
      if (this.#written && !this.#hasBackup) this.#store.write(`${this.#name}.old`, this.#written);
      this.#hasBackup = true;
      this.#store.write(this.#name, table);
      this.#written = table;
    } catch (error) {
      if (!(error instanceof CoindoorError)) throw error;
      if (isNews) this.#tell(`${t("High scores are not saved.")} ${error.message}`);
    }
  }

  /** Goes back to the game's own table from the next reset on, and keeps the file under another name. */
  forget(): void {
    this.save();
    if (this.#written) this.#store.write(`${this.#name}.old`, this.#written);
    this.#store.remove(this.#name);
    this.#kept = this.#written = undefined;
    this.awaitSetUp();
  }

  #read(): Uint8Array | undefined {
    const store = this.#store, file = store.read(this.#name);
    if (!file || file.length === this.#table().length) return file;
    const aside = freeName(store, this.#name, "damaged");
    store.write(aside, file);
    store.remove(this.#name);
    this.#tell(t("The high scores do not fit this game's entry in hiscore.dat. They are now {file}.", {
      file: store.describe(aside),
    }));
  }

  #restore(): boolean {
    const kept = this.#kept;
    if (!kept || this.#holds(kept)) return false;
    let end = 0;
    for (const piece of this.#pieces) piece.set(kept.subarray(end, end += piece.length));
    return true;
  }

  #prefill(): boolean {
    const { ranges } = this.#entry;
    ranges.forEach(({ fill }, i) => fill === undefined || this.#pieces[i].fill(fill));
    return ranges.some(({ fill }) => fill !== undefined);
  }

  #hasMarks(): boolean {
    return this.#entry.ranges.every(({ first, last }, i) =>
      this.#pieces[i][0] === first && this.#pieces[i].at(-1) === last
    );
  }

  #holds(table: Uint8Array | undefined): boolean {
    let at = 0;
    return table !== undefined && this.#pieces.every((piece) => piece.every((byte) => byte === table[at++]));
  }

  #table(): Uint8Array {
    const table = new Uint8Array(this.#pieces.reduce((size, piece) => size + piece.length, 0));
    this.#pieces.reduce((at, piece) => (table.set(piece, at), at + piece.length), 0);
    return table;
  }
}

/** RAM that a game is clearing or testing holds no scores. */
function isBlank(table: Uint8Array): boolean {
  return table.every((byte) => byte === 0) || table.every((byte) => byte === 0xff);
}
