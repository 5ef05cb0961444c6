/** A few brushes for pixel art. Shading picks from short ramps, so that a picture keeps to a palette's size. */
import { encode } from "fast-png";

export const CLEAR = -1;
/** Colours as 0xRRGGBB, from dark to light. */
export type Ramp = readonly number[];
export type Shape = (x: number, y: number) => boolean;

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** The colour `level` (0 to 1) of the way up a ramp. `grain` is how much of each step is dithered. */
export function tone(ramp: Ramp, level: number, x: number, y: number, grain = 0.6): number {
  const dither = (BAYER[(y & 3) * 4 + (x & 3)] / 16 - 0.47) * grain;
  return ramp[Math.max(0, Math.min(ramp.length - 1, Math.round(level * (ramp.length - 1) + dither)))];
}

/** A ramp of `steps` colours that passes through `stops`. */
export function blend(stops: Ramp, steps: number): Ramp {
  return Array.from({ length: steps }, (_, i) => {
    const at = i / (steps - 1) * (stops.length - 1), below = Math.min(Math.floor(at), stops.length - 2);
    const mix = (shift: number): number => {
      const [from, to] = [stops[below] >> shift & 0xff, stops[below + 1] >> shift & 0xff];
      return Math.round(from + (to - from) * (at - below)) << shift;
    };
    return mix(16) | mix(8) | mix(0);
  });
}

/** A number from 0 to 1 that looks random and depends only on its arguments. */
export function hash(a: number, b = 0): number {
  const mixed = Math.imul(Math.imul(a, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca77), 0xc2b2ae3d);
  return (Math.imul(mixed ^ mixed >>> 15, 0x27d4eb2f) >>> 8) / 0x1000000;
}

/** The inside of a polygon whose corners are given as x, y, x, y... */
export function polygon(...corners: number[]): Shape {
  return (column, row) => {
    const [x, y] = [column + 0.5, row + 0.5];
    let isInside = false;
    for (let i = 0, j = corners.length - 2; i < corners.length; j = i, i += 2) {
      const [ax, ay, bx, by] = [corners[i], corners[i + 1], corners[j], corners[j + 1]];
      if (ay > y !== by > y && x < ax + (bx - ax) * (y - ay) / (by - ay)) isInside = !isInside;
    }
    return isInside;
  };
}

export class Canvas {
  readonly pixels: Int32Array;

  constructor(readonly width: number, readonly height: number) {
    this.pixels = new Int32Array(width * height).fill(CLEAR);
  }

  /** `count` frames, side by side. */
  static sheet(width: number, height: number, count: number, draw: (frame: Canvas, index: number) => void): Canvas {
    const frames = Array.from({ length: count }, () => new Canvas(width, height));
    frames.forEach(draw);
    return new Canvas(width * count, height).paint((x, y) => frames[Math.floor(x / width)].at(x % width, y));
  }

  at(x: number, y: number): number {
    return x < 0 || y < 0 || x >= this.width || y >= this.height ? CLEAR : this.pixels[y * this.width + x];
  }

  /** Asks `brush` for each pixel's colour. Where it gives none, the pixel stays. */
  paint(brush: (x: number, y: number) => number | undefined): this {
    const colors = Array.from(this.pixels, (old, i) => brush(i % this.width, Math.floor(i / this.width)) ?? old);
    this.pixels.set(colors);
    return this;
  }

  /** An ellipsoid, lit from the upper left. */
  ball(cx: number, cy: number, rx: number, ry: number, ramp: Ramp): this {
    return this.paint((x, y) => {
      const [u, v] = [(x + 0.5 - cx) / rx, (y + 0.5 - cy) / ry], depth = 1 - u * u - v * v;
      if (depth >= 0) return tone(ramp, 0.28 - 0.22 * u - 0.45 * v + 0.42 * Math.sqrt(depth), x, y);
    });
  }

  /** A flat piece of metal, with a bright upper edge and a dark lower one. */
  plate(shape: Shape, ramp: Ramp): this {
    return this.paint((x, y) => {
      if (!shape(x, y)) return undefined;
      let [above, below] = [0, 0];
      while (shape(x, y - above - 1)) above++;
      while (shape(x, y + below + 1)) below++;
      return tone(ramp, above === 0 ? 1 : below === 0 ? 0.05 : 0.25 + 0.5 * below / (above + below), x, y);
    });
  }

  /** A ball of light, brightest in the middle. */
  glow(cx: number, cy: number, rx: number, ry: number, ramp: Ramp): this {
    return this.paint((x, y) => {
      const distance = Math.hypot((x + 0.5 - cx) / rx, (y + 0.5 - cy) / ry);
      if (distance <= 1) return tone(ramp, 1.25 - 1.25 * distance, x, y, 0);
    });
  }

  /** Draws a line round all that has been painted. */
  outline(color: number): this {
    const isPainted = (x: number, y: number): boolean => this.at(x, y) !== CLEAR;
    return this.paint((x, y) => {
      const touches = isPainted(x - 1, y) || isPainted(x + 1, y) || isPainted(x, y - 1) || isPainted(x, y + 1);
      if (touches && !isPainted(x, y)) return color;
    });
  }

  png(): Uint8Array {
    const bytes = [...this.pixels].flatMap((c) => c === CLEAR ? [0, 0, 0, 0] : [c >> 16, c >> 8, c, 255]);
    return encode({ width: this.width, height: this.height, data: Uint8Array.from(bytes) }, { zlib: { level: 9 } });
  }
}
