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
  /** How many rows of the enlarged picture make one plain scan line; 1 for none. */
  readonly lineRows: number;
}

/** More would not look sharper. */
const MOST_PRESCALE = 6;
const SCANLINE_DEPTH = 0.5;
/** An arcade monitor draws fewer lines than this in one sweep. A picture with more rows is interlaced. */
const MOST_TUBE_LINES = 300;

/** The lines that are seen on the tube, of a picture with so many rows. */
export function tubeLines(rows: number): number {
  return rows > MOST_TUBE_LINES ? rows / 2 : rows;
}

export function place(av: AvInfo, settings: Settings, windowWidth: number, windowHeight: number): Placement {
  const angle = (av.rotation + settings.rotate) % 360;
  const [along, room] = angle % 180 ? [windowHeight, windowWidth] : [windowWidth, windowHeight];
  let height = Math.min(room, along / av.aspect);
  // A tube has whole lines but no columns, so only the lines are held to a whole multiple, and the aspect stays right.
  if (settings.scaling === "integer" && height >= av.height) height -= height % av.height;
  const width = height * av.aspect;
  const factor = (size: number, source: number): number =>
    settings.scaling === "smooth" ? 1 : Math.min(MOST_PRESCALE, Math.max(1, Math.floor(size / source + 0.01)));
  // Plain scan lines also stand in for the CRT filter. An interlaced picture has one for each row where there is room.
  const lines = height >= 2 * av.height ? av.height : tubeLines(av.height);
  const hasLines = (settings.scanlines || settings.crt) && height >= 2 * lines;
  const across = factor(width, av.width), down = Math.max(factor(height, av.height), hasLines ? 2 : 1);
  const lineRows = hasLines ? down * av.height / lines : 1;
  return { width: Math.round(width), height: Math.round(height), angle, across, down, lineRows };
}

/** The brightness, 0 to 1, of each of the `rows` rows into which a scan line is enlarged. */
export function scanlineProfile(rows: number): number[] {
  return Array.from({ length: rows }, (_, row) => 1 - SCANLINE_DEPTH * (rows > 1 ? row / (rows - 1) : 0) ** 2);
}
