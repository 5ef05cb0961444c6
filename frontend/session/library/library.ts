/** The player's games, with what is remembered of playing them. */
import { Core, type GameAudit, type GameInfo } from "../../../mod.ts";
import type { Store } from "../files/store.ts";
import type { Picture } from "../picture/picture.ts";
import type { GameSession } from "../play/game_session.ts";
import type { LiveSettings } from "../settings/live_settings.ts";
import type { Settings } from "../settings/settings.ts";
import { gatherGames, type LibraryGame } from "./gather.ts";
import { HistoryFile } from "./history.ts";
import { keepLastPicture, readLastPicture } from "./last_picture.ts";
import { type PictureReader, Thumbnails } from "./thumbnails.ts";

/** A game that ran for fewer seconds was only looked at, and has not replaced its picture. */
const SHORTEST_PLAY = 1;

export interface LibrarySource {
  readonly store: Store;
  /** The games that there are to choose from. */
  findGames(core: Core, settings: Settings, onWarning: (message: string) => void): Promise<GameAudit[]>;
  /** A set's picture from the player's folders of thumbnails, upright. */
  findThumbnail?(game: GameInfo, settings: Settings): Promise<Picture | undefined>;
  /** The full path of a file that exists, where there are files. */
  findFile?(path: string): string | undefined;
}

export class Library {
  /** As the last {@link Library.scan} found them. */
  games: readonly LibraryGame[] = [];
  readonly thumbnails: Thumbnails;
  readonly #source: LibrarySource;
  readonly #settings: LiveSettings;
  readonly #tell: (message: string) => void;
  readonly #file: HistoryFile;
  #listed: readonly GameInfo[] = [];

  constructor(source: LibrarySource, settings: LiveSettings, tell: (message: string) => void) {
    this.#source = source;
    this.#settings = settings;
    this.#tell = tell;
    this.#file = new HistoryFile(source.store, tell);
    this.thumbnails = new Thumbnails(tell);
  }

  async scan(): Promise<void> {
    const core = new Core(), audits = await this.#source.findGames(core, this.#settings.current, this.#tell);
    this.#listed = core.list_games();
    this.games = gatherGames([...audits, ...this.#playedElsewhere(audits)], this.#listed);
    this.thumbnails.clear();
  }

  /** True until the player has played something. */
  get isNew(): boolean {
    return this.#file.history.played.size === 0;
  }

  isFavourite({ name }: LibraryGame): boolean {
    return this.#file.history.favourites.has(name);
  }

  toggleFavourite({ name }: LibraryGame): void {
    this.#file.change(({ favourites }) => favourites.delete(name) || favourites.add(name));
  }

  /** When a version was last played, in milliseconds since 1970; 0 if never. */
  lastPlayed({ game }: GameAudit): number {
    return game && this.#file.history.played.get(game.name) || 0;
  }

  /** The version that was played last, or else the first. */
  usualVersion({ versions }: LibraryGame): GameAudit {
    return versions.reduce((best, each) => this.lastPlayed(each) > this.lastPlayed(best) ? each : best);
  }

  /** A version's picture, or failing that its parent's. It is undefined until it has been read. */
  pictureOf({ name }: LibraryGame, { game, source }: GameAudit): Picture | undefined {
    return this.thumbnails.get(source, () => {
      const sets = [game ?? [], this.#listed.filter((set) => set.name === name && name !== game?.name)].flat();
      return sets.flatMap((set): PictureReader[] => [
        () => readLastPicture(this.#source.store, set.name),
        () => this.#source.findThumbnail?.(set, this.#settings.current),
      ]);
    });
  }

  /** Notes that a game has been played until now, and keeps its picture. Give `source` if that alone loads the game. */
  remember({ game, av, timeline, frames, withoutSaves }: GameSession, source?: string): void {
    if (withoutSaves || frames < SHORTEST_PLAY * av.fps) return;
    const path = source && this.#source.findFile?.(source);
    this.#file.change(({ played, files }) => {
      played.set(game.name, Date.now());
      if (path) files.set(game.name, { path, title: game.title });
    });
    keepLastPicture(this.#source.store, game.name, timeline.picture, av);
  }

  /** The games that were named on the command line or dropped on the window, and are still where they were. */
  #playedElsewhere(found: readonly GameAudit[]): GameAudit[] {
    const names = new Set(found.map(({ game }) => game?.name));
    return [...this.#file.history.files].flatMap(([name, { path, title }]) => {
      if (names.has(name) || !this.#source.findFile?.(path)) return [];
      const game = this.#listed.find((set) => set.name === name) ?? { name, title, system: "", status: "working" };
      return [{ game, source: path, complete: true, problems: [], warnings: [] }];
    });
  }
}
