/** Fonts and logos, from the project's 8x8 font. */
import { hasInk } from "../../frontend/session/drawing/dot_font.ts";
import { blend, Canvas, CLEAR, type Ramp, tone } from "./canvas.ts";

const SHADOW = 0x180828;

/** ASCII from the space on, sixteen to a row, shaded from top to bottom. */
export function font(ramp: Ramp): Canvas {
  return new Canvas(128, 48).paint((x, y) => {
    const code = 32 + (y >> 3) * 16 + (x >> 3), [u, v] = [x & 7, y & 7];
    if (hasInk(code, u, v)) return tone(ramp, 1 - v / 7, x, y, 0);
    if (hasInk(code, u - 1, v - 1) || hasInk(code, u, v - 1)) return SHADOW;
  });
}

/** Large slanted letters in chrome, with a horizon across them. */
export function logo(text: string): Canvas {
  const [across, down, slant] = [4.6, 6, 0.25];
  const upper = blend([0x3850c8, 0x90e0ff, 0xffffff], 8), lower = blend([0x701850, 0xf05838, 0xffe070], 8);
  const canvas = new Canvas(Math.ceil((text.length * 8 * across + 20) / 16) * 16, 52);
  const ink = (u: number, v: number): number => Number(hasInk(text.charCodeAt(u >> 3), u & 7, v));
  canvas.paint((x, y) => {
    // Weighing the four nearest dots of the font rounds its corners.
    const [u, v] = [(x - 16 + y * slant) / across - 0.5, (y - 3) / down - 0.5];
    const [i, j] = [Math.floor(u), Math.floor(v)], [s, t] = [u - i, v - j];
    const row = (at: number): number => ink(i, at) * (1 - s) + ink(i + 1, at) * s;
    if (row(j) * (1 - t) + row(j + 1) * t < 0.42) return undefined;
    return y < 25 ? tone(upper, (y - 3) / 21, x, y) : tone(lower, (y - 25) / 19, x, y);
  });
  canvas.paint((x, y) => canvas.at(x, y) !== CLEAR && canvas.at(x, y - 1) === CLEAR ? 0xffffff : undefined);
  canvas.outline(SHADOW).outline(0xf8b050).outline(SHADOW);
  return canvas.paint((x, y) => canvas.at(x, y) === CLEAR && canvas.at(x - 2, y - 3) !== CLEAR ? SHADOW : undefined);
}
