/** What the MCR's ROMs, palette, cells and sprite list mean. */
import type { McrVideo } from "./mcr_video.ts";

export const COLUMNS = 32;
export const ROWS = 30;
export const SPRITE_SIDE = 32;
export const Attribute = { CODE: 0x01, FLIP_X: 0x02, FLIP_Y: 0x04, BANK: 0x18, SPRITE_BANK: 0xc0 } as const;

/** The tile ROM, a pen to a byte and 64 to a tile. */
export function decodeTiles({ tileRom }: McrVideo): Uint8Array {
  const twoBits = (half: number, pen: number): number =>
    tileRom[half * tileRom.length / 2 + (pen >> 2)] >> 6 - 2 * (pen & 3) & 3;
  return new Uint8Array(2 * tileRom.length).map((_, pen) => twoBits(1, pen) << 2 | twoBits(0, pen));
}

/** The sprite ROM, a pen to a byte. */
export function decodeSprites({ spriteRom }: McrVideo): Uint8Array {
  return new Uint8Array(2 * spriteRom.length).map((_, pen) =>
    spriteRom[(pen >> 1 & 3) * spriteRom.length / 4 + (pen >> 3)] >> (pen & 1 ? 0 : 4) & 15
  );
}

/** One of the 64 colours, as `0xRRGGBB`. */
export function rgbOf({ palette, kind }: McrVideo, color: number): number {
  let rgb = 0;
  for (let i = 0; i < 3; i++) {
    const v = palette[4 * color + i];
    rgb = rgb << 8 |
      (kind.tiles === "codes" ? v * 17 : kind.sprites === "91464" ? v * 34 : v << 5 | v << 2 | v >> 1) & 0xff;
  }
  return rgb;
}

export function attributeOf({ tileRam, kind: { tiles: layout } }: McrVideo, cell: number): number {
  return layout === "codes" ? 0 : tileRam[layout === "pairs" ? 2 * cell + 1 : 0x400 + cell];
}

export function codeOf({ tileRam, kind: { tiles: layout } }: McrVideo, cell: number, attribute: number): number {
  return (attribute & Attribute.CODE) << 8 | tileRam[layout === "pairs" ? 2 * cell : cell];
}

/** What a tile's flips do to the number of one of its pens, by XOR. */
export function mirrorOf(attribute: number): number {
  return (attribute & Attribute.FLIP_X ? 0x07 : 0) ^ (attribute & Attribute.FLIP_Y ? 0x38 : 0);
}

/** The first colour of the sprites over a cell, where they have none of their own. */
export function spriteBankOf({ kind }: McrVideo, attribute: number): number {
  return kind.tiles === "codes" ? 16 : (attribute & Attribute.SPRITE_BANK) >> 2;
}

/** Takes one sprite. `flips` has X in bit 0 and Y in bit 1. `bank` is its first colour, or -1 if it has none of its own. */
export type SpriteTaker = (code: number, flips: number, left: number, top: number, bank: number) => void;

/** Goes through the sprite list. Places are those on the raster, with the flip bit applied, and have yet to wrap. */
export function eachSprite({ spriteRam, flip, kind }: McrVideo, take: SpriteTaker): void {
  const shift = kind.shiftedWhenFlipped === (flip[0] !== 0) ? 16 : 0;
  for (let at = 0; at < spriteRam.length; at += 4) {
    const down = spriteRam[at], look = spriteRam[at + 1];
    if (kind.sprites === "91399") {
      const left = 2 * spriteRam[at + 2] - 8, top = 480 - 2 * down;
      take(look & 0x3f, look >> 6, (flip[0] ? 466 - left : left) + shift, flip[0] ? 450 - top : top, -1);
    } else {
      const left = 2 * spriteRam[at + 3] - 6, top = 482 - 2 * down, code = (look & 8) << 5 | spriteRam[at + 2];
      take(code, look >> 4 & 3, flip[0] ? 480 - left : left, flip[0] ? 452 - top : top, (~look & 3) << 4);
    }
  }
}
