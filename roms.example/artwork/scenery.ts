/** The demo's sunset, from the farthest layer to the nearest, and the starter's hills. */
import { blend, Canvas, hash, tone } from "./canvas.ts";

const HORIZON = 152;
const SUN = { x: 300, y: 112, radius: 38 };
/** The demo's program finds this colour's pen, and changes it on every line. */
const WATER = 0x202870;
/** The heights of the strips of sea, each of which scrolls at its own speed. `scenery.c` has them too. */
const STRIPS = [1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6, 7, 9, 10, 13];

/** A skyline from 0 to 1 that repeats after `period` pixels. */
function skyline(x: number, period: number, seed: number): number {
  return [3, 7, 13, 29, 59].reduce((sum, peaks, octave) => {
    const at = x / period * peaks, i = Math.floor(at);
    const height = (n: number): number => hash((n + peaks) % peaks, seed + octave);
    return sum + (height(i) + (height(i + 1) - height(i)) * (at - i)) / 2 ** (octave + 1);
  }, 0);
}

export function sky(): Canvas {
  const air = blend([0x080828, 0x281860, 0x702878, 0xd04870, 0xff9858, 0xffd888], 25);
  const disc = blend([0xff6868, 0xffc060, 0xfff8c8], 6);
  return new Canvas(448, HORIZON).paint((x, y) => {
    const distance = Math.hypot((x - SUN.x) / 1.4, y - SUN.y) / SUN.radius;
    if (distance < 1) return tone(disc, (SUN.y + 22 - y) / 56, x, y, 1);
    if (y < 64 && hash(x, y) < 0.004 * (1 - y / 64)) return 0xe0e0ff;
    return tone(air, (y / HORIZON) ** 1.25 * 0.86 + 0.2 * Math.exp(1.2 - 1.2 * distance), x, y, 1);
  });
}

export function clouds(): Canvas {
  const ramp = blend([0x482868, 0x904078, 0xf07878, 0xffc898], 7);
  return Canvas.sheet(128, 16, 3, (frame, seed) =>
    frame.paint((x, y) => {
      const taper = Math.sin(x / 127 * Math.PI) ** 0.8;
      const top = 12 - 15 * taper * skyline(x, 96, seed * 9), bottom = 11 + 5 * taper * skyline(x, 128, seed + 40);
      if (y > top && y < bottom) return tone(ramp, ((y - top) / (bottom - top)) ** 1.5, x, y);
    }));
}

export function ridge(): Canvas {
  const ramp = blend([0x502868, 0x904078, 0xd87078], 8);
  return new Canvas(512, 48).paint((x, y) => {
    const top = (at: number): number => 66 - 88 * skyline(at, 512, 11);
    if (y < Math.min(top(x), 42)) return undefined;
    const flank = x + Math.round((y - top(x)) * 0.8), isLit = top((flank + 2) % 512) > top(flank % 512);
    return tone(ramp, y / 60 + (isLit ? 0.22 : 0), x, y);
  });
}

/** Islands and the sea below them, for the background layer. */
export function sea(): Canvas {
  const rock = [0x181038, 0x281848, 0x402058, 0x803868, 0xe07868];
  const haze = blend([WATER, 0x783880, 0xe87878, 0xffc890], 9);
  const wave = [0x181c58, 0x384098, 0x6858b0, 0xb878b8, 0xf8b0a8];
  const strips = STRIPS.flatMap((height, strip) =>
    Array.from({ length: height }, (_, row) => ({ strip, row, height }))
  );
  return new Canvas(1024, 224).paint((x, y) => {
    if (y < HORIZON) {
      const top = (at: number): number => HORIZON + 34 - 90 * skyline(at % 512, 512, 31), depth = y - top(x);
      if (depth < 0) return undefined;
      if (depth < 1) return rock[top(x + 1) > top(x) ? 4 : 3];
      return depth > 4 && hash(x, y) < 0.012 ? 0xffe080 : tone(rock.slice(0, 3), 1 - depth / 14, x, y, 1);
    }
    const { strip, row, height } = strips[y - HORIZON];
    const length = 1024 / Math.round(1024 / (12 + 7 * height)), crest = Math.floor(x / length);
    const swell = Math.sin(x % length / length * Math.PI) ** 2 * (0.4 + 0.6 * hash(crest, strip));
    const below = row - (height - 1) * (1 - swell) * 0.8;
    if (swell > Math.max(0.22, 0.9 - strip / 10) && below >= -0.5 && below < 0.5 + height * swell * 0.4) {
      return below < 0.5 ? wave[swell > 0.7 ? 4 : swell > 0.45 ? 3 : 2] : wave[below < 1.5 + height / 9 ? 1 : 0];
    }
    return tone(haze, 1 - (y - HORIZON) / 22, x, y, 1);
  });
}

/** The sun's path on the water. */
export function glitter(): Canvas {
  const ramp = [0xf07870, 0xffb068, 0xfff0b8];
  return Canvas.sheet(128, 64, 4, (frame, phase) =>
    frame.paint((x, y) => {
      const strength = (1 - Math.abs(x - 64) / (42 + y / 3)) * (1 - y / 72);
      const dash = hash(Math.floor((x + hash(y) * 32) / (4 + y / 6)), y * 4 + (phase + (y >> 1) & 3));
      if (y % 2 === 0 && dash < strength * 0.9) return tone(ramp, strength * 1.3, x, y, 0);
    }));
}

export function hills(): Canvas {
  const air = blend([0x3060d0, 0x78b8f8, 0xd8f0ff], 12), far = blend([0x5890b8, 0x98c8d8], 4);
  const near = blend([0x185838, 0x38a048, 0xa0e060], 7);
  return new Canvas(512, 224).paint((x, y) => {
    const ground = 186 + 7 * Math.sin(x / 256 * Math.PI * 2) + 3 * Math.sin(x / 64 * Math.PI + 1);
    if (y > ground) return tone(near, 1 - (y - ground) / 36, x, y, 1);
    return y > 200 - 100 * skyline(x, 512, 5) ? tone(far, (y - 120) / 70, x, y, 1) : tone(air, y / 170, x, y, 1);
  });
}
