/** Draws a scene into a picture, for a frontend that takes nothing but pixels. */
import type { Picture } from "../picture/picture.ts";
import { mixed } from "./color.ts";
import { type Box, intersection, type Scene } from "./scene.ts";

/** On black, unturned, and with no smoothing. */
export function flatten({ width, height, marks }: Scene): Picture {
  const pixels = new Uint32Array(width * height), whole: Box = { x: 0, y: 0, width, height };
  let clip = whole;
  for (const mark of marks) {
    const { box } = mark;
    if (mark.kind === "clip") {
      clip = intersection(whole, box);
      continue;
    }
    const colorAt = (x: number, y: number): number => {
      if (mark.kind === "fill") return mark.color;
      const { picture, hasAlpha } = mark;
      const row = Math.floor((y - box.y) * picture.height / box.height);
      const color = picture.pixels[row * picture.width + Math.floor((x - box.x) * picture.width / box.width)];
      return hasAlpha ? color : color | 0xff000000;
    };
    const seen = intersection(clip, box);
    for (let y = seen.y; y < seen.y + seen.height; y++) {
      for (let x = seen.x; x < seen.x + seen.width; x++) {
        const color = colorAt(x, y), at = y * width + x;
        pixels[at] = mixed(pixels[at], color, (color >>> 24) / 255);
      }
    }
  }
  return { pixels, width, height };
}
