import type { Renderer } from "../../../core/contracts.ts";
import type { Igs023 } from "./igs023.ts";
// deno-fmt-ignore
import {
  Attribute, BACKDROP, BACKGROUND, Control, HEIGHT, MAP_COLUMNS, Register, Table, TALLEST_SPRITE, TEXT, type TileLayer,
  toRgb, WIDEST_SPRITE, WIDTH,
} from "./layout.ts";
import { projectBackground, Projection } from "./projection.ts";
import { Sprite } from "./sprite.ts";
import { tilePen, TRANSPARENT } from "./tile_pen.ts";

/** Marks a pixel of the sprite layer that lies in front of the background. */
const IN_FRONT = 0x8000;

/**
 * The IGS023's picture in plain code, a pixel at a time. It is what the SIMD renderer is tested against, and it draws
 * where there is no SIMD.
 */
export class ReferenceRenderer implements Renderer {
  readonly #chip: Igs023;
  readonly #sprite: Sprite;
  /** Palette entries. The list and the ROMs cannot change during a frame, so all sprites are drawn at its start. */
  readonly #spriteLayer = new Uint16Array(WIDTH * HEIGHT);
  /** One sprite's pens, row by row, before it is zoomed and flipped. */
  readonly #pens = new Int8Array(WIDEST_SPRITE * TALLEST_SPRITE);
  readonly #columns = new Projection("columns", new Uint16Array(WIDTH));
  readonly #rows = new Projection("rows", new Uint16Array(HEIGHT));
  /** For each scale, by line or column of the screen, the background's. */
  readonly #scaled = Array.from({ length: 32 }, (_, scale) => projectBackground(new Uint16Array(WIDTH), scale));

  constructor(chip: Igs023, readonly followsBeam = true) {
    this.#chip = chip;
    this.#sprite = new Sprite(chip);
  }

  draw(first: number, end: number): void {
    if (first === 0) this.#drawSprites();
    for (let y = first; y < end; y++) this.#drawLine(y);
  }

  /** From the top: text, sprites in front, the background, sprites behind it, the backdrop. */
  #drawLine(y: number): void {
    const { settings, videoRam, paletteRam, pixels } = this.#chip;
    const control = settings[Register.CONTROL], scales = settings[Register.BACKGROUND_SCALE];
    const textX = settings[Register.TEXT_X], textY = settings[Register.TEXT_Y] + y;
    const backgroundX = settings[Register.BACKGROUND_X] + videoRam[Table.ROW_SCROLL + y];
    const backgroundY = settings[Register.BACKGROUND_Y] + this.#scaled[scales >> 5 & 31][y];
    const columns = this.#scaled[scales & 31];
    for (let x = 0; x < WIDTH; x++) {
      const sprite = this.#spriteLayer[y * WIDTH + x];
      let entry = control & Control.HIDE_TEXT ? TRANSPARENT : this.#tileEntry(TEXT, Table.TEXT, textX + x, textY);
      if (entry === TRANSPARENT && !(sprite & IN_FRONT) && !(control & Control.HIDE_BACKGROUND)) {
        entry = this.#tileEntry(BACKGROUND, Table.BACKGROUND, backgroundX + columns[x], backgroundY);
      }
      pixels[y * WIDTH + x] = toRgb(paletteRam[entry === TRANSPARENT ? sprite & ~IN_FRONT : entry]);
    }
  }

  /** The palette entry at one pixel of a map, which repeats both ways. */
  #tileEntry(layer: TileLayer, map: number, x: number, y: number): number {
    const { videoRam, wiring: { tiles } } = this.#chip, { side, bits, rows, palette } = layer;
    const cell = map + 2 * ((y / side & rows - 1) * MAP_COLUMNS + (x / side & MAP_COLUMNS - 1));
    const attributes = videoRam[cell + 1];
    const column = (attributes & Attribute.FLIP_X ? ~x : x) & side - 1;
    const row = (attributes & Attribute.FLIP_Y ? ~y : y) & side - 1;
    const pen = tilePen(tiles, layer, videoRam[cell], column, row);
    return pen === TRANSPARENT ? TRANSPARENT : palette + ((attributes & Attribute.PALETTE) >> 1 << bits) + pen;
  }

  /** A pixel belongs to the last sprite that covers it, whatever their priorities. */
  #drawSprites(): void {
    const sprite = this.#sprite;
    this.#spriteLayer.fill(BACKDROP);
    for (let index = 0; !sprite.endsList(index); index++) if (sprite.read(index)) this.#drawSprite(sprite);
  }

  #drawSprite(sprite: Sprite): void {
    const columns = this.#columns, rows = this.#rows, width = 16 * sprite.words;
    columns.project(this.#chip.zoom, sprite.x, width, sprite.scaleX, sprite.flipX);
    rows.project(this.#chip.zoom, sprite.y, sprite.height, sprite.scaleY, sprite.flipY);
    if (columns.first >= columns.end || rows.first >= rows.end) return;
    sprite.decode(this.#pens);
    const firstEntry = 32 * sprite.palette | (sprite.isInFront ? IN_FRONT : 0);
    for (let y = rows.first; y < rows.end; y++) {
      for (let x = columns.first; x < columns.end; x++) {
        const pen = this.#pens[rows.sources[y] * width + columns.sources[x]];
        if (pen !== TRANSPARENT) this.#spriteLayer[y * WIDTH + x] = firstEntry + pen;
      }
    }
  }
}
