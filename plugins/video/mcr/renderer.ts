import type { Renderer, VideoBackend } from "../../../core/contracts.ts";
// deno-fmt-ignore
import {
  Attribute, attributeOf, codeOf, COLUMNS, decodeSprites, decodeTiles, eachSprite, mirrorOf, rgbOf, ROWS, SPRITE_SIDE,
  spriteBankOf, type SpriteTaker,
} from "./graphics.ts";
import { HEIGHT, type McrVideo, WIDTH } from "./mcr_video.ts";

const CELL = 16;
/** What the 91464's brighter sprite colours OR into each level. */
const BRIGHTER = 0x11_1111;

/** Marks a cell whose pixels are not those of any tile. */
const SPOILED = -1;

/**
 * Draws the frame's two fields as one picture, from the memories as they are when it ends. A cell is drawn again only
 * if its tile, its colours or a sprite has changed it.
 */
class McrRenderer implements Renderer {
  readonly followsBeam = false;
  readonly #chip: McrVideo;
  /** The ROMs, a pen to a byte. */
  readonly #tiles: Uint8Array;
  readonly #sprites: Uint8Array;
  /** The sprites again, two pens to a word: as they are, and then mirrored. */
  readonly #spritePairs: Uint16Array;
  readonly #colors = new Int32Array(64);
  readonly #spriteColors = new Int32Array(64);
  /** By cell of the screen, the attribute, code and flip bit that its pixels show. */
  readonly #shown = new Int32Array(COLUMNS * ROWS).fill(SPOILED);
  /** The sprite layer, two pixels to a word: a pen, and on the 91464 a bank above it. It is all zeros between frames. */
  readonly #layerPairs = new Uint16Array(WIDTH * WIDTH / 2);
  /** By cell of the screen: its sprites' first colour, and whether a sprite touches it. */
  readonly #spriteBanks = new Uint8Array(COLUMNS * COLUMNS);
  readonly #touched = new Uint8Array(COLUMNS * COLUMNS);

  constructor(chip: McrVideo) {
    this.#chip = chip;
    this.#tiles = decodeTiles(chip);
    this.#sprites = decodeSprites(chip);
    const { length } = this.#sprites;
    const bothWays = new Uint8Array(2 * length).map((_, i) =>
      this.#sprites[i < length ? i : i - length ^ SPRITE_SIDE - 1]
    );
    this.#spritePairs = new Uint16Array(bothWays.buffer);
  }

