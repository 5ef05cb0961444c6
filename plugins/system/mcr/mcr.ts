import type { System } from "../../../core/contracts.ts";
import type { McrGame } from "./games/game.ts";
import { MCR_GAMES } from "./games/index.ts";

/** Bally/Midway's MCR-I and MCR-II. */
export const mcr: System<McrGame> = {
  kind: "system",
  name: "mcr",
  sets: MCR_GAMES,
  build: async (game, context) => (await import("./board.ts")).buildBoard(game, context),
};
