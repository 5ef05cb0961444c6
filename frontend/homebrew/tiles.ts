/** Pictures as tiles and maps, for the text layer and the background. */
import { Buffer } from "node:buffer";
import { PackError } from "./pack_error.ts";
import { Palettes } from "./palettes.ts";
import { colorsOf, cut, type Picture, type Piece, TRANSPARENT } from "./picture.ts";
import { RomBuilder } from "./rom_builder.ts";

export interface Layer {
  readonly name: string;
  /** A tile's width and height. */
  readonly side: number;
  readonly bitsPerPixel: number;
  /** How many tile numbers the chip has. */
  readonly numbers: number;
}

export const TEXT: Layer = { name: "text", side: 8, bitsPerPixel: 4, numbers: 0x10000 };
export const BACKGROUND: Layer = { name: "background", side: 32, bitsPerPixel: 5, numbers: 0x8000 };

const Flip = { X: 0x40, Y: 0x80 } as const;
const FLIPS = [0, Flip.X, Flip.Y, Flip.X | Flip.Y];

export interface TileMap {
  readonly columns: number;
  readonly rows: number;
  /** As in video RAM: the tile's number in the high word, its palette and flips in the low word. */
  readonly cells: readonly number[];
}

/** One layer's tiles. Each is stored once, whichever way it is flipped; the first is blank. */
export class TileSet {
  readonly palettes: Palettes;
  readonly blankCell: number;
  /** Where the first tile lies in the space that both layers read. */
  readonly address: number;
  readonly rom: RomBuilder;
  readonly #layer: Layer;
  readonly #clearPen: number;
  readonly #tileBytes: number;
  readonly #numbers = new Map<string, number>();

  /** The tiles will lie at `from` in the tile space, or as soon after it as a tile can start. */
  constructor(layer: Layer, from: number) {
    this.#layer = layer;
    this.#clearPen = (1 << layer.bitsPerPixel) - 1;
    this.#tileBytes = layer.side ** 2 * layer.bitsPerPixel / 8;
    this.address = Math.ceil(from / this.#tileBytes) * this.#tileBytes;
    this.palettes = new Palettes(this.#clearPen + 1, () => this.#clearPen);
    const capacity = layer.numbers * this.#tileBytes - this.address;
    this.rom = new RomBuilder(`the T ROM's space for ${capacity / this.#tileBytes} ${layer.name} tiles`, capacity);
    this.blankCell = this.#cell(new Uint8Array(layer.side ** 2).fill(this.#clearPen), "");
  }

  add(picture: Picture): TileMap {
    const { side, name } = this.#layer;
    const tiles = cut(picture, side, side, `${name} tiles`);
    const place = ({ x, y }: Piece): string => `${picture.path}: the tile at (${x}, ${y})`;
    const palettes = this.#choosePalettes(picture, tiles, place);
    const cells = tiles.map((tile, i) => {
      const pens = this.palettes.pens(palettes[i]);
      const pixels = Uint8Array.from(tile.colors, (color) => color === TRANSPARENT ? this.#clearPen : pens.get(color)!);
      const cell = this.#cell(pixels, place(tile));
      return cell === this.blankCell ? cell : cell + (palettes[i] << 1);
    });
    return { columns: picture.width / side, rows: picture.height / side, cells };
  }

  #choosePalettes(picture: Picture, tiles: readonly Piece[], place: (tile: Piece) => string): number[] {
    const all = colorsOf(picture.colors);
    const shared = all.size <= this.#clearPen ? this.palettes.place(all) : undefined;
    if (shared !== undefined) return tiles.map(() => shared);

    const needs = tiles.map((tile, index) => ({ tile, index, colors: colorsOf(tile.colors) }));
    const gaudy = needs.find(({ colors }) => colors.size > this.#clearPen);
    if (gaudy) {
      throw new PackError(
        `${place(gaudy.tile)} has ${gaudy.colors.size} colours, and a ${this.#layer.name} tile can have ` +
          `${this.#clearPen} besides transparency. Reduce its colours.`,
      );
    }
    const chosen: number[] = Array(tiles.length);
    // The most colourful first, as plainer tiles then tend to fit the palettes that those made.
    for (const { tile, index, colors } of needs.sort((a, b) => b.colors.size - a.colors.size)) {
      const palette = this.palettes.place(colors);
      if (palette === undefined) {
        throw new PackError(
          `${place(tile)} needs another ${this.#layer.name} palette, and the limit is 32 palettes of ` +
            `${this.#clearPen} colours. Share more colours between tiles.`,
        );
      }
      chosen[index] = palette;
    }
    return chosen;
  }

  #cell(pens: Uint8Array, place: string): number {
    for (const flip of FLIPS) {
      const number = this.#numbers.get(keyOf(this.#flipped(pens, flip)));
      if (number !== undefined) return number * 0x10000 + flip;
    }
    const number = (this.address + this.rom.add(packPens(pens, this.#layer.bitsPerPixel), place)) / this.#tileBytes;
    this.#numbers.set(keyOf(pens), number);
    return number * 0x10000;
  }

  #flipped(pens: Uint8Array, flip: number): Uint8Array {
    const { side } = this.#layer;
    const mirror = (flip & Flip.X ? side - 1 : 0) | (flip & Flip.Y ? (side - 1) * side : 0);
    return mirror ? pens.map((_, i) => pens[i ^ mirror]) : pens;
  }
}

/** A tile is one little-endian stream of bits. */
export function packPens(pens: Uint8Array, bitsPerPixel: number): Uint8Array {
  const bytes = new Uint8Array(pens.length * bitsPerPixel / 8);
  for (let i = 0, bit = 0; i < pens.length; i++, bit += bitsPerPixel) {
    const shifted = pens[i] << (bit & 7);
    bytes[bit >> 3] |= shifted;
    if (shifted > 0xff) bytes[(bit >> 3) + 1] |= shifted >> 8;
  }
  return bytes;
}

function keyOf(pens: Uint8Array): string {
  return Buffer.from(pens).toString("latin1");
}
