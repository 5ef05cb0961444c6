/** Pixels as `0xRRGGBB`, row by row. */
export interface Picture {
  readonly pixels: Uint32Array;
  readonly width: number;
  readonly height: number;
}

/** A copy, turned clockwise by a multiple of 90 degrees. */
export function turned({ pixels, width, height }: Picture, degrees: number): Picture {
  const quarters = degrees / 90 & 3;
  const [across, down] = quarters & 1 ? [height, width] : [width, height];
  // The source of the top left pixel, and the steps from it to the right and downwards.
  const [corner, right, below] = [
    [0, 1, width],
    [(height - 1) * width, -width, 1],
    [height * width - 1, -1, -width],
    [width - 1, width, -1],
  ][quarters];
  const result = new Uint32Array(pixels.length);
  for (let y = 0; y < down; y++) {
    for (let x = 0; x < across; x++) result[y * across + x] = pixels[corner + x * right + y * below];
  }
  return { pixels: result, width: across, height: down };
}

/** A smaller copy, each pixel the mean of those that it covers. */
export function shrunk({ pixels, width, height }: Picture, across: number, down: number): Picture {
  const result = new Uint32Array(across * down);
  const span = (
    i: number,
    from: number,
    to: number,
  ): [number, number] => [i * from / to | 0, Math.ceil((i + 1) * from / to)];
  result.forEach((_, i) => {
    const [[left, right], [top, bottom]] = [span(i % across, width, across), span(i / across | 0, height, down)];
    for (const shift of [0, 8, 16]) {
      let sum = 0;
      for (let y = top; y < bottom; y++) {
        for (let x = left; x < right; x++) sum += pixels[y * width + x] >> shift & 0xff;
      }
      result[i] |= sum / ((right - left) * (bottom - top)) << shift;
    }
  });
  return { pixels: result, width: across, height: down };
}

/** Three bytes to a pixel: red, green, blue. */
export function toRgbBytes({ pixels }: Picture): Uint8Array {
  const bytes = new Uint8Array(pixels.length * 3);
  for (let i = 0; i < bytes.length; i++) bytes[i] = pixels[i / 3 | 0] >> 16 - 8 * (i % 3);
  return bytes;
}

export function fromRgbBytes(bytes: Uint8Array, width: number, height: number): Picture {
  const pixels = Uint32Array.from(
    { length: width * height },
    (_, i) => bytes[3 * i] << 16 | bytes[3 * i + 1] << 8 | bytes[3 * i + 2],
  );
  return { pixels, width, height };
}

/** Loads the PNG library, which most runs never need. */
export async function pngEncoder(): Promise<(picture: Picture) => Uint8Array> {
  const { encode } = await import("fast-png");
  return (picture) => encode({ width: picture.width, height: picture.height, data: toRgbBytes(picture), channels: 3 });
}

export async function encodePng(picture: Picture): Promise<Uint8Array> {
  return (await pngEncoder())(picture);
}
