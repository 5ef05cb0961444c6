/** The IGS023's raster. Time is in the 68000's cycles, two to a pixel, and a line begins with its horizontal blank. */
import type { Screen } from "../../../core/contracts.ts";
import { HEIGHT, WIDTH } from "./layout.ts";

const CLOCK_HZ = 20_000_000;
export const LINES = 264;
export const LINE_CYCLES = 1280;
export const FRAME_CYCLES = LINES * LINE_CYCLES;
/** From a line's start to its horizontal sync, and to its first pixel. */
export const SYNC_CYCLES = 2 * 63;
export const BLANK_CYCLES = 2 * 192;

export const SCREEN: Omit<Screen, "rotation"> = {
  width: WIDTH,
  height: HEIGHT,
  aspect: 4 / 3,
  fps: CLOCK_HZ / FRAME_CYCLES,
};

/** When a drawn line begins. A frame begins with the vertical blank, so that its handler reads the newest input. */
export function startOfLine(line: number): number {
  return (line + LINES - HEIGHT) * LINE_CYCLES;
}
