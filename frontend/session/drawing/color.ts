import type { Picture } from "../picture/picture.ts";

/** The colour `share` of the way from one to another, as `0xRRGGBB`. */
export function mixed(from: number, to: number, share: number): number {
  const channel = (shift: number): number => {
    const start = from >> shift & 0xff;
    return Math.round(start + ((to >> shift & 0xff) - start) * share) << shift;
  };
  return channel(16) | channel(8) | channel(0);
}

/** A picture's mean colour, from a few hundred of its pixels. */
export function meanColor({ pixels }: Picture): number {
  const step = Math.ceil(pixels.length / 509);
  let [red, green, blue, count] = [0, 0, 0, 0];
  for (let i = 0; i < pixels.length; i += step, count++) {
    red += pixels[i] >> 16 & 0xff;
    green += pixels[i] >> 8 & 0xff;
    blue += pixels[i] & 0xff;
  }
  return red / count << 16 | green / count << 8 | blue / count;
}
