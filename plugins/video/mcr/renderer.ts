import type { Renderer, VideoBackend } from "../../../core/contracts.ts";
import { HEIGHT, type McrVideo, WIDTH } from "./mcr_video.ts";

const COLUMNS = 32;
const ROWS = 30;
const CELL = 16;
const SPRITE_SIDE = 32;
const Attribute = { CODE: 0x01, FLIP_X: 0x02, FLIP_Y: 0x04, BANK: 0x18, SPRITE_BANK: 0xc0 } as const;
/** What the 91464's brighter sprite colours OR into each level. */
const BRIGHTER = 0x11_1111;

/** Draws the frame's two fields as one picture, from the memories as they are when it ends. */
class McrRenderer implements Renderer {
  readonly followsBeam = false;
  readonly #chip: McrVideo;
  /** The ROMs, a pen to a byte. */
  readonly #tiles: Uint8Array;
  readonly #sprites: Uint8Array;
  readonly #colors = new Int32Array(64);
  /** The sprite layer: a pen, and on the 91464 a bank above it. It is all zeros between frames. */
  readonly #layer = new Uint8Array(WIDTH * WIDTH);
  /** By cell of the screen: its sprites' first colour, and whether a sprite touches it. */
  readonly #spriteBanks = new Uint8Array(COLUMNS * COLUMNS);
  readonly #touched = new Uint8Array(COLUMNS * COLUMNS);

