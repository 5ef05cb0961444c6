import { Arena, MiB } from "../../../../../core/arena.ts";
import type { MachineContext } from "../../../../../core/contracts.ts";
import { Options } from "../../../../../core/options.ts";
import type { GameFile } from "../../../../../core/roms/api.ts";
import { createRomFinder } from "../../../../../host/rom_finder.ts";
import type { PgmGame } from "../../../../../plugins/system/pgm/games/game.ts";
import { PGM_GAMES } from "../../../../../plugins/system/pgm/games/index.ts";
import { pgm } from "../../../../../plugins/system/pgm/pgm.ts";
import { loadRoms } from "../../../../../plugins/system/pgm/roms/load_roms.ts";

export const game = (name: string): PgmGame => PGM_GAMES.find((game) => game.name === name)!;

/** Finds a PGM game and loads its ROMs, with no board around them. */
export async function loadPgm(
  archive: GameFile,
  files: GameFile[] = [],
  values: Record<string, string> = {},
  patches = [],
) {
  const warnings: string[] = [], options = new Options(values);
  const warn = (message: string) => void warnings.push(message);
  const { set, roms } = await createRomFinder().find([pgm], archive, { files, patches }, { warn, progress() {} });
  const context = { arena: new Arena(256 * MiB), roms, options, warn } as MachineContext;
  return { set: set as PgmGame, ...await loadRoms(set as PgmGame, context), options, warnings };
}
