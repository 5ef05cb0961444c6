/** The IGS023, for the viewers. */
import type { Renderer } from "../../../core/contracts.ts";
import { type Bitmap, type ChipViews, CLEAR, type MapView, type SpriteView } from "../../../core/debug/views.ts";
import { hex } from "../../../core/diagnostics.ts";
import type { Igs023 } from "./igs023.ts";
// deno-fmt-ignore
import {
  Attribute, BACKGROUND, Control, COPY_WORDS, HEIGHT, Look, MAP_COLUMNS, MOST_SPRITES, Register, Table, TEXT,
  type TileLayer, toRgb, WIDTH,
} from "./layout.ts";
import { projectBackground } from "./projection.ts";
import { Sprite } from "./sprite.ts";
import { tilePen, TRANSPARENT } from "./tile_pen.ts";

const PALETTES = 32;
const SPRITE_PENS = 32;
const TILE_LAYERS: Readonly<Record<string, TileLayer>> = { background: BACKGROUND, text: TEXT };
/** The layers that the chip itself can hide. */
const HIDING_BITS: Readonly<Record<string, number>> = {
  text: Control.HIDE_TEXT,
  front_sprites: Control.HIDE_FRONT_SPRITES,
  background: Control.HIDE_BACKGROUND,
};
const BACK_SPRITES = "back_sprites";
/** A sprite's size word that draws nothing, and does not end the list. */
const NO_ROWS = 0x0200;

export function viewIgs023(chip: Igs023): Omit<ChipViews, "voices"> {
  const { beam, wiring: { tiles } } = chip, renderer = beam.renderer;
  return {
    layers: [...Object.keys(HIDING_BITS), BACK_SPRITES],
    tileSets: Object.entries(TILE_LAYERS).map(([layer, { side, bytes, numbers }]) => {
      const count = Math.min(numbers + 1, Math.floor(tiles.length / bytes));
      return { layer, side, count, palettes: PALETTES, hasMap: true };
    }),
    hide: (layers) => void (beam.renderer = layers.length > 0 ? hiding(renderer, chip, [...layers]) : renderer),
    palettes: () => [
      { layer: "sprites", size: SPRITE_PENS, colors: colorsAt(chip, 0, SPRITE_PENS) },
      ...Object.entries(TILE_LAYERS)
        .map(([layer, { bits, palette }]) => ({ layer, size: 1 << bits, colors: colorsAt(chip, palette, 1 << bits) })),
    ],
    tiles(name, numbers, palette): Bitmap[] {
      const layer = TILE_LAYERS[name], paint = tilePainter(chip, layer);
      return numbers.map((number) => {
        const bitmap = { pixels: new Uint32Array(layer.side ** 2), width: layer.side, height: layer.side };
        paint(bitmap, 0, number, palette << 1 & Attribute.PALETTE);
        return bitmap;
      });
    },
    map: (name) => drawMap(chip, TILE_LAYERS[name]),
    sprites: () => listSprites(chip),
  };
}

/** A renderer that sees the chip without some layers. What the 68000 can read is put back at once. */
function hiding(renderer: Renderer, { settings, shownSprites }: Igs023, layers: readonly string[]): Renderer {
  const bits = layers.reduce((sum, layer) => sum | (HIDING_BITS[layer] ?? 0), 0);
  return Object.assign(Object.create(renderer), {
    draw(first: number, end: number): void {
      const control = settings[Register.CONTROL];
      for (
        let at = 0;
        first === 0 && layers.includes(BACK_SPRITES) && at < MOST_SPRITES * COPY_WORDS;
        at += COPY_WORDS
      ) {
        if (shownSprites[at + 2] & Look.BEHIND && shownSprites[at + 4] & 0x7fff) shownSprites[at + 4] = NO_ROWS;
      }
      settings[Register.CONTROL] |= bits;
      renderer.draw(first, end);
      settings[Register.CONTROL] = control;
    },
  });
}

function colorsAt({ paletteRam }: Igs023, first: number, size: number): Uint32Array {
  return Uint32Array.from(paletteRam.subarray(first, first + PALETTES * size), toRgb);
}

