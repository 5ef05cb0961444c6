import { stringify } from "smol-toml";
import { CoindoorError } from "../../../mod.ts";
import { isAction } from "./bindings.ts";
import { CHOICES, layered, RANGES, type Settings, TABLES } from "./settings.ts";
import type { Store } from "../files/store.ts";
import { decodeText, encodeLike, FileError, quoted } from "../files/text_file.ts";
import {
  ABOUT_BACKSLASHES,
  aboutVersion,
  hasMisreadEscape,
  isTable,
  lineFinder,
  parseToml,
  type Table,
  withKey,
} from "../files/toml_file.ts";
import { t } from "../language/translate.ts";

export const SETTINGS_NAME = "settings.toml";
const VERSION = 1;
const MOST_MISTAKES = 10;
const NEW_FILE = `# Coindoor's settings. The menu changes single lines and keeps the rest.\nversion = ${VERSION}\n`;

type Layer = { -readonly [Key in keyof Settings]?: Settings[Key] };
type Complain = (path: string, what: string) => void;

interface Layers {
  readonly all: Layer;
  readonly games: Map<string, Layer>;
}

/** A setting's name, or a table's and that of an entry in it. */
export type SettingPath = readonly [keyof Settings] | readonly [typeof TABLES[number], string];

/** The settings file. What is right in it is used; while anything is wrong in it, it is never written. */
export class SettingsFile {
  readonly #store: Store;
  readonly #tell: (message: string) => void;
  readonly #layers: Layers;
  readonly #flags: Layer;
  /** Finds lines in the file as it was last read or written. */
  #lineOf: (path: string) => number | undefined = () => undefined;
  readonly #formerNames = new Map<string, string>();

  /** Tells each mistake. `flags` win over the file until the player changes the same setting. */
  constructor(store: Store, flags: Partial<Settings>, tell: (message: string) => void) {
    this.#store = store;
    this.#tell = tell;
    this.#flags = structuredClone(flags);
    const { layers, mistakes } = this.#read();
    this.#layers = layers;
    mistakes.forEach((mistake) => tell(mistake));
  }

  /** The settings in force for a game, or for none. */
  get(game?: string): Settings {
    const settings = layered(
      this.#layers.all,
      ...this.#namesOf(game ?? "").map((name) => this.#layers.games.get(name)),
      this.#flags,
    );
    const locate = (path: string): string => this.#store.locate?.(path) ?? path;
    const { rompath, thumbnails, font } = settings;
    return {
      ...settings,
      rompath: rompath.map(locate),
      thumbnails: thumbnails.map(locate),
      font: font && locate(font),
    };
  }

  /** A list of folders for all games, as the file has it: a relative path is still relative. */
  asWritten(key: "rompath" | "thumbnails"): readonly string[] {
    return this.#layers.all[key] ?? [];
  }

  /** Gives a game the settings that are filed under a name that it had before, where it has none of its own. */
  inherit(game: string, formerName: string): void {
    this.#formerNames.set(game, formerName);
  }

  /** Whether a game has a value of its own for a setting. */
  isOverridden(path: SettingPath, game: string): boolean {
    return this.#overrider(path, game) !== undefined;
  }

