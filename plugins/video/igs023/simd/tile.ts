/**
 * Tiles, eight pixels at a time and straight from the ROM. A swizzle gives each lane the two bytes that hold its pen, a
 * multiplication lifts the pen to the top of the lane, and a shift brings it down. Flipping only takes other constants.
 * That is so cheap that decoded tiles are not worth keeping.
 */
import { type I32, int, type V128 } from "../../../../core/wasm/expression.ts";
import type { Kernel, KernelModule } from "../../../../core/wasm/kernel.ts";
import { i16x8, v128 } from "../../../../core/wasm/simd.ts";
import { Attribute, type TileLayer } from "../layout.ts";
import { PALETTE, PEN } from "./canvas.ts";

/** The constants that take eight pens out of a vector. */
export interface Unpacking {
  readonly swizzle: V128;
  readonly multipliers: V128;
}

/** Writes the parts of a kernel that both tile layers share. A `cell` is a map's two words: number, then attributes. */
export class TileCode {
  readonly #lastPen: V128;

  /** `layer` is what the canvas adds to the pixels of these tiles. Make it outside the kernel's loops. */
  constructor(
    readonly k: Kernel,
    readonly module: KernelModule,
    readonly rom: Uint8Array,
    readonly shape: TileLayer,
    readonly layer: number,
  ) {
    this.#lastPen = k.let(i16x8.splat(((1 << shape.bits) - 1) * PEN));
  }

  /** For the pens that begin at byte `start` of a vector. Make it outside the kernel's loops. */
  unpacking(start: number, flipped: boolean): Unpacking {
    const { k, shape: { bits } } = this;
    const places = Uint16Array.from({ length: 8 }, (_, lane) => 8 * start + (flipped ? 7 - lane : lane) * bits);
    return {
      swizzle: k.vector(places.map((bit) => (bit >> 3) * 0x101 + 0x100)),
      multipliers: k.vector(places.map((bit) => 1 << 16 - bits - (bit & 7))),
    };
  }

  /** The tile's offset in the ROM. */
  offset(cell: I32): I32 {
    return int.mul(int.and(cell, this.shape.numbers), this.shape.bytes);
  }

  /** Whether all of the tile at an offset is in the ROM. */
  exists(offset: I32): I32 {
    return int.leS(offset, this.rom.length - this.shape.bytes);
  }

  /** -1 if the cell has an attribute, otherwise 0. */
  has(cell: I32, attribute: number): I32 {
    return int.shrS(int.shl(cell, Math.clz32(attribute) - 16), 31);
  }

  /** The address of the row of a tile that line `y` of the map shows. */
  row(cell: I32, offset: I32, y: I32): I32 {
    const { side, bits } = this.shape;
    const row = int.and(int.xor(y, this.has(cell, Attribute.FLIP_Y)), side - 1);
    return int.add(int.add(offset, this.rom.byteOffset), int.mul(row, side * bits / 8));
  }

  /** The cell's pixel for pen 0, in every lane. */
  palette(cell: I32): V128 {
    const palette = int.mul(int.and(int.shrU(cell, 16), Attribute.PALETTE), PALETTE / 2);
    return this.k.let(i16x8.splat(int.add(palette, this.layer)));
  }

  /** Paints eight pens on the canvas, where they are opaque and nothing is in front. */
  paint(packed: V128, { swizzle, multipliers }: Unpacking, palette: V128, to: I32, offset = 0): void {
    const { k } = this, lastPen = this.#lastPen;
    const lifted = i16x8.mul(this.module.swizzle(packed, swizzle), multipliers);
    const pens = k.let(v128.and(i16x8.shrU(lifted, 16 - this.shape.bits - Math.log2(PEN)), lastPen));
    const pixels = v128.andNot(v128.or(pens, palette), i16x8.eq(pens, lastPen));
    k.do(v128.store(to, i16x8.maxU(v128.load(to, offset), pixels), offset));
  }
}
