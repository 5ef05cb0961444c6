/// <reference lib="dom" />
import { Core, type GameAudit, type GameFile } from "../../mod.ts";
import type { App } from "../session/app.ts";
import { LARGEST_TEXT_FILE } from "../session/files/text_file.ts";
import { t } from "../session/language/translate.ts";
import { HISCORE_DAT } from "../session/saves/high_scores.ts";
import type { KeptGames } from "./kept_games.ts";

/** The largest set is a fifth of this. */
const MOST_BYTES = 512 << 20;

/** The archives that the player has dropped. They are in the page's memory, and outlast a reload only if they are kept. */
export class DroppedFiles {
  /** Settles once the files of earlier visits are here. */
  readonly ready: Promise<void>;
  readonly #kept: KeptGames;
  readonly #files = new Map<string, GameFile>();
  /** A game that was dropped before all that it needs. */
  #waiting: string | undefined;
  /** The names of dropped files that hold no game. */
  readonly #others = new Set<string>();

  constructor(kept: KeptGames) {
    this.#kept = kept;
    this.ready = kept.read().then((files) => {
      for (const file of files) if (!this.#files.has(file.name)) this.#files.set(file.name, file);
      // Only the Patches page needs to know which are no games, and a bad archive is told when it is used.
      if (files.length > 0) this.#audit(files.map(({ name }) => name)).catch(() => {});
    });
  }

  /** Those that may be patches. Beside a `.dat` list, `.ips` files are taken to be its parts. */
  get patches(): string[] {
    const names = [...this.#others], hasList = names.some((name) => /\.dat$/i.test(name));
    return names.filter((name) => /\.(dat|zip|7z)$/i.test(name) || !hasList && /\.ips$/i.test(name));
  }

  get files(): GameFile[] {
    return [...this.#files.values()];
  }

  add(name: string, contents: ArrayBuffer): GameFile {
    this.#files.set(name, { name, data: new Uint8Array(contents) });
    return this.#files.get(name)!;
  }

  /** Starts the game among the files: a clone rather than its parent, and a BIOS alone only from the game list. */
  async drop(app: App, all: readonly File[]): Promise<void> {
    await this.ready;
    const scores = all.find(({ name }) => name.toLowerCase() === HISCORE_DAT);
    if (scores) await takeHiscoreDat(app, scores);
    const dropped = all.filter((file) => file !== scores), names = dropped.map(({ name }) => name);
    if (dropped.length === 0) return;
    const size = this.files.reduce((sum, { name, data }) => sum + (names.includes(name) ? 0 : data.length), 0) +
      dropped.reduce((sum, file) => sum + file.size, 0);
    if (size > MOST_BYTES) {
      return app.tell(t("The page holds at most {size} MB of ROMs. Remove any that are kept, and reload it.", {
        size: MOST_BYTES >> 20,
      }));
    }
    const added: GameFile[] = [];
    for (const file of dropped) {
      await file.arrayBuffer().then(
        (bytes) => added.push(this.add(file.name, bytes)),
        () => app.tell(t("{name} cannot be read.", { name: file.name })),
      );
    }
    const audits = (await this.#audit(names)).filter(({ source }) =>
      names.includes(source) || source === this.#waiting
    );
    await this.#kept.offer(added);
    const games = audits.filter(({ game }) => !game || game.name !== game.system);
    const chosen = games.find(({ game }) => game?.parent) ?? games.at(0);
    this.#waiting = chosen?.complete ? undefined : chosen?.source;
    if (chosen) return await app.start(this.#files.get(chosen.source)!);
    app.tell(t("No game is in {names}. It is there for a game that needs it, and for the menu's Patches.", {
      names: names.join(", "),
    }));
  }

  /** Finds the games in all the files, and notes which of `names` hold none. */
  async #audit(names: readonly string[]): Promise<GameAudit[]> {
    const audits = await new Core().audit_games({ files: this.files });
    for (const name of names) if (!audits.some(({ source }) => source === name)) this.#others.add(name);
    return audits;
  }
}

/** The list of where games have their scores goes with the player's settings. */
async function takeHiscoreDat(app: App, file: File): Promise<void> {
  const bytes = file.size <= LARGEST_TEXT_FILE && await file.arrayBuffer().catch(() => undefined);
  if (!bytes) return app.tell(t("{name} cannot be read.", { name: file.name }));
  app.host.store.write(HISCORE_DAT, new Uint8Array(bytes));
  app.confirm(t("High scores are kept from the next start of a game."));
}
