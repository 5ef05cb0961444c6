/** Sprites at full size, which are nearly all of them. The kernel walks the chip's list itself. */
import { type Arena, u16 } from "../../../../core/arena.ts";
import { Type } from "../../../../core/wasm/code.ts";
import { type I32, type Int, int } from "../../../../core/wasm/expression.ts";
import type { Kernel, KernelFunction, KernelModule, Procedure } from "../../../../core/wasm/kernel.ts";
import { i16x8, i32x4, v128 } from "../../../../core/wasm/simd.ts";
import type { Igs023 } from "../igs023.ts";
import { Control, COPY_WORDS, FULL_SIZE, HEIGHT, Look, MOST_SPRITES, Register, WIDTH } from "../layout.ts";
import { type Canvas, Layer, PALETTE, STRIDE } from "./canvas.ts";
import { countPens, dealing, NO_PEN, type Pens } from "./pens.ts";
import { settingOf } from "./registers.ts";

/** A sprite's first two words, with only their scales. */
const Scales = { MASK: 0xf800_f800 | 0, FULL_SIZE: FULL_SIZE << 27 | FULL_SIZE << 11 } as const;
/** Eight pens are dealt from a vector whose next byte is the pixels' high one. */
const HIGH_BYTE = 8;

const atLeastZero = (value: I32): I32 => int.and(value, int.xor(int.shrS(value, 31), -1));

/**
 * `(index)`: draws the list from that sprite on. It stops at one that is zoomed or runs off the end of a ROM, and gives
 * its index; or -1 at the end of the list.
 */
export function plainSpritesKernel(
  module: KernelModule,
  arena: Arena,
  chip: Igs023,
  canvas: Canvas,
  pens: Pens,
): KernelFunction<typeof Type.i32> {
  const [drawRows, drawFlippedRows] = [false, true].map((flipped) => rowsKernel(module, arena, flipped));
  const { spriteMasks: masks, spriteColors: colors } = chip.wiring;

  /** Leaves the function with `index` if the sprite's data wraps round. */
  function draw(k: Kernel, index: I32, place: I32, look: I32, address: I32, size: I32): void {
    const x = k.let(int.shrS(int.shl(place, 21), 21)), y = k.let(int.shrS(int.shl(place, 6), 22));
    const words = k.let(int.and(int.shrU(size, 9), 63)), height = k.let(int.and(size, 511));
    // What is off the screen, in rows and in whole words of the mask.
    const above = k.let(atLeastZero(int.sub(0, y))), below = k.let(atLeastZero(int.sub(int.add(y, height), HEIGHT)));
    const left = k.let(int.shrU(atLeastZero(int.sub(0, x)), 4));
    const right = k.let(int.shrU(atLeastZero(int.sub(int.add(x, int.shl(words, 4)), WIDTH)), 4));
    const rows = k.let(int.sub(height, int.add(above, below))), shown = k.let(int.sub(words, int.add(left, right)));
    k.if(int.and(int.gtS(rows, 0), int.gtS(shown, 0)), () => {
      const flipX = k.let(int.and(look, Look.FLIP_X)), flipY = k.let(int.and(look, Look.FLIP_Y));
      const high = int.or(int.shl(int.and(look, Look.UPPER_MASKS), 8), int.shl(int.and(look, Look.ADDRESS), 16));
      const header = k.let(int.and(int.shl(int.or(high, address), 1), masks.length - 1));
      k.if(int.gtU(int.add(header, int.shl(int.mul(words, height), 1)), masks.length - 4), () => k.return(index));
      const pointer = k.let(int.load(header, masks.byteOffset));
      const passed = k.let(int.add(int.mul(int.select(below, above, flipY), words), int.select(right, left, flipX)));
      const wholeMask = k.let(int.add(header, masks.byteOffset + 4));
      const mask = k.let(int.add(wholeMask, int.shl(passed, 1)));
      const hidden = k.let(int.sub(words, shown));

      const skipped = k.let(int.add(int.and(pointer, 3), countPens(k, wholeMask, passed)));
      const phase = k.let(int.remU(skipped, 3));
      const word = k.let(int.add(int.and(int.shrU(pointer, 2), colors.length / 2 - 1), int.divU(skipped, 3)));
      const count = k.let(int.add(phase, countPens(k, mask, k.let(int.sub(int.mul(rows, words), hidden)))));
      k.if(int.gtU(int.add(int.mul(word, 3), count), 3 * colors.length / 2), () => k.return(index));
      k.do(pens.unpack(int.add(int.shl(word, 1), colors.byteOffset), count));

      const top = int.add(int.add(y, above), int.select(int.sub(rows, 1), 0, flipY));
      const column = int.add(x, int.shl(int.add(left, int.select(int.sub(shown, 1), 0, flipX)), 4));
      const layer = int.select(Layer.BACK, Layer.FRONT, int.and(look, Look.BEHIND));
      const parameters: Int[] = [
        mask,
        int.add(phase, pens.address),
        int.add(canvas.line(top), int.shl(column, 1)),
        int.select(-STRIDE, STRIDE, flipY),
        rows,
        shown,
        hidden,
        int.add(layer, int.mul(int.shrU(int.and(look, Look.PALETTE), 8), PALETTE)),
      ].map((value) => k.let(value));
      k.if(flipX, () => k.do(drawFlippedRows(...parameters)), () => k.do(drawRows(...parameters)));
    });
  }

  return module.function((k, first) => {
    const showsFront = k.let(
      int.eqz(int.and(settingOf(chip, Register.CONTROL), Control.HIDE_FRONT_SPRITES)),
    );
    k.for(first, MOST_SPRITES, 1, (index) => {
      const at = k.let(int.mul(index, 2 * COPY_WORDS)), list = chip.shownSprites.byteOffset;
      const [look, address, size] = [2, 3, 4].map((word) => k.let(int.load16U(at, list + 2 * word)));
      const place = k.let(int.load(at, list));
      k.if(int.eqz(int.and(size, 0x7fff)), () => k.return(-1));
      k.if(int.ne(int.and(place, Scales.MASK), Scales.FULL_SIZE), () => k.return(index));
      k.if(int.or(showsFront, int.and(look, Look.BEHIND)), () => draw(k, index, place, look, address, size));
    });
    return -1;
  });
}

