import type { System } from "../../../core/contracts.ts";
import { buildBoard } from "./board.ts";
import type { PgmGame } from "./games/game.ts";
import { PGM_GAMES } from "./games/index.ts";
import { loadRoms } from "./roms/load_roms.ts";
import { recognizeCartridge } from "./roms/unlisted.ts";

/** The IGS PolyGame Master. */
export const pgm: System<PgmGame> = {
  kind: "system",
  name: "pgm",
  sets: PGM_GAMES,
  recognize: recognizeCartridge,
  changeRules: async () => (await import("./roms/changes.ts")).PGM_CHANGE_RULES,
  build: async (game, context) => await buildBoard(game, await loadRoms(game, context), context),
};
