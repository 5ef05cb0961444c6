/** The mixer's inner loops, four samples at a time. */
import type { Arena } from "../../../core/arena.ts";
import { type I32, int, type V128 } from "../../../core/wasm/expression.ts";
import { type Kernel, KernelModule } from "../../../core/wasm/kernel.ts";
import type { Exported } from "../../../core/wasm/module.ts";
import { i16x8, i32x4, i8x16, v128 } from "../../../core/wasm/simd.ts";
import { FRACTION_BITS } from "./laws.ts";

export const LANES = 4;
const ONE = 1 << FRACTION_BITS;

/** Eight bytes, in the low halves of eight lanes, as samples. */
type Decoder = (bytes: V128) => V128;

function linear(): Decoder {
  return (bytes) => i16x8.shl(bytes, 8);
}

/** There is no shift by a lane's own count, so the exponent looks up a power of two to multiply by. */
function uLaw(k: Kernel): Decoder {
  const [fifteen, seven, bias] = [15, 7, 0x84].map((value) => k.let(i16x8.splat(value)));
  const powers = k.let(v128.const(Uint8Array.from({ length: 16 }, (_, i) => i < 8 ? 1 << i : 0)));
  const noHighByte = k.let(i16x8.splat(0x8000));
  return (bytes) => {
    const inverted = k.let(v128.not(bytes));
    const power = i8x16.swizzle(powers, v128.or(v128.and(i16x8.shrU(inverted, 4), seven), noHighByte));
    const magnitude = i16x8.sub(i16x8.mul(i16x8.add(i16x8.shl(v128.and(inverted, fifteen), 3), bias), power), bias);
    const negative = k.let(i16x8.shrS(i16x8.shl(inverted, 8), 15));
    return i16x8.sub(v128.xor(magnitude, negative), negative);
  };
}

/**
 * - `linear` and `uLaw` take `(first, count, bank, position, step, leftGain, rightGain)`, and add a voice to the sums
 *   for a multiple of four samples in which its gains stay the same and it does not reach its bank's last byte.
 * - `mixDown` takes `(count)`.
 */
export function mixerKernels(
  arena: Arena,
  samples: Uint8Array,
  { byteOffset: sums }: Int32Array,
  output: Int16Array,
): Record<"linear" | "uLaw" | "mixDown", Exported> {
  const module = new KernelModule();
  const voice = (makeDecoder: (k: Kernel) => Decoder): { index: number } =>
    module.procedure((k, first, count, bank, position, step, leftGain, rightGain) => {
      const decode = makeDecoder(k);
      const gains = k.let([1, 3].reduce((all, lane) => i32x4.replace(all, lane, rightGain), i32x4.splat(leftGain)));
      const positions = k.let(
        i32x4.add(i32x4.splat(position), i32x4.mul(i32x4.splat(step), v128.const(Int32Array.of(0, 1, 2, 3)))),
      );
      const [stride, one, fraction] = [int.mul(step, LANES), ONE, ONE - 1].map((value) => k.let(i32x4.splat(value)));
      const nextAddress = (): I32 => {
        const address = k.let(int.add(bank, int.shrU(position, FRACTION_BITS)));
        position.set(int.add(position, step));
        return address;
      };
      k.for(int.shl(first, 3), k.let(int.shl(int.add(first, count), 3)), 8 * LANES, (at) => {
        // One load fetches a byte and the next; one dot product then weighs the two by the position's fraction.
        const bytes = k.let(v128.load32Zero(nextAddress(), samples.byteOffset));
        for (let lane = 1; lane < LANES; lane++) {
          bytes.set(v128.load16Lane(nextAddress(), bytes, lane, samples.byteOffset));
        }
        const second = k.let(v128.and(positions, fraction));
        const weights = v128.or(i32x4.sub(one, second), i32x4.shl(second, 16));
        const levels = k.let(i32x4.shrS(i32x4.dot(decode(i16x8.extendLowU(bytes)), weights), FRACTION_BITS));
        for (const half of [0, 1]) {
          const twice = i8x16.shuffle(
            levels,
            levels,
            Array.from({ length: 16 }, (_, i) => 8 * half + (i >> 3) * 4 + i % 4),
          );
          const offset = sums + 16 * half;
          k.do(v128.store(at, i32x4.add(v128.load(at, offset), i32x4.shrS(i32x4.dot(twice, gains), 15)), offset));
        }
        positions.set(i32x4.add(positions, stride));
      });
    });
  // Narrowing clips four pairs of sums, and a dot product with ones adds each pair.
  const mixDown = module.procedure((k, count) => {
    k.for(0, int.shl(count, 3), 8 * LANES, (at) => {
      const clipped = i16x8.narrowS(v128.load(at, sums), v128.load(at, sums + 16));
      const means = k.let(i32x4.shrS(i32x4.dot(clipped, i16x8.splat(1)), 1));
      k.do(v128.store64Lane(int.shrU(at, 2), i16x8.narrowS(means, means), 0, output.byteOffset));
      k.do(v128.store(at, i32x4.splat(0), sums), v128.store(at, i32x4.splat(0), sums + 16));
    });
  });
  return module.instantiate(arena.memory!, { linear: voice(linear), uLaw: voice(uLaw), mixDown });
}
