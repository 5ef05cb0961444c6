import type { Renderer } from "../../../core/contracts.ts";
import type { Igs023 } from "./igs023.ts";
// deno-fmt-ignore
import {
  Attribute, BACKDROP, BACKGROUND, Control, HEIGHT, MAP_COLUMNS, Register, Table, TEXT, type TileLayer, toRgb,
  WIDEST_SPRITE, WIDTH,
} from "./layout.ts";
import { projectBackground, Projection } from "./projection.ts";
import { Sprite } from "./sprite.ts";

/** Marks a pixel of the sprite layer that lies in front of the background. */
const IN_FRONT = 0x8000;
const TRANSPARENT = -1;
/** A line of the sprite layer has a spare pixel, which takes whatever is clipped or dropped. */
const [SPARE, STRIDE] = [WIDTH, WIDTH + 1];

/** By byte of a mask, how many of its pixels are drawn. */
const DRAWN = Uint8Array.from({ length: 256 }, (_, byte) => 8 - byte.toString(2).replaceAll("0", "").length);

/**
 * The IGS023's picture in plain code, a pixel at a time. It is what the SIMD renderer is tested against, and it draws
 * where there is no SIMD.
 */
export class ReferenceRenderer implements Renderer {
  readonly #chip: Igs023;
  readonly #sprite: Sprite;
  /** Palette entries. The list and the ROMs cannot change during a frame, so all sprites are drawn at its start. */
  readonly #sprites = new Uint16Array(STRIDE * HEIGHT);
  readonly #line = new Uint16Array(WIDTH);
  /** For each column of a sprite, the first and the last column of the screen that show it. */
  readonly #places = new Uint16Array(2 * WIDEST_SPRITE);
  readonly #rowPens = new Int32Array(512);
  readonly #columns = new Projection("columns", new Uint16Array(WIDTH));
  readonly #rows = new Projection("rows", new Uint16Array(HEIGHT));
  /** A tile layer's palette entries, before it is scaled. Half size needs twice the screen's width, and whole tiles. */
  readonly #tileRow = new Int16Array(2 * (WIDTH + BACKGROUND.side));
  /** For each scale, by line or column of the screen, the background's. */
  readonly #backgroundSources = Array.from(
    { length: 32 },
    (_, scale) => projectBackground(new Uint16Array(WIDTH), scale),
  );

  constructor(chip: Igs023, readonly followsBeam = true) {
    this.#chip = chip;
    this.#sprite = new Sprite(chip);
  }

  draw(first: number, end: number): void {
    if (first === 0) {
      this.#sprites.fill(BACKDROP);
      const sprite = this.#sprite;
      for (let index = 0; !sprite.endsList(index); index++) if (sprite.read(index)) this.#drawSprite(sprite);
    }
    const { settings, paletteRam, pixels } = this.#chip;
    const line = this.#line, sprites = this.#sprites;
    for (let y = first; y < end; y++) {
      for (let x = 0; x < WIDTH; x++) line[x] = sprites[y * STRIDE + x];
      if (!(settings[Register.CONTROL] & Control.HIDE_BACKGROUND)) this.#drawBackground(y);
      if (!(settings[Register.CONTROL] & Control.HIDE_TEXT)) this.#drawText(y);
      for (let x = 0; x < WIDTH; x++) pixels[y * WIDTH + x] = toRgb(paletteRam[line[x] & ~IN_FRONT]);
    }
  }

  #drawBackground(y: number): void {
    const { settings, videoRam } = this.#chip;
    const sources = this.#backgroundSources[settings[Register.BACKGROUND_SCALE] & 31];
    const row = this.#backgroundSources[settings[Register.BACKGROUND_SCALE] >> 5 & 31][y];
    const left = settings[Register.BACKGROUND_X] + videoRam[Table.ROW_SCROLL + y];
    const width = sources[WIDTH - 1] + 1;
    const skipped = this.#fetchTiles(BACKGROUND, Table.BACKGROUND, left, settings[Register.BACKGROUND_Y] + row, width);
    const line = this.#line, tileRow = this.#tileRow;
    for (let x = 0; x < WIDTH; x++) {
      const entry = tileRow[skipped + sources[x]];
      if (entry !== TRANSPARENT && !(line[x] & IN_FRONT)) line[x] = entry;
    }
  }

  #drawText(y: number): void {
    const { settings } = this.#chip;
    const skipped = this.#fetchTiles(TEXT, Table.TEXT, settings[Register.TEXT_X], settings[Register.TEXT_Y] + y, WIDTH);
    const line = this.#line, tileRow = this.#tileRow;
    for (let x = 0; x < WIDTH; x++) {
      const entry = tileRow[skipped + x];
      if (entry !== TRANSPARENT) line[x] = entry;
    }
  }

  /** Decodes the whole tiles under `width` pixels of a map, and gives how many pixels come before the first of those. */
  #fetchTiles(
    { side, bits, bytes, rows, numbers, palette }: TileLayer,
    map: number,
    x: number,
    y: number,
    width: number,
  ): number {
    const { videoRam, wiring: { tiles } } = this.#chip;
    const out = this.#tileRow;
    const skipped = x % side;
    const lastPen = (1 << bits) - 1;
    for (let at = 0, column = x / side | 0; at < skipped + width; at += side, column++) {
      const cell = map + 2 * ((y / side & rows - 1) * MAP_COLUMNS + column % MAP_COLUMNS);
      const tile = (videoRam[cell] & numbers) * bytes;
      const attributes = videoRam[cell + 1];
      if (tile + bytes > tiles.length) {
        out.fill(TRANSPARENT, at, at + side);
        continue;
      }
      const first = palette + ((attributes & Attribute.PALETTE) >> 1 << bits);
      const mirror = attributes & Attribute.FLIP_X ? side - 1 : 0;
      let from = tile + ((attributes & Attribute.FLIP_Y ? ~y : y) & side - 1) * (side * bits >> 3);
      for (let i = 0, stream = 0, held = 0; i < side; i++, stream >>= bits, held -= bits) {
        if (held < bits) {
          stream |= tiles[from++] << held;
          held += 8;
        }
        const pen = stream & lastPen;
        out[at + (i ^ mirror)] = first + pen | -(pen + 1 >> bits); // The last pen becomes TRANSPARENT.
      }
    }
    return skipped;
  }

  /** A pixel belongs to the last sprite that covers it, whatever their priorities. */
  #drawSprite(sprite: Sprite): void {
    const columns = this.#columns, rows = this.#rows;
    columns.project(this.#chip.zoom, sprite.x, sprite.words * 16, sprite.scaleX, sprite.flipX);
    rows.project(this.#chip.zoom, sprite.y, sprite.height, sprite.scaleY, sprite.flipY);
    if (columns.first >= columns.end || rows.first >= rows.end) return;
    this.#countPens(sprite);
    const places = this.#places.fill(SPARE, 0, 32 * sprite.words);
    for (let x = columns.first; x < columns.end; x++) places[2 * columns.sources[x] + 1] = x;
    for (let x = columns.end - 1; x >= columns.first; x--) places[2 * columns.sources[x]] = x;
    for (let y = rows.first; y < rows.end; y++) this.#drawRow(sprite, rows.sources[y], y * STRIDE);
  }

  /** Pens run on from row to row, so where a row's start depends on all the masks before it. */
  #countPens(sprite: Sprite): void {
    for (let row = 0, pen = sprite.firstPen, at = sprite.mask; row < sprite.height; row++) {
      this.#rowPens[row] = pen;
      for (let word = 0; word < sprite.words; word++) {
        const mask = sprite.maskWord(at++);
        pen += DRAWN[mask & 0xff] + DRAWN[mask >> 8];
      }
    }
  }

  #drawRow(sprite: Sprite, row: number, line: number): void {
    const { colors, words } = sprite;
    const sprites = this.#sprites, places = this.#places;
    const first = 32 * sprite.palette | (sprite.isInFront ? IN_FRONT : 0), wrap = colors.length - 1;
    let address = this.#rowPens[row] / 3 | 0;
    let shift = this.#rowPens[row] % 3 * 5;
    for (let word = 0; word < words; word++) {
      // Visits the mask's 0 bits, lowest first.
      for (let drawn = ~sprite.maskWord(sprite.mask + row * words + word) & 0xffff; drawn; drawn &= drawn - 1) {
        const place = 2 * (16 * word + 31 - Math.clz32(drawn & -drawn));
        sprites[line + places[place]] = sprites[line + places[place + 1]] = first +
          (colors[address & wrap] >> shift & 31);
        shift = shift === 10 ? (address++, 0) : shift + 5;
      }
    }
  }
}
