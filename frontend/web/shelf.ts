/// <reference lib="dom" />
import { Core, type GameFile } from "../../mod.ts";
import type { App } from "../session/app.ts";

/** The largest set is a fifth of this. */
const MOST_BYTES = 512 << 20;

/** The archives that the player has dropped. They stay in the page's memory, and are gone after a reload. */
export class Shelf {
  readonly #files = new Map<string, GameFile>();
  /** A game that was dropped before all that it needs. */
  #waiting: string | undefined;
  /** The names of dropped files that hold no game. */
  readonly #others = new Set<string>();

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
  async drop(app: App, dropped: readonly File[]): Promise<void> {
    const kept = this.files.filter(({ name }) => !dropped.some((file) => file.name === name));
    const size = kept.reduce((sum, { data }) => sum + data.length, 0) +
      dropped.reduce((sum, file) => sum + file.size, 0);
    if (size > MOST_BYTES) {
      return app.tell(`The page holds at most ${MOST_BYTES >> 20} MB of ROMs. Reload it to start again.`);
    }
    for (const file of dropped) {
      await file.arrayBuffer().then(
        (bytes) => this.add(file.name, bytes),
        () => app.tell(`${file.name} cannot be read.`),
      );
    }
    const names = dropped.map(({ name }) => name);
    const audits = (await new Core().audit_games({ files: this.files }))
      .filter(({ source }) => names.includes(source) || source === this.#waiting);
    for (const name of names) if (!audits.some(({ source }) => source === name)) this.#others.add(name);
    const games = audits.filter(({ game }) => !game || game.name !== game.system);
    const chosen = games.find(({ game }) => game?.parent) ?? games.at(0);
    this.#waiting = chosen?.complete ? undefined : chosen?.source;
    if (chosen) await app.start(this.#files.get(chosen.source)!);
    else app.tell(`No game is in ${names.join(", ")}. It is kept in case a game needs it, and for the menu's Patches.`);
  }
}