  draw(): void {
    const changedBanks = this.#convertPalette();
    for (let cell = 0; cell < COLUMNS * ROWS; cell++) this.#drawCell(cell, changedBanks);
    if (this.#chip.hidesTiles) {
      this.#chip.pixels.fill(0);
      this.#shown.fill(SPOILED);
    }
    if (!this.#chip.hidesSprites) eachSprite(this.#chip, this.#drawSprite);
    for (let cell = 0; cell < COLUMNS * ROWS; cell++) if (this.#touched[cell]) this.#showSprites(cell);
    this.#touched.fill(0);
  }

  /** A mirror is applied as the lines' order, since the cabinets that have one stand their tube on its side. */
  #lineAt(y: number): number {
    return (this.#chip.kind.mirrored ? HEIGHT - 1 - y : y) * WIDTH;
  }

  /** Gives a bit for each bank of 16 colours that has changed. */
  #convertPalette(): number {
    const { kind } = this.#chip;
    let changedBanks = 0;
    for (let color = 0; color < this.#colors.length; color++) {
      const rgb = rgbOf(this.#chip, color);
      if (this.#colors[color] !== rgb) changedBanks |= 1 << (color >> 4);
      this.#colors[color] = rgb;
      this.#spriteColors[color] = kind.sprites === "91464" && (color & 0x31) === 0x31 ? rgb | BRIGHTER : rgb;
    }
    return changedBanks;
  }

  /** Each pen is two pixels by two. The flip bit turns the whole layer round. */
  #drawCell(cell: number, changedBanks: number): void {
    const chip = this.#chip, { flip, pixels } = chip;
    const n = flip[0] ? COLUMNS * ROWS - 1 - cell : cell;
    const attribute = attributeOf(chip, n), code = codeOf(chip, n, attribute);
    const mirror = mirrorOf(attribute) ^ flip[0] * 0x3f;
    const tiles = this.#tiles, colors = this.#colors;
    const first = code * 64 % tiles.length;
    const bank = (attribute & Attribute.BANK) << 1;
    const look = flip[0] << 17 | attribute << 9 | code;
    if (this.#shown[cell] === look && !(changedBanks >> (bank >> 4) & 1)) return;
    this.#shown[cell] = look;
    this.#spriteBanks[cell] = spriteBankOf(chip, attribute);
    const down = this.#lineAt(1) - this.#lineAt(0);
    let at = this.#lineAt((cell / COLUMNS | 0) * CELL) + cell % COLUMNS * CELL;
    for (let pen = 0; pen < 64; pen++, at += pen & 7 ? 2 : 2 * down - 14) {
      const color = colors[bank + tiles[first + (pen ^ mirror)]];
      pixels[at] = pixels[at + 1] = color;
      pixels[at + down] = pixels[at + down + 1] = color;
    }
  }

  /** With a `bank` of -1, pens are ORed. `left` is even. Both coordinates wrap. */
  readonly #drawSprite: SpriteTaker = (code, flips, left, top, bank) => {
    const pairs = this.#spritePairs, layer = this.#layerPairs, { length } = this.#sprites;
    const turned = flips ^ this.#chip.flip[0] * 3;
    const first = code * SPRITE_SIDE ** 2 % length + (turned & 1) * length >> 1;
    for (let row = 0; row < SPRITE_SIDE; row++) {
      const y = top + row & 511;
      if (y >= HEIGHT || bank >= 0 && y < 2) continue;
      const from = first + (turned & 2 ? SPRITE_SIDE - 1 - row : row) * (SPRITE_SIDE / 2);
      let inked = 0;
      for (let i = 0; i < SPRITE_SIDE / 2; i++) {
        const pens = pairs[from + i], at = y << 8 | (left >> 1) + i & 0xff;
        inked |= pens;
        if (bank < 0) {
          layer[at] |= pens;
        } else {
          const opaque = (pens + 0x0f0f >> 4 & 0x0101) * 0xff;
          layer[at] = layer[at] & ~opaque | (pens | bank * 0x0101) & opaque;
        }
      }
      for (let column = left >> 4; inked && column <= left + SPRITE_SIDE - 1 >> 4; column++) {
        this.#touched[(y >> 4) * COLUMNS + (column & COLUMNS - 1)] = 1;
      }
    }
  };

  /** The tile shows through pens 0 and 8. Pens come in no order, so a mask chooses, and not a branch. */
  #showSprites(cell: number): void {
    const { pixels, kind } = this.#chip, layer = this.#layerPairs, colors = this.#spriteColors;
    const bank = kind.sprites === "91464" ? 0 : this.#spriteBanks[cell];
    const left = cell % COLUMNS * CELL, top = (cell / COLUMNS | 0) * CELL;
    this.#shown[cell] = SPOILED;
    for (let y = top; y < top + CELL; y++) {
      for (let at = y * WIDTH + left >> 1, x = this.#lineAt(y) + left, end = x + CELL; x < end; at++, x += 2) {
        const pens = layer[at];
        if (pens === 0) continue;
        layer[at] = 0;
        pixels[x] ^= (pixels[x] ^ colors[bank + (pens & 0xff)]) & 0 - (pens & 0x007) >> 31;
        pixels[x + 1] ^= (pixels[x + 1] ^ colors[bank + (pens >> 8)]) & 0 - (pens & 0x700) >> 31;
      }
    }
  }
}

/** One renderer serves under both names. */
export const mcrRenderer: VideoBackend<McrVideo> = {
  kind: "video",
  name: "accurate",
  model: "mcr",
  create: (chip) => new McrRenderer(chip),
};
