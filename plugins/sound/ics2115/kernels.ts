/** The mixer's inner loops, four samples at a time. */
import type { Arena } from "../../../core/arena.ts";
import { type I32, int, type V128 } from "../../../core/wasm/expression.ts";
import { type IntVariable, type Kernel, KernelModule, type Procedure } from "../../../core/wasm/kernel.ts";
import type { Exported } from "../../../core/wasm/module.ts";
import { i16x8, i32x4, v128 } from "../../../core/wasm/simd.ts";
import { FRACTION_BITS } from "./laws.ts";

export const LANES = 4;
const ONE = 1 << FRACTION_BITS;
/** Up to this step, the bytes of four samples lie within one vector. */
const LONGEST_NEAR_STEP = 4 * ONE;

/** Eight bytes, in the high halves of eight lanes, as samples. */
type Decoder = (bytes: V128) => V128;

function linear(): Decoder {
  return (bytes) => bytes;
}

/** There is no shift by a lane's own count, so the exponent looks up a power of two to multiply by. */
function uLaw(k: Kernel, module: KernelModule): Decoder {
  const [mantissa, seven, bias, noHighByte] = [15 << 3, 7, 0x84, 0x8000].map((value) => k.let(i16x8.splat(value)));
  const powers = k.vector(Uint8Array.from({ length: 16 }, (_, i) => i < 8 ? 1 << i : 0));
  return (bytes) => {
    const inverted = k.let(v128.not(bytes));
    const power = module.swizzle(powers, v128.or(v128.and(i16x8.shrU(inverted, 12), seven), noHighByte));
    const magnitude = i16x8.sub(i16x8.mul(i16x8.add(v128.and(i16x8.shrU(inverted, 5), mantissa), bias), power), bias);
    const negative = k.let(i16x8.shrS(inverted, 15));
    return i16x8.sub(v128.xor(magnitude, negative), negative);
  };
}

/**
 * - `linear` and `uLaw` take `(first, count, bank, position, step, leftGain, rightGain)`, and add a voice to the sums
 *   for samples in which its gains stay the same. It must stay clear of its bank's ends for `LANES` samples more.
 * - `mixDown` takes `(count)`.
 */
export function mixerKernels(
  arena: Arena,
  samples: Uint8Array,
  sums: readonly Int32Array[],
  output: Int16Array,
): Record<"linear" | "uLaw" | "mixDown", Exported> {
  const module = new KernelModule();
  const voice = (makeDecoder: typeof uLaw): Procedure =>
    module.procedure((k, first, count, bank, position, step, leftGain, rightGain) => {
      const decode = makeDecoder(k, module);
      const nextLevels = levelsCode(k, module, k.let(int.add(bank, samples.byteOffset)), position, step, decode);
      const gains = [leftGain, rightGain].map((gain) => k.let(i32x4.splat(gain)));
      const lanes = k.vector(Int32Array.of(0, 1, 2, 3)), at = k.let(int.shl(first, 2));
      k.doWhile(() => {
        const levels = k.let(nextLevels());
        k.if(int.ltS(count, LANES), () => levels.set(v128.and(levels, i32x4.ltS(lanes, i32x4.splat(count)))));
        sums.forEach(({ byteOffset }, side) => {
          const scaled = i32x4.shrS(i32x4.dot(levels, gains[side]), 15);
          k.do(v128.store(at, i32x4.add(v128.load(at, byteOffset), scaled), byteOffset));
        });
        at.set(int.add(at, 4 * LANES));
        count.set(int.sub(count, LANES));
        return int.gtS(count, 0);
      });
    });

  const mixDown = module.procedure((k, count) => {
    k.for(0, int.shl(count, 2), 4 * LANES, (at) => {
      const [left, right] = sums.map(({ byteOffset }) => v128.load(at, byteOffset));
      const clipped = k.let(i16x8.narrowS(left, right));
      const means = k.let(i32x4.shrS(i32x4.add(i32x4.extendLowS(clipped), i32x4.extendHighS(clipped)), 1));
      k.do(v128.store64Lane(int.shrU(at, 1), i16x8.narrowS(means, means), 0, output.byteOffset));
      for (const { byteOffset } of sums) k.do(v128.store(at, i32x4.splat(0), byteOffset));
    });
  });
  return module.instantiate(arena.memory!, { linear: voice(linear), uLaw: voice(uLaw), mixDown });
}

/**
 * Gives what writes the code for a voice's next four samples. Each lane gets a byte and the next, and one dot product
 * then weighs the two by the position's fraction.
 */
function levelsCode(
  k: Kernel,
  module: KernelModule,
  bank: I32,
  position: IntVariable,
  step: I32,
  decode: Decoder,
): () => V128 {
  // From here on `position` is the lowest of the four, which is the last if the voice runs backwards.
  const back = k.let(int.select(int.mul(step, LANES - 1), 0, int.ltS(step, 0)));
  position.set(int.add(position, back));
  const offsets = k.let(
    i32x4.sub(i32x4.mul(i32x4.splat(step), k.vector(Int32Array.of(0, 1, 2, 3))), i32x4.splat(back)),
  );
  const isNear = k.let(int.leU(int.add(step, LONGEST_NEAR_STEP), 2 * LONGEST_NEAR_STEP));
  const [one, fraction, toHighBytes, pairs] = [ONE, ONE - 1, 0x0100_0100, 0x0180_0080].map((n) =>
    k.let(i32x4.splat(n))
  );
  return () => {
    const from = k.let(int.add(bank, int.shrU(position, FRACTION_BITS)));
    const positions = k.let(i32x4.add(i32x4.splat(int.and(position, ONE - 1)), offsets));
    const distances = k.let(i32x4.shrU(positions, FRACTION_BITS)), bytes = k.let(v128.load(from));
    k.if(isNear, () => bytes.set(module.swizzle(bytes, i32x4.add(i32x4.mul(distances, toHighBytes), pairs))), () => {
      for (let lane = 0; lane < LANES; lane++) {
        bytes.set(v128.load16Lane(int.add(from, i32x4.extract(distances, lane)), bytes, lane));
      }
      bytes.set(i16x8.shl(i16x8.extendLowU(bytes), 8));
    });
    position.set(int.add(position, int.mul(step, LANES)));
    const second = k.let(v128.and(positions, fraction));
    const weights = v128.or(i32x4.sub(one, second), i32x4.shl(second, 16));
    return i32x4.shrS(i32x4.dot(decode(bytes), weights), FRACTION_BITS);
  };
}
