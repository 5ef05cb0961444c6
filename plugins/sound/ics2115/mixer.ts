import { type Arena, i32 } from "../../../core/arena.ts";
import { hasWebAssembly } from "../../../core/wasm/module.ts";
import { LANES, mixerKernels } from "./kernels.ts";
import { decode, FRACTION_BITS, gain, PAN_ATTENUATION } from "./laws.ts";

/** A volume has 12 bits of level and 14 of fraction. */
const LEVEL_SHIFT = 14;
const LEVEL_FRACTION = (1 << LEVEL_SHIFT) - 1;
const BANK_MASK = 0xf_ffff;

/** By a format's low bit and a byte, the sample. */
const DECODED = Int16Array.from({ length: 512 }, (_, i) => decode(i >> 8, i & 0xff));

/** The two sums of all voices. What SIMD kernels cannot take is done sample by sample, with the same results. */
export class Mixer {
  readonly #left: Int32Array;
  readonly #right: Int32Array;
  readonly #kernels: ReturnType<typeof mixerKernels> | undefined;

  /** `output` gets the one speaker's signal. */
  constructor(
    arena: Arena,
    readonly samples: Uint8Array,
    readonly output: Int16Array,
    useKernels = hasWebAssembly("simd"),
  ) {
    const sums = [this.#left, this.#right] = [0, 1].map(() => arena.allocate(i32(output.length)));
    this.#kernels = useKernels ? mixerKernels(arena, samples, sums, output) : undefined;
  }

  /**
   * Adds `count` samples of one voice, which meets no boundary in them, to the sums from sample `first` on.
   * `pan` is 0 for left to 15 for right.
   */
  add(
    first: number,
    count: number,
    bank: number,
    format: number,
    position: number,
    step: number,
    volume: number,
    rise: number,
    pan: number,
  ): void {
    const kernels = this.#kernels;
    while (count > 0) {
      // Most ramps are so slow that the level stays the same for hundreds of samples.
      const room = rise > 0 ? ~volume & LEVEL_FRACTION : volume & LEVEL_FRACTION;
      const steady = rise === 0 ? count : Math.min(count, (room / Math.abs(rise) | 0) + 1);
      const left = gain((volume >> LEVEL_SHIFT) - PAN_ATTENUATION[15 - pan]);
      const right = gain((volume >> LEVEL_SHIFT) - PAN_ATTENUATION[pan]);
      const beyond = position + (steady + LANES) * step;
      if (left === 0 && right === 0) {
        // Drivers leave voices running after they have faded out.
      } else if (kernels && beyond >= 0 && Math.max(position, beyond) >> FRACTION_BITS < BANK_MASK) {
        if (format & 1) kernels.uLaw(first, steady, bank << 20, position, step, left, right);
        else kernels.linear(first, steady, bank << 20, position, step, left, right);
      } else {
        for (let i = 0; i < steady; i++) {
          const sample = this.#sampleAt(bank << 20, (format & 1) << 8, position + i * step);
          this.#left[first + i] += sample * left >> 15;
          this.#right[first + i] += sample * right >> 15;
        }
      }
      first += steady;
      count -= steady;
      position += steady * step;
      volume += steady * rise;
    }
  }

  /** Clips both sums, puts their mean into the output, and clears them. */
  mixDown(count: number): void {
    if (this.#kernels) return void this.#kernels.mixDown(count);
    const clipped = (sum: number): number => Math.max(-0x8000, Math.min(0x7fff, sum));
    for (let i = 0; i < count; i++) this.output[i] = clipped(this.#left[i]) + clipped(this.#right[i]) >> 1;
    this.#left.fill(0, 0, count);
    this.#right.fill(0, 0, count);
  }

  #sampleAt(bank: number, table: number, position: number): number {
    const a = DECODED[table + this.samples[bank + (position >> FRACTION_BITS)]];
    const b = DECODED[table + this.samples[bank + ((position >> FRACTION_BITS) + 1 & BANK_MASK)]];
    return a + ((b - a) * (position & (1 << FRACTION_BITS) - 1) >> FRACTION_BITS);
  }
}
