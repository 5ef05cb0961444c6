/** Where the picture goes in a window. */
import type { AvInfo } from "../../../mod.ts";
import type { Settings } from "../settings/settings.ts";

export interface Placement {
  /** The picture's size in the window's pixels, before it is turned about the window's centre. */
  readonly width: number;
  readonly height: number;
  /** Degrees clockwise. */
  readonly angle: number;
  /** Enlarging by these whole factors first, and smoothly after, keeps pixels sharp and even. */
  readonly across: number;
  readonly down: number;
}

/** More would not look sharper. */
const MOST_PRESCALE = 6;
const SCANLINE_DEPTH = 0.5;

export function place(av: AvInfo, settings: Settings, windowWidth: number, windowHeight: number): Placement {
  const angle = (av.rotation + settings.rotate) % 360;
  const [along, room] = angle % 180 ? [windowHeight, windowWidth] : [windowWidth, windowHeight];
  let height = Math.min(room, along / av.aspect);
  // A tube has whole lines but no columns, so only the lines are held to a whole multiple, and the aspect stays right.
  if (settings.scaling === "integer" && height >= av.height) height -= height % av.height;
  const width = height * av.aspect;
  const factor = (size: number, source: number): number =>
    settings.scaling === "smooth" ? 1 : Math.min(MOST_PRESCALE, Math.max(1, Math.floor(size / source + 0.01)));
  const down = Math.max(factor(height, av.height), settings.scanlines && height >= 2 * av.height ? 2 : 1);
  return { width: Math.round(width), height: Math.round(height), angle, across: factor(width, av.width), down };
}

/** The brightness, 0 to 1, of each of the `rows` rows into which a scan line is enlarged. */
export function scanlineProfile(rows: number): number[] {
  return Array.from({ length: rows }, (_, row) => 1 - SCANLINE_DEPTH * (rows > 1 ? row / (rows - 1) : 0) ** 2);
}
