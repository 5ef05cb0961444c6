import { chooseLanguage, type Language, useLanguage } from "../language/languages.ts";
import type { Settings } from "./settings.ts";
import type { SettingPath, SettingsFile } from "./settings_file.ts";

/** The settings of whichever game is running, and the changing of them. */
export class LiveSettings {
  /** The settings for the running game, with its overrides applied. Each change makes a new object. */
  current: Settings;
  readonly #systemLanguages: readonly string[];
  #game: string | undefined;

  constructor(readonly file: SettingsFile, systemLanguages: readonly string[] = []) {
    this.#systemLanguages = systemLanguages;
    this.current = file.get();
    useLanguage(this.language);
  }

  get language(): Language {
    return chooseLanguage(this.current.language, this.#systemLanguages);
  }

  /** Says which game is running now. */
  follow(game: string | undefined): void {
    this.#game = game;
    this.current = this.file.get(game);
    useLanguage(this.language);
  }

  /** Changes a setting: for the running game if it has a value of its own or `scope` says so, or else for all. */
  change(path: SettingPath, value: unknown, scope?: "game"): void {
    const game = this.#game;
    this.file.set(path, value, game && (scope || this.file.isOverridden(path, game)) ? game : undefined);
    this.follow(game);
  }
}
