import { UsageError } from "../../mod.ts";

const LARGEST_WAV = 2 ** 31;
const BYTES_A_PAIR = 4;

/** Collects 16-bit stereo sound in memory, to be written as a WAV file afterwards. */
export class WavBuffer {
  readonly #samples: Int16Array;
  #length = 0;

  /** Refuses a run whose sound would not fit. */
  constructor(readonly sampleRate: number, seconds: number) {
    const pairs = Math.ceil((seconds + 1) * sampleRate);
    if (pairs * BYTES_A_PAIR > LARGEST_WAV) {
      throw new UsageError("--wav holds at most three hours of sound. Run fewer frames.");
    }
    this.#samples = new Int16Array(2 * pairs);
  }

  add(samples: Int16Array): void {
    this.#samples.set(samples, this.#length);
    this.#length += samples.length;
  }

  /** Frees the sound now, so that it does not add to the peak of whatever is written next. */
  discard(): void {
    (this.#samples.buffer as ArrayBuffer).transfer(0);
  }

  /** The header, and the samples. */
  get pieces(): Uint8Array[] {
    const data = new Uint8Array(this.#samples.buffer, 0, 2 * this.#length);
    const tag = (text: string): number => new Uint32Array(new TextEncoder().encode(text).buffer)[0];
    const [PCM, CHANNELS, BITS] = [1, 2, 16];
    const format = [CHANNELS << 16 | PCM, this.sampleRate, this.sampleRate * BYTES_A_PAIR, BITS << 16 | BYTES_A_PAIR];
    const header = Uint32Array.of(
      tag("RIFF"),
      36 + data.length,
      tag("WAVE"),
      tag("fmt "),
      16,
      ...format,
      tag("data"),
      data.length,
    );
    return [new Uint8Array(header.buffer), data];
  }
}
