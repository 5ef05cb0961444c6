/** The running game in time: its pace, its pause, and the way from the player's devices to it and from it to the speaker. */
import type { Devices } from "../input/devices.ts";
import type { InputRouter } from "../input/input_router.ts";
import { type Inputs, NO_INPUTS } from "../input/input_script.ts";
import { PanelReader } from "../input/panel_reader.ts";
import type { LiveSettings } from "../settings/live_settings.ts";
import { AudioFeed } from "./audio_feed.ts";
import { type FrameRunner, LOCAL_RUNNER } from "./frame_runner.ts";
import type { GameSession } from "./game_session.ts";
import { Pacer } from "./pacer.ts";

/** Frames a second while there is no game. */
const IDLE_RATE = 60;

/** Takes 48 kHz stereo, and says how many pairs it has yet to play. */
export interface Speaker {
  queued(): number;
  play(samples: Int16Array): void;
}

export interface PlaybackParts {
  readonly devices: Devices;
  readonly input: InputRouter;
  readonly settings: LiveSettings;
  readonly speaker: Speaker;
}

/** What a frontend's loop knows at one turn. */
export interface Moment {
  readonly frames: number;
  readonly now: number;
  /** The pacer's rate over the machine's. */
  readonly speed: number;
  readonly lastFrame: number;
  /** `beside` is a page that takes the player's input while the game plays on. */
  readonly menu: "shut" | "beside" | "covering";
}

export class Playback {
  isPaused = false;
  readonly #parts: PlaybackParts;
  readonly #feed = new AudioFeed();
  #game: { readonly session: GameSession; readonly reader: PanelReader } | undefined;
  #runner = LOCAL_RUNNER;
  #pacer: Pacer | undefined;

  constructor(parts: PlaybackParts) {
    this.#parts = parts;
  }

  get session(): GameSession | undefined {
    return this.#game?.session;
  }

  get runner(): FrameRunner {
    return this.#runner;
  }

  /** Changes to a game, or to none, run in the usual way. */
  play(session: GameSession | undefined): void {
    this.useRunner(LOCAL_RUNNER);
    this.#game = session && { session, reader: new PanelReader(session.controls, this.#parts.devices) };
    this.isPaused = false;
  }

  /** Changes how the present game's frames are run. Without an argument, it goes back to the usual way. */
  useRunner(runner: FrameRunner = LOCAL_RUNNER): void {
    const former = this.#runner;
    this.#runner = runner;
    if (former !== runner) former.stop?.();
  }

  /** The pacer for the present game and settings, on a display of so many refreshes a second. */
  pacer(displayHz: number): Pacer {
    const fps = this.session?.av.fps ?? IDLE_RATE;
    const lockTo = this.#parts.settings.current.sync === "display" ? displayHz : 0;
    if (this.#pacer?.fps !== fps || this.#pacer.displayHz !== lockTo) this.#pacer = new Pacer(fps, lockTo);
    return this.#pacer;
  }

  /** Lets a moment's frames pass, and gives the runner's word for the corner of the screen. */
  run({ frames, now, speed, lastFrame, menu }: Moment): string {
    this.#parts.input.tick(now);
    if (!this.#game) return "";
    const { session, reader } = this.#game, { devices, input, speaker } = this.#parts;
    const settings = this.#parts.settings.current;
    let wasRead = false;
    const status = this.#runner.run({
      session,
      settings,
      frames,
      framesLeft: lastFrame - session.frames,
      now,
      isCovered: menu === "covering",
      isPaused: this.isPaused,
      isHeld: (hotkey) => menu === "shut" && input.isHeld(hotkey),
      readInputs: (): Inputs => {
        wasRead = menu === "shut";
        return wasRead ? reader.read(settings) : NO_INPUTS;
      },
      playSound: (samples, own = 1) =>
        speaker.play(this.#feed.convert(samples, speaker.queued(), speed * own, settings.volume)),
    });
    // A tap that no frame has read must not wait for the game to go on.
    if (frames > 0 && !wasRead) devices.endFrame();
    return status;
  }

  /** Pauses, one frame on. The frame is the runner's to run, and is silent. */
  step(): void {
    if (!this.#game) return;
    const { session, reader } = this.#game, settings = this.#parts.settings.current;
    session.requireFreedom();
    this.isPaused = true;
    this.#runner.run({
      session,
      settings,
      frames: 1,
      framesLeft: 1,
      now: performance.now(),
      isCovered: false,
      isPaused: false,
      isHeld: () => false,
      readInputs: () => reader.read(settings),
      playSound: () => {},
    });
  }
}
