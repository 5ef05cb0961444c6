import type { RomFinder } from "../core/roms/api.ts";
import { findGame } from "../core/roms/find_game.ts";
import { fastestCodecs } from "./codecs.ts";
import { denoStorage } from "./storage.ts";

/** A finder with whatever this runtime has. In a browser it sees only archives in memory. */
export function createRomFinder(): RomFinder {
  const platform = { storage: "Deno" in globalThis ? denoStorage : undefined, codecs: fastestCodecs() };
  return {
    find: (systems, game, search, listener) => findGame(platform, systems, game, search, listener),
    audit: async (systems, search) =>
      (await import("../core/roms/audit_games.ts")).auditGames(platform, systems, search),
  };
}
