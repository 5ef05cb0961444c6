/** A vertical game's monitor is on its side, so its upright pictures are stored turned the other way. */
import type { Picture } from "./picture.ts";

/** Degrees clockwise by which the raster is turned for the player. */
export type Rotation = 0 | 90 | 270;

/** Turns each tile or frame where it lies, so that they keep their order. The size must be a whole number of them. */
export function turnPieces(picture: Picture, width: number, height: number, rotation: 90 | 270): Picture {
  const turnedWidth = picture.width / width * height, colors = new Int16Array(picture.colors.length);
  picture.colors.forEach((color, i) => {
    const x = i % picture.width, y = (i - x) / picture.width, across = x % width, down = y % height;
    const left = (x - across) / width * height, top = (y - down) / height * width;
    const [turnedX, turnedY] = rotation === 90 ? [down, width - 1 - across] : [height - 1 - down, across];
    colors[(top + turnedY) * turnedWidth + left + turnedX] = color;
  });
  return { path: picture.path, width: turnedWidth, height: colors.length / turnedWidth, colors };
}
