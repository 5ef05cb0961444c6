/** A script for `scene.s`, with its sprites' masks. Tiles and sprites' colours are the ROMs' noise. */
import { bigEndianWords, image, littleEndianLongs, littleEndianWords, range } from "../../harness/bytes.ts";
import type { Dice } from "../../harness/dice.ts";
import type { StandIn } from "../../harness/stand_in.ts";

export const Step = { END: 0, WORDS: 2, BYTES: 4, WAIT: 6, MARK: 8, REPEAT: 10 } as const;
export const At = {
  SPRITES: 0x800000,
  BACKGROUND: 0x900000,
  TEXT: 0x904000,
  ROWS: 0x907000,
  PALETTE: 0xa00000,
} as const;
export const SCROLLS = { backgroundY: 0xb02000, backgroundX: 0xb03000, textY: 0xb05000, textX: 0xb06000 } as const;
export const FLIP_X = 1, FLIP_Y = 2, FULL_SIZE = 16;
/** The board has 32, but MAME 0.251's palette RAM ends after 16. */
export const TEXT_PALETTES = 16;

const ZOOM_TABLE = 0xb01000, BACKGROUND_TILE = 640;
/** The chip's own zoom patterns by scale, from PGMTech. Bit 31 belongs to the first row or column. */
const ZOOM_PATTERNS = `
  aaaaaaaa a8aaaaaa a8aaa8aa a8a8a8aa a8a8a8a8 88a8a8a8 88a888a8 888888a8
  88888888 80888888 80888088 80808088 80808080 80008080 80008000 00008000
  00000000 00010000 00010001 01010001 01010101 01110101 01110111 11110111
  11111111 11511111 11511151 51511151 51515151 51555151 51555155 55555155`.trim().split(/\s+/).map((text) =>
  parseInt(text, 16)
);
/** The room that each shape has to itself in the B ROMs, and the most that its colours take of the A ROMs. */
const MASK_SLOT = 0x8000, LONGEST_COLOURS = 0x10000;

export interface Shape {
  /** In words of the B ROMs. */
  readonly address: number;
  readonly width: number;
  readonly height: number;
}

export class Scene {
  readonly palette: number[];
  readonly #words: number[] = [];
  readonly #maskSlots: number[];

  constructor(readonly dice: Dice, readonly standIn: StandIn) {
    this.#maskSlots = dice.some(range(0, this.#romSize("sprmask"), MASK_SLOT));
    // Tile 0 of both layers is clear.
    standIn.plant("tiles", 0, new Uint8Array(BACKGROUND_TILE).fill(0xff));
    // Bit 15 of a colour is not used.
    this.write(At.PALETTE, this.palette = range(0, 0x800 + 16 * TEXT_PALETTES).map(() => dice.bits(16)));
    this.zoomTable(range(0, FULL_SIZE));
    for (const register of Object.values(SCROLLS)) this.write(register, [0]);
  }

  get script(): Uint8Array {
    return bigEndianWords([...this.#words, Step.END]);
  }

  step(step: number): void {
    this.#words.push(step);
  }

  write(address: number, words: readonly number[], step: number = Step.WORDS): void {
    this.#words.push(step, address >> 16, address, words.length - 1, ...words);
  }

  /** MAME reads its zoom patterns from a table, which the chip ignores. This gives it the chip's own. */
  zoomTable(scales: readonly number[], delay = 0): void {
    for (const scale of scales) {
      const pattern = range(0, 32).reduce((bits, i) => bits << 1 | ZOOM_PATTERNS[scale] >>> delay >>> i & 1, 0);
      this.write(ZOOM_TABLE + 4 * Math.min(scale, 32 - scale), [pattern >> 16, pattern]);
    }
  }

  /** Fills `share` of the map with tiles from all over the ROMs, and with `favoured` ones, in any palette and flip. */
  text(share: number, favoured: readonly number[] = [], at: number = At.TEXT): void {
    this.#map(at, 32, TEXT_PALETTES, 0x10000, share, favoured);
  }

  background(share: number, favoured: readonly number[] = [], at: number = At.BACKGROUND): void {
    this.#map(at, 16, 32, Math.floor(this.#romSize("tiles") / BACKGROUND_TILE), share, favoured);
  }

  /** Puts a mask with `share` of its pixels set in the B ROMs, between pointers to its first and last colours. */
  shape(width: number, height: number, share = 0.8): Shape {
    const isSet = range(0, width * height).map(() => this.dice.chance(share));
    const mask = range(0, isSet.length, 16).map((at) =>
      range(0, 16).reduce((bits, i) => bits | +!isSet[at + i] << i, 0)
    );
    const first = this.dice.below(this.#romSize("sprcol") - LONGEST_COLOURS >> 1);
    const lastPen = Math.max(isSet.filter(Boolean).length - 1, 0),
      last = first + Math.floor(lastPen / 3) << 2 | lastPen % 3;
    const address = this.#maskSlots.pop() / 2 + this.dice.below(256);
    const pieces = { 0: littleEndianLongs([first << 2]), 4: littleEndianWords([...mask, last >> 16, last]) };
    this.standIn.plant("sprmask", 2 * address, image(pieces));
    return { address, width, height };
  }

  /** The five words of a sprite's entry. */
  sprite(shape: Shape, x: number, y: number, how = {}): number[] {
    const { flip = 0, behind = false, scaleX = FULL_SIZE, scaleY = FULL_SIZE, palette = this.dice.below(32) } = how;
    const attributes = flip << 13 | palette << 8 | +behind << 7 | shape.address >> 16;
    return [
      scaleX << 11 | x & 0x7ff,
      scaleY << 11 | y & 0x7ff,
      attributes,
      shape.address,
      shape.width / 16 << 9 | shape.height,
    ];
  }

  sprites(entries: readonly number[][], at: number = At.SPRITES): void {
    this.write(at, [...entries.flat(), 0, 0, 0, 0, 0]);
  }

  /** The corners of the cells that fit on the screen, each moved by up to three pixels. */
  grid(width: number, height: number): number[][] {
    const nudged = (place: number) => place + this.dice.below(4);
    return range(0, 225 - height, height).flatMap((y) =>
      range(0, 449 - width, width).map((x) => [nudged(x), nudged(y)])
    );
  }

  #romSize(region: string): number {
    return Math.max(0, ...this.standIn.files(region).map(({ offset, size }) => offset + size));
  }

  #map(at: number, rows: number, palettes: number, tiles: number, share: number, favoured: readonly number[]): void {
    const { dice } = this;
    const tile = () => favoured.length && dice.chance(0.2) ? dice.pick(favoured) : dice.below(tiles);
    const cell = () => dice.chance(share) ? [tile(), dice.bits(2) << 6 | dice.below(palettes) << 1] : [0, 0];
    this.write(at, range(0, 64 * rows).flatMap(cell));
  }
}
