import { CoindoorError, type RetroCore, StateError } from "../../../mod.ts";
import { NewerFileError, packContainer, unpackContainer } from "./container.ts";
import { freeName, type Store } from "../files/store.ts";
import { t } from "../language/translate.ts";

export function batteryFileOf(game: string): string {
  return `battery/${game}.battery`;
}

/** Keeps one game's battery RAM in a store. No failure here stops the game, or loses a file. */
export class BatteryKeeper {
  readonly #core: RetroCore;
  readonly #store: Store;
  readonly #game: string;
  readonly #name: string;
  readonly #tell: (message: string) => void;
  /** False while there is a file that could not be read, which must not be overwritten. */
  #mayWrite = true;
  #saved: Uint8Array | undefined;
  #hasFailed = false;

  /** Puts the saved RAM, if there is any, into the core. */
  constructor(core: RetroCore, store: Store, game: string, tell: (message: string) => void) {
    this.#core = core;
    this.#store = store;
    this.#game = game;
    this.#name = batteryFileOf(game);
    this.#tell = tell;
    try {
      this.#load();
    } catch (error) {
      if (!(error instanceof CoindoorError)) throw error;
      this.#mayWrite = false;
      tell(
        t("{reason} Battery RAM will not be saved, so that {file} stays as it is.", {
          reason: error.message,
          file: store.describe(this.#name),
        }),
      );
    }
    this.#saved = core.get_battery();
  }

  /** Writes the RAM if it has changed. A failure is told once, until a write works again. */
  save(): void {
    const ram = this.#unsaved();
    if (!ram) return;
    try {
      this.#store.write(this.#name, fileOf(this.#game, ram));
      this.#noteSaved(ram);
    } catch (error) {
      this.#noteFailure(error);
    }
  }

  /** The same while the game plays, when waiting for the disk would leave a gap in the sound. */
  saveSoon(): void {
    if (!this.#store.writeSoon) return this.save();
    const ram = this.#unsaved();
    if (!ram) return;
    // Until this write is known to be done, nothing is known to be saved.
    this.#saved = undefined;
    this.#store.writeSoon(this.#name, fileOf(this.#game, ram)).then(() => {
      if (!this.#saved) this.#noteSaved(ram);
    }, (error) => this.#noteFailure(error));
  }

  /** Goes back to the factory's contents, and keeps the present ones in a file beside the usual one. */
  restoreFactory(): void {
    const ram = this.#core.get_battery();
    if (ram) this.#store.write(`${this.#name}.old`, fileOf(this.#game, ram));
    this.#core.set_battery();
    this.save();
  }

  #unsaved(): Uint8Array | undefined {
    const ram = this.#core.get_battery(), saved = this.#saved;
    return this.#mayWrite && !(saved && ram?.every((byte, i) => byte === saved[i])) ? ram : undefined;
  }

  #noteSaved(ram: Uint8Array): void {
    this.#saved = ram;
    this.#hasFailed = false;
  }

  #noteFailure(error: unknown): void {
    if (!(error instanceof CoindoorError)) throw error;
    if (!this.#hasFailed) this.#tell(t("Battery RAM is not saved. {reason}", { reason: error.message }));
    this.#hasFailed = true;
  }

  #load(): void {
    const store = this.#store;
    const file = store.read(this.#name);
    if (!file) return;
    try {
      this.#core.set_battery(unpackContainer("battery", file).parts.ram ?? new Uint8Array());
    } catch (error) {
      if (!(error instanceof StateError) || error instanceof NewerFileError) throw error;
      const aside = freeName(store, this.#name, "damaged");
      store.write(aside, file);
      store.remove(this.#name);
      this.#tell(
        t("{reason} It is now {file}, and the game starts from its factory settings.", {
          reason: error.message,
          file: store.describe(aside),
        }),
      );
    }
  }
}

function fileOf(game: string, ram: Uint8Array): Uint8Array {
  return packContainer("battery", { facts: { game }, parts: { ram } });
}
