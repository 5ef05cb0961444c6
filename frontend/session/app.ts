/** All that a player's frontend does but for its window, speaker and devices. */
import { CoindoorError, Core, type GameAudit, type GameFile, type LoadOptions } from "../../mod.ts";
import { AudioFeed } from "./play/audio_feed.ts";
import type { Hotkey } from "./settings/bindings.ts";
import { Devices } from "./input/devices.ts";
import { GameSession } from "./play/game_session.ts";
import { HOTKEY_ACTIONS } from "./hotkeys.ts";
import { InputRouter } from "./input/input_router.ts";
import { loadWithSettings } from "./play/load_game.ts";
import { Pacer } from "./play/pacer.ts";
import { PanelReader } from "./input/panel_reader.ts";
import type { Settings } from "./settings/settings.ts";
import { type SettingPath, SettingsFile } from "./settings/settings_file.ts";
import type { Store } from "./files/store.ts";
import { gameListPage } from "./pages/game_list.ts";
import { type Command, Menu } from "./interface/menu.ts";
import { Messages } from "./interface/messages.ts";
import { Overlay } from "./interface/overlay.ts";
import { paintMenu, paintMessages } from "./interface/paint.ts";
import type { PatchChoices } from "./pages/patches_page.ts";

const FAST_FORWARD = 4;
/** Frames a second while there is no game. */
const IDLE_RATE = 60;
/** Where a person at the keys wants other defaults than a program does. */
const PLAYER_PREFERENCES = { panel: "cabinet" };

/** What a frontend provides. */
export interface Host {
  readonly store: Store;
  /** Takes 48 kHz stereo, and says how many pairs it has yet to play. */
  readonly speaker: { queued(): number; play(samples: Int16Array): void };
  /** A sentence for the game list. */
  readonly howToAddGames: string;
  /** Hears of each problem that is also shown on screen. */
  log(message: string): void;
  /** The games that there are to choose from. */
  findGames(core: Core, settings: Settings, onWarning: (message: string) => void): Promise<GameAudit[]>;
  /** Where a game's other files are looked for. */
  search(): Pick<LoadOptions, "rompath" | "files" | "onProgress">;
  /** The patches that the menu offers for a set, and a sentence on how to offer more. */
  findPatches?(set: string): Pick<PatchChoices, "offered" | "howToAdd">;
  readonly quit?: () => void;
}

/** How a game is to be loaded. */
export interface LoadRequest {
  readonly options?: LoadOptions["options"];
  readonly patches?: readonly string[];
  /** True to leave the player's battery RAM and resume state alone, as for someone else's recording. */
  readonly isVisit?: boolean;
}

export class App {
  readonly devices: Devices = new Devices();
  readonly input: InputRouter = new InputRouter(this);
  readonly menu: Menu = new Menu();
  readonly file: SettingsFile;
  /** Those in force now. */
  settings: Settings;
  session: GameSession | undefined;
  isPaused = false;
  readonly #messages = new Messages();
  readonly #feed = new AudioFeed();
  #reader: PanelReader | undefined;
  #pacer: Pacer | undefined;
  #isLoading = false;
  /** What the running game was loaded from. */
  #origin: { readonly source: string | GameFile; readonly request: LoadRequest } | undefined;
  #status = "";
  #painted: { readonly look: string; readonly overlay: Overlay | undefined } | undefined;

  /** `flags` win over the settings file. */
  constructor(readonly host: Host, flags: Partial<Settings> = {}) {
    this.file = new SettingsFile(host.store, flags, this.tell);
    this.settings = this.file.get();
  }

  /** Shows and logs something that matters. */
  readonly tell = (message: string): void => {
    this.host.log(message);
    this.#messages.add(message);
  };

  /** Shows that something small has happened. */
  confirm(message: string): void {
    this.#messages.add(message);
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
    this.#painted = undefined;
  }

  /** Changes to a game, or throws and leaves the present one running. */
  async load(source: string | GameFile, request: LoadRequest = {}): Promise<GameSession> {
    const { options, patches, isVisit } = request;
    const core = new Core();
    const now = new Date(), calendar = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
    const how = {
      ...this.host.search(),
      options,
      patches,
      calendar,
      preferences: PLAYER_PREFERENCES,
      onWarning: this.tell,
    };
    const game = await loadWithSettings(core, source, this.file, how);
    this.finish();
    const session = this.session = new GameSession(core, game, { store: this.host.store, tell: this.tell }, isVisit);
    this.#origin = { source, request };
    this.settings = this.file.get(game.name);
    this.#reader = new PanelReader(session.controls, this.devices);
    this.isPaused = false;
    this.leaveMenuWith(undefined);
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
      this.attempt(() => Promise.reject(error));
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

  patchChoices({ game }: GameSession): PatchChoices {
    return {
      ...this.host.findPatches?.(game.original ?? game.name) ?? { offered: [], howToAdd: "" },
      applied: this.#origin?.request.patches ?? [],
      restartWith: (patches) => void this.#restartWith(patches),
    };
  }

  #restartWith(patches: readonly string[]): Promise<void> {
    const { source, request: { options, isVisit } } = this.#origin!;
    return this.start(source, { options: isVisit ? undefined : options, patches });
  }

