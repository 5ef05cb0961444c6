/** Works out which games a `check` command line means. */
import { basename, dirname, resolve } from "node:path";
import { Core, RomError } from "../../mod.ts";
import { DEMO, statOf } from "../cli/files.ts";

export interface Target {
  /** What to call it until it has loaded. */
  readonly name: string;
  /** What to give `load_game`: an absolute path, or a set's name. */
  readonly source: string;
  /** Where it was found, and where its other files are looked for first. */
  readonly folders: readonly string[];
}

/** Each of `named` is a folder of games or one game. With none, it is every game on the `rompath`. */
export async function findTargets(named: readonly string[], rompath: readonly string[]): Promise<Target[]> {
  const targets: Target[] = [];
  if (named.length === 0) targets.push(...await gamesIn(rompath));
  for (const name of named) targets.push(...await targetsOf(name));
  if (targets.length === 0) throw new RomError("There is no game on the ROM path. Name a folder: coindoor check DIR");
  return [...new Map(targets.map((target) => [`${target.name} ${target.source}`, target])).values()];
}

async function targetsOf(name: string): Promise<Target[]> {
  const found = statOf(name);
  if (!found && name === "demo") return [{ name, source: DEMO, folders: [dirname(DEMO)] }];
  const isPath = found !== undefined || basename(name) !== name;
  const path = resolve(name), stem = basename(path).replace(/\.(zip|7z)$/i, "");
  const itself = isPath ? { name: stem, source: path, folders: [dirname(path)] } : { name, source: name, folders: [] };
  const inside = found?.isDirectory ? await gamesIn([path]) : [];
  // A folder with no game in it may be the files of one.
  return inside.length > 0 ? inside : [itself];
}

/** A system's BIOS is listed under the system's name. It is no game, so it is left out where there are any. */
async function gamesIn(folders: readonly string[]): Promise<Target[]> {
  const audits = await new Core().audit_games({ rompath: folders });
  const games = audits.filter(({ game }) => !game || game.name !== game.system);
  return (games.length > 0 ? games : audits)
    .map(({ game, source }) => ({ name: game?.name ?? basename(source), source, folders }));
}
