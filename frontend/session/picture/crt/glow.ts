import type { Picture } from "../picture.ts";

/** The glow's size, which has the tube's shape. */
const [ACROSS, DOWN] = [64, 48];
/** So many samples each way are taken from what a cell covers. */
const SAMPLES = 4;

/** The light that a tube's glass scatters: a tiny, blurred copy of the picture. Made here, it spares the GPU a pass. */
export class Glow implements Picture {
  readonly width = ACROSS;
  readonly height = DOWN;
  readonly pixels: Uint32Array = new Uint32Array(ACROSS * DOWN);
  /** Blue, green and red of each cell, as light: the square of a colour. */
  readonly #light = new Float32Array(3 * ACROSS * DOWN);
  readonly #blurred = new Float32Array(3 * ACROSS * DOWN);

  /** Makes this the glow of a picture. */
  follow({ pixels, width, height }: Picture): this {
    const light = this.#light.fill(0), [columns, rows] = [ACROSS * SAMPLES, DOWN * SAMPLES];
    for (let y = 0; y < rows; y++) {
      const source = ((y + 0.5) * height / rows | 0) * width, target = (y / SAMPLES | 0) * ACROSS;
      for (let x = 0; x < columns; x++) {
        const color = pixels[source + ((x + 0.5) * width / columns | 0)], at = 3 * (target + (x / SAMPLES | 0));
        const blue = color & 0xff, green = color >> 8 & 0xff, red = color >> 16 & 0xff;
        light[at] += blue * blue;
        light[at + 1] += green * green;
        light[at + 2] += red * red;
      }
    }
    blur(light, this.#blurred, 1, 0);
    blur(this.#blurred, light, 0, 1);
    const level = (at: number): number => Math.sqrt(light[at]) / SAMPLES;
    for (let i = 0; i < this.pixels.length; i++) {
      this.pixels[i] = level(3 * i) | level(3 * i + 1) << 8 | level(3 * i + 2) << 16;
    }
    return this;
  }
}

/** Mixes each cell with its two neighbours in one direction. */
function blur(from: Float32Array, to: Float32Array, right: number, down: number): void {
  for (let y = 0, at = 0; y < DOWN; y++) {
    for (let x = 0; x < ACROSS; x++) {
      const before = 3 * (Math.max(y - down, 0) * ACROSS + Math.max(x - right, 0));
      const after = 3 * (Math.min(y + down, DOWN - 1) * ACROSS + Math.min(x + right, ACROSS - 1));
      for (let i = 0; i < 3; i++, at++) to[at] = 0.4 * from[at] + 0.3 * (from[before + i] + from[after + i]);
    }
  }
}
