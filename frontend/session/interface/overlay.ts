/** A picture that lies over the game, and the means to draw on it. Colours are `0xAARRGGBB`. */
import type { Picture } from "../picture/picture.ts";
import { hasInk } from "./font.ts";

export const GLYPH = 8;

export class Overlay implements Picture {
  readonly pixels: Uint32Array;

  constructor(readonly width: number, readonly height: number) {
    this.pixels = new Uint32Array(width * height);
  }

  fill(x: number, y: number, width: number, height: number, color: number): void {
    const [left, right] = [Math.max(0, x), Math.min(this.width, x + width)];
    for (let row = Math.max(0, y); row < Math.min(this.height, y + height) && left < right; row++) {
      this.pixels.fill(color, row * this.width + left, row * this.width + right);
    }
  }

  /** A box with its corners cut. */
  panel(x: number, y: number, width: number, height: number, color: number): void {
    this.fill(x + 1, y, width - 2, height, color);
    this.fill(x, y + 1, width, height - 2, color);
  }

  text(x: number, y: number, text: string, color: number): void {
    [...ascii(text)].forEach((character, column) => {
      for (let i = 0; i < GLYPH * GLYPH; i++) {
        if (hasInk(character.charCodeAt(0), i & 7, i >> 3)) {
          this.#plot(x + column * GLYPH + (i & 7), y + (i >> 3), color);
        }
      }
    });
  }

  picture(x: number, y: number, { pixels, width }: Picture): void {
    pixels.forEach((color, i) => this.#plot(x + i % width, y + Math.floor(i / width), 0xff000000 | color));
  }

  #plot(x: number, y: number, color: number): void {
    if (x >= 0 && x < this.width && y >= 0) this.pixels[y * this.width + x] = color;
  }
}

/** The font has only ASCII: accents are dropped, and anything else becomes a question mark. */
function ascii(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/[^ -~]/gu, "?");
}

export function shortened(text: string, columns: number): string {
  const plain = ascii(text);
  return plain.length > columns ? `${plain.slice(0, Math.max(0, columns - 2))}..` : plain;
}

/** Breaks text into at most `most` lines. */
export function wrapped(text: string, columns: number, most: number): string[] {
  const line = new RegExp(`\\S.{0,${Math.max(0, columns - 1)}}(?= |$)|\\S{1,${Math.max(1, columns)}}`, "g");
  const lines = text.split("\n").flatMap((paragraph) => ascii(paragraph).match(line) ?? []);
  return lines.length <= most
    ? lines
    : [...lines.slice(0, most - 1), shortened(lines.slice(most - 1).join(" "), columns)];
}
