import { wordsOf } from "../../../core/arena.ts";
import type { Igs023 } from "./igs023.ts";
import { Control, COPY_WORDS, MOST_SPRITES, Register, UPPER_MASKS } from "./layout.ts";

/** A cursor over the sprites that the chip shows, with the fields of the current one. */
export class Sprite {
  x = 0;
  y = 0;
  scaleX = 0;
  scaleY = 0;
  flipX = false;
  flipY = false;
  /** Its first palette entry. */
  palette = 0;
  isInFront = false;
  /** In mask words of 16 pixels, and in rows. */
  words = 0;
  height = 0;
  /** The word of the B ROMs at which its mask starts. */
  mask = 0;
  /** The number of its first pen in the A ROMs, which hold three to a word. */
  firstPen = 0;
  /** Its place in the list. */
  index = -1;
  readonly masks: Uint16Array;
  readonly colors: Uint16Array;
  readonly #chip: Igs023;

  constructor(chip: Igs023) {
    this.#chip = chip;
    this.masks = wordsOf(chip.wiring.spriteMasks);
    this.colors = wordsOf(chip.wiring.spriteColors);
  }

  /** A word of the B ROMs, which repeat. */
  maskWord(address: number): number {
    return this.masks[address & this.masks.length - 1];
  }

  /** Moves to the next sprite that has something to draw. At the end of the list it says false, and starts again. */
  next(): boolean {
    const { shownSprites: list, settings } = this.#chip;
    const hidesFront = (settings[Register.CONTROL] & Control.HIDE_FRONT_SPRITES) !== 0;
    while (this.masks.length > 0 && this.colors.length > 0 && ++this.index < MOST_SPRITES) {
      const at = this.index * COPY_WORDS;
      if ((list[at + 4] & 0x7fff) === 0) break;
      this.#read(list[at], list[at + 1], list[at + 2], list[at + 3], list[at + 4]);
      if (this.words > 0 && this.height > 0 && !(hidesFront && this.isInFront)) return true;
    }
    this.index = -1;
    return false;
  }

  #read(across: number, down: number, look: number, address: number, size: number): void {
    this.x = across << 21 >> 21;
    this.y = down << 22 >> 22;
    this.scaleX = across >> 11;
    this.scaleY = down >> 11;
    this.flipX = (look & 0x2000) !== 0;
    this.flipY = (look & 0x4000) !== 0;
    this.palette = (look >> 8 & 31) * 32;
    this.isInFront = (look & 0x80) === 0;
    this.words = size >> 9 & 63;
    this.height = size & 511;
    const header = (look & UPPER_MASKS) << 8 | (look & 0x7f) << 16 | address;
    const pointer = this.maskWord(header + 1) << 16 | this.maskWord(header);
    this.mask = header + 2 & this.masks.length - 1;
    this.firstPen = (pointer >>> 2 & this.colors.length - 1) * 3 + (pointer & 3);
  }
}
