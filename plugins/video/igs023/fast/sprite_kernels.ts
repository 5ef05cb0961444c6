/**
 * Sprites, eight pixels at a time. A sprite's pens are first unpacked to a byte each. Then each byte of its mask picks
 * a swizzle from a table, which deals the next pens out to the lanes that are opaque. Nothing is kept between frames:
 * the packed ROM is smaller than any decoded form, and reading memory is what drawing costs.
 */
import { type Arena, i32, u16, u8 } from "../../../../core/arena.ts";
import type { Type } from "../../../../core/wasm/code.ts";
import { type I32, type Int, int, long, type V128 } from "../../../../core/wasm/expression.ts";
import type { IntVariable, Kernel, KernelFunction, KernelModule } from "../../../../core/wasm/kernel.ts";
import { i16x8, i8x16, v128 } from "../../../../core/wasm/simd.ts";
import { HEIGHT, WIDTH } from "../layout.ts";
import { ENTRY, type Procedure, STRIDE } from "./canvas.ts";

const WIDEST = 63 * 16;
const TALLEST = 511;
/** A swizzle's index for a lane of zero, and a whole lane of them: a transparent pixel. */
export const ZERO = 0x80;
export const NO_PIXEL = 0xffff;
/** Set in every unpacked pen, below the bits of its entry, so that 0 can mean transparent. */
const OPAQUE = 1;

/** By byte of a mask, the swizzle that deals pens to 16-bit lanes, for a plain or a flipped sprite. */
function dealingTable(arena: Arena, flipped: boolean): number {
  const table = arena.allocate(u16(256 * 8));
  for (let mask = 0; mask < 256; mask++) {
    for (let bit = 0, pen = 0; bit < 8; bit++) {
      table[mask * 8 + (flipped ? 7 - bit : bit)] = mask >> bit & 1 ? NO_PIXEL : ZERO << 8 | pen++;
    }
  }
  return table.byteOffset;
}

/** The kernels, and the memory through which they are told what to draw. Addresses are the arena's. */
export class SpriteKernels {
  /** `(mask, words)`: how many pens those words of a mask take. */
  readonly countPens: KernelFunction<typeof Type.i32>;
  /** `(address, words)`: unpacks words of the A ROMs into `pens`. */
  readonly unpack: Procedure;
  /**
   * `(mask, pen, to, lineStep, rows, hiddenBefore, shown, hiddenAfter, first)`: draws rows at full size. The three counts
   * are the mask words of a row, `to` is where the first that is shown goes, and `first` is the palette's first entry.
   */
  readonly draw: Procedure;
  readonly drawFlipped: Procedure;
  /** `(mask, pen, words, height, to, firstLine, endLine, groups, first)`: draws by `lineRows` and the two group tables. */
  readonly drawZoomed: Procedure;
  readonly pens: number;
  /** By line of the screen, the sprite's row. */
  readonly lineRows: Uint16Array;
  /** For each eight pixels of a zoomed row: the first source column that they show, and the swizzle from there. */
  readonly groupStarts: Int32Array;
  readonly groupSwizzles: Uint16Array;
  readonly #dealing: number;

