import type { Arena } from "../../../../core/arena.ts";
import type { Renderer, VideoBackend } from "../../../../core/contracts.ts";
import { KernelModule } from "../../../../core/wasm/kernel.ts";
import { hasWebAssembly } from "../../../../core/wasm/module.ts";
import { AccurateRenderer } from "../accurate.ts";
import type { Igs023 } from "../igs023.ts";
import { Control, FULL_SIZE, HEIGHT, Register, WIDTH } from "../layout.ts";
import { Projection } from "../projection.ts";
import { Sprite } from "../sprite.ts";
import { Canvas, ENTRY, IN_FRONT, STRIDE } from "./canvas.ts";
import { NO_PIXEL, SpriteKernels, ZERO } from "./sprite_kernels.ts";
import { backgroundKernel, textKernel } from "./tile_kernels.ts";

const UNSCALED_BACKGROUND = FULL_SIZE << 5 | FULL_SIZE;

/**
 * Draws the whole frame at once, with SIMD kernels. Two rare things are left to the plain renderer, for the whole frame:
 * a scaled background, and a sprite whose data runs off the end of a ROM.
 */
class FastRenderer implements Renderer {
  readonly followsBeam = false;
  readonly #chip: Igs023;
  readonly #plain: Renderer;
  readonly #sprite: Sprite;
  readonly #origin: number;
  readonly #tables: SpriteKernels;
  readonly #kernels;
  readonly #columns = new Projection("columns", new Uint16Array(WIDTH));
  readonly #rows: Projection;

  constructor(chip: Igs023, arena: Arena) {
    const module = new KernelModule();
    const canvas = new Canvas(arena);
    const { countPens, unpack, draw, drawFlipped, drawZoomed } = this.#tables = new SpriteKernels(module, arena);
    this.#kernels = module.instantiate(arena.memory!, {
      countPens,
      unpack,
      draw,
      drawFlipped,
      drawZoomed,
      background: backgroundKernel(module, arena, chip, canvas),
      text: textKernel(module, arena, chip, canvas),
      convertPalette: canvas.convertPalette(module, chip),
      present: canvas.present(module, chip),
    });
    this.#chip = chip;
    this.#plain = new AccurateRenderer(chip);
    this.#sprite = new Sprite(chip);
    this.#origin = canvas.origin;
    this.#rows = new Projection("rows", this.#tables.lineRows);
  }

  draw(): void {
    const { settings } = this.#chip;
    const kernels = this.#kernels;
    const sprite = this.#sprite;
    const control = settings[Register.CONTROL];
    let isComplete = (settings[Register.BACKGROUND_SCALE] & 0x3ff) === UNSCALED_BACKGROUND;
    while (sprite.next()) {
      isComplete &&= sprite.scaleX === FULL_SIZE && sprite.scaleY === FULL_SIZE
        ? this.#drawPlain(sprite)
        : this.#drawZoomed(sprite);
    }
    if (!(control & Control.HIDE_BACKGROUND)) {
      kernels.background(settings[Register.BACKGROUND_X], settings[Register.BACKGROUND_Y]);
    }
    if (!(control & Control.HIDE_TEXT)) kernels.text(settings[Register.TEXT_X], settings[Register.TEXT_Y]);
    kernels.convertPalette();
    kernels.present();
    if (!isComplete) this.#plain.draw(0, HEIGHT);
  }

  /** Like `#drawZoomed`, it says false if it could not. */
  #drawPlain(sprite: Sprite): boolean {
    const { x, y, words, height, flipX, flipY } = sprite;
    const above = Math.max(-y, 0), below = Math.max(y + height - HEIGHT, 0);
    const left = Math.max(-x, 0) >> 4, right = Math.max(x + 16 * words - WIDTH, 0) >> 4;
    const rows = height - above - below, shown = words - left - right;
    if (rows <= 0 || shown <= 0) return true;
    const firstRow = flipY ? below : above;
    const pen = this.#unpack(sprite, firstRow, rows);
    if (pen === 0) return false;
    const mask = sprite.masks.byteOffset + 2 * (sprite.mask + firstRow * words);
    const to = this.#origin + (y + (flipY ? height - 1 - below : above)) * STRIDE +
      2 * (x + 16 * (flipX ? words - 1 - right : left));
    const step = flipY ? -STRIDE : STRIDE;
    if (flipX) this.#kernels.drawFlipped(mask, pen, to, step, rows, right, shown, left, firstEntry(sprite));
    else this.#kernels.draw(mask, pen, to, step, rows, left, shown, right, firstEntry(sprite));
    return true;
  }

  #drawZoomed(sprite: Sprite): boolean {
    const columns = this.#columns, rows = this.#rows;
    const { words, height } = sprite;
    columns.project(this.#chip.zoom, sprite.x, 16 * words, sprite.scaleX, sprite.flipX);
    rows.project(this.#chip.zoom, sprite.y, height, sprite.scaleY, sprite.flipY);
    if (columns.first >= columns.end || rows.first >= rows.end) return true;
    const pen = this.#unpack(sprite, 0, height);
    if (pen === 0) return false;
    const mask = sprite.masks.byteOffset + 2 * sprite.mask;
    const to = this.#origin + rows.first * STRIDE + 2 * columns.first;
    this.#kernels.drawZoomed(
      mask,
      pen,
      words,
      height,
      to,
      rows.first,
      rows.end,
      this.#groupColumns(),
      firstEntry(sprite),
    );
    return true;
  }

  /** Even at half size, eight pixels come from within 16 of the source, so one swizzle picks them. */
  #groupColumns(): number {
    const { first, end, sources } = this.#columns;
    const { groupStarts, groupSwizzles } = this.#tables;
    let groups = 0;
    for (let x = first; x < end; x += 8) {
      const start = groupStarts[groups] = Math.min(sources[x], sources[Math.min(x + 7, end - 1)]);
      for (let i = 0; i < 8; i++) {
        groupSwizzles[8 * groups + i] = x + i < end ? ZERO << 8 | sources[x + i] - start : NO_PIXEL;
      }
      groups++;
    }
    return groups;
  }

  /** Unpacks the pens of some rows, and gives the address of the first; or 0 if the sprite runs off a ROM's end. */
  #unpack({ masks, colors, mask, words, height, firstPen }: Sprite, firstRow: number, rows: number): number {
    const kernels = this.#kernels;
    if (mask + words * height > masks.length) return 0;
    const address = masks.byteOffset + 2 * mask;
    const start = firstRow === 0 ? firstPen : firstPen + kernels.countPens(address, firstRow * words);
    const end = start + kernels.countPens(address + 2 * firstRow * words, rows * words);
    if (end > 3 * colors.length) return 0;
    const word = start / 3 | 0;
    kernels.unpack(colors.byteOffset + 2 * word, ((end + 2) / 3 | 0) - word);
    return this.#tables.pens + start - 3 * word;
  }
}

function firstEntry({ palette, isInFront }: Sprite): number {
  return (isInFront ? palette + IN_FRONT : palette) * ENTRY;
}

export const igs023Fast: VideoBackend<Igs023> = {
  kind: "video",
  name: "fast",
  model: "igs023",
  create(chip, { arena, warn }): Renderer {
    if (hasWebAssembly("simd")) return new FastRenderer(chip, arena);
    warn("This runtime lacks WebAssembly SIMD, so the accurate renderer draws in place of the fast one.");
    return new AccurateRenderer(chip);
  },
};
