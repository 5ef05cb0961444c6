/** The picture that a game showed when the player left it, kept for its tile. */
import { type AvInfo, StateError } from "../../../mod.ts";
import type { Store } from "../files/store.ts";
import { fromRgbBytes, type Picture, toRgbBytes, turned } from "../picture/picture.ts";
import { packContainer, unpackContainer } from "../saves/container.ts";

/** A picture with fewer colours is a blank, a fade or a warning, and says nothing of its game. */
const FEWEST_COLORS = 6;

interface Facts extends Pick<AvInfo, "aspect" | "rotation"> {
  readonly width: number;
  readonly height: number;
}

export function lastPictureFileOf(game: string): string {
  return `pictures/${game}.picture`;
}

/** False if the frame is not worth keeping. */
export function keepLastPicture(store: Store, game: string, frame: Picture, { aspect, rotation }: AvInfo): boolean {
  const colors = new Set<number>();
  if (!frame.pixels.some((color) => colors.add(color).size >= FEWEST_COLORS)) return false;
  const facts: Facts = { width: frame.width, height: frame.height, aspect, rotation };
  store.write(lastPictureFileOf(game), packContainer("picture", { facts, parts: { pixels: toRgbBytes(frame) } }));
  return true;
}

/** Upright. */
export function readLastPicture(store: Store, game: string): Picture | undefined {
  const name = lastPictureFileOf(game), file = store.read(name);
  if (!file) return undefined;
  try {
    const { facts, parts: { pixels } } = unpackContainer<Facts | undefined>("picture", file);
    const { width = 0, height = 0, aspect = 0, rotation = 0 } = facts ?? {};
    if (pixels?.length !== 3 * width * height || !(aspect >= 0.5 && aspect <= 2 && width * height > 0)) {
      throw new StateError("This picture file is damaged.");
    }
    return { ...turned(fromRgbBytes(pixels, width, height), rotation), aspect: rotation % 180 ? 1 / aspect : aspect };
  } catch (error) {
    throw error instanceof StateError ? new StateError(`${store.describe(name)}: ${error.message}`) : error;
  }
}
