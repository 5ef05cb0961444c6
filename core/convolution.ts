/** The resampler's inner loop, with SIMD and without. Both give the same samples. */
import type { Arena } from "./arena.ts";
import { type I32, int, type V128 } from "./wasm/expression.ts";
import { KernelModule } from "./wasm/kernel.ts";
import { i16x8, i32x4, i8x16, v128 } from "./wasm/simd.ts";

/** The filter is tabled for 2 to this power of positions between two input samples. */
export const PHASE_BITS = 10;
/** The coefficients of each sum to 2 to this power. */
export const UNITY_BITS = 14;
const PHASE_MASK = (1 << PHASE_BITS) - 1;

/** The memories that a convolution works on, all in the arena. */
export interface FilterBank {
  /** One channel's samples, or two. */
  readonly inputs: readonly Int16Array[];
  /** `taps` coefficients for each phase. */
  readonly filter: Int16Array;
  readonly taps: number;
  /** Left and right in turn. */
  readonly output: Int16Array;
}

/**
 * Makes `count` pairs of output. The first is at `position` plus `rest / unit` in the input, counted in phases, and each
 * is `step / unit` after the one before. A position is held between 0 and `last`.
 */
export type Convolution = (
  count: number,
  position: number,
  rest: number,
  step: number,
  unit: number,
  last: number,
) => void;

export function plainConvolution({ inputs, filter, taps, output }: FilterBank): Convolution {
  return (count, position, rest, step, unit, last) => {
    for (let i = 0; i < count; i++) {
      const held = Math.max(0, Math.min(position + Math.floor((rest + i * step) / unit), last));
      const first = held >> PHASE_BITS, coefficients = taps * (held & PHASE_MASK);
      for (let side = 0; side < 2; side++) {
        const samples = inputs[side % inputs.length];
        let sum = 0;
        for (let tap = 0; tap < taps; tap++) sum += samples[first + tap] * filter[coefficients + tap];
        output[2 * i + side] = Math.max(-0x8000, Math.min(0x7fff, sum >> UNITY_BITS));
      }
    }
  };
}

export function simdConvolution(arena: Arena, { inputs, filter, taps, output }: FilterBank): Convolution {
  const module = new KernelModule();
  const convolve = module.procedure((k, count, position, rest, step, unit, last) => {
    const whole = k.let(int.divU(step, unit)), fraction = k.let(int.remU(step, unit));
    k.for(0, k.let(int.shl(count, 2)), 4, (to) => {
      const held = k.let(int.select(position, last, int.ltS(position, last)));
      held.set(int.select(held, 0, int.gtS(held, 0)));
      const first = k.let(int.shl(int.shrU(held, PHASE_BITS), 1));
      const phase = k.let(int.mul(int.and(held, PHASE_MASK), 2 * taps));
      const sums = inputs.map(() => k.let(i32x4.splat(0)));
      for (let at = 0; at < 2 * taps; at += 16) {
        const coefficients = k.let(v128.load(phase, filter.byteOffset + at));
        sums.forEach((sum, side) => {
          sum.set(i32x4.add(sum, i32x4.dot(v128.load(first, inputs[side].byteOffset + at), coefficients)));
        });
      }
      const halves = k.let(addLanes(sums[0], sums.at(-1)!, [0, 4, 1, 5], [2, 6, 3, 7]));
      const pair = k.let(i32x4.shrS(addLanes(halves, halves, [0, 1, 0, 1], [2, 3, 2, 3]), UNITY_BITS));
      k.do(v128.store32Lane(to, i16x8.narrowS(pair, pair), 0, output.byteOffset));

      rest.set(int.add(rest, fraction));
      const carry: I32 = k.let(int.geU(rest, unit));
      rest.set(int.sub(rest, int.mul(carry, unit)));
      position.set(int.add(position, int.add(whole, carry)));
    });
  });
  return module.instantiate(arena.memory!, { convolve }).convolve;
}

/** Adds two picks of four from the eight 32-bit lanes of `a` and `b`. */
function addLanes(a: V128, b: V128, these: readonly number[], those: readonly number[]): V128 {
  const pick = (lanes: readonly number[]): V128 =>
    i8x16.shuffle(a, b, lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte)));
  return i32x4.add(pick(these), pick(those));
}
