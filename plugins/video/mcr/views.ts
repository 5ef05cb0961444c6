/** The MCR's video boards, for the viewers. */
import { type Bitmap, type ChipViews, CLEAR, type MapView, type SpriteView } from "../../../core/debug/views.ts";
// deno-fmt-ignore
import {
  Attribute, attributeOf, codeOf, COLUMNS, decodeSprites, decodeTiles, eachSprite, mirrorOf, rgbOf, ROWS, SPRITE_SIDE,
  spriteBankOf,
} from "./graphics.ts";
import { HEIGHT, type McrVideo, WIDTH } from "./mcr_video.ts";

const TILE_SIDE = 8;
const PENS = 16;
/** Pixels of the raster across a cell. */
const CELL = WIDTH / COLUMNS;
/** Games put unused sprites here, where two lines at most would show. */
const PARKED = 2 - SPRITE_SIDE;

export function viewMcrVideo(chip: McrVideo): Omit<ChipViews, "voices"> {
  const [tiles, sprites] = [decodeTiles(chip), decodeSprites(chip)], palettes = chip.kind.tiles === "codes" ? 2 : 4;
  const colors = (): Uint32Array => Uint32Array.from({ length: palettes * PENS }, (_, color) => rgbOf(chip, color));
  return {
    layers: ["sprites", "background"],
    tileSets: [
      { layer: "background", side: TILE_SIDE, count: tiles.length / TILE_SIDE ** 2, palettes, hasMap: true },
      { layer: "sprites", side: SPRITE_SIDE, count: sprites.length / SPRITE_SIDE ** 2, palettes, hasMap: false },
    ],
    hide(layers): void {
      chip.hidesTiles = layers.includes("background");
      chip.hidesSprites = layers.includes("sprites");
    },
    palettes: () => [{ layer: "all", size: PENS, colors: colors() }],
    tiles(layer, numbers, palette): Bitmap[] {
      const pens = colors().slice(PENS * palette), isSprite = layer === "sprites";
      return numbers.map((code) => isSprite ? drawSprite(sprites, code, pens) : draw(tiles, TILE_SIDE, code, pens));
    },
    map: () => drawMap(chip, tiles, colors()),
    sprites: () => listSprites(chip, sprites, colors()),
  };
}

function pensOf(rom: Uint8Array, side: number, code: number): Uint8Array {
  const first = code * side ** 2 % rom.length;
  return rom.subarray(first, first + side ** 2);
}

function draw(rom: Uint8Array, side: number, code: number, colors: Uint32Array): Bitmap {
  return { pixels: Uint32Array.from(pensOf(rom, side, code), (pen) => colors[pen]), width: side, height: side };
}

function drawSprite(rom: Uint8Array, code: number, colors: Uint32Array): Bitmap {
  return draw(rom, SPRITE_SIDE, code, colors.map((color, pen) => pen & 7 ? color : CLEAR));
}

/** Tile RAM has two more rows than the screen. */
function drawMap(chip: McrVideo, tiles: Uint8Array, colors: Uint32Array): MapView {
  const side = COLUMNS * TILE_SIDE, pixels = new Uint32Array(side * side);
  const cells = Array.from({ length: COLUMNS * COLUMNS }, (_, cell) => {
    const attribute = attributeOf(chip, cell), tile = codeOf(chip, cell, attribute);
    const corner = (Math.floor(cell / COLUMNS) * side + cell % COLUMNS) * TILE_SIDE;
    const pens = pensOf(tiles, TILE_SIDE, tile), bank = (attribute & Attribute.BANK) << 1;
    for (let pen = 0; pen < pens.length; pen++) {
      pixels[corner + (pen >> 3) * side + (pen & 7)] = colors[bank + pens[pen ^ mirrorOf(attribute)]];
    }
    return { tile, palette: bank / PENS };
  });
  const visible = Array.from({ length: HEIGHT }, (_, line) => ({ x: 0, y: line >> 1, width: side }));
  return { pixels, width: side, height: side, cells, visible };
}

/** A sprite without colours of its own is shown in those of the cell under its middle. */
function listSprites(chip: McrVideo, rom: Uint8Array, colors: Uint32Array): SpriteView[] {
  const views: SpriteView[] = [];
  let index = -1;
  eachSprite(chip, (code, flips, left, top, ownBank) => {
    const x = (left + CELL & WIDTH - 1) - CELL, y = (top + SPRITE_SIDE & WIDTH - 1) - SPRITE_SIDE;
    index++;
    if (y <= PARKED || !pensOf(rom, SPRITE_SIDE, code).some(Boolean)) return;
    const row = Math.max(0, Math.min(ROWS - 1, Math.floor(y / CELL) + 1));
    const cell = row * COLUMNS + (Math.floor(x / CELL) + 1 & COLUMNS - 1);
    const under = attributeOf(chip, chip.flip[0] ? COLUMNS * ROWS - 1 - cell : cell);
    const bank = ownBank >= 0 ? ownBank : spriteBankOf(chip, under);
    const fields = { code: String(code), palette: String(bank / PENS), flip: ["--", "X-", "-Y", "XY"][flips] };
    const draw = (): Bitmap => drawSprite(rom, code, colors.slice(bank));
    views.push({ index, x, y, width: SPRITE_SIDE, height: SPRITE_SIDE, fields, draw });
  });
  return views;
}