  constructor(chip: McrVideo) {
    const { tileRom, spriteRom } = this.#chip = chip;
    const twoBits = (half: number, pen: number): number =>
      tileRom[half * tileRom.length / 2 + (pen >> 2)] >> 6 - 2 * (pen & 3) & 3;
    this.#tiles = new Uint8Array(2 * tileRom.length).map((_, pen) => twoBits(1, pen) << 2 | twoBits(0, pen));
    this.#sprites = new Uint8Array(2 * spriteRom.length).map((_, pen) =>
      spriteRom[(pen >> 1 & 3) * spriteRom.length / 4 + (pen >> 3)] >> (pen & 1 ? 0 : 4) & 15
    );
  }

  draw(): void {
    const { spriteRam, kind } = this.#chip;
    this.#convertPalette();
    for (let cell = 0; cell < COLUMNS * ROWS; cell++) this.#drawCell(cell);
    for (let at = 0; at < spriteRam.length; at += 4) {
      if (kind.sprites === "91399") this.#drawOredSprite(spriteRam[at], spriteRam[at + 1], spriteRam[at + 2]);
      else this.#drawStackedSprite(spriteRam[at], spriteRam[at + 1], spriteRam[at + 2], spriteRam[at + 3]);
    }
    for (let cell = 0; cell < COLUMNS * ROWS; cell++) if (this.#touched[cell]) this.#showSprites(cell);
    this.#touched.fill(0);
  }

  /** A mirror is applied as the lines' order, since the cabinets that have one stand their tube on its side. */
  #lineAt(y: number): number {
    return (this.#chip.kind.mirrored ? HEIGHT - 1 - y : y) * WIDTH;
  }

  #convertPalette(): void {
    const { palette, kind } = this.#chip;
    for (let color = 0; color < this.#colors.length; color++) {
      let rgb = 0;
      for (let i = 0; i < 3; i++) {
        const v = palette[4 * color + i];
        rgb = rgb << 8 |
          (kind.tiles === "codes" ? v * 17 : kind.sprites === "91464" ? v * 34 : v << 5 | v << 2 | v >> 1) & 0xff;
      }
      this.#colors[color] = rgb;
    }
  }

  /** Each pen is two pixels by two. The flip bit turns the whole layer round. */
  #drawCell(cell: number): void {
    const { tileRam, kind: { tiles: layout }, flip, pixels } = this.#chip;
    const n = flip[0] ? COLUMNS * ROWS - 1 - cell : cell;
    const attribute = layout === "codes" ? 0 : tileRam[layout === "pairs" ? 2 * n + 1 : 0x400 + n];
    const code = (attribute & Attribute.CODE) << 8 | tileRam[layout === "pairs" ? 2 * n : n];
    const mirror = (attribute & Attribute.FLIP_X ? 0x07 : 0) ^ (attribute & Attribute.FLIP_Y ? 0x38 : 0) ^
      flip[0] * 0x3f;
    const tiles = this.#tiles, colors = this.#colors;
    const first = code * 64 % tiles.length;
    const bank = (attribute & Attribute.BANK) << 1;
    this.#spriteBanks[cell] = layout === "codes" ? 16 : (attribute & Attribute.SPRITE_BANK) >> 2;
    for (let row = 0; row < 8; row++) {
      const y = (cell / COLUMNS | 0) * CELL + 2 * row;
      const upper = this.#lineAt(y) + cell % COLUMNS * CELL, lower = this.#lineAt(y + 1) + cell % COLUMNS * CELL;
      for (let x = 0; x < CELL; x += 2) {
        const color = colors[bank + tiles[first + (8 * row + (x >> 1) ^ mirror)]];
        pixels[upper + x] =
          pixels[upper + x + 1] =
          pixels[lower + x] =
          pixels[lower + x + 1] =
            color;
      }
    }
  }

  #drawOredSprite(down: number, look: number, across: number): void {
    const { flip, kind } = this.#chip;
    const left = 2 * across - 8, top = 480 - 2 * down;
    const shift = kind.shiftedWhenFlipped === (flip[0] !== 0) ? 16 : 0;
    this.#drawSprite(look & 0x3f, look >> 6, (flip[0] ? 466 - left : left) + shift, flip[0] ? 450 - top : top, -1);
  }

  #drawStackedSprite(down: number, look: number, code: number, across: number): void {
    const { flip } = this.#chip;
    const left = 2 * across - 6, top = 482 - 2 * down;
    this.#drawSprite(
      (look & 8) << 5 | code,
      look >> 4 & 3,
      flip[0] ? 480 - left : left,
      flip[0] ? 452 - top : top,
      (~look & 3) << 4,
    );
  }

  /** `flips` has X in bit 0 and Y in bit 1. With a `bank` of -1, pens are ORed. Both coordinates wrap. */
  #drawSprite(code: number, flips: number, left: number, top: number, bank: number): void {
    const sprites = this.#sprites, layer = this.#layer;
    const first = code * SPRITE_SIDE ** 2 % sprites.length;
    const turned = flips ^ this.#chip.flip[0] * 3;
    const mirror = (turned & 1 ? 0x01f : 0) | (turned & 2 ? 0x3e0 : 0);
    for (let row = 0; row < SPRITE_SIDE; row++) {
      const y = top + row & 511;
      if (y >= HEIGHT || bank >= 0 && y < 2) continue;
      for (let column = 0; column < SPRITE_SIDE; column++) {
        const pen = sprites[first + (row * SPRITE_SIDE + column ^ mirror)];
        if (pen === 0) continue;
        const x = left + column & 511;
        layer[y * WIDTH + x] = bank < 0 ? layer[y * WIDTH + x] | pen : bank | pen;
        this.#touched[(y >> 4) * COLUMNS + (x >> 4)] = 1;
      }
    }
  }

  /** The tile shows through pens 0 and 8. */
  #showSprites(cell: number): void {
    const { pixels, kind } = this.#chip;
    const layer = this.#layer;
    const isStacked = kind.sprites === "91464";
    const bank = isStacked ? 0 : this.#spriteBanks[cell];
    const left = cell % COLUMNS * CELL, top = (cell / COLUMNS | 0) * CELL;
    for (let y = top; y < top + CELL; y++) {
      const line = this.#lineAt(y);
      for (let x = left; x < left + CELL; x++) {
        const pen = layer[y * WIDTH + x];
        layer[y * WIDTH + x] = 0;
        if (pen & 7) pixels[line + x] = this.#colors[bank + pen] | (isStacked && (pen & 0x31) === 0x31 ? BRIGHTER : 0);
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
