/** Builds scenes from shapes, text and pictures. Lengths are in points, of which `scale` says how many pixels each has. */
import type { Picture } from "../picture/picture.ts";
import type { Fonts, Weight } from "./fonts.ts";
import { RecentCache } from "./recent_cache.ts";
import { type Box, centered, intersection, type Mark } from "./scene.ts";
import { Extent, Typesetter } from "./typesetter.ts";

export interface TextStyle {
  /** An em. */
  readonly size: number;
  readonly color: number;
  readonly weight?: Weight;
  readonly align?: "left" | "center" | "right";
}

/** The distance between baselines, and half the height of a capital, in ems. */
const Line = { SPACING: 1.38, HALF_CAPITAL: 0.365 } as const;
const CORNERS = [[0, 0], [1, 0], [0, 1], [1, 1]] as const;

export class Canvas {
  scale = 1;
  readonly #typesetter: Typesetter;
  readonly #corners = new RecentCache<Picture>(400);
  #marks: Mark[] = [];
  #clip: Box = { x: 0, y: 0, width: 0, height: 0 };

  constructor(fonts: Fonts) {
    this.#typesetter = new Typesetter(fonts);
  }

  /** What can be drawn on now. */
  get visible(): Box {
    return this.#clip;
  }

  /** Gives the marks that `paint` makes on a surface of so many pixels. */
  record(width: number, height: number, scale: number, paint: (whole: Box) => void): Mark[] {
    this.#typesetter.followFonts();
    this.scale = scale;
    this.#marks = [];
    paint(this.#clip = { x: 0, y: 0, width: width / scale, height: height / scale });
    return this.#marks;
  }

  clipped(box: Box, paint: () => void): void {
    const outer = this.#clip;
    this.#marks.push({ kind: "clip", box: this.#inPixels(this.#clip = intersection(outer, box)) });
    paint();
    this.#marks.push({ kind: "clip", box: this.#inPixels(this.#clip = outer) });
  }

  fill(box: Box, color: number): void {
    this.#fill(this.#inPixels(box), color);
  }

  rounded(box: Box, radius: number, color: number): void {
    const pixels = this.#inPixels(box), { x, y, width, height } = pixels;
    const r = this.#cornersOf(pixels, radius, color, false);
    this.#fill({ x: x + r, y, width: width - 2 * r, height: r }, color);
    this.#fill({ x, y: y + r, width, height: height - 2 * r }, color);
    this.#fill({ x: x + r, y: y + height - r, width: width - 2 * r, height: r }, color);
  }

  /** Rounds the corners of what is in a box, by painting over them in the colour that lies around it. */
  roundOff(box: Box, radius: number, ground: number): void {
    this.#cornersOf(this.#inPixels(box), radius, ground, true);
  }

  /** Stretches a picture over a box. */
  picture(box: Box, picture: Picture, isSmooth = true): void {
    const pixels = this.#inPixels(box);
    if (picture.pixels.length === 0 || pixels.width <= 0 || pixels.height <= 0) return;
    this.#marks.push({ kind: "image", box: pixels, picture, hasAlpha: false, isSmooth });
  }

  widthOf(text: string, { size, weight = "regular" }: TextStyle): number {
    return this.#typesetter.widthOf(text, weight) * size;
  }

  /** One line, shortened if it must be, halfway down a box. Gives its width. */
  line(box: Box, text: string, style: TextStyle): number {
    const [line = ""] = this.#lines(text, style, box.width, 1);
    return this.#text(box, line, style);
  }

  /** The height of a text that is broken to a width. */
  heightOf(text: string, style: TextStyle, width: number, most = Infinity): number {
    return this.#lines(text, style, width, most).length * style.size * Line.SPACING;
  }

  /** Lines from the top of a box, as many as the text needs up to `most`. Gives their height. */
  paragraph(box: Omit<Box, "height">, text: string, style: TextStyle, most = Infinity): number {
    const lines = this.#lines(text, style, box.width, most), height = style.size * Line.SPACING;
    lines.forEach((line, i) => this.#text({ ...box, y: box.y + i * height, height }, line, style));
    return lines.length * height;
  }

  /** One of the Material Icons, by its name, in the middle of a box. A name that is none of them draws nothing. */
  icon(box: Box, name: string, size: number, color: number): void {
    if (Math.abs(this.#typesetter.widthOf(name, "icons") - 1) > 0.01) return;
    const { x, y } = centered(box, size, size);
    this.#place(name, { size, color, weight: "icons" }, x, y + size);
  }

  #lines(text: string, { size, weight = "regular" }: TextStyle, width: number, most: number): readonly string[] {
    return text && width > 0 ? this.#typesetter.lines(text, weight, width / size, most) : [];
  }

  #text(box: Box, line: string, style: TextStyle): number {
    const width = this.widthOf(line, style), share = style.align === "right" ? 1 : style.align === "center" ? 0.5 : 0;
    const baseline = box.y + box.height / 2 + Line.HALF_CAPITAL * style.size;
    if (line) this.#place(line, style, box.x + (box.width - width) * share, baseline);
    return width;
  }

  #place(text: string, { size, color, weight = "regular" }: TextStyle, left: number, baseline: number): void {
    const { scale } = this, clip = this.#clip, em = size * scale;
    if (baseline + size < clip.y || baseline - size > clip.y + clip.height) return;
    const picture = this.#typesetter.picture(text, weight, em, color);
    const x = Math.round(left * scale) - Math.ceil(Extent.SIDE * em);
    this.#stamp(picture, x, Math.round(baseline * scale) - Math.ceil(Extent.ABOVE * em));
  }

  /** Draws a box's four corners, and gives their radius in pixels. */
  #cornersOf({ x, y, width, height }: Box, radius: number, color: number, isOutside: boolean): number {
    const r = Math.floor(Math.min(radius * this.scale, width / 2, height / 2));
    if (r <= 0) return 0;
    for (const [right, bottom] of CORNERS) {
      const picture = this.#corners.get(`${r} ${color} ${right} ${bottom} ${isOutside}`, () => {
        const pixels = Uint32Array.from({ length: r * r }, (_, i) => {
          const distance = Math.hypot(i % r + 0.5 - (right ? 0 : r), Math.floor(i / r) + 0.5 - (bottom ? 0 : r));
          const inside = Math.max(0, Math.min(1, r - distance + 0.5));
          return Math.round((color >>> 24) * (isOutside ? 1 - inside : inside)) << 24 | color & 0xffffff;
        });
        return { pixels, width: r, height: r };
      });
      this.#stamp(picture, x + right * (width - r), y + bottom * (height - r));
    }
    return r;
  }

  #stamp(picture: Picture, x: number, y: number): void {
    const box = { x, y, width: picture.width, height: picture.height };
    this.#marks.push({ kind: "image", box, picture, hasAlpha: true, isSmooth: false });
  }

  #fill(box: Box, color: number): void {
    if (box.width > 0 && box.height > 0) this.#marks.push({ kind: "fill", box, color });
  }

  #inPixels(box: Box): Box {
    const { scale } = this, [x, y] = [Math.round(box.x * scale), Math.round(box.y * scale)];
    const [right, bottom] = [Math.round((box.x + box.width) * scale), Math.round((box.y + box.height) * scale)];
    return { x, y, width: right - x, height: bottom - y };
  }
}
