/** Sprites of any scale. One is first dealt out to a byte for each pixel, from which the zoom then picks. */
import { type Arena, u16, u8 } from "../../../../core/arena.ts";
import { type I32, int } from "../../../../core/wasm/expression.ts";
import type { IntVariable, Kernel, KernelModule, Procedure } from "../../../../core/wasm/kernel.ts";
import { i16x8, i8x16, v128 } from "../../../../core/wasm/simd.ts";
import { HEIGHT, TALLEST_SPRITE, WIDEST_SPRITE, WIDTH } from "../layout.ts";
import { Projection } from "../projection.ts";
import { type Canvas, PEN } from "./canvas.ts";
import { dealing, NO_PEN } from "./pens.ts";

/** Set in the byte of a pixel that is opaque. */
const OPAQUE = 0x80;
/** A group of a line's pixels is its swizzle, then two words: its offset in the line, and in the source's row. */
const Group = { PLACES: 16, SIZE: 32 } as const;

export class ZoomedSprites {
  /** Fill these in before `draw`. */
  readonly columns: Projection;
  readonly rows: Projection;
  /** `(mask, pen, words)`: deals out so many words of a mask, from the unpacked pens at that address. */
  readonly deal: Procedure;
  /**
   * `(firstRow, width, left, right, top, bottom, first)`: draws that part of the screen from what was dealt, which
   * began with `firstRow`. `first` is the pixel for pen 0.
   */
  readonly draw: Procedure;
  readonly #module: KernelModule;
  readonly #dealt: number;
  readonly #groups: number;

  constructor(module: KernelModule, arena: Arena, canvas: Canvas) {
    this.#module = module;
    this.columns = new Projection("columns", arena.allocate(u16(WIDTH)));
    this.rows = new Projection("rows", arena.allocate(u16(HEIGHT)));
    this.#dealt = arena.allocate(u8(WIDEST_SPRITE * TALLEST_SPRITE + 16)).byteOffset;
    this.#groups = arena.allocate(u8(WIDTH * Group.SIZE)).byteOffset;
    const table = arena.allocate(u8(256 * 8));
    table.set(dealing());
    this.deal = module.procedure((k, mask, pen, words) => this.#deal(k, table.byteOffset, mask, pen, words));
    this.draw = module.procedure((k, firstRow, width, left, right, top, bottom, first) => {
      const groupsEnd = this.#groupColumns(k, left, right);
      const [palette, penBits] = [first, 31 * PEN].map((value) => k.let(i16x8.splat(value)));
      k.for(top, bottom, 1, (line) => {
        const row = int.load16U(int.shl(line, 1), this.rows.sources.byteOffset);
        const from = k.let(int.add(int.mul(int.sub(row, firstRow), width), this.#dealt));
        const to = k.let(canvas.line(line)), group = k.let(this.#groups);
        k.doWhile(() => {
          const places = k.let(int.load(group, Group.PLACES));
          const picked = k.let(module.swizzle(v128.load(int.add(from, int.shrS(places, 16))), v128.load(group)));
          const at = k.let(int.add(to, int.and(places, 0xffff)));
          const pixels = v128.or(v128.and(picked, penBits), palette);
          k.do(v128.store(at, v128.bitselect(pixels, v128.load(at), i16x8.shrS(picked, 15))));
          group.set(int.add(group, Group.SIZE));
          return int.ltU(group, groupsEnd);
        });
      });
    });
  }

  #deal(k: Kernel, table: number, mask: I32, pen: IntVariable, words: I32): void {
    const opaque = k.let(i8x16.splat(OPAQUE));
    const to = k.let(0);
    k.for(mask, k.let(int.add(mask, int.shl(words, 1))), 2, (at) => {
      for (const half of [0, 1]) {
        const byte = k.let(int.load8U(at, half));
        const swizzle = k.let(v128.load64Zero(int.shl(byte, 3), table));
        const pixels = v128.or(this.#module.swizzle(v128.load64Zero(pen), swizzle), v128.andNot(opaque, swizzle));
        k.do(v128.store64Lane(to, pixels, 0, this.#dealt + 8 * half));
        pen.set(int.add(pen, int.sub(8, int.popcnt(byte))));
      }
      to.set(int.add(to, 16));
    });
  }

  /**
   * Splits a line into groups of up to eight pixels that come from within 16 of the source, so that one swizzle picks
   * them. It puts a pixel's byte in both halves of its lane. Gives the address at which the groups end.
   */
  #groupColumns(k: Kernel, left: I32, right: I32): I32 {
    const sources = this.columns.sources.byteOffset;
    const source = (x: I32): I32 => int.load16U(int.shl(x, 1), sources);
    const lanes = k.vector(Uint16Array.of(0, 1, 2, 3, 4, 5, 6, 7));
    const reachBack = k.let(int.select(15, 0, int.gtU(source(left), source(int.sub(right, 1)))));
    const x = k.let(left), group = k.let(this.#groups);
    k.doWhile(() => {
      const start = k.let(int.sub(source(x), reachBack));
      const picks = k.let(i16x8.sub(v128.load(int.shl(x, 1), sources), i16x8.splat(start)));
      const isTaken = k.let(
        v128.and(i16x8.ltU(picks, i16x8.splat(16)), i16x8.ltS(lanes, i16x8.splat(int.sub(right, x)))),
      );
      k.do(v128.store(group, v128.bitselect(i16x8.mul(picks, i16x8.splat(0x101)), i8x16.splat(NO_PEN), isTaken)));
      k.do(int.store(group, int.or(int.shl(start, 16), int.shl(x, 1)), Group.PLACES));
      x.set(int.add(x, int.popcnt(i16x8.bitmask(isTaken))));
      group.set(int.add(group, Group.SIZE));
      return int.ltS(x, right);
    });
    return group;
  }
}
