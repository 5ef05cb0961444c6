/** Pixels as `0xRRGGBB`, row by row. */
export interface Picture {
  readonly pixels: Uint32Array;
  readonly width: number;
  readonly height: number;
  /** Its width over its height as it is shown, if its pixels are not square. */
  readonly aspect?: number;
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

/** A copy of another size, each pixel the mean of what it covers. */
export function resized(picture: Picture, width: number, height: number): Picture {
  return transposedWithWidth(transposedWithWidth(picture, width), height);
}

/** Gives each row a new length, and makes it a column. */
function transposedWithWidth({ pixels, width, height }: Picture, length: number): Picture {
  const result = new Uint32Array(length * height), span = width / length;
  for (let x = 0; x < length; x++) {
    const [from, to] = [x * span, Math.min(width, (x + 1) * span)];
    for (let y = 0; y < height; y++) {
      let red = 0.5, green = 0.5, blue = 0.5;
      for (let i = from | 0; i < to; i++) {
        const color = pixels[y * width + i], share = (Math.min(to, i + 1) - Math.max(from, i)) / span;
        red += share * (color >> 16 & 0xff);
        green += share * (color >> 8 & 0xff);
        blue += share * (color & 0xff);
      }
      result[x * height + y] = red << 16 | green << 8 | blue;
    }
  }
  return { pixels: result, width: height, height: length };
}

/** Three bytes to a pixel: red, green, blue. */
export function toRgbBytes({ pixels }: Picture): Uint8Array {
  const bytes = new Uint8Array(pixels.length * 3);
  for (let i = 0, at = 0; i < pixels.length; i++) {
    bytes[at++] = pixels[i] >> 16;
    bytes[at++] = pixels[i] >> 8;
    bytes[at++] = pixels[i];
  }
  return bytes;
}

export function fromRgbBytes(bytes: Uint8Array, width: number, height: number): Picture {
  const pixels = new Uint32Array(width * height);
  for (let i = 0; i < pixels.length; i++) pixels[i] = bytes[3 * i] << 16 | bytes[3 * i + 1] << 8 | bytes[3 * i + 2];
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
