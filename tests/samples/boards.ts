import { Core } from "../../mod.ts";
import { MCR_GAMES } from "../../plugins/system/mcr/games/index.ts";
import { PGM_GAMES } from "../../plugins/system/pgm/games/index.ts";
import { standIn } from "../support/stand_in.ts";

/** One set for each kind of state: each cartridge chip, and each of the MCR's boards and panels. */
// deno-fmt-ignore
export const SAMPLE_SETS = [
  "pgm", "orlegend", "drgw2", "drgw3", "olds", "oldsplus", "kovsh", "dw2001", "killbldp",
  "solarfox", "kick", "kickc", "shollow", "tron", "kroozr", "wacko", "twotiger",
];

/** A core with a blank stand-in for a set. */
export async function loadStandIn(name, options = {}) {
  const core = new Core();
  await core.load_game(standIn([...PGM_GAMES, ...MCR_GAMES].find((set) => set.name === name)), { options });
  return core;
}
