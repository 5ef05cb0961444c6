import type { TileLayer } from "./layout.ts";

export const TRANSPARENT = -1;

/** The pen at one pixel of a tile, or `TRANSPARENT`, as all of a tile beyond the ROM is. */
export function tilePen(tiles: Uint8Array, layer: TileLayer, number: number, column: number, row: number): number {
  const { side, bits, bytes, numbers } = layer, tile = (number & numbers) * bytes;
  if (tile + bytes > tiles.length) return TRANSPARENT;
  const bit = (row * side + column) * bits, at = tile + (bit >> 3), lastPen = (1 << bits) - 1;
  const pen = (tiles[at] | tiles[at + 1] << 8) >> (bit & 7) & lastPen;
  return pen === lastPen ? TRANSPARENT : pen;
}
