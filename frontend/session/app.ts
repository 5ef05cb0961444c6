/** Joins the session's rooms into all that a player's frontend does but for its window, speaker and devices. */
import { CoindoorError, Core, type GameFile, type LoadOptions } from "../../mod.ts";
import type { Extension } from "./extension.ts";
import { fontsOf, type Host } from "./host.ts";
import { Devices } from "./input/devices.ts";
import { InputRouter, type Press } from "./input/input_router.ts";
import { Interface } from "./interface/interface.ts";
import type { Menu } from "./interface/menu.ts";
import type { Page } from "./interface/page.ts";
import { t } from "./language/translate.ts";
import { Library } from "./library/library.ts";
import type { PageContext } from "./pages/context.ts";
import { failurePage } from "./pages/failure_page.ts";
import { gameMenu } from "./pages/game_menu.ts";
import { libraryPage } from "./pages/library_page.ts";
import type { PatchChoices } from "./pages/patches_page.ts";
import { GameSession } from "./play/game_session.ts";
import { HOTKEY_ACTIONS } from "./play/hotkeys.ts";
import { loadWithSettings } from "./play/load_game.ts";
import type { Pacer } from "./play/pacer.ts";
import { Playback } from "./play/playback.ts";
import type { Hotkey } from "./settings/bindings.ts";
import { LiveSettings } from "./settings/live_settings.ts";
import type { Settings } from "./settings/settings.ts";
import { SettingsFile } from "./settings/settings_file.ts";

/** Where a person at the keys wants other defaults than a program does. */
const PLAYER_PREFERENCES = { panel: "cabinet" };

const MOST_REMEMBERED = 8;

/** One telling of a problem. */
interface Told {
  readonly message: string;
}

/** How a game is to be loaded. */
export interface LoadRequest {
  readonly options?: LoadOptions["options"];
  readonly patches?: readonly string[];
  /** What the machine's calendar starts from, if not from the local time. */
  readonly calendar?: Date;
  /** True to leave the player's battery RAM and resume state alone, as for someone else's recording. */
  readonly withoutSaves?: boolean;
  /** True to look for none of its files on the ROM path, so that a homebrew game runs on the free BIOS. */
  readonly withoutSearch?: boolean;
}

export class App {
  readonly devices: Devices = new Devices();
  readonly interface: Interface;
  readonly menu: Menu;
  readonly library: Library;
  readonly liveSettings: LiveSettings;
  readonly input: InputRouter;
  readonly playback: Playback;
  /** What pages are made from. */
  readonly context: PageContext;
  readonly #extensions: Extension[] = [];
  #isLoading = false;
  /** The latest problems. They are taken back when another game starts, such as the one whose files were missing. */
  #told: readonly Told[] = [];
  /** What the running game was loaded from. */
  #origin: { readonly source: string | GameFile; readonly request: LoadRequest } | undefined;

  /** `flags` win over the settings file. */
  constructor(readonly host: Host, flags: Partial<Settings> = {}) {
    const { devices, tell, confirm } = this, { store, speaker, quit } = host;
    this.interface = new Interface({
      tell,
      attempt: (action) => this.attempt(action),
      hasGame: () => this.session !== undefined,
      isBusy: () => this.#isLoading,
      fonts: () => fontsOf(host, this.settings),
      overlays: () => this.#extensions.flatMap((each) => this.session && each.overlays?.(this.session) || []),
      openMenu: () => this.press("menu"),
    });
    this.menu = this.interface.menu;
    const settings = this.liveSettings = new LiveSettings(new SettingsFile(store, flags, tell), host.languages);
    this.library = new Library(host, settings, tell);
    const input = this.input = new InputRouter(devices, settings, this, {
      isMenuOpen: () => this.menu.isOpen,
      pressInMenu: (press) => this.#pressInMenu(press),
      pressHotkey: (hotkey) => this.press(hotkey),
      canQuit: quit !== undefined,
    });
    this.playback = new Playback({ devices, input, settings, speaker });
    this.context = {
      settings,
      devices,
      store,
      tell,
      confirm,
      quit,
      press: (hotkey) => this.press(hotkey),
      extraItems: (place) => this.#extensions.flatMap((extension) => extension.menuItems?.(place, this.session) ?? []),
    };
  }

