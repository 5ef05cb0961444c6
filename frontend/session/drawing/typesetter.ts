/** Measures text, breaks it into lines, and draws each line into a picture. */
import type { Picture } from "../picture/picture.ts";
import type { Fonts, Weight } from "./fonts.ts";
import { type Coverage, rasterize } from "./rasterize.ts";
import { RecentCache } from "./recent_cache.ts";
import type { ShapedGlyph, Typeface } from "./typeface.ts";

/** A line's picture reaches this far above and below the baseline, and past its ends, in ems. */
export const Extent = { ABOVE: 1.05, BELOW: 0.35, SIDE: 0.15 } as const;
/** No line has room for more characters, nor any paragraph for more than the second figure. The rest are dropped. */
const Longest = { LINE: 400, TEXT: 8000 } as const;
/** A glyph is drawn at this many positions between two pixels. */
const SUBPIXELS = 3;
/** Light text on a dark ground looks thin unless its edges are strengthened. */
const OPACITIES = Uint8Array.from({ length: 256 }, (_, level) => Math.round(255 * (level / 255) ** 0.8));

const WIDE = "\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\uff00-\\uffef";
/** What may not be broken: a word, a part of a path, or one Chinese or Japanese character, each with what closes it. */
const UNBROKEN = new RegExp(`[（“「]*(?:[${WIDE}]|[^\\s/\\\\${WIDE}]+[/\\\\]?|\\S)[，。、：；！？）”」…]* *| +`, "gu");

interface Run {
  readonly glyphs: readonly { readonly face: Typeface; readonly glyph: ShapedGlyph }[];
  /** In ems. */
  readonly width: number;
}

export class Typesetter {
  readonly #fonts: Fonts;
  readonly #runs = new RecentCache<Run>(4000);
  readonly #lines = new RecentCache<readonly string[]>(2000);
  readonly #glyphs = new RecentCache<Coverage>(4000);
  readonly #pictures = new RecentCache<Picture>(600);
  #revision = 0;

  constructor(fonts: Fonts) {
    this.#fonts = fonts;
  }

  /** Forgets what was set before a font arrived. Call it before each scene. */
  followFonts(): void {
    if (this.#revision === this.#fonts.revision) return;
    this.#revision = this.#fonts.revision;
    for (const cache of [this.#runs, this.#lines, this.#pictures]) cache.clear();
  }

  /** In ems. */
  widthOf(text: string, weight: Weight): number {
    return this.#run(text, weight).width;
  }

  /** Breaks a text into at most `most` lines of `room` ems. If there is more, the last ends in an ellipsis. */
  lines(text: string, weight: Weight, room: number, most: number): readonly string[] {
    return this.#lines.get(`${weight} ${room.toFixed(2)} ${most} ${text}`, () => {
      const fits = (line: string): boolean => line.length < Longest.LINE && this.widthOf(line, weight) <= room + 0.01;
      const lines = text.slice(0, Longest.TEXT).split("\n").flatMap((paragraph) => broken(paragraph, fits));
      if (lines.length <= most) return lines;
      const rest = most === 1 ? text.slice(0, Longest.LINE) : lines.slice(most - 1, most + 1).join(" ");
      return [...lines.slice(0, most - 1), `${longestStart(rest, (start) => fits(`${start}…`)).trimEnd()}…`];
    });
  }

  /** One line as `0xAARRGGBB` pixels, with the margins of {@link Extent}. `size` is an em in pixels. */
  picture(text: string, weight: Weight, size: number, color: number): Picture {
    return this.#pictures.get(`${weight} ${size} ${color} ${text}`, () => {
      const run = this.#run(text, weight),
        [side, baseline] = [Extent.SIDE, Extent.ABOVE].map((ems) => Math.ceil(ems * size));
      const [width, height] = [Math.ceil(run.width * size) + 2 * side, baseline + Math.ceil(Extent.BELOW * size)];
      const levels = new Uint8ClampedArray(width * height);
      let pen = side;
      for (const { face, glyph: { id, advance, x, y } } of run.glyphs) {
        const place = Math.round((pen + x * size) * SUBPIXELS), shift = place % SUBPIXELS / SUBPIXELS;
        const glyph = this.#glyphs.get(
          `${face.name} ${id} ${size} ${shift}`,
          () => rasterize(face.outline(id), size, shift),
        );
        stamp(levels, width, glyph, Math.floor(place / SUBPIXELS), baseline - Math.round(y * size));
        pen += advance * size;
      }
      const pixels = new Uint32Array(levels.length);
      for (let i = 0; i < pixels.length; i++) pixels[i] = OPACITIES[levels[i]] << 24 | color & 0xffffff;
      return { pixels, width, height };
    });
  }

  #run(text: string, weight: Weight): Run {
    return this.#runs.get(`${weight} ${text}`, () => {
      const pieces: { readonly face: Typeface | undefined; text: string }[] = [];
      for (
        const character of text.slice(0, Longest.LINE).normalize().replace(/\p{Cc}/gu, " ").replace(/\p{Cf}/gu, "")
      ) {
        const face = this.#fonts.faceFor(character.codePointAt(0)!, weight), last = pieces.at(-1);
        if (last && last.face === face) last.text += character;
        else pieces.push({ face, text: character });
      }
      const glyphs = pieces.flatMap(({ face, text }) => face?.shape(text).map((glyph) => ({ face, glyph })) ?? []);
      return { glyphs, width: glyphs.reduce((sum, { glyph }) => sum + glyph.advance, 0) };
    });
  }
}

function stamp(levels: Uint8ClampedArray, width: number, glyph: Coverage, originX: number, originY: number): void {
  const [left, top] = [originX + glyph.left, originY + glyph.top];
  const [first, last] = [Math.max(0, -left), Math.min(glyph.width, width - left)];
  for (let row = Math.max(0, -top); row < Math.min(glyph.height, levels.length / width - top); row++) {
    for (let x = first; x < last; x++) levels[(top + row) * width + left + x] += glyph.levels[row * glyph.width + x];
  }
}

function broken(paragraph: string, fits: (line: string) => boolean): string[] {
  if (fits(paragraph)) return [paragraph];
  const lines: string[] = [];
  let line = "";
  for (const word of paragraph.replace(/\s/g, " ").match(UNBROKEN) ?? []) {
    if (line && !fits((line + word).trimEnd())) {
      lines.push(line.trimEnd());
      line = "";
    }
    line += word;
    while (line && !fits(line.trimEnd())) {
      lines.push(longestStart(line, fits) || [...line][0]);
      line = line.slice(lines.at(-1)!.length);
    }
  }
  return line ? [...lines, line.trimEnd()] : lines;
}

function longestStart(text: string, fits: (start: string) => boolean): string {
  const characters = [...text.slice(0, Longest.LINE)];
  let [low, high] = [0, characters.length];
  while (low < high) {
    const middle = low + high + 1 >> 1;
    if (fits(characters.slice(0, middle).join(""))) low = middle;
    else high = middle - 1;
  }
  return characters.slice(0, low).join("");
}
