/** Online play in a frontend with a screen: hosting, joining and leaving, for the menu and the command line. */
import { Core, type GameFile, RomError, UsageError } from "../../mod.ts";
import type { App } from "../session/app.ts";
import type { Overlay, Page } from "../session/interface/page.ts";
import { t } from "../session/language/translate.ts";
import type { GameSession } from "../session/play/game_session.ts";
import { DEMO_NAME } from "./demo.ts";
import type { Identity } from "./engine/identity.ts";
import { parseLink } from "./network/link.ts";
import { onlinePage, scoreboard } from "./pages.ts";
import type { Platform } from "./platform.ts";
import { gameAt, type GamePlan, hostGame, joinGame, type OnlineGame } from "./rooms.ts";
import { OnlineRunner } from "./runner.ts";

/** What only the command line can ask for. */
export interface Wishes {
  readonly players?: number;
  readonly seat?: number;
  readonly frames?: number;
  /** True to listen here even if the settings name a relay. */
  readonly withoutRelay?: boolean;
}

export class OnlinePlay {
  current: OnlineGame | undefined;
  readonly #app: App;
  readonly #platform: Platform;
  #closed: Promise<void> = Promise.resolve();
  readonly #scoreboard = { isShown: true };
  #isBusy = false;
  /** A link whose game the player does not have yet. It is joined when that game is started. */
  #wanted: { readonly link: string; readonly name: string } | undefined;

  constructor(app: App, platform: Platform) {
    this.#app = app;
    this.#platform = platform;
  }

  page(): Page {
    return onlinePage(this.#app.context, {
      current: () => this.current,
      host: this.#app.session && (() => this.#hostFromMenu()),
      join: (link) => this.join(link),
      leave: () => void this.leave(),
      copy: this.#platform.copy,
      canChooseRelay: this.#platform.canChooseRelay,
      scoreboard: this.#scoreboard,
    });
  }

  overlays(): Overlay[] {
    return this.current && this.#scoreboard.isShown ? [scoreboard(this.current.peer)] : [];
  }

  gameStarted({ game }: GameSession): void {
    const wanted = this.#wanted;
    if (game.name !== wanted?.name) return;
    this.#wanted = undefined;
    setTimeout(() => this.#app.attempt(() => this.join(wanted.link)));
  }

  /** Opens the running game to others, as it stands, and gives the link. */
  async host({ players, withoutRelay, ...wishes }: Wishes = {}): Promise<string> {
    const start = (plan: GamePlan): Promise<OnlineGame> =>
      hostGame(withoutRelay ? { ...plan, settings: { ...plan.settings, relay: "" } } : plan, { players });
    return (await this.#start(start, wishes)).link;
  }

  /** Joins with the running game, which must have been loaded without the player's saves. */
  async joinAsLoaded(link: string, wishes: Wishes = {}): Promise<void> {
    await this.#start((plan) => joinGame(plan, parseLink(link)), wishes);
  }

  /** Loads whatever game the link's host plays, from the player's own ROMs, and joins. */
  join(link: string): Promise<void> {
    return this.#alone(async () => {
      if (this.#platform.approach?.(parseLink(link)) === false) return;
      const game = await gameAt(parseLink(link)), app = this.#app;
      const origin = app.session?.game.name === game.name ? app.origin : undefined;
      const source = origin?.source ?? await this.#find(game, link), { patches } = origin?.request ?? {};
      await app.load(source, { patches, withoutSaves: true, withoutSearch: game.name === DEMO_NAME });
      await this.joinAsLoaded(link);
    });
  }

  leave(): Promise<void> {
    if (this.current) this.#app.playback.useRunner();
    return this.#closed;
  }

  #hostFromMenu(): Promise<void> {
    return this.#alone(async () => {
      const app = this.#app, { game, core } = app.session!, { source, request } = app.origin!;
      if (game.name === DEMO_NAME && core.list_options().some(({ key }) => key === "bios")) {
        await app.load(source, { ...request, withoutSearch: true });
        app.menu.open(this.page());
      }
      const link = await this.host();
      app.host.log(link);
      if (this.#platform.copy?.(link)) app.confirm(t("The link is copied. Send it to your friends."));
    });
  }

  /** A second press while the first is being carried out does nothing. */
  async #alone(action: () => Promise<void>): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    await action().finally(() => this.#isBusy = false);
  }

  async #find({ name, title, original }: Identity, link: string): Promise<string | GameFile> {
    const { host, settings, tell } = this.#app;
    if (name === DEMO_NAME) return this.#platform.demo;
    const found = (await host.findGames(new Core(), settings, tell)).find(({ game }) => game?.name === name);
    if (found?.complete) return found.source;
    this.#wanted = { link, name };
    throw new RomError(
      original
        ? t("The host plays {title} with patches. Start it with the same ones, and you will join.", { title })
        : `${
          t("The host plays {title} ({name}). Start your own copy, and you will join.", { title, name })
        } ${host.howToAddGames()}`,
    );
  }

  async #start(start: (plan: GamePlan) => Promise<OnlineGame>, { seat, frames }: Wishes): Promise<OnlineGame> {
    await this.leave();
    const { session, settings, playback, tell, host: { store } } = this.#app;
    if (!session) throw new UsageError(t("Start a game first."));
    const runner = new OnlineRunner(session, store, {
      tell,
      ended: () => playback.useRunner(),
      stopped: () => {
        if (this.current) this.#closed = this.current.close();
        this.current = undefined;
      },
    });
    playback.useRunner(runner);
    playback.isPaused = false;
    const { core, game } = session,
      plan = { platform: this.#platform, core, game, settings, player: runner.player, seat, frames };
    const started = await start(plan).catch((error) => {
      if (playback.runner === runner) playback.useRunner();
      throw error;
    });
    // The player may have started another game meanwhile.
    if (playback.runner !== runner) this.#closed = started.close();
    else runner.attach((this.current = started).peer);
    return started;
  }
}
