import { type Arena, i16, i32 } from "./arena.ts";
import { type AudioOutput, MOST_PAIRS, SAMPLE_RATE } from "./audio_output.ts";
import { type Convolution, PHASE_BITS, plainConvolution, simdConvolution, UNITY_BITS } from "./convolution.ts";
import { hasWebAssembly } from "./wasm/module.ts";

const PHASES = 1 << PHASE_BITS;
/** Where the filter is down by 6 dB, as a share of half the lower rate. */
const CUTOFF = 0.86;

export interface ResamplerShape {
  /** Time is counted in ticks of this rate, and the input's period is a whole number of them. */
  readonly hz: number;
  readonly channels: 1 | 2;
  /** The filter's length in input samples, a multiple of 8. About 32 at the lower of the two rates is enough. */
  readonly taps: number;
  /** The most input samples between two flushes. */
  readonly capacity: number;
}

/**
 * Brings a chip's samples to 48 kHz through a windowed-sinc filter. Time is kept in whole numbers, so the output never
 * drifts from the emulated clock, and the input's rate may change between two flushes.
 */
export class Resampler {
  /** By channel, where the chip puts its new samples. */
  readonly inputs: readonly Int16Array[];
  /** By channel, the last `taps` samples followed by the new ones. */
  readonly #buffers: readonly Int16Array[];
  readonly #state;
  readonly #filter: Int16Array;
  readonly #taps: number;
  readonly #hz: number;
  /** A tick and the output's period, in a unit that makes both whole. */
  readonly #tick: number;
  readonly #outputPeriod: number;
  readonly #convolve: Convolution;
  /** What it makes; and a view for each length that was met, which saves allocating one a frame. */
  readonly #pairs: Int16Array;
  readonly #pairsOfLength: Int16Array[] = [];
  #cutoff = 0;

  constructor(
    arena: Arena,
    name: string,
    { hz, channels, taps, capacity }: ResamplerShape,
    useSimd = hasWebAssembly("simd"),
  ) {
    this.#state = arena.declare(name, { history: i16(channels * taps), nextOutput: i32() });
    this.#buffers = Array.from({ length: channels }, () => arena.allocate(i16(taps + capacity)));
    this.inputs = this.#buffers.map((buffer) => buffer.subarray(taps));
    this.#filter = arena.allocate(i16(PHASES * taps));
    this.#taps = taps;
    this.#hz = hz;
    this.#tick = SAMPLE_RATE / gcd(hz, SAMPLE_RATE);
    this.#outputPeriod = hz / gcd(hz, SAMPLE_RATE);
    this.#pairs = arena.allocate(i16(2 * MOST_PAIRS));
    const bank = { inputs: this.#buffers, filter: this.#filter, taps, output: this.#pairs };
    this.#convolve = useSimd ? simdConvolution(arena, bank) : plainConvolution(bank);
  }

  /**
   * Takes `count` new samples, `period` ticks apart, and gives `output` all that is due by `elapsed` ticks after the
   * last of them. That may be a little before it, where a CPU has run past the frame's end.
   */
  flush(output: AudioOutput, count: number, period: number, elapsed: number): void {
    const { history, nextOutput } = this.#state;
    const buffers = this.#buffers;
    const taps = this.#taps;
    const inputPeriod = period * this.#tick;
    this.#design(CUTOFF * Math.min(1, SAMPLE_RATE * period / this.#hz));
    for (let i = 0; i < history.length; i++) buffers[i < taps ? 0 : 1][i % taps] = history[i];

    const time = nextOutput[0], step = this.#outputPeriod;
    const due = Math.max(Math.ceil((count * inputPeriod + elapsed * this.#tick - time) / step), 0);
    const taken = Math.min(due, MOST_PAIRS - output.length);
    const position = Math.floor(time * PHASES / inputPeriod), rest = time * PHASES - position * inputPeriod;
    this.#convolve(taken, position, rest, step * PHASES, inputPeriod, (count + 1) * PHASES - 1);
    output.samples.set(this.#pairsOfLength[taken] ??= this.#pairs.subarray(0, 2 * taken), 2 * output.length);
    output.length += taken;
    nextOutput[0] = time + due * step - count * inputPeriod;
    for (let i = 0; i < history.length; i++) history[i] = buffers[i < taps ? 0 : 1][count + i % taps];
  }

  /** Tables a sinc under a Blackman window. Each phase sums to exactly one, so a steady level stays steady. */
  #design(cutoff: number): void {
    if (cutoff === this.#cutoff) return;
    this.#cutoff = cutoff;
    const taps = this.#taps;
    const weight = (x: number): number => {
      const turn = Math.cos(2 * Math.PI * x / taps);
      return (x === 0 ? 1 : Math.sin(Math.PI * cutoff * x) / (Math.PI * cutoff * x)) *
        (0.34 + 0.5 * turn + 0.16 * turn * turn);
    };
    const running = new Float64Array(taps);
    for (let phase = 0; phase <= PHASES / 2; phase++) {
      for (let tap = 0, sum = 0; tap < taps; tap++) running[tap] = sum += weight(tap + 1 - taps / 2 - phase / PHASES);
      for (let tap = 0, before = 0; tap < taps; tap++) {
        const upToHere = Math.round(running[tap] / running[taps - 1] * 2 ** UNITY_BITS);
        this.#filter[phase * taps + tap] = upToHere - before;
        before = upToHere;
      }
    }
    // The filter is symmetric, so the later phases are the earlier ones backwards.
    this.#filter.set(this.#filter.slice(taps, PHASES / 2 * taps).reverse(), (PHASES / 2 + 1) * taps);
  }
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
