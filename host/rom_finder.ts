import type { RomFinder } from "../core/roms/finder.ts";

export function createRomFinder(): RomFinder {
  throw new Error("not written yet");
}
