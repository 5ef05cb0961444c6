/**
 * A sprite's data, as the kernels take it. Its pens are first unpacked to a byte each. Then each byte of its mask picks
 * a swizzle from a table, which deals the next pens out to the pixels that are opaque. Nothing is kept between frames:
 * the packed ROM is smaller than any decoded form, and reading memory is much of what drawing costs.
 */
import { type Arena, u8 } from "../../../../core/arena.ts";
import type { Type } from "../../../../core/wasm/code.ts";
import { type I32, type Int, int, long, type V128 } from "../../../../core/wasm/expression.ts";
import type { IntVariable, Kernel, KernelFunction, KernelModule, Procedure } from "../../../../core/wasm/kernel.ts";
import { i16x8, v128 } from "../../../../core/wasm/simd.ts";
import { TALLEST_SPRITE, WIDEST_SPRITE } from "../layout.ts";
import { PEN } from "./canvas.ts";

/** A swizzle's index for a byte of zero. */
export const NO_PEN = 0xff;

export class Pens {
  /** The address of the unpacked pens, each times `PEN`. */
  readonly address: number;
  /** `(mask, words)`: how many pens those words of a mask take. */
  readonly count: KernelFunction<typeof Type.i32>;
  /** `(colors, pens)`: unpacks at least so many pens from the words of the A ROMs at that address. */
  readonly unpack: Procedure;

  constructor(module: KernelModule, arena: Arena) {
    this.address = arena.allocate(u8(WIDEST_SPRITE * TALLEST_SPRITE + 64)).byteOffset;
    this.count = module.function((k, mask, words) => countPens(k, mask, words));
    this.unpack = module.procedure((k, colors, pens) => unpack(k, module, colors, pens, this.address));
  }
}

/** For each byte of a mask and each of its pixels in turn, which of the next pens that takes; or `NO_PEN`. */
export function dealing(): Uint8Array {
  const table = new Uint8Array(256 * 8);
  for (let mask = 0; mask < 256; mask++) {
    for (let bit = 0, pen = 0; bit < 8; bit++) table[8 * mask + bit] = mask >> bit & 1 ? NO_PEN : pen++;
  }
  return table;
}

/** Counts the 0 bits of mask words, four words at a time. */
export function countPens(k: Kernel, mask: Int, words: I32): I32 {
  const at = k.let(mask);
  const end = k.let(int.add(mask, int.shl(int.and(words, ~3), 1)));
  const rest = long.sub(long.shl(long.const(1), long.fromIntU(int.shl(words, 4))), long.const(1));
  const pens = k.let(int.sub(int.shl(words, 4), int.fromLong(long.popcnt(long.and(long.load(end), rest)))));
  k.while(int.ltU(at, end), () => {
    pens.set(int.sub(pens, int.fromLong(long.popcnt(long.load(at)))));
    at.set(int.add(at, 8));
  });
  return pens;
}

/** Eight words become 24 bytes: the first two pens of each are put side by side, and swizzles weave the third in. */
function unpack(k: Kernel, module: KernelModule, from: IntVariable, pens: I32, address: number): void {
  const [low, high] = [31 * PEN, 31 * PEN << 8].map((mask) => k.let(i16x8.splat(mask)));
  const picking = (start: number, third: boolean): V128 =>
    k.vector(
      new Uint8Array(16).map((_, i) => {
        const word = Math.floor((start + i) / 3), field = (start + i) % 3;
        return word < 8 && field === 2 === third ? 2 * word + Math.min(field, 1) : NO_PEN;
      }),
    );
  const swizzles = [0, 16].map((start) => [picking(start, false), picking(start, true)]);
  const to = k.let(address), end = k.let(int.add(pens, address));
  k.doWhile(() => {
    const words = k.let(v128.load(from));
    const pairs = k.let(v128.or(v128.and(i16x8.shl(words, 2), low), v128.and(i16x8.shl(words, 5), high)));
    const thirds = k.let(v128.and(words, high));
    swizzles.forEach(([ofPairs, ofThirds], half) => {
      k.do(v128.store(to, v128.or(module.swizzle(pairs, ofPairs), module.swizzle(thirds, ofThirds)), 16 * half));
    });
    from.set(int.add(from, 16));
    to.set(int.add(to, 24));
    return int.ltU(to, end);
  });
}
