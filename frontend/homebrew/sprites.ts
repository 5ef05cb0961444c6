/** Pictures as sprites: masks for the B ROM and packed colours for the A ROM. */
import { createHash } from "node:crypto";
import { MiB } from "./files.ts";
import { PackError } from "./pack_error.ts";
import { Palettes } from "./palettes.ts";
import { colorsOf, cut, type Picture, TRANSPARENT } from "./picture.ts";
import { RomBuilder } from "./rom_builder.ts";

export const WIDEST = 63 * 16;
export const TALLEST = 511;
const MOST_FRAMES = 0xffff;
const PENS = 32;
const PENS_PER_WORD = 3;
/** The last pen of the last palette is the backdrop's colour. */
const LAST_PALETTE = 31;

export interface Sprite {
  readonly width: number;
  readonly height: number;
  readonly palette: number;
  /** Each frame's address in the B ROM, in words. */
  readonly masks: readonly number[];
}

/** All the cartridge's sprites. Equal frames are stored once. */
export class SpriteSet {
  readonly palettes: Palettes = new Palettes(PENS, (palette) => palette === LAST_PALETTE ? PENS - 1 : PENS);
  readonly colors: RomBuilder = new RomBuilder("the A ROM (sprite colours)", 64 * MiB);
  readonly masks: RomBuilder = new RomBuilder("the B ROM (sprite masks)", 16 * MiB);
  readonly #stored = new Map<string, number>();

  /** Adds a sheet of frames, which share one palette. */
  add(picture: Picture, width = picture.width, height = picture.height): Sprite {
    if (width > WIDEST || height > TALLEST) {
      throw new PackError(
        `${picture.path} makes a sprite of ${width}x${height}, and the limit is ${WIDEST}x${TALLEST}. ` +
          "If it is a sheet of frames, give their width and height in cartridge.toml.",
      );
    }
    if (picture.colors.length / (width * height) > MOST_FRAMES) {
      throw new PackError(`${picture.path} has more than ${MOST_FRAMES} frames of ${width}x${height}. Split it.`);
    }
    const frames = cut(picture, width, height, "frames");
    const palette = this.#choosePalette(picture);
    const pens = this.palettes.pens(palette);
    const masks = frames.map(({ x, y, colors }) => {
      const pixels = Int8Array.from(colors, (color) => color === TRANSPARENT ? TRANSPARENT : pens.get(color)!);
      const key = `${width} ${createHash("sha256").update(pixels).digest("hex")}`;
      const address = this.#stored.get(key) ?? this.#store(pixels, width, `${picture.path}: the frame at (${x}, ${y})`);
      this.#stored.set(key, address);
      return address;
    });
    return { width, height, palette, masks };
  }

  #choosePalette({ path, width, colors: pixels }: Picture): number {
    const colors = colorsOf(pixels);
    if (colors.size > PENS) {
      const at = pixels.indexOf([...colors][PENS]);
      throw new PackError(
        `${path} has ${colors.size} colours, and a sprite can have ${PENS} besides transparency; the first too many ` +
          `is at (${at % width}, ${Math.floor(at / width)}). Reduce its colours.`,
      );
    }
    const palette = this.palettes.place(colors);
    if (palette !== undefined) return palette;
    throw new PackError(
      `${path} needs another sprite palette, and the limit is 32 palettes of ${PENS} colours. Share more colours.`,
    );
  }

  #store(pixels: Int8Array, width: number, place: string): number {
    const wordsPerRow = Math.ceil(width / 16);
    const mask = new Uint16Array(2 + wordsPerRow * (pixels.length / width) + 2).fill(0xffff);
    const packed = new Uint16Array(Math.ceil(pixels.length / PENS_PER_WORD));
    let count = 0;
    for (const [i, pen] of pixels.entries()) {
      if (pen === TRANSPARENT) continue;
      const x = i % width;
      mask[2 + (i - x) / width * wordsPerRow + (x >> 4)] &= ~(1 << (x & 15));
      packed[Math.floor(count / PENS_PER_WORD)] |= pen << count % PENS_PER_WORD * 5;
      count++;
    }
    // Each frame starts on a fresh word, as other emulators ignore a pointer's place within the word.
    const word = this.colors.add(bytesOf(packed.slice(0, Math.ceil(count / PENS_PER_WORD))), place) / 2;
    const pointer = (pixel: number): number => word + Math.floor(pixel / PENS_PER_WORD) << 2 | pixel % PENS_PER_WORD;
    const first = pointer(0), last = pointer(Math.max(0, count - 1));
    mask.set([first, first >>> 16], 0);
    // The chip reads a sprite backwards from here when it is flipped vertically.
    mask.set([last >>> 16, last], mask.length - 2);
    return this.masks.add(bytesOf(mask), place) / 2;
  }
}

/** Low byte first, as on every host that Deno has. */
function bytesOf(words: Uint16Array): Uint8Array {
  return new Uint8Array(words.buffer);
}
