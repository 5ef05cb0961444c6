import { type Arena, i16, i32 } from "../../../core/arena.ts";
import { type I32, int } from "../../../core/wasm/expression.ts";
import { KernelModule } from "../../../core/wasm/kernel.ts";
import { hasWebAssembly } from "../../../core/wasm/module.ts";
import { i16x8, i32x4, v128 } from "../../../core/wasm/simd.ts";
import { decode, gain, PAN_ATTENUATION } from "./laws.ts";

/** A position has 20 bits of address and 9 of fraction; a volume has 12 bits of level and 14 of fraction. */
export const FRACTION_BITS = 9;
const LEVEL_SHIFT = 14;
const BANK_MASK = 0xf_ffff;
const LEVELS = 0x1000;

/** Adds `count` samples of one voice, which meets no boundary in them, to the sums from sample `first` on. */
type Run = (
  first: number,
  count: number,
  bank: number,
  format: number,
  position: number,
  step: number,
  volume: number,
  rise: number,
  leftCut: number,
  rightCut: number,
) => void;

/** The two sums of all voices. Its inner loops exist as WebAssembly and as TypeScript, with the same results. */
export class Mixer {
  readonly #run: Run;
  readonly #mixDown: (count: number) => void;
  /** By sample, the left sum and the right. */
  readonly #sums: Int32Array;
  /** By format's low bit and byte, the sample. */
  readonly #decoded: Int16Array;
  /** By level, the gain, after as many zeros as pan can take away. */
  readonly #gains: Int16Array;

  /** `output` gets the one speaker's signal. */
  constructor(
    arena: Arena,
    readonly samples: Uint8Array,
    readonly output: Int16Array,
    useKernels = hasWebAssembly("simd"),
  ) {
    this.#sums = arena.allocate(i32(2 * output.length));
    this.#decoded = arena.allocate(i16(512));
    this.#gains = arena.allocate(i16(2 * LEVELS));
    for (let i = 0; i < 512; i++) this.#decoded[i] = decode(i >> 8, i & 0xff);
    for (let level = 0; level < LEVELS; level++) this.#gains[LEVELS + level] = gain(level);
    const loops = useKernels ? this.#kernels(arena) : { run: this.#plainRun, mixDown: this.#plainMixDown };
    this.#run = loops.run;
    this.#mixDown = loops.mixDown;
  }

  /** See {@link Run}. `pan` is 0 for left to 15 for right. */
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
    this.#run(
      first,
      count,
      bank << 20,
      (format & 1) << 8,
      position,
      step,
      volume,
      rise,
      PAN_ATTENUATION[15 - pan],
      PAN_ATTENUATION[pan],
    );
  }

  /** Clips both sums, puts their mean into the output, and clears them. */
  mixDown(count: number): void {
    this.#mixDown(count);
  }

  readonly #plainRun: Run = (first, count, bank, format, position, step, volume, rise, leftCut, rightCut) => {
    const { samples } = this;
    for (let at = 2 * first; count > 0; count--, at += 2, position += step, volume += rise) {
      const a = this.#decoded[format + samples[bank + (position >> FRACTION_BITS)]];
      const b = this.#decoded[format + samples[bank + ((position >> FRACTION_BITS) + 1 & BANK_MASK)]];
      const sample = a + ((b - a) * (position & (1 << FRACTION_BITS) - 1) >> FRACTION_BITS);
      const level = LEVELS + (volume >> LEVEL_SHIFT);
      this.#sums[at] += sample * this.#gains[level - leftCut] >> 15;
      this.#sums[at + 1] += sample * this.#gains[level - rightCut] >> 15;
    }
  };

  readonly #plainMixDown = (count: number): void => {
    const clipped = (at: number): number => Math.max(-0x8000, Math.min(0x7fff, this.#sums[at]));
    for (let i = 0; i < count; i++) this.output[i] = clipped(2 * i) + clipped(2 * i + 1) >> 1;
    this.#sums.fill(0, 0, 2 * count);
  };

  #kernels(arena: Arena): { run: Run; mixDown: (count: number) => void } {
    const module = new KernelModule();
    const [sums, rom] = [this.#sums.byteOffset, this.samples.byteOffset];
    // Fetching is two table look-ups a sample and each gain is another, so this loop gains nothing from vectors.
    const run = module.procedure((k, first, count, bank, format, position, step, volume, rise, leftCut, rightCut) => {
      const tables = [leftCut, rightCut].map((cut) => k.let(int.shl(int.sub(LEVELS, cut), 1)));
      const sampleAt = (address: I32): I32 =>
        k.let(
          int.load16S(int.shl(int.add(format, int.load8U(int.add(bank, address), rom)), 1), this.#decoded.byteOffset),
        );
      k.for(int.shl(first, 3), k.let(int.shl(int.add(first, count), 3)), 8, (at) => {
        const address = k.let(int.shrU(position, FRACTION_BITS));
        const [a, b] = [address, int.and(int.add(address, 1), BANK_MASK)].map(sampleAt);
        const between = int.shrS(int.mul(int.sub(b, a), int.and(position, (1 << FRACTION_BITS) - 1)), FRACTION_BITS);
        const sample = k.let(int.add(a, between));
        const level = k.let(int.shl(int.shrU(volume, LEVEL_SHIFT), 1));
        tables.forEach((table, side) => {
          const scaled = int.shrS(int.mul(sample, int.load16S(int.add(table, level), this.#gains.byteOffset)), 15);
          k.do(int.store(at, int.add(int.load(at, sums + 4 * side), scaled), sums + 4 * side));
        });
        position.set(int.add(position, step));
        volume.set(int.add(volume, rise));
      });
    });
    // Narrowing clips four pairs of sums, and a dot product with ones adds each pair.
    const mixDown = module.procedure((k, count) => {
      k.for(0, int.shl(count, 3), 32, (at) => {
        const clipped = i16x8.narrowS(v128.load(at, sums), v128.load(at, sums + 16));
        const means = k.let(i32x4.shrS(i32x4.dot(clipped, i16x8.splat(1)), 1));
        k.do(v128.store64Lane(int.shrU(at, 2), i16x8.narrowS(means, means), 0, this.output.byteOffset));
        k.do(v128.store(at, i32x4.splat(0), sums), v128.store(at, i32x4.splat(0), sums + 16));
      });
    });
    return module.instantiate(arena.memory!, { run, mixDown });
  }
}