  get session(): GameSession | undefined {
    return this.playback.session;
  }

  /** What the running game was loaded from. */
  get origin(): { readonly source: string | GameFile; readonly request: LoadRequest } | undefined {
    return this.#origin;
  }

  /** The settings for the running game, with its overrides applied. */
  get settings(): Settings {
    return this.liveSettings.current;
  }

  /** Shows and logs something that matters. */
  readonly tell = (message: string): void => {
    this.#told = [...this.#told, { message }].slice(-MOST_REMEMBERED);
    this.host.log(message);
    this.interface.messages.add(message);
  };

  /** Shows that something small has happened. */
  readonly confirm = (message: string): void => {
    this.interface.messages.add(message);
  };

  extend(extension: Extension): void {
    this.#extensions.push(extension);
    this.menu.refresh();
  }

  /** Does something for the player. If it cannot be done, they are told why, and play goes on. */
  attempt(action: () => unknown): void {
    const report = (error: unknown): void => {
      if (!(error instanceof CoindoorError)) throw error;
      this.tell(error.message);
    };
    try {
      const result = action();
      if (result instanceof Promise) result.catch(report);
    } catch (error) {
      report(error);
    }
  }

  /** Changes to a game, or throws and leaves the present one running. */
  async load(source: string | GameFile, request: LoadRequest = {}): Promise<GameSession> {
    const { options, patches, calendar = localTime(), withoutSaves } = request, { host, tell } = this;
    const core = new Core(), past = this.session ? this.#told : [];
    const how = { ...host.search(), options, patches, calendar, preferences: PLAYER_PREFERENCES, onWarning: tell };
    const game = await loadWithSettings(core, source, this.liveSettings.file, how, request.withoutSearch);
    this.#retract(past);
    this.finish();
    const session = new GameSession(core, game, { store: host.store, tell, log: host.log }, withoutSaves);
    this.#origin = { source, request };
    this.liveSettings.follow(game.name);
    this.playback.play(session);
    this.closeMenu();
    for (const extension of this.#extensions) this.attempt(() => extension.gameStarted?.(session));
    return session;
  }

  /** Goes on from where the game was left, if the player wants that. */
  resume(session: GameSession): void {
    if (this.settings.resume && session.slots.info("resume") !== "empty") this.attempt(() => session.load("resume"));
  }

  /** Loads and resumes a game that the player has chosen. A failure is shown, not thrown. */
  async start(source: string | GameFile, request?: LoadRequest): Promise<void> {
    if (this.#isLoading) return;
    this.#isLoading = true;
    try {
      // A turn of the event loop lets the frontend show that something is happening.
      await new Promise((resolve) => setTimeout(resolve, 30));
      this.resume(await this.load(source, request));
    } catch (error) {
      if (!(error instanceof CoindoorError)) throw error;
      if (!this.menu.isOpen) return this.tell(error.message);
      this.tell(error.message);
      this.interface.messages.remove(error.message);
      this.menu.open(failurePage(error.message, { label: t("Close"), choose: () => "back" }));
    } finally {
      this.#isLoading = false;
    }
  }

  /** Starts what was dropped on the window: a game, or the running game again with one more patch. */
  open(path: string): Promise<void> {
    const patches = this.#origin?.request.patches ?? [];
    return this.#origin && /\.(ips|dat)$/i.test(path)
      ? this.#restartWith([...new Set([...patches, path])])
      : this.start(path);
  }

  async showLibrary(): Promise<void> {
    this.menu.open(await this.#libraryPage());
  }

  /** Stores all that belongs to the present game. */
  finish(): void {
    const { session } = this;
    if (!session) return;
    this.playback.useRunner();
    for (const extension of this.#extensions) this.attempt(() => extension.gameEnding?.(session));
    this.attempt(() => session.flush(this.settings));
    this.attempt(() => session.stopRecording());
    this.rememberPlay();
  }

  /** Has the library note the present game, with its picture. */
  rememberPlay(): void {
    const { session } = this, { source, request } = this.#origin ?? {};
    const path = typeof source === "string" && !request?.patches?.length ? source : undefined;
    if (session) this.attempt(() => this.library.remember(session, path));
  }

  press(hotkey: Hotkey): void {
    const { session } = this;
    this.attempt(() => {
      if (hotkey === "fullscreen") this.liveSettings.change(["fullscreen"], !this.settings.fullscreen);
      else if (hotkey === "quit") this.host.quit?.();
      else if (session && hotkey === "menu") this.#openGameMenu(session);
      else if (session) return HOTKEY_ACTIONS[hotkey]?.(session, this, this.playback);
    });
    this.menu.refresh();
  }

  /** Goes back to the game, if there is one. Keys that are down stay away from it until they are let go. */
  closeMenu(): void {
    this.menu.close();
    this.devices.mute();
  }

  /** The pacer for the present game and settings, on a display of so many refreshes a second. */
  pacer(displayHz: number): Pacer {
    return this.playback.pacer(displayHz);
  }

  /** Lets the time of `frames` frames pass. `speed` is the pacer's rate over the machine's. */
  run(frames: number, now: number, speed = 1, lastFrame = Infinity): void {
    this.interface.tick(now);
    const { page } = this.menu;
    const menu = this.#isLoading || page && !page.keepsPlaying ? "covering" : page ? "beside" : "shut";
    this.interface.status = "";
    this.attempt(() => this.interface.status = this.playback.run({ frames, now, speed, lastFrame, menu }));
    if (this.#isLoading) this.interface.status = t("Loading");
    if (page) void this.library.thumbnails.readNext().then((hasRead) => hasRead && this.menu.refresh());
  }

  /** A message that was told again meanwhile still holds. */
  #retract(past: readonly Told[]): void {
    this.#told = this.#told.filter((each) => !past.includes(each));
    for (const { message } of past) {
      if (this.#told.some((each) => each.message === message)) continue;
      this.interface.messages.remove(message);
      this.host.retract?.(message);
    }
  }

  #pressInMenu(press: Press): void {
    if (!this.interface.press(press) && (press.hotkey === "fullscreen" || press.hotkey === "quit")) {
      this.press(press.hotkey);
    }
    this.devices.mute();
  }

  #openGameMenu(session: GameSession): void {
    session.flush({ ...this.settings, resume: false });
    const exits = { patchChoices: () => this.#patchChoices(session), library: () => this.#libraryPage() };
    this.menu.open(gameMenu(this.context, session, exits));
  }

  async #libraryPage(): Promise<Page> {
    const { host, library } = this, { folders, pickFiles } = host;
    this.rememberPlay();
    await library.scan();
    const start = (source: string): void => void this.start(source);
    return libraryPage(this.context, library, { start, howToAdd: () => host.howToAddGames(), folders, pickFiles });
  }

  #patchChoices({ game }: GameSession): PatchChoices {
    return {
      ...this.host.findPatches?.(game.original ?? game.name) ?? { offered: [], howToAdd: "" },
      applied: this.#origin?.request.patches ?? [],
      restartWith: (patches) => void this.#restartWith(patches),
    };
  }

  #restartWith(patches: readonly string[]): Promise<void> {
    const { source, request: { options, withoutSaves } } = this.#origin!;
    return this.start(source, { options: withoutSaves ? undefined : options, patches });
  }
}

/** A machine's calendar knows no time zones, so it is given the local time as if that were UTC. */
function localTime(): Date {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
}
