import { wordsOf } from "../../../core/arena.ts";
import type { Igs023 } from "./igs023.ts";
import { Control, COPY_WORDS, Look, MOST_SPRITES, Register } from "./layout.ts";
import { TRANSPARENT } from "./tile_pen.ts";

type SpriteSource = Pick<Igs023, "shownSprites" | "settings" | "wiring">;

/** The fields of one of the sprites that the chip shows. */
export class Sprite {
  x = 0;
  y = 0;
  scaleX = 0;
  scaleY = 0;
  flipX = false;
  flipY = false;
  /** Which of the 32 palettes it has. */
  palette = 0;
  isInFront = false;
  /** In mask words of 16 pixels, and in rows. */
  words = 0;
  height = 0;
  /** The word of the B ROMs at which its mask starts. */
  mask = 0;
  /** The number of its first pen in the A ROMs, which hold three to a word. */
  firstPen = 0;
  readonly masks: Uint16Array;
  readonly colors: Uint16Array;
  readonly #chip: SpriteSource;

  constructor(chip: SpriteSource) {
    this.#chip = chip;
    this.masks = wordsOf(chip.wiring.spriteMasks);
    this.colors = wordsOf(chip.wiring.spriteColors);
  }

  /** A word of the B ROMs, which repeat. */
  maskWord(address: number): number {
    return this.masks[address & this.masks.length - 1];
  }

  /** Whether the list ends at this entry. */
  endsList(index: number): boolean {
    return index === MOST_SPRITES || (this.#chip.shownSprites[index * COPY_WORDS + 4] & 0x7fff) === 0;
  }

  /** Becomes that entry of the list. Says whether it has anything to draw. */
  read(index: number): boolean {
    const { shownSprites: list, settings } = this.#chip;
    const at = index * COPY_WORDS;
    const across = list[at], down = list[at + 1], look = list[at + 2], address = list[at + 3], size = list[at + 4];
    this.x = across << 21 >> 21;
    this.y = down << 22 >> 22;
    this.scaleX = across >> 11;
    this.scaleY = down >> 11;
    this.flipX = (look & Look.FLIP_X) !== 0;
    this.flipY = (look & Look.FLIP_Y) !== 0;
    this.palette = (look & Look.PALETTE) >> 8;
    this.isInFront = (look & Look.BEHIND) === 0;
    this.words = size >> 9 & 63;
    this.height = size & 511;
    const header = (look & Look.UPPER_MASKS) << 8 | (look & Look.ADDRESS) << 16 | address;
    const pointer = this.maskWord(header + 1) << 16 | this.maskWord(header);
    this.mask = header + 2 & this.masks.length - 1;
    this.firstPen = (pointer >>> 2 & this.colors.length - 1) * 3 + (pointer & 3);
    const isHidden = this.isInFront && (settings[Register.CONTROL] & Control.HIDE_FRONT_SPRITES) !== 0;
    return this.words > 0 && this.height > 0 && !isHidden;
  }

  /** Each 0 of the mask, from its lowest bit, takes the next pen. Pens lie three to a word and run on between rows. */
  decode(pens: Int8Array): void {
    const { colors, mask, words, height } = this;
    for (let pixel = 0, next = this.firstPen; pixel < 16 * words * height; pixel++) {
      if (this.maskWord(mask + (pixel >> 4)) >> (pixel & 15) & 1) pens[pixel] = TRANSPARENT;
      else pens[pixel] = colors[next / 3 & colors.length - 1] >> 5 * (next++ % 3) & 31;
    }
  }
}
