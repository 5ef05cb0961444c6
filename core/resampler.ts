import { type Arena, i16, i32 } from "./arena.ts";
import { type AudioOutput, SAMPLE_RATE } from "./audio_output.ts";
import { int } from "./wasm/expression.ts";
import { KernelModule } from "./wasm/kernel.ts";
import { hasWebAssembly } from "./wasm/module.ts";
import { i32x4, v128 } from "./wasm/simd.ts";

/** The filter is tabled for this many positions between two input samples. */
const PHASES = 1024;
/** Its coefficients sum to 2^14. */
const UNITY_BITS = 14;
/** Where it is down by 6 dB, as a share of half the lower rate. */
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
  /** The dot product of `taps` samples and coefficients, by their addresses. */
  readonly #convolve: (samples: number, coefficients: number) => number;
  #cutoff = 0;

  constructor(arena: Arena, name: string, { hz, channels, taps, capacity }: ResamplerShape) {
    this.#state = arena.declare(name, { history: i16(channels * taps), nextOutput: i32() });
    this.#buffers = Array.from({ length: channels }, () => arena.allocate(i16(taps + capacity)));
    this.inputs = this.#buffers.map((buffer) => buffer.subarray(taps));
    this.#filter = arena.allocate(i16(PHASES * taps));
    this.#taps = taps;
    this.#hz = hz;
    this.#tick = SAMPLE_RATE / gcd(hz, SAMPLE_RATE);
    this.#outputPeriod = hz / gcd(hz, SAMPLE_RATE);
    this.#convolve = hasWebAssembly("simd") ? simdConvolution(arena, taps) : plainConvolution(arena, taps);
  }

  /**
   * Takes `count` new samples, `period` ticks apart, and gives `output` all that is due by `elapsed` ticks after the
   * last of them.
   */
  flush(output: AudioOutput, count: number, period: number, elapsed: number): void {
    const { history, nextOutput } = this.#state;
    const buffers = this.#buffers;
    const taps = this.#taps;
    const inputPeriod = period * this.#tick;
    this.#design(CUTOFF * Math.min(1, SAMPLE_RATE * period / this.#hz));
    for (let i = 0; i < history.length; i++) buffers[i < taps ? 0 : 1][i % taps] = history[i];

    const left = buffers[0].byteOffset,
      right = buffers[buffers.length - 1].byteOffset,
      filter = this.#filter.byteOffset;
    const phasesPerUnit = PHASES / inputPeriod;
    let time = nextOutput[0];
    for (const end = count * inputPeriod + elapsed * this.#tick; time < end; time += this.#outputPeriod) {
      const position = Math.min(time * phasesPerUnit | 0, count * PHASES + PHASES - 1);
      const at = 2 * (position / PHASES | 0);
      const coefficients = filter + 2 * taps * (position % PHASES);
      const sample = this.#convolve(left + at, coefficients);
      output.push(sample, left === right ? sample : this.#convolve(right + at, coefficients));
    }
    nextOutput[0] = time - count * inputPeriod;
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
    for (let phase = 0; phase < PHASES; phase++) {
      for (let tap = 0, sum = 0; tap < taps; tap++) running[tap] = sum += weight(tap + 1 - taps / 2 - phase / PHASES);
      for (let tap = 0, before = 0; tap < taps; tap++) {
        const upToHere = Math.round(running[tap] / running[taps - 1] * 2 ** UNITY_BITS);
        this.#filter[phase * taps + tap] = upToHere - before;
        before = upToHere;
      }
    }
  }
}

function plainConvolution(arena: Arena, taps: number): (samples: number, coefficients: number) => number {
  const memory = new Int16Array(arena.buffer);
  return (samples, coefficients) => {
    let sum = 0;
    for (let tap = 0; tap < taps; tap++) sum += memory[(samples >> 1) + tap] * memory[(coefficients >> 1) + tap];
    return sum >> UNITY_BITS;
  };
}

function simdConvolution(arena: Arena, taps: number): (samples: number, coefficients: number) => number {
  const module = new KernelModule();
  const convolve = module.function((k, samples, coefficients) => {
    const products = Array.from(
      { length: taps / 8 },
      (_, i) => i32x4.dot(v128.load(samples, 16 * i), v128.load(coefficients, 16 * i)),
    );
    const sums = k.let(products.reduce((a, b) => i32x4.add(a, b)));
    return int.shrS([0, 1, 2, 3].map((lane) => i32x4.extract(sums, lane)).reduce((a, b) => int.add(a, b)), UNITY_BITS);
  });
  return module.instantiate(arena.memory!, { convolve }).convolve;
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
