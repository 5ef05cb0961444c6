import { type Arena, u16 } from "../../../../core/arena.ts";
import { type I32, int, type V128 } from "../../../../core/wasm/expression.ts";
import type { IntVariable, Kernel, KernelModule, Procedure } from "../../../../core/wasm/kernel.ts";
import { i16x8, v128 } from "../../../../core/wasm/simd.ts";
import type { Igs023 } from "../igs023.ts";
import { Attribute, BACKGROUND, FULL_SIZE, MAP_COLUMNS, Register, Table, WIDTH } from "../layout.ts";
import { projectBackground } from "../projection.ts";
import { type Canvas, Layer } from "./canvas.ts";
import { settingOf } from "./registers.ts";
import { TileCode } from "./tile.ts";

const SCALES = 32;
const { side: SIDE, bits: BITS } = BACKGROUND;

/** The background, a line at a time because of the row scroll. */
export class Background {
  /** `(first, end)`: draws those lines. Call `prepare` first. */
  readonly draw: Procedure;
  readonly #chip: Igs023;
  /** For each scale, by line or column of the screen, the map's. */
  readonly #sources: Uint16Array;
  /** A bit for each scale whose sources are worked out. */
  #prepared = 0;

  constructor(module: KernelModule, arena: Arena, chip: Igs023, canvas: Canvas) {
    this.#chip = chip;
    this.#sources = arena.allocate(u16(SCALES * WIDTH));
    // A scaled line is first drawn here at full size, which takes up to twice the screen's width.
    const unscaled = arena.allocate(u16(2 * (WIDTH + SIDE))).byteOffset + 2 * SIDE;

    this.draw = module.procedure((k, first, end) => {
      const drawRow = this.#rowCode(new TileCode(k, module, chip.wiring.tiles, BACKGROUND, Layer.BACKGROUND));
      const scaleX = k.let(int.and(settingOf(chip, Register.BACKGROUND_SCALE), 31));
      const scaleY = int.and(int.shrU(settingOf(chip, Register.BACKGROUND_SCALE), 5), 31);
      const isScaled = k.let(int.ne(scaleX, FULL_SIZE));
      const [columns, rows] = [scaleX, scaleY].map((scale) => k.let(int.mul(scale, 2 * WIDTH)));
      const width = k.let(int.add(int.load16U(columns, this.#sources.byteOffset + 2 * (WIDTH - 1)), 1));
      k.for(first, end, 1, (line) => {
        const rowScroll = int.load16U(int.shl(line, 1), chip.videoRam.byteOffset + 2 * Table.ROW_SCROLL);
        const row = int.load16U(int.add(rows, int.shl(line, 1)), this.#sources.byteOffset);
        const x = k.let(int.add(settingOf(chip, Register.BACKGROUND_X), rowScroll));
        const y = k.let(int.add(settingOf(chip, Register.BACKGROUND_Y), row));
        const to = k.let(canvas.line(line));
        drawRow(k.let(int.select(unscaled, to, isScaled)), width, x, y);
        k.if(isScaled, () => this.#stretch(k, unscaled, to, k.let(columns)));
      });
    });
  }

  /** Works out what the scales in the chip's register need, the first time that each is met. */
  prepare(): void {
    const scales = this.#chip.settings[Register.BACKGROUND_SCALE];
    this.#prepare(scales & 31);
    this.#prepare(scales >> 5 & 31);
  }

  #prepare(scale: number): void {
    if (this.#prepared >> scale & 1) return;
    this.#prepared |= 1 << scale;
    projectBackground(this.#sources.subarray(scale * WIDTH, (scale + 1) * WIDTH), scale);
  }

  /** Gives what writes the code to draw the whole tiles under `width` pixels of the map, from (x, y) on. */
  #rowCode(tile: TileCode): (to: IntVariable, width: I32, x: I32, y: I32) => void {
    const { k } = tile;
    const [plain, flipped] = [false, true].map((flip) => [0, BITS].map((start) => tile.unpacking(start, flip)));
    // One load holds two groups of eight pens.
    const paintTile = (from: I32, palette: V128, to: I32, flip: boolean): void => {
      for (const half of [0, 1]) {
        const packed = k.let(v128.load(from, 2 * BITS * half));
        (flip ? flipped : plain).forEach((unpacking, i) => {
          tile.paint(packed, unpacking, palette, to, 16 * (2 * half + i ^ (flip ? 3 : 0)));
        });
      }
    };
    return (to, width, x, y) => {
      const end = k.let(int.add(to, int.shl(width, 1)));
      const mapRow = k.let(int.mul(int.and(int.shrU(y, 5), BACKGROUND.rows - 1), 4 * MAP_COLUMNS));
      const column = k.let(int.shl(int.shrU(x, 5), 2));
      to.set(int.sub(to, int.shl(int.and(x, SIDE - 1), 1)));
      k.doWhile(() => {
        const at = int.or(mapRow, int.and(column, 4 * MAP_COLUMNS - 1));
        const cell = k.let(int.load(at, this.#chip.videoRam.byteOffset + 2 * Table.BACKGROUND));
        const offset = k.let(tile.offset(cell));
        k.if(tile.exists(offset), () => {
          const from = k.let(tile.row(cell, offset, y)), palette = tile.palette(cell);
          const paint = (flip: boolean) => (): void => paintTile(from, palette, to, flip);
          k.if(int.and(cell, Attribute.FLIP_X << 16), paint(true), paint(false));
        });
        column.set(int.add(column, 4));
        to.set(int.add(to, 2 * SIDE));
        return int.ltU(to, end);
      });
    };
  }

  /** Picks a line's pixels out of a row at full size, and wipes that. */
  #stretch(k: Kernel, unscaled: number, to: I32, sources: IntVariable): void {
    k.for(to, k.let(int.add(to, 2 * WIDTH)), 16, (at) => {
      const pixels = k.let(i16x8.splat(0));
      for (let lane = 0; lane < 8; lane++) {
        const source = int.load16U(sources, this.#sources.byteOffset + 2 * lane);
        pixels.set(v128.load16Lane(int.shl(source, 1), pixels, lane, unscaled));
      }
      k.do(v128.store(at, i16x8.maxU(v128.load(at), pixels)));
      sources.set(int.add(sources, 16));
    });
    k.for(0, 2 * (2 * WIDTH + SIDE), 16, (at) => k.do(v128.store(at, i16x8.splat(0), unscaled)));
  }
}