  async showGameList(): Promise<void> {
    const audits = await this.host.findGames(new Core(), this.settings, this.tell);
    this.attempt(() => this.menu.open(gameListPage(this, audits)));
  }

  /** Stores all that belongs to the present game. */
  finish(): void {
    this.attempt(() => this.session?.flush(this.settings));
    this.attempt(() => this.session?.stopRecording());
  }

  /** Changes a setting: for this game if it has a value of its own or `scope` says so, or else for all. */
  change(path: SettingPath, value: unknown, scope?: "game"): void {
    const game = this.session?.game.name;
    this.file.set(path, value, game && (scope || this.file.isOverridden(path, game)) ? game : undefined);
    this.settings = this.file.get(game);
  }

  /** Changes and keeps a core option: a backend for all games, anything else for this one. */
  setOption(key: string, value: string): void {
    const session = this.session!;
    session.setOption(key, value);
    const isBackend = session.core.list_options().some((option) => option.key === key && option.group === "backend");
    this.change(["options", key], value, isBackend ? undefined : "game");
  }

  press(hotkey: Hotkey): void {
    const { session } = this;
    if (hotkey === "fullscreen") this.attempt(() => this.change(["fullscreen"], !this.settings.fullscreen));
    else if (session) this.attempt(() => HOTKEY_ACTIONS[hotkey]?.(this, session));
  }

  obey(command: Command): void {
    // With no game there is nothing behind the list to go back to.
    if (this.#isLoading || command === "back" && !this.session && this.menu.depth === 1) return;
    this.attempt(() => this.menu.obey(command));
    this.devices.mute();
  }

  leaveMenuWith(hotkey: Hotkey | undefined): void {
    if (this.session) this.attempt(() => this.menu.close());
    this.devices.mute();
    if (hotkey) this.press(hotkey);
  }

  /** Pauses, one frame on. */
  step(): void {
    this.isPaused = true;
    this.session?.advance(this.#reader!.read(this.settings), this.settings, true);
  }

  /** The pacer for the present game and settings, on a display of so many refreshes a second. */
  pacer(displayHz: number): Pacer {
    const fps = this.session?.av.fps ?? IDLE_RATE, lockTo = this.settings.sync === "display" ? displayHz : 0;
    if (this.#pacer?.fps !== fps || this.#pacer.displayHz !== lockTo) this.#pacer = new Pacer(fps, lockTo);
    return this.#pacer;
  }

  /** Lets the time of `frames` frames pass. `speed` is the pacer's rate over the machine's. */
  run(frames: number, now: number, speed = 1, lastFrame = Infinity): void {
    const { session, settings, input, host: { speaker } } = this;
    input.tick(now);
    this.#status = this.#isLoading ? "Loading" : "";
    if (!session || this.menu.isOpen || this.#isLoading) return;
    if (input.isHeld("rewind")) {
      this.#status = !settings.rewind ? "Rewind is off" : "<< Rewind";
      if (frames > 0 && settings.rewind) this.attempt(() => session.rewind());
      return this.devices.endFrame();
    }
    const isFast = input.isHeld("fast_forward");
    this.#status = this.isPaused ? "Paused" : isFast ? "Fast >>" : session.isRecording ? "Recording" : "";
    if (this.isPaused) return this.devices.endFrame();
    const count = Math.min(isFast ? Math.min(frames, 1) * FAST_FORWARD : frames, lastFrame - session.frames);
    for (let i = 1; i <= count; i++) {
      const sound = session.advance(this.#reader!.read(settings), settings, i === count);
      if (!isFast || i === count) speaker.play(this.#feed.convert(sound, speaker.queued(), speed, settings.volume));
    }
  }

  /** What lies over the game, if anything. It is the same object for as long as it looks the same. */
  overlay(width: number, height: number, now: number): Overlay | undefined {
    const messages = this.#messages.at(now), look = [width, height, this.#status, ...messages].join("\n");
    if (this.#painted?.look === look) return this.#painted.overlay;
    const overlay = this.menu.isOpen || this.#status || messages.length > 0 ? new Overlay(width, height) : undefined;
    if (overlay && this.menu.isOpen) paintMenu(overlay, this.menu);
    if (overlay) paintMessages(overlay, messages, this.#status);
    this.#painted = { look, overlay };
    return overlay;
  }
}
