import { Arena, MiB } from "../../../../../core/arena.ts";
import type { MachineContext, System } from "../../../../../core/contracts.ts";
import { Options } from "../../../../../core/options.ts";
import type { GameFile } from "../../../../../core/roms/api.ts";
import { createRomFinder } from "../../../../../host/rom_finder.ts";
import type { PgmGame } from "../../../../../plugins/system/pgm/games/game.ts";
import { PGM_GAMES } from "../../../../../plugins/system/pgm/games/index.ts";
import { loadRoms } from "../../../../../plugins/system/pgm/roms/load_roms.ts";
import { recognizeCartridge } from "../../../../../plugins/system/pgm/roms/unlisted.ts";

export const game = (name: string): PgmGame => PGM_GAMES.find((game) => game.name === name)!;

/** Finds a PGM game and loads its ROMs, with no board around them. */
export async function loadPgm(archive: GameFile, files: GameFile[] = [], values: Record<string, string> = {}) {
  const system = { kind: "system", name: "pgm", sets: PGM_GAMES, recognize: recognizeCartridge } as unknown as System;
  const warnings: string[] = [], options = new Options(values);
  const warn = (message: string) => void warnings.push(message);
  const { set, roms } = await createRomFinder().find([system], archive, { files }, { warn, progress() {} });
  const context = { arena: new Arena(256 * MiB), roms, options, warn } as MachineContext;
  return { set: set as PgmGame, ...await loadRoms(set as PgmGame, context), options, warnings };
}
