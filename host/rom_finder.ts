import type { RomFinder } from "../core/roms/finder.ts";
import { SetFinder } from "../core/roms/set_finder.ts";
import { fastestCodecs } from "./codecs.ts";
import { denoStorage } from "./storage.ts";

/** A finder with whatever this runtime has. In a browser it sees only archives in memory. */
export function createRomFinder(): RomFinder {
  return new SetFinder({ storage: "Deno" in globalThis ? denoStorage : undefined, codecs: fastestCodecs() });
}
