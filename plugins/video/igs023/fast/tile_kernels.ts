/**
 * The two tile layers, eight pixels at a time and straight from the ROM. A swizzle gives each lane the two bytes that
 * hold its pen, a multiplication lifts the pen to the top of the lane, and a shift brings it down. Flipping only takes
 * other constants. That is so cheap that decoded tiles are not worth keeping.
 */
import { type Arena, u16 } from "../../../../core/arena.ts";
import { type I32, type Int, int, type V128 } from "../../../../core/wasm/expression.ts";
import type { Kernel, KernelModule } from "../../../../core/wasm/kernel.ts";
import { i16x8, i8x16, v128 } from "../../../../core/wasm/simd.ts";
import type { Igs023 } from "../igs023.ts";
import { Attribute, BACKGROUND, HEIGHT, MAP_COLUMNS, Table, TEXT, WIDTH } from "../layout.ts";
import { type Canvas, ENTRY, IN_FRONT, type Procedure, STRIDE } from "./canvas.ts";

type Layer = typeof BACKGROUND | typeof TEXT;

/** The address of the swizzle and the multipliers for a layer. Those for a flipped tile are `FLIP_X` bytes on. */
function unpackingTable(arena: Arena, { bits }: Layer): number {
  const table = arena.allocate(u16(Attribute.FLIP_X));
  for (let lane = 0; lane < 8; lane++) {
    for (const [at, pixel] of [[lane, lane], [Attribute.FLIP_X / 2 + lane, 7 - lane]]) {
      table[at] = (pixel * bits >> 3) * 0x101 + 0x100;
      table[at + 8] = 1 << 16 - bits - (pixel * bits & 7);
    }
  }
  return table.byteOffset;
}

/** What it takes to draw the tile of one map cell. */
class Tile {
  readonly attributes: I32;
  /** Its offset in the ROM, and whether all of it is in there. */
  readonly offset: I32;
  readonly exists: I32;

  constructor(readonly k: Kernel, readonly layer: Layer, chip: Igs023, map: number, row: Int, column: Int) {
    const cell = int.or(
      int.mul(int.and(row, layer.rows - 1), MAP_COLUMNS * 4),
      int.shl(int.and(column, MAP_COLUMNS - 1), 2),
    );
    const words = k.let(int.load(cell, chip.videoRam.byteOffset + 2 * map));
    this.attributes = k.let(int.shrU(words, 16));
    this.offset = k.let(int.mul(int.and(words, layer.numbers), layer.bytes));
    this.exists = int.leS(this.offset, chip.wiring.tiles.length - layer.bytes);
  }

  /** `ifSet` if an attribute is set, otherwise 0. */
  when(attribute: number, ifSet: number): I32 {
    return int.select(ifSet, 0, int.and(this.attributes, attribute));
  }

  /** Gives a function that paints eight pens over the canvas, where they are opaque and `isCovered` is not. */
  brush(
    table: number,
    lastPen: V128,
    isCovered?: (under: V128) => V128,
  ): (packed: V128, to: Int, offset?: number) => void {
    const { k, layer: { bits, palette } } = this;
    const flip = k.let(int.and(this.attributes, Attribute.FLIP_X));
    const [swizzle, multipliers] = [0, 16].map((at) => k.let(v128.load(flip, table + at)));
    const first = k.let(
      i16x8.splat(int.add(int.mul(int.and(this.attributes, Attribute.PALETTE), ENTRY << bits - 1), palette * ENTRY)),
    );
    return (packed, to, offset) => {
      const lifted = i16x8.mul(i8x16.swizzle(packed, swizzle), multipliers);
      const pens = k.let(v128.and(i16x8.shrU(lifted, 16 - bits - Math.log2(ENTRY)), lastPen));
      const under = k.let(v128.load(to, offset));
      const transparent = i16x8.eq(pens, lastPen);
      const kept = isCovered ? v128.or(transparent, isCovered(under)) : transparent;
      k.do(v128.store(to, v128.bitselect(under, v128.or(pens, first), kept), offset));
    };
  }
}

const lastPenOf = (k: Kernel, { bits }: Layer): V128 => k.let(i16x8.splat(((1 << bits) - 1) * ENTRY));

/** The background at full size, a line at a time because of the row scroll. It stays behind the sprites in front. */
export function backgroundKernel(module: KernelModule, arena: Arena, chip: Igs023, canvas: Canvas): Procedure {
  const { side, bits } = BACKGROUND;
  const table = unpackingTable(arena, BACKGROUND);
  return module.procedure((k, scrollX, scrollY) => {
    const lastPen = lastPenOf(k, BACKGROUND);
    const lastBehind = k.let(i16x8.splat(IN_FRONT * ENTRY - 1));
    k.for(0, HEIGHT, 1, (y) => {
      const left = k.let(int.add(scrollX, int.load16U(int.shl(y, 1), chip.videoRam.byteOffset + 2 * Table.ROW_SCROLL)));
      const top = k.let(int.add(scrollY, y));
      const line = k.let(int.add(int.mul(y, STRIDE), canvas.origin));
      const column = k.let(int.shrU(left, 5));
      k.for(int.sub(line, int.shl(int.and(left, side - 1), 1)), int.add(line, 2 * WIDTH), 2 * side, (to) => {
        const tile = new Tile(k, BACKGROUND, chip, Table.BACKGROUND, int.shrU(top, 5), column);
        column.set(int.add(column, 1));
        k.if(tile.exists, () => {
          const row = int.and(int.xor(top, tile.when(Attribute.FLIP_Y, -1)), side - 1);
          const from = k.let(int.add(tile.offset, int.mul(row, side * bits / 8)));
          const mirror = k.let(tile.when(Attribute.FLIP_X, 48));
          const paint = tile.brush(table, lastPen, (under) => i16x8.gtS(under, lastBehind));
          for (let group = 0; group < 4; group++) {
            paint(
              v128.load64Zero(from, chip.wiring.tiles.byteOffset + group * bits),
              k.let(int.add(to, int.xor(mirror, 16 * group))),
            );
          }
        });
      });
    });
  });
}

/** The text layer, a tile at a time. Most of its tiles are blank, and two loads find that out. */
export function textKernel(module: KernelModule, arena: Arena, chip: Igs023, canvas: Canvas): Procedure {
  const { side } = TEXT;
  const table = unpackingTable(arena, TEXT);
  const tiles = chip.wiring.tiles.byteOffset;
  return module.procedure((k, scrollX, scrollY) => {
    const lastPen = lastPenOf(k, TEXT);
    k.for(int.sub(0, int.and(scrollY, side - 1)), HEIGHT, side, (y) => {
      const row = k.let(int.shrU(int.add(y, scrollY), 3));
      k.for(int.sub(0, int.and(scrollX, side - 1)), WIDTH, side, (x) => {
        const tile = new Tile(k, TEXT, chip, Table.TEXT, row, int.shrU(int.add(x, scrollX), 3));
        const isInked = v128.anyTrue(
          v128.not(v128.and(v128.load(tile.offset, tiles), v128.load(tile.offset, tiles + 16))),
        );
        k.if(tile.exists, () => {
          k.if(isInked, () => {
            const to = k.let(int.add(int.add(int.mul(y, STRIDE), int.shl(x, 1)), canvas.origin));
            const mirror = k.let(tile.when(Attribute.FLIP_Y, 28));
            const paint = tile.brush(table, lastPen);
            for (let i = 0; i < side; i++) {
              paint(v128.load32Zero(int.add(tile.offset, int.xor(mirror, 4 * i)), tiles), to, i * STRIDE);
            }
          });
        });
      });
    });
  });
}
