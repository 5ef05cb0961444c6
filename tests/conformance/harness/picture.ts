/** Pictures are compared to the pixel, but recorded as one checksum for each square. */
import { encode } from "fast-png";
import type { Picture } from "../../support/mame.ts";
import { checksum, range } from "./bytes.ts";
import type { Reading } from "./reading.ts";

const SIDE = 32;

export function pictureReadings({ width, height, pixels }: Picture, what: string): Reading[] {
  const squares = range(0, height, SIDE).flatMap((top) =>
    range(0, width, SIDE).map((left) => {
      const rows = range(top, top + SIDE).map((y) => pixels.subarray(y * width + left, y * width + left + SIDE));
      return { what: `${what}: the ${SIDE} pixels square at (${left}, ${top})`, value: checksum(...rows) };
    })
  );
  return [{ what: "the picture's size", value: `${width}x${height}` }, ...squares];
}

/** A copy of a raster, turned clockwise by `rotation` degrees. */
export function upright({ width, height, pixels }: Picture, rotation: number): Picture {
  if (rotation === 0) return { width, height, pixels: pixels.slice() };
  if (rotation === 180) return { width, height, pixels: pixels.toReversed() };
  const turned = new Uint32Array(pixels.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) turned[x * height + height - 1 - y] = pixels[y * width + x];
  }
  return upright({ width: height, height: width, pixels: turned }, rotation - 90);
}

export function pngOf({ width, height, pixels }: Picture): Uint8Array {
  const data = new Uint8Array(3 * pixels.length).map((_, i) => pixels[i / 3 | 0] >> 16 - 8 * (i % 3));
  return encode({ width, height, data, channels: 3 });
}
