/** Samples a second of every machine's output. */
export const SAMPLE_RATE = 48_000;

/** Enough for a frame of a machine as slow as 10 frames a second. */
export const MOST_PAIRS = 4800;

/** Collects one frame's sound: 48 kHz, 16 bits, left and right in turn. */
export class AudioOutput {
  /** The buffer, for a mixer that fills it directly and then raises {@link AudioOutput.length}. */
  readonly samples: Int16Array = new Int16Array(MOST_PAIRS * 2);
  /** How many pairs the frame has so far. The core zeroes it before each frame. */
  length = 0;
  /** Frames come in a few lengths, and keeping a view of each saves allocating one a frame. */
  readonly #views: Int16Array[] = [];

  /** Adds one pair, clipped to 16 bits. */
  push(left: number, right: number): void {
    if (this.length === MOST_PAIRS) return;
    this.samples[this.length * 2] = Math.max(-0x8000, Math.min(0x7fff, left));
    this.samples[this.length++ * 2 + 1] = Math.max(-0x8000, Math.min(0x7fff, right));
  }

  /** The part of the buffer that is filled. */
  get filled(): Int16Array {
    return this.#views[this.length] ??= this.samples.subarray(0, this.length * 2);
  }
}
