import { type Arena, u16 } from "../../../../core/arena.ts";
import type { Renderer } from "../../../../core/contracts.ts";
import { int } from "../../../../core/wasm/expression.ts";
import { KernelModule, type Procedure } from "../../../../core/wasm/kernel.ts";
import type { Igs023 } from "../igs023.ts";
import { Control, Register, TALLEST_SPRITE, TEXT, WIDEST_SPRITE } from "../layout.ts";
import { Sprite } from "../sprite.ts";
import { Background } from "./background.ts";
import { Canvas, Layer, PALETTE } from "./canvas.ts";
import { Pens } from "./pens.ts";
import { plainSpritesKernel } from "./plain_sprites.ts";
import { settingOf } from "./registers.ts";
import { textKernel } from "./text.ts";
import { ZoomedSprites } from "./zoomed_sprites.ts";

const MOST_PIXELS = WIDEST_SPRITE * TALLEST_SPRITE;

/**
 * Draws any band of lines with SIMD kernels, to the same pixels as the reference renderer. The sprite list and the ROMs
 * cannot change during a frame, so all sprites are drawn with its first line.
 */
export class SimdRenderer implements Renderer {
  readonly takesBands: boolean;
  readonly #chip: Igs023;
  readonly #sprite: Sprite;
  readonly #background: Background;
  readonly #zoomed: ZoomedSprites;
  readonly #pens: number;
  readonly #kernels;
  /** For the data of a sprite that runs off the end of its ROM. */
  readonly #spareMask: Uint16Array;
  readonly #spareColors: Uint16Array;

  constructor(chip: Igs023, arena: Arena, readonly followsBeam: boolean, module = new KernelModule()) {
    const canvas = new Canvas(module, arena, chip), pens = new Pens(module, arena);
    const background = this.#background = new Background(module, arena, chip, canvas);
    const zoomed = this.#zoomed = new ZoomedSprites(module, arena, canvas);
    const text = textKernel(module, chip, canvas);
    this.#kernels = module.instantiate(arena.memory!, {
      countPens: pens.count,
      unpackPens: pens.unpack,
      drawPlainSprites: plainSpritesKernel(module, arena, chip, canvas, pens),
      dealZoomed: zoomed.deal,
      drawZoomed: zoomed.draw,
      background: background.draw,
      text,
      updateColors: canvas.updateColors,
      present: canvas.present,
      drawBand: bandKernel(module, chip, canvas, background.draw, text),
    });
    this.takesBands = followsBeam;
    this.#chip = chip;
    this.#sprite = new Sprite(chip);
    this.#pens = pens.address;
    this.#spareMask = arena.allocate(u16(MOST_PIXELS / 16));
    this.#spareColors = arena.allocate(u16(Math.ceil(MOST_PIXELS / 3) + 1));
  }

  draw(first: number, end: number): void {
    const kernels = this.#kernels;
    for (let index = 0; first === 0 && (index = kernels.drawPlainSprites(index)) >= 0; index++) {
      if (this.#sprite.read(index)) this.#drawZoomed(this.#sprite);
    }
    this.#background.prepare();
    kernels.drawBand(first, end);
  }

  #drawZoomed(sprite: Sprite): void {
    const kernels = this.#kernels, { columns, rows } = this.#zoomed, { zoom } = this.#chip;
    const { words, height } = sprite;
    rows.project(zoom, sprite.y, height, sprite.scaleY, sprite.flipY);
    if (rows.first >= rows.end) return;
    columns.project(zoom, sprite.x, 16 * words, sprite.scaleX, sprite.flipX);
    if (columns.first >= columns.end) return;

    const top = rows.sources[rows.first], bottom = rows.sources[rows.end - 1];
    const firstRow = Math.min(top, bottom), shownWords = (Math.abs(bottom - top) + 1) * words;
    const wholeMask = unbroken(sprite.masks, sprite.mask, words * height, this.#spareMask);
    const mask = wholeMask + 2 * firstRow * words;
    const firstPen = sprite.firstPen + kernels.countPens(wholeMask, firstRow * words);
    const phase = firstPen % 3, count = phase + kernels.countPens(mask, shownWords);
    kernels.unpackPens(unbroken(sprite.colors, firstPen / 3 | 0, (count + 2) / 3 | 0, this.#spareColors), count);
    kernels.dealZoomed(mask, this.#pens + phase, shownWords);
    const first = (sprite.isInFront ? Layer.FRONT : Layer.BACK) + sprite.palette * PALETTE;
    kernels.drawZoomed(firstRow, 16 * words, columns.first, columns.end, rows.first, rows.end, first);
  }
}

/** The address of `count` words of a ROM that repeats: their own, or that of a copy in `spare` if they wrap round. */
function unbroken(rom: Uint16Array, start: number, count: number, spare: Uint16Array): number {
  if (start + count <= rom.length) return rom.byteOffset + 2 * start;
  for (let i = 0; i < count; i++) spare[i] = rom[start + i & rom.length - 1];
  return spare.byteOffset;
}

/** `(first, end)`: finishes those lines, one row of text at a time, so that they stay in the processor's nearest cache. */
function bandKernel(
  module: KernelModule,
  chip: Igs023,
  canvas: Canvas,
  background: Procedure,
  text: Procedure,
): Procedure {
  return module.procedure((k, first, end) => {
    const [control, textY] = [Register.CONTROL, Register.TEXT_Y].map((register) => k.let(settingOf(chip, register)));
    k.do(canvas.updateColors());
    k.while(int.ltS(first, end), () => {
      const next = k.let(int.add(first, int.sub(TEXT.side, int.and(int.add(first, textY), TEXT.side - 1))));
      next.set(int.select(next, end, int.ltS(next, end)));
      k.if(int.eqz(int.and(control, Control.HIDE_BACKGROUND)), () => k.do(background(first, next)));
      k.if(int.eqz(int.and(control, Control.HIDE_TEXT)), () => k.do(text(first, next)));
      k.do(canvas.present(first, next));
      first.set(next);
    });
  });
}
