import { type I32, int } from "../../../../core/wasm/expression.ts";
import type { KernelModule, Procedure } from "../../../../core/wasm/kernel.ts";
import { i32x4, v128 } from "../../../../core/wasm/simd.ts";
import type { Igs023 } from "../igs023.ts";
import { Attribute, MAP_COLUMNS, Register, Table, TEXT, WIDTH } from "../layout.ts";
import { type Canvas, Layer, STRIDE } from "./canvas.ts";
import { settingOf } from "./registers.ts";
import { TileCode } from "./tile.ts";

const { side: SIDE } = TEXT;

/**
 * `(first, end)`: draws the text layer on lines that all show one row of its map. Most of a row is usually one blank
 * cell over and over, and is passed four cells at a time.
 */
export function textKernel(module: KernelModule, chip: Igs023, canvas: Canvas): Procedure {
  const rom = chip.wiring.tiles.byteOffset, map = chip.videoRam.byteOffset + 2 * Table.TEXT;
  const isInked = (offset: I32): I32 =>
    v128.anyTrue(v128.not(v128.and(v128.load(offset, rom), v128.load(offset, rom + 16))));

  return module.procedure((k, first, end) => {
    const tile = new TileCode(k, module, chip.wiring.tiles, TEXT, Layer.TEXT);
    const [plain, flipped] = [false, true].map((flip) => tile.unpacking(0, flip));
    const y = k.let(int.add(first, settingOf(chip, Register.TEXT_Y)));
    const at = k.let(int.mul(int.and(int.shrU(y, 3), TEXT.rows - 1), 4 * MAP_COLUMNS));
    const rowEnd = k.let(int.add(at, 4 * MAP_COLUMNS));

    const draw = (cell: I32, offset: I32): void => {
      // The map repeats, so a tile is taken to start from 8 pixels left of the screen.
      const x = k.let(
        int.and(int.sub(int.add(int.shl(at, 1), SIDE), settingOf(chip, Register.TEXT_X)), SIDE * MAP_COLUMNS - 1),
      );
      k.if(int.ltU(x, WIDTH + SIDE), () => {
        const flip = k.let(i32x4.splat(tile.has(cell, Attribute.FLIP_X))), palette = tile.palette(cell);
        const swizzle = k.let(v128.bitselect(flipped.swizzle, plain.swizzle, flip));
        const multipliers = k.let(v128.bitselect(flipped.multipliers, plain.multipliers, flip));
        const left = k.let(int.shl(int.sub(x, SIDE), 1)), row = k.let(y);
        k.for(int.add(canvas.line(first), left), k.let(int.add(canvas.line(end), left)), STRIDE, (to) => {
          tile.paint(v128.load32Zero(tile.row(cell, offset, row)), { swizzle, multipliers }, palette, to);
          row.set(int.add(row, 1));
        });
      });
    };

    k.doWhile(() => {
      const cell = k.let(int.load(at, map)), offset = k.let(tile.offset(cell));
      const hasInk = k.let(0);
      k.if(tile.exists(offset), () => hasInk.set(isInked(offset)));
      k.if(hasInk, () => draw(cell, offset), () => {
        const blank = k.let(i32x4.splat(cell));
        const areBlank = int.eqz(v128.anyTrue(v128.xor(v128.load(at, map + 4), blank)));
        k.while(int.and(int.ltU(at, rowEnd), areBlank), () => at.set(int.add(at, 16)));
      });
      at.set(int.add(at, 4));
      return int.ltU(at, rowEnd);
    });
  });
}
