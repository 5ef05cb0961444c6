/** The player's favourites, and when each set was last played: `library.toml`. */
import { stringify } from "smol-toml";
import { CoindoorError } from "../../../mod.ts";
import type { Store } from "../files/store.ts";
import { decodeText, FileError, quoted } from "../files/text_file.ts";
import { aboutVersion, isTable, lineFinder, parseToml } from "../files/toml_file.ts";

export const HISTORY_NAME = "library.toml";
const VERSION = 1;

export interface History {
  /** By the names of parent sets. */
  readonly favourites: Set<string>;
  /** By set, in milliseconds since 1970. */
  readonly played: Map<string, number>;
  /** By set, the archive that it was last played from. It keeps a game in the library that is not on the ROM path. */
  readonly files: Map<string, { readonly path: string; readonly title: string }>;
}

export function parseHistory(text: string, file: string): History {
  const fail = (path: string, what: string): never => {
    throw new FileError(file, lineFinder(text)(path), what);
  };
  const { version = VERSION, favourites = [], played = {}, files = {}, ...rest } = parseToml(text, file);
  if (version !== VERSION) fail("version", aboutVersion(version, VERSION));
  for (const key of Object.keys(rest)) fail(key, `${quoted(key)} does not belong in this file.`);
  if (!Array.isArray(favourites) || favourites.some((name) => typeof name !== "string")) {
    return fail("favourites", "favourites must be a list of names in quotes.");
  }
  if (!isTable(played)) return fail("played", "played must be a table: [played].");
  const times = Object.entries(played).map(([name, time]): [string, number] =>
    time instanceof Date ? [name, time.getTime()] : fail(`played.${name}`, "write a time such as 2025-01-31T20:00:00Z.")
  );
  if (!isTable(files)) return fail("files", "write a table for each game, such as [files.kov2].");
  const archives = Object.entries(files).map(([name, entry]) =>
    isTable(entry) && typeof entry.path === "string" && typeof entry.title === "string"
      ? [name, { path: entry.path, title: entry.title }] as const
      : fail(`files.${name}`, "a game's file needs a path and a title, in quotes.")
  );
  return { favourites: new Set(favourites), played: new Map(times), files: new Map(archives) };
}

/** While the file has a mistake it is never written, and changes last only until the program ends. */
export class HistoryFile {
  readonly #store: Store;
  readonly #tell: (message: string) => void;
  #history: History | undefined;
  #hasComplained = false;

  constructor(store: Store, tell: (message: string) => void) {
    this.#store = store;
    this.#tell = tell;
  }

  get history(): History {
    return this.#history ??= this.#guarded(() => this.#read()) ?? parseHistory("", "");
  }

  /** Reads the file again first, since the player or another Coindoor may have changed it. */
  change(edit: (history: History) => void): void {
    const stored = this.#guarded(() => this.#read());
    edit(this.#history = stored ?? this.history);
    if (!stored) return;
    const played = Object.fromEntries([...stored.played].map(([name, time]) => [name, new Date(time)]));
    const text = stringify({
      version: VERSION,
      favourites: [...stored.favourites],
      played,
      files: Object.fromEntries(stored.files),
    });
    this.#guarded(() => this.#store.write(HISTORY_NAME, new TextEncoder().encode(`${text.trimEnd()}\n`)));
  }

  #read(): History {
    const [bytes, file] = [this.#store.read(HISTORY_NAME), this.#store.describe(HISTORY_NAME)];
    return parseHistory(bytes ? decodeText(bytes, file) : "", file);
  }

  #guarded<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof CoindoorError)) throw error;
      if (!this.#hasComplained) this.#tell(error.message);
      this.#hasComplained = true;
    }
  }
}
