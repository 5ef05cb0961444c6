/** Notices that the game has crashed, and has a recording of what led there ready. */
import type { RetroCore } from "../../../mod.ts";
import type { Inputs } from "../input/input_script.ts";
import { Recorder } from "../saves/recording.ts";

const KEPT_SECONDS = 60;
/** A recording begins this often, and the oldest is dropped once the next is a minute long. */
const SECONDS_BETWEEN_STARTS = 20;

export interface Crash {
  /** What the CPU did, as a sentence. */
  readonly message: string;
  /** The file of the minute before. There is none while a cheat is on, since a recording holds only inputs. */
  readonly recording: Uint8Array | undefined;
}

export class CrashWatch {
  /** The latest crash. It stays through a reset, so that its recording can still be saved. */
  crash: Crash | undefined;
  readonly #core: RetroCore;
  readonly #game: string;
  readonly #fps: number;
  /** The oldest first. */
  #recorders: Recorder[] = [];
  #heard: string | undefined;

  constructor(core: RetroCore, game: string) {
    this.#core = core;
    this.#game = game;
    this.#fps = core.get_system_av_info().fps;
  }

  /** Call with the message of each diagnostic that tells of a crash. */
  hear(message: string): void {
    this.#heard ??= message;
  }

  /** Call before each frame that nothing but its inputs will change. */
  beforeFrame(): void {
    const recorders = this.#recorders, secondsOf = (recorder: Recorder): number => recorder.frames / this.#fps;
    if (recorders.length > 1 && secondsOf(recorders[1]) >= KEPT_SECONDS) recorders.shift();
    if (recorders.length > 0 && secondsOf(recorders.at(-1)!) < SECONDS_BETWEEN_STARTS) return;
    recorders.push(new Recorder(this.#core, this.#game));
  }

  /** Call after every frame. Gives a crash that is new. */
  afterFrame(inputs: Inputs): Crash | undefined {
    const checksum = this.#core.checksum(), message = this.#heard;
    for (const recorder of this.#recorders) recorder.add(inputs, checksum);
    this.#heard = undefined;
    if (message) return this.crash = { message, recording: this.#recorders[0]?.finish() };
  }

  /** Says that the machine was changed other than by its inputs, so that no recording from before can lead here. */
  interrupt(): void {
    this.#recorders = [];
  }
}
