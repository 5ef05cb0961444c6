/** Fills a glyph's outline, giving each pixel the share of its area that the glyph covers. */
import type { PathCommand } from "./typeface.ts";

/** No glyph reaches further from its origin, in ems. A font that says otherwise is cut off there. */
const REACH = 3;

export interface Coverage {
  /** From 0 to 255, row by row. */
  readonly levels: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** Where its first pixel lies from the glyph's origin. */
  readonly left: number;
  readonly top: number;
}

type Point = readonly [x: number, y: number];

/** `size` is an em in pixels, and `shift` the part of a pixel by which the glyph stands to the right. */
export function rasterize(path: readonly PathCommand[], size: number, shift: number): Coverage {
  const contours = contoursOf(path, size, shift), points = contours.flat();
  const bound = (axis: 0 | 1, pick: (a: number, b: number) => number): number =>
    points.reduce((best, point) => pick(best, point[axis]), points[0]?.[axis] ?? 0);
  const [left, top] = [Math.floor(bound(0, Math.min)), Math.floor(bound(1, Math.min))];
  const [width, height] = [Math.ceil(bound(0, Math.max)) - left + 2, Math.ceil(bound(1, Math.max)) - top];
  // Each cell holds how much the cover changes from the pixel on its left, so a running sum gives the cover.
  const changes = new Float32Array(width * height);
  for (const contour of contours) {
    contour.forEach(([x, y], i) => {
      const [nextX, nextY] = contour[(i + 1) % contour.length];
      addEdge(changes, width, x - left, y - top, nextX - left, nextY - top);
    });
  }
  const levels = new Uint8Array(changes.length);
  for (let i = 0, cover = 0; i < levels.length; i++) levels[i] = Math.min(1, Math.abs(cover += changes[i])) * 255.49;
  return { levels, width, height, left, top };
}

function addEdge(changes: Float32Array, width: number, x0: number, y0: number, x1: number, y1: number): void {
  if (y0 === y1) return;
  const [sign, slope] = [Math.sign(y1 - y0), (x1 - x0) / (y1 - y0)];
  const [top, bottom] = [Math.min(y0, y1), Math.max(y0, y1)];
  for (let row = Math.floor(top); row < bottom; row++) {
    const [upper, lower] = [Math.max(top, row), Math.min(bottom, row + 1)];
    const [a, b] = [x0 + (upper - y0) * slope, x0 + (lower - y0) * slope];
    const [from, to] = [Math.max(0, Math.min(a, b)), Math.max(0, a, b)];
    // The piece of the edge inside one pixel covers what lies to its right there, and all of the pixels beyond.
    let column = Math.floor(from);
    do {
      const [start, end] = [Math.max(from, column), Math.min(to, column + 1)];
      const rise = sign * (lower - upper) * (to > from ? (end - start) / (to - from) : 1);
      const middle = (start + end) / 2 - column;
      changes[row * width + column] += rise * (1 - middle);
      changes[row * width + column + 1] += rise * middle;
    } while (++column < to);
  }
}

/** The path as closed polygons, in pixels with y downwards. */
function contoursOf(path: readonly PathCommand[], size: number, shift: number): Point[][] {
  const contours: Point[][] = [];
  const pixels = (ems: number): number => Math.max(-REACH, Math.min(REACH, ems)) * size;
  for (const { type, values } of path) {
    const points: Point[] = [];
    for (let i = 0; i < values.length; i += 2) points.push([pixels(values[i]) + shift, -pixels(values[i + 1])]);
    if (type === "M") contours.push([]);
    const contour = contours.at(-1) ?? [];
    contour.push(...points.length > 1 ? curve([contour.at(-1) ?? points[0], ...points]) : points);
  }
  return contours;
}

/** Points along a Bézier curve, after its first, close enough for the lines between them to look curved. */
function curve(controls: readonly Point[]): Point[] {
  const [[firstX, firstY], [lastX, lastY]] = [controls[0], controls.at(-1)!];
  const steps = 1 + Math.ceil(1.5 * Math.sqrt(Math.hypot(lastX - firstX, lastY - firstY)));
  const at = (points: readonly Point[], t: number): Point =>
    points.length === 1
      ? points[0]
      : at(points.slice(1).map(([x, y], i) => [points[i][0] * (1 - t) + x * t, points[i][1] * (1 - t) + y * t]), t);
  return Array.from({ length: steps }, (_, i) => at(controls, (i + 1) / steps));
}
