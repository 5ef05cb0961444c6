/** The pairs over which a step in the waveform is smoothed away: 5 ms. */
const FADE = 240;

/**
 * Joins the frames that are heard. A frame that is run again, or run only to catch up, is silent, so the next one may
 * start far from where the last one ended. That step is spread out; when there is none, the sound is left untouched.
 */
export class SoundSplicer {
  /** Left and right: the last sample that was heard, and the last that the machine made. */
  readonly #heard = new Int16Array(2);
  readonly #made = new Int16Array(2);
  #output = new Int16Array(2 * FADE);

  /** Notes a frame that is not to be heard. */
  skip(sound: Int16Array): void {
    this.#made.set(sound.subarray(-2));
  }

  /** What to play for a frame, in an array that the next call overwrites. */
  play(sound: Int16Array): Int16Array {
    if (this.#output.length < sound.length) this.#output = new Int16Array(2 * sound.length);
    const output = this.#output.subarray(0, sound.length), pairs = Math.min(FADE, sound.length / 2);
    output.set(sound);
    for (let side = 0; side < 2; side++) {
      const step = this.#heard[side] - this.#made[side];
      for (let i = 0; step !== 0 && i < pairs; i++) {
        const level = sound[2 * i + side] + Math.round(step * (1 - (i + 1) / pairs));
        output[2 * i + side] = Math.max(-0x8000, Math.min(0x7fff, level));
      }
    }
    this.skip(sound);
    this.#heard.set(output.subarray(-2));
    return output;
  }

  /** What to play when the game must wait: a slope down to silence, once. */
  pause(): Int16Array {
    const output = this.#output.subarray(0, this.#heard[0] || this.#heard[1] ? 2 * FADE : 0);
    for (let i = 0; i < output.length; i++) output[i] = this.#heard[i & 1] * (1 - ((i >> 1) + 1) / FADE);
    this.#heard.fill(0);
    return output;
  }
}
