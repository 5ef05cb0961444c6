/** Works out which games a `check` command line means. */
import { basename, resolve } from "node:path";
import { Core, RomError } from "../../mod.ts";
import { DEMO, statOf } from "../cli/files.ts";

export interface Target {
  /** What to call it until it has loaded. */
  readonly name: string;
  /** What to give `load_game`: an absolute path, or a set's name. */
  readonly source: string;
  /** The folder that it was found in, where a set inside its parent's archive has to be looked for. */
  readonly folder?: string;
}

/** Each of `named` is a folder of games or one game. With none, it is every game on the `rompath`. */
export async function findTargets(named: readonly string[], rompath: readonly string[]): Promise<Target[]> {
  const targets: Target[] = [];
  for (const folder of named.length === 0 ? rompath : []) targets.push(...await gamesIn(folder));
  for (const name of named) targets.push(...await targetsOf(name));
  if (targets.length === 0) throw new RomError("There is no game on the ROM path. Name a folder: coindoor check DIR");
  return [...new Map(targets.map((target) => [`${target.name} ${target.source}`, target])).values()];
}

async function targetsOf(name: string): Promise<Target[]> {
  const found = statOf(name);
  if (!found && name === "demo") return [{ name, source: DEMO }];
  const isPath = found !== undefined || basename(name) !== name;
  const itself = { name: basename(resolve(name)).replace(/\.(zip|7z)$/i, ""), source: isPath ? resolve(name) : name };
  const inside = found?.isDirectory ? await gamesIn(itself.source) : [];
  // A folder with no game in it may be the files of one.
  return inside.length > 0 ? inside : [itself];
}

/** A system's BIOS is listed under the system's name. It is no game, and is checked only if it is asked for. */
async function gamesIn(folder: string): Promise<Target[]> {
  const audits = await new Core().audit_games({ rompath: [folder] });
  return audits.filter(({ game }) => !game || game.name !== game.system)
    .map(({ game, source }) => ({ name: game?.name ?? basename(source), source, folder }));
}
