/**
 * The interface as a list of rectangles and pictures, which a frontend draws in order with whatever it has. Nothing the
 * size of the window is ever filled by hand, so scrolling costs the same at 4K as at 640x480.
 */
import type { Picture } from "../picture/picture.ts";

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A picture's pixels never change, so a frontend may keep a texture for as long as it sees the same object. */
export interface ImageMark {
  readonly kind: "image";
  readonly box: Box;
  readonly picture: Picture;
  /** True if the pixels are `0xAARRGGBB`, not premultiplied. Otherwise their top byte means nothing. */
  readonly hasAlpha: boolean;
  readonly isSmooth: boolean;
}

/** Boxes are in whole pixels, and colours are `0xAARRGGBB`. A clip holds until the next. */
export type Mark =
  | ImageMark
  | { readonly kind: "fill"; readonly box: Box; readonly color: number }
  | { readonly kind: "clip"; readonly box: Box };

export interface Scene {
  /** The size before it is turned. */
  readonly width: number;
  readonly height: number;
  /** Degrees clockwise by which it is to be turned in the window. */
  readonly angle: number;
  readonly marks: readonly Mark[];
}

export function inset({ x, y, width, height }: Box, across: number, down = across): Box {
  return { x: x + across, y: y + down, width: width - 2 * across, height: height - 2 * down };
}

export function contains({ x, y, width, height }: Box, pointX: number, pointY: number): boolean {
  return pointX >= x && pointX < x + width && pointY >= y && pointY < y + height;
}

export function intersection(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}

/** A box of a size, in the middle of another. */
export function centered(room: Box, width: number, height: number): Box {
  return { x: room.x + (room.width - width) / 2, y: room.y + (room.height - height) / 2, width, height };
}

/** Where a box of a scene lies in the window. */
export function turnedBox(scene: Omit<Scene, "marks">, box: Box): Box {
  const { x, y, width, height } = box, [right, bottom] = [scene.width - x - width, scene.height - y - height];
  if (scene.angle === 90) return { x: bottom, y: x, width: height, height: width };
  if (scene.angle === 180) return { x: right, y: bottom, width, height };
  if (scene.angle === 270) return { x: y, y: right, width: height, height: width };
  return box;
}

/** Where a point of the window lies in a scene. */
export function unturnedPoint({ width, height, angle }: Omit<Scene, "marks">, x: number, y: number): [number, number] {
  return angle === 90
    ? [y, height - x]
    : angle === 180
    ? [width - x, height - y]
    : angle === 270
    ? [width - y, x]
    : [x, y];
}