  constructor(module: KernelModule, arena: Arena) {
    this.pens = arena.allocate(u8(WIDEST * TALLEST + 64)).byteOffset;
    this.lineRows = arena.allocate(u16(HEIGHT));
    this.groupStarts = arena.allocate(i32(WIDTH / 8));
    this.groupSwizzles = arena.allocate(u16(WIDTH));
    this.#dealing = dealingTable(arena, false);
    this.countPens = module.function((k, mask, words) => countPens(k, mask, words));
    this.unpack = module.procedure((k, address, words) => unpack(k, address, words, this.pens));
    this.draw = drawKernel(module, this.#dealing, 1);
    this.drawFlipped = drawKernel(module, dealingTable(arena, true), -1);
    this.drawZoomed = this.#zoomKernel(module, arena);
  }

  /** Each line deals its source row out to bytes, then picks from those the columns that the zoom keeps. */
  #zoomKernel(module: KernelModule, arena: Arena): Procedure {
    const rowPens = arena.allocate(i32(TALLEST)).byteOffset;
    const rowBytes = arena.allocate(u8(WIDEST + 16)).byteOffset;
    return module.procedure((k, mask, pen, words, height, to, firstLine, endLine, groups, first) => {
      const rowSize = k.let(int.shl(words, 1));
      k.for(0, height, 1, (row) => {
        k.do(int.store(int.shl(row, 2), pen, rowPens));
        pen.set(int.add(pen, countPens(k, k.let(int.add(mask, int.mul(row, rowSize))), words)));
      });
      const palette = k.let(i16x8.splat(int.sub(first, OPAQUE)));
      k.for(firstLine, endLine, 1, (line) => {
        const row = k.let(int.load16U(int.shl(line, 1), this.lineRows.byteOffset));
        const from = k.let(int.add(mask, int.mul(row, rowSize)));
        pen.set(int.load(int.shl(row, 2), rowPens));
        k.for(0, rowSize, 2, (at) => {
          const [left, right] = [0, 1].map((half) => deal(k, this.#dealing, int.load8U(int.add(from, at), half), pen));
          k.do(v128.store(int.shl(at, 3), i8x16.narrowU(left, right), rowBytes));
        });
        k.for(0, groups, 1, (group) => {
          const source = v128.load(int.load(int.shl(group, 2), this.groupStarts.byteOffset), rowBytes);
          const pens = k.let(i8x16.swizzle(source, v128.load(int.shl(group, 4), this.groupSwizzles.byteOffset)));
          paint(k, k.let(int.add(to, int.shl(group, 4))), 0, pens, palette);
        });
        to.set(int.add(to, STRIDE));
      });
    });
  }
}

/** Counts the 0 bits of mask words, four words at a time while there are that many. */
function countPens(k: Kernel, mask: Int, words: Int): I32 {
  const at = k.let(mask);
  const end = k.let(int.add(mask, int.shl(words, 1)));
  const pens = k.let(int.shl(words, 4));
  k.while(int.leU(int.add(at, 8), end), () => {
    pens.set(int.sub(pens, int.fromLong(long.popcnt(long.load(at)))));
    at.set(int.add(at, 8));
  });
  k.while(int.ltU(at, end), () => {
    pens.set(int.sub(pens, int.popcnt(int.load16U(at))));
    at.set(int.add(at, 2));
  });
  return pens;
}

/** Eight words become 24 bytes: the three fields of each are cut out side by side, then interleaved. */
function unpack(k: Kernel, address: I32, words: I32, pens: number): void {
  const to = k.let(pens);
  const field = k.let(i16x8.splat(31 * ENTRY));
  const opaque = k.let(i8x16.splat(OPAQUE));
  // Byte n comes from word n / 3. Its first two fields are the halves of a lane of `pairs`; its third is in `thirds`.
  const lanes = (start: number): number[] => Array.from({ length: 16 }, (_, i) => Math.min(start + i, 23));
  const control = (start: number, isThird: boolean): V128 =>
    k.let(
      v128.const(
        Uint8Array.from(lanes(start), (n) => n % 3 === 2 === isThird ? 2 * Math.floor(n / 3) + n % 3 % 2 : ZERO),
      ),
    );
  const controls = [0, 16].map((start) => [control(start, false), control(start, true)]);
  k.for(address, k.let(int.add(address, int.shl(words, 1))), 16, (at) => {
    const packed = k.let(v128.load(at));
    const pairs = k.let(
      v128.or(v128.and(i16x8.shl(packed, 2), field), i16x8.shl(v128.and(i16x8.shrU(packed, 3), field), 8)),
    );
    const thirds = k.let(v128.and(i16x8.shrU(packed, 8), field));
    controls.forEach(([ofPairs, ofThirds], half) => {
      k.do(
        v128.store(
          to,
          v128.or(v128.or(i8x16.swizzle(pairs, ofPairs), i8x16.swizzle(thirds, ofThirds)), opaque),
          16 * half,
        ),
      );
    });
    to.set(int.add(to, 24));
  });
}

/** Deals out the pens of one byte of a mask, and moves `pen` past them. */
function deal(k: Kernel, table: number, maskByte: I32, pen: IntVariable): V128 {
  const byte = k.let(maskByte);
  const pens = k.let(i8x16.swizzle(v128.load64Zero(pen), v128.load(int.shl(byte, 4), table)));
  pen.set(int.sub(int.add(pen, 8), int.popcnt(byte)));
  return pens;
}

/** `palette` is the first entry, less the mark that opaque pens carry. */
function paint(k: Kernel, to: Int, offset: number, pens: V128, palette: V128): void {
  const transparent = i16x8.eq(pens, v128.const(new Uint8Array(16)));
  k.do(v128.store(to, v128.bitselect(v128.load(to, offset), i16x8.add(pens, palette), transparent), offset));
}

function drawKernel(module: KernelModule, table: number, direction: 1 | -1): Procedure {
  return module.procedure((k, mask, pen, to, lineStep, rows, hiddenBefore, shown, hiddenAfter, first) => {
    const palette = k.let(i16x8.splat(int.sub(first, OPAQUE)));
    const skip = (words: I32): void =>
      k.if(words, () => {
        pen.set(int.add(pen, countPens(k, mask, words)));
        mask.set(int.add(mask, int.shl(words, 1)));
      });
    k.doWhile(() => {
      skip(hiddenBefore);
      const at = k.let(to);
      const end = k.let(int.add(mask, int.shl(shown, 1)));
      k.doWhile(() => {
        for (const half of [0, 1]) {
          paint(k, at, 16 * (direction > 0 ? half : 1 - half), deal(k, table, int.load8U(mask, half), pen), palette);
        }
        at.set(int.add(at, 32 * direction));
        mask.set(int.add(mask, 2));
        return int.ltU(mask, end);
      });
      skip(hiddenAfter);
      to.set(int.add(to, lineStep));
      rows.set(int.sub(rows, 1));
      return rows;
    });
  });
}