/**
 * `(mask, pen, to, lineStep, rows, shown, hidden, first)`: draws `shown` words of each row's mask, and passes the
 * `hidden` ones between. `to` is where the first word goes, and `first` is the pixel for pen 0.
 */
function rowsKernel(module: KernelModule, arena: Arena, flipped: boolean): Procedure {
  // By a mask's byte with its bits inverted, whose ones then count its pens.
  const table = arena.allocate(u16(256 * 8));
  dealing().forEach((pen, i) =>
    table[i ^ 0xff << 3 ^ (flipped ? 7 : 0)] = (pen === NO_PEN ? NO_PEN : HIGH_BYTE) << 8 | pen
  );

  return module.procedure(function drawSpriteRows(k, mask, pen, to, lineStep, rows, shown, hidden, first): void {
    const highByte = k.let(i32x4.replace(i32x4.splat(0), HIGH_BYTE / 4, int.shrU(first, 8)));
    const at = k.variable(Type.i32);
    const drawWords = (words: 1 | 2): void => {
      const opaque = k.let(int.xor((words === 1 ? int.load16U : int.load)(mask), -1));
      if (flipped) at.set(int.sub(at, 32 * words));
      for (let byte = 0; byte < 2 * words; byte++) {
        const entry = k.let(int.and(byte === 0 ? int.shl(opaque, 4) : int.shrU(opaque, 8 * byte - 4), 0xff0));
        const offset = 16 * (flipped ? 2 * words - 1 - byte : byte);
        // A lane of the swizzle is FFFF where the sprite is transparent and below any pixel elsewhere, so its minimum
        // with the canvas keeps just what shows through.
        const swizzle = k.let(v128.load(entry, table.byteOffset));
        const pixels = module.swizzle(v128.load64Lane(pen, highByte, 0), swizzle);
        k.do(v128.store(at, i16x8.maxU(i16x8.minU(v128.load(at, offset), swizzle), pixels), offset));
        pen.set(int.add(pen, int.popcnt(entry)));
      }
      if (!flipped) at.set(int.add(at, 32 * words));
      mask.set(int.add(mask, 2 * words));
    };
    const pairBytes = k.let(int.shl(int.and(shown, ~1), 1));
    if (flipped) to.set(int.add(to, 32));
    k.doWhile(() => {
      at.set(to);
      k.if(pairBytes, () => {
        const end = k.let(int.add(mask, pairBytes));
        k.doWhile(() => (drawWords(2), int.ltU(mask, end)));
      });
      k.if(int.and(shown, 1), () => drawWords(1));
      k.if(hidden, () => {
        pen.set(int.add(pen, countPens(k, mask, hidden)));
        mask.set(int.add(mask, int.shl(hidden, 1)));
      });
      to.set(int.add(to, lineStep));
      rows.set(int.sub(rows, 1));
      return rows;
    });
  });
}