  /** A message about the line that gives a game a setting. */
  about(path: SettingPath, game: string, what: string): string {
    const overrider = this.#overrider(path, game);
    const dotted = [...overrider ? ["games", overrider] : [], ...path].join(".");
    return new FileError(this.#store.describe(SETTINGS_NAME), this.#lineOf(dotted), what).message;
  }

  /** Changes a setting, for one game or for all, at once and in the file. */
  set(path: SettingPath, value: unknown, game?: string): void {
    assign(this.#flags, path, undefined);
    assign(layerOf(this.#layers, game), path, value);
    // The player may have edited the file since it was read.
    const { bytes, text, layers, mistakes } = this.#read();
    if (mistakes.length > 0) {
      return this.#tell(t("The change is not saved, because of a mistake in {mistake}", { mistake: mistakes[0] }));
    }
    assign(layerOf(layers, game), path, value);
    // Each pad has a table of its own.
    const parts = path[0] === "pads" ? path.flatMap((part) => part.split(".")) : path;
    const edited = withKey(text, [...game ? ["games", game] : [], ...parts.slice(0, -1)], parts.at(-1)!, value);
    const check = this.#interpret(edited);
    const isRight = check.mistakes.length === 0 &&
      JSON.stringify(valueAt(layerOf(check.layers, game), path)) === JSON.stringify(value);
    // A file whose layout defeats the line editor, with inline tables say, is written anew and its old text is kept.
    const whole = (): string => stringify({ version: VERSION, ...layers.all, games: Object.fromEntries(layers.games) });
    try {
      if (!isRight) this.#store.write(`${SETTINGS_NAME}.old`, bytes ?? encodeLike(bytes, text));
      this.#store.write(SETTINGS_NAME, encodeLike(bytes, isRight ? edited : whole()));
    } catch (error) {
      if (!(error instanceof CoindoorError)) throw error;
      this.#tell(t("The change is not saved. {reason}", { reason: error.message }));
    }
  }

  #namesOf(game: string): string[] {
    return [this.#formerNames.get(game) ?? [], game].flat();
  }

  /** The name under which a game's own value for a setting is filed. */
  #overrider(path: SettingPath, game: string): string | undefined {
    return this.#namesOf(game).findLast((name) => valueAt(this.#layers.games.get(name), path) !== undefined);
  }

  #read(): { bytes?: Uint8Array; text: string; layers: Layers; mistakes: string[] } {
    try {
      const bytes = this.#store.read(SETTINGS_NAME);
      const text = bytes ? decodeText(bytes, this.#store.describe(SETTINGS_NAME)) : NEW_FILE;
      return { bytes, text, ...this.#interpret(text) };
    } catch (error) {
      if (!(error instanceof CoindoorError)) throw error;
      return { text: "", layers: { all: {}, games: new Map() }, mistakes: [error.message] };
    }
  }

  #interpret(text: string): { layers: Layers; mistakes: string[] } {
    const file = this.#store.describe(SETTINGS_NAME);
    const mistakes: string[] = [];
    const lineOf = this.#lineOf = lineFinder(text);
    let count = 0;
    const complain: Complain = (path, what) => {
      if (++count <= MOST_MISTAKES) mistakes.push(new FileError(file, lineOf(path), what).message);
    };
    let table: Table = {};
    try {
      table = parseToml(text, file);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      mistakes.push(error.message);
    }
    const { version = VERSION, games = {}, ...all } = table;
    if (version !== VERSION) complain("version", aboutVersion(version, VERSION));
    const perGame = Object.entries(isTable(games) ? games : { "": games })
      .map(([game, layer]): [string, Layer] => [game.toLowerCase(), readLayer(layer, `games.${game}.`, complain)]);
    const layers = { all: readLayer(all, "", complain), games: new Map(perGame) };
    if (count > MOST_MISTAKES) mistakes.push(`${file} has ${count - MOST_MISTAKES} more mistakes.`);
    return { layers, mistakes };
  }
}

function readLayer(table: unknown, prefix: string, complain: Complain): Layer {
  const layer: Table = {};
  if (!isTable(table)) complain(prefix.slice(0, -1), "a game's settings go in a table such as [games.kov2].");
  for (const [key, value] of Object.entries(isTable(table) ? table : {})) {
    const wrong = (what: string): void => complain(prefix + key, what);
    if (Object.hasOwn(CHOICES, key)) {
      const choices: readonly unknown[] = CHOICES[key as keyof typeof CHOICES];
      if (choices.includes(value)) layer[key] = value;
      else wrong(`${key} must be one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}.`);
    } else if (Object.hasOwn(RANGES, key)) {
      const [least, most] = RANGES[key as keyof typeof RANGES];
      if (typeof value === "number" && value >= least && value <= most) layer[key] = value;
      else wrong(`${key} must be a number from ${least} to ${most}.`);
    } else if (key === "relay" || key === "player_name") {
      if (typeof value === "string") layer[key] = value;
      else wrong(`${key} must be text in quotes.`);
    } else if (key === "rompath" || key === "thumbnails" || key === "autofire" || key === "touch_macros") {
      const names = asNames(value), misread = names?.find(hasMisreadEscape);
      if (names) layer[key] = names.filter((name) => !hasMisreadEscape(name));
      else wrong(`${key} must be a list of names in quotes.`);
      if (misread) wrong(`${key} has ${quoted(misread)}. ${ABOUT_BACKSLASHES}.`);
    } else if (key === "font") {
      if (typeof value === "string" && !hasMisreadEscape(value)) layer[key] = value;
      else wrong(`font must be a file's path in quotes. ${ABOUT_BACKSLASHES}.`);
    } else if (isTableSetting(key)) {
      if (isTable(value)) {
        layer[key] = readEntries(key, value, (entry, what) => complain(`${prefix}${key}.${entry}`, what));
      } else wrong(`${key} must be a table: [${prefix}${key}].`);
    } else wrong(`there is no setting ${quoted(key)}.`);
  }
  return layer;
}

function isTableSetting(key: string): key is typeof TABLES[number] {
  return TABLES.some((table) => table === key);
}

function canBeBound(key: string, table: "keys" | "pad" | "pads"): boolean {
  return table === "pads" ? isAction(key.match(/^[^.]+\.(.*)$/)?.[1] ?? "", "pad") : isAction(key, table);
}

function readEntries(name: typeof TABLES[number], table: Table, complain: Complain): Table {
  const flatten = (value: unknown, path: string): [string, unknown][] =>
    isTable(value)
      ? Object.entries(value).flatMap(([key, inner]) => flatten(inner, path ? `${path}.${key}` : key))
      : [[path, value]];
  return Object.fromEntries(
    flatten(table, "").flatMap(([key, value]): [string, unknown][] => {
      const read = name !== "options" ? asNames(value) : typeof value === "string" ? value : undefined;
      if (name !== "options" && !canBeBound(key, name)) {
        complain(key, `${quoted(key)} is nothing that can be bound in [${name}].`);
      } else if (read === undefined) complain(key, `the value of ${quoted(key)} must be in quotes.`);
      else return [[key, read]];
      return [];
    }),
  );
}

/** One name stands for a list of one. */
function asNames(value: unknown): string[] | undefined {
  const names = [value].flat();
  return names.every((name) => typeof name === "string") ? names : undefined;
}

function layerOf({ all, games }: Layers, game: string | undefined): Layer {
  if (game && !games.has(game)) games.set(game, {});
  return game ? games.get(game)! : all;
}

function valueAt(layer: Layer | undefined, [key, entry]: SettingPath): unknown {
  return entry === undefined ? layer?.[key] : (layer?.[key] as Table | undefined)?.[entry];
}

/** Undefined removes the setting. */
function assign(layer: Table, [key, entry]: SettingPath, value: unknown): void {
  const [table, name] = entry === undefined ? [layer, key] : [(layer[key] ??= {}) as Table, entry];
  if (value === undefined) delete table[name];
  else table[name] = value;
}
