/** Fits the machine's sound to a device whose clock is not quite the machine's, by the depth of the device's queue. */

export const SAMPLE_RATE = 48_000;
/** What should be left in the queue, in pairs, when a frame's sound is added: 28 ms, or less beside a long frame. */
const RESERVE = 1344;
const MOST_QUEUED = 2400;
/**
 * The pitch follows the queue's smoothed error at once, and slowly learns how far off the device's clock is. With these
 * gains it settles in a few seconds without ringing, and a device's jitter moves it too little to hear.
 */
const Steering = { SMOOTHING: 0.1, PROPORTIONAL: 0.02, LEARNING: 0.00012, MOST_DRIFT: 0.04 } as const;
/** The cubic needs the three pairs before a frame's first. */
const HISTORY = 3;
const LONGEST_FRAME = SAMPLE_RATE / 8;

export class AudioFeed {
  readonly #input = new Float32Array(2 * (HISTORY + LONGEST_FRAME));
  readonly #output = new Int16Array(2 * (RESERVE + 2 * LONGEST_FRAME));
  #position = 0;
  #error = 0;
  #drift = 0;

  /**
   * Gives what to queue for one frame's `samples`, in an array that the next call overwrites. `queued` counts the pairs
   * that the device has yet to play; `speed` is the pacer's rate over the machine's; `volume` is 0 to 100.
   */
  convert(samples: Int16Array, queued: number, speed: number, volume: number): Int16Array {
    const [input, output, pairs] = [this.#input, this.#output, samples.length / 2];
    const reserve = Math.min(RESERVE, MOST_QUEUED - pairs / 1.2);
    // Fast-forward, or a burst of frames after a stall, must not leave the sound behind the picture.
    if (queued > reserve + 2.5 * pairs) return output.subarray(0, 0);
    let length = queued === 0 ? 2 * Math.max(0, Math.round(reserve)) : 0;
    output.fill(0, 0, length);
    this.#error += ((queued === 0 ? 0 : queued / reserve - 1) - this.#error) * Steering.SMOOTHING;
    this.#drift = Math.max(
      -Steering.MOST_DRIFT,
      Math.min(Steering.MOST_DRIFT, this.#drift + Steering.LEARNING * this.#error),
    );
    const step = speed * (1 + this.#drift + Steering.PROPORTIONAL * this.#error);
    const gain = (volume / 100) ** 2;

    input.set(samples, 2 * HISTORY);
    let position = this.#position;
    for (; position < pairs; position += step) {
      const whole = Math.floor(position), t = position - whole;
      for (let at = 2 * whole; at < 2 * whole + 2; at++) {
        const a = input[at], b = input[at + 2], c = input[at + 4], d = input[at + 6];
        const level = b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
        output[length++] = Math.max(-0x8000, Math.min(0x7fff, Math.round(level * gain)));
      }
    }
    this.#position = position - pairs;
    input.copyWithin(0, 2 * pairs, 2 * (pairs + HISTORY));
    return output.subarray(0, length);
  }
}
