import type { Renderer, VideoBackend } from "../../../core/contracts.ts";
import type { Igs023 } from "./igs023.ts";
// deno-fmt-ignore
import {
  Attribute, BACKDROP, BACKGROUND, Control, HEIGHT, MAP_COLUMNS, Register, Table, TEXT, toRgb, WIDTH,
} from "./layout.ts";
import { Projection } from "./projection.ts";
import { Sprite } from "./sprite.ts";
import { BUILT_IN_ZOOM } from "./zoom.ts";

/** Marks a pixel of the sprite layer that lies in front of the background. */
const IN_FRONT = 0x8000;
const TRANSPARENT = -1;
const WIDEST_SPRITE = 63 * 16;
/** A line of the sprite layer has a spare pixel, which takes whatever is clipped or dropped. */
const [SPARE, STRIDE] = [WIDTH, WIDTH + 1];

type Layer = typeof BACKGROUND | typeof TEXT;

/** By byte of a mask, how many of its pixels are drawn. */
const DRAWN = Uint8Array.from({ length: 256 }, (_, byte) => 8 - byte.toString(2).replaceAll("0", "").length);

/** Draws each line from the registers, the maps and the palette as they are when the beam gets there. */
export class AccurateRenderer implements Renderer {
  readonly followsBeam = true;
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
  readonly #backgroundColumns = new Projection("columns", new Uint16Array(WIDTH));
  readonly #backgroundRows = new Projection("columns", new Uint16Array(HEIGHT));
  #projectedScale = -1;

  constructor(chip: Igs023) {
    this.#chip = chip;
    this.#sprite = new Sprite(chip);
  }

  draw(first: number, end: number): void {
    if (first === 0) {
      this.#sprites.fill(BACKDROP);
      while (this.#sprite.next()) this.#drawSprite(this.#sprite);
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

  /** The scale's pattern is counted from the screen's corner, and the one for columns is taken to be that for rows. */
  #drawBackground(y: number): void {
    const { settings, videoRam } = this.#chip;
    const scaleX = settings[Register.BACKGROUND_SCALE] & 31;
    const scaleY = settings[Register.BACKGROUND_SCALE] >> 5 & 31;
    this.#backgroundRows.project(BUILT_IN_ZOOM, 0, 2 * HEIGHT, scaleY, false);
    const row = this.#backgroundRows.sources[y];
    const left = settings[Register.BACKGROUND_X] + videoRam[Table.ROW_SCROLL + y];
    const width = Math.ceil(WIDTH / (16 + scaleX)) * 32;
    const skipped = this.#fetchTiles(BACKGROUND, Table.BACKGROUND, left, settings[Register.BACKGROUND_Y] + row, width);
    if (scaleX !== this.#projectedScale) {
      this.#backgroundColumns.project(BUILT_IN_ZOOM, 0, width, this.#projectedScale = scaleX, false);
    }
    const line = this.#line, tileRow = this.#tileRow, { sources } = this.#backgroundColumns;
    for (let x = 0; x < WIDTH; x++) {
      const entry = tileRow[skipped + sources[x]], under = line[x];
      // All ones if the entry is transparent or a front sprite is here. A branch would often be mispredicted.
      const keep = (entry | under << 16) >> 31;
      line[x] = under & keep | entry & ~keep;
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
    { side, bits, bytes, rows, numbers, palette }: Layer,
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
    const first = sprite.palette | (sprite.isInFront ? IN_FRONT : 0), wrap = colors.length - 1;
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

export const igs023Accurate: VideoBackend<Igs023> = {
  kind: "video",
  name: "accurate",
  model: "igs023",
  create: (chip) => new AccurateRenderer(chip),
};
