/** Runs a core's frames for a player: forwards, with or without run-ahead, and backwards. */
import type { Control, RetroCore } from "../../../mod.ts";
import { applyInputs, type Inputs, NO_INPUTS } from "../input/input_script.ts";
import type { Picture } from "../picture/picture.ts";
import { Rewinder } from "./rewind.ts";
import type { Settings } from "../settings/settings.ts";

export class Timeline {
  /** The last frame that was drawn. */
  picture: Picture;
  /** True during frames that are run only for their picture, and will be run again. */
  isLookingAhead = false;
  readonly #core: RetroCore;
  readonly #controls: readonly Control[];
  readonly #state: Uint8Array;
  #sound = new Int16Array(0);
  #rewinder: Rewinder | undefined;

  constructor(core: RetroCore) {
    const { width, height } = core.get_system_av_info();
    this.#core = core;
    this.#controls = core.list_controls();
    this.#state = new Uint8Array(core.serialize_size());
    this.picture = { pixels: new Uint32Array(width * height), width, height };
  }

  /**
   * Runs one frame and gives its sound. With run-ahead the picture is that of a later frame, as it will be if the
   * inputs stay as they are; the machine and its sound are the same as without.
   */
  advance(inputs: Inputs, { run_ahead, rewind }: Pick<Settings, "run_ahead" | "rewind">, draw = true): Int16Array {
    const core = this.#core;
    const ahead = draw ? run_ahead : 0;
    applyInputs(core, this.#controls, inputs);
    const frame = this.picture = core.run_frame(draw && ahead === 0);
    if (!rewind) this.#rewinder = undefined;
    else this.#rewinder ??= new Rewinder(this.#state.length, core.get_system_av_info().fps);
    if (ahead === 0) {
      this.#rewinder?.add(() => core.serialize(this.#state));
      return frame.audio;
    }
    const { length } = frame.audio;
    if (this.#sound.length < length) this.#sound = new Int16Array(2 * length);
    this.#sound.set(frame.audio);
    core.serialize(this.#state);
    this.#rewinder?.add(() => this.#state);
    this.isLookingAhead = true;
    for (let i = 1; i <= ahead; i++) core.run_frame(i === ahead);
    this.isLookingAhead = false;
    core.unserialize(this.#state);
    return this.#sound.subarray(0, length);
  }

  /** Goes one step back. False if there is nothing earlier. */
  rewind(): boolean {
    const state = this.#rewinder?.back();
    if (!state) return false;
    this.#core.unserialize(state);
    this.redraw();
    return true;
  }

  /** A state holds no picture. This draws the one that follows it, and leaves the machine where it is. */
  redraw(): void {
    this.#core.serialize(this.#state);
    applyInputs(this.#core, this.#controls, NO_INPUTS);
    this.isLookingAhead = true;
    this.picture = this.#core.run_frame();
    this.isLookingAhead = false;
    this.#core.unserialize(this.#state);
  }
}