type TilePainter = (bitmap: Bitmap, at: number, number: number, attributes: number) => void;

function tilePainter(chip: Igs023, layer: TileLayer): TilePainter {
  const { side, bits, palette } = layer, colors = colorsAt(chip, palette, 1 << bits), { tiles } = chip.wiring;
  return ({ pixels, width }, at, number, attributes) => {
    const first = (attributes & Attribute.PALETTE) >> 1 << bits;
    const flipX = attributes & Attribute.FLIP_X ? side - 1 : 0, flipY = attributes & Attribute.FLIP_Y ? side - 1 : 0;
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) {
        const pen = tilePen(tiles, layer, number, x ^ flipX, y ^ flipY);
        pixels[at + y * width + x] = pen === TRANSPARENT ? CLEAR : colors[first + pen];
      }
    }
  };
}

function drawMap(chip: Igs023, layer: TileLayer): MapView {
  const { side, rows } = layer, [width, height] = [MAP_COLUMNS * side, rows * side];
  const bitmap = { pixels: new Uint32Array(width * height), width, height }, paint = tilePainter(chip, layer);
  const words = chip.videoRam.subarray(layer === TEXT ? Table.TEXT : Table.BACKGROUND);
  const cells = Array.from({ length: MAP_COLUMNS * rows }, (_, cell) => {
    const tile = words[2 * cell] & layer.numbers, attributes = words[2 * cell + 1];
    paint(bitmap, (Math.floor(cell / MAP_COLUMNS) * width + cell % MAP_COLUMNS) * side, tile, attributes);
    return { tile, palette: (attributes & Attribute.PALETTE) >> 1 };
  });
  const stretches = layer === TEXT ? visibleText(chip) : visibleBackground(chip);
  return { ...bitmap, cells, visible: stretches.map((each) => ({ ...each, x: each.x % width, y: each.y % height })) };
}

function visibleText({ settings }: Igs023): MapView["visible"] {
  const [x, y] = [settings[Register.TEXT_X], settings[Register.TEXT_Y]];
  return Array.from({ length: HEIGHT }, (_, line) => ({ x, y: y + line, width: WIDTH }));
}

function visibleBackground({ settings, videoRam }: Igs023): MapView["visible"] {
  const scales = settings[Register.BACKGROUND_SCALE];
  const [columns, rows] = [scales, scales >> 5].map((scale) => projectBackground(new Uint16Array(WIDTH), scale & 31));
  return Array.from({ length: HEIGHT }, (_, line) => ({
    x: settings[Register.BACKGROUND_X] + videoRam[Table.ROW_SCROLL + line],
    y: settings[Register.BACKGROUND_Y] + rows[line],
    width: columns[WIDTH - 1] + 1,
  }));
}

/** The chip's latest copy of the list, which the next frame shows. */
function listSprites(chip: Igs023): SpriteView[] {
  const source = {
    shownSprites: chip.copiedSprites,
    settings: new Uint16Array(chip.settings.length),
    wiring: chip.wiring,
  };
  const colors = colorsAt(chip, 0, SPRITE_PENS), views: SpriteView[] = [];
  for (let index = 0, sprite; !(sprite = new Sprite(source)).endsList(index); index++) {
    if (sprite.read(index)) views.push(viewSprite(index, sprite, colors));
  }
  return views;
}

function viewSprite(index: number, sprite: Sprite, colors: Uint32Array): SpriteView {
  const { x, y, height, palette, scaleX, scaleY } = sprite, width = 16 * sprite.words;
  const fields = {
    palette: String(palette),
    mask: hex(sprite.mask - 2, 6),
    scale: `${scaleX}, ${scaleY}`,
    flip: `${sprite.flipX ? "X" : "-"}${sprite.flipY ? "Y" : "-"}`,
    behind: sprite.isInFront ? "0" : "1",
  };
  function draw(): Bitmap {
    const pens = new Int8Array(width * height);
    sprite.decode(pens);
    const pixels = Uint32Array.from(pens, (pen) => pen === TRANSPARENT ? CLEAR : colors[SPRITE_PENS * palette + pen]);
    return { pixels, width, height };
  }
  return { index, x, y, width, height, fields, draw };
}
