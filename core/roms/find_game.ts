/** From what the user named to a game's files: open archives, decide the game, gather its files, apply its changes. */
import type { System } from "../contracts.ts";
import { RomError } from "../errors.ts";
import type { FoundGame, GameFile, GameSearch, LoadListener, RomSearch } from "./api.ts";
import { outcomeOf } from "./change/outcome.ts";
import { type Decision, GameDecider } from "./decide/decide_game.ts";
import { faultsMessage } from "./gather/faults_message.ts";
import { gatherFiles, type Search } from "./gather/gather_files.ts";
import { SetReader } from "./gather/set_reader.ts";
import { isUnshared, KnownSets } from "./known_sets.ts";
import { unopenedMessage } from "./open/archive.ts";
import { hasSpoiltName } from "./open/archive_opener.ts";
import { type Place, RomPath } from "./open/rom_path.ts";
import type { Platform, Storage } from "./platform.ts";
import { listOf, printable, reasonOf } from "./wording.ts";

/** `game` is a path, a set's name or an archive in memory. Every failure is a `RomError`. */
export async function findGame(
  platform: Platform,
  systems: readonly System[],
  game: string | GameFile,
  where: GameSearch,
  listener: LoadListener,
): Promise<FoundGame> {
  const { romPath, home } = startingPoint(platform, game, where);
  const search: Search = { known: new KnownSets(systems), romPath, codecs: platform.codecs };
  const decided = home ? await decideByArchive(search, home) : await decideByName(search, game as string);
  if (decided.faults.length) throw new RomError(refusalOf(decided, romPath));
  const patching = where.patches?.length
    ? await (await import("./patch/fit_patches.ts")).fitPatches(platform, search, decided, where)
    : undefined;
  const { info, decision, warning } = await outcomeOf(search, decided, patching);
  const { system, set } = decision;
  if (home && search.known.named(home.key) && home.key !== set.name && system.sets.includes(decided.set)) {
    if (!info.original || patching) listener.warn(`${printable(home.label)} holds ${set.name}, not ${home.key}.`);
  }
  if (warning) listener.warn(warning);
  const roms = new SetReader(search, decision, patching?.edits ?? new Map(), listener);
  return { info, system, set, roms, close: () => roms.close() };
}

/** Where to search, and the game's archive if `game` is one and not a set's name. */
function startingPoint(
  platform: Platform,
  game: string | GameFile,
  where: RomSearch,
): { romPath: RomPath; home?: Place } {
  const { storage } = platform, { rompath = [], files = [] } = where;
  const inMemory = typeof game === "string" ? files.find(({ name }) => name === game) : game;
  if (inMemory || !storage) {
    const romPath = new RomPath(platform, where);
    return { romPath, home: inMemory && romPath.inMemory(inMemory) };
  }
  const path = game as string;
  const item = stat(storage, path);
  const folders = item ? [storage.split(path).folder, ...rompath] : [...rompath, "."];
  const romPath = new RomPath(platform, { rompath: folders, files });
  return { romPath, home: item && romPath.onDisk(path, item.isFolder) };
}

async function decideByArchive(search: Search, home: Place): Promise<Decision> {
  const archive = await home.open(), label = printable(home.label);
  if (/\.(ips|dat)$/i.test(label) && archive.fault) throw new RomError(`${label} is a patch. ${HOW_TO_PATCH}`);
  if (archive.fault) throw new RomError(`${unopenedMessage(archive)} Get a good copy of the game.`);
  const decision = await new GameDecider(search, true).decide(home);
  if (decision) return decision;
  if (archive.entries.some(({ name }) => /\.ips$/i.test(name))) {
    throw new RomError(`${label} holds patches, and no game. ${HOW_TO_PATCH}`);
  }
  throw new RomError(
    `${label} holds no game that is known: its files match no listed set, and are no cartridge's. ` +
      "If it is a hack, put the original beside it, or give its files the names that they have there.",
  );
}

const HOW_TO_PATCH = "Load the game that it is for, and give it as a patch.";

async function decideByName(search: Search, name: string): Promise<Decision> {
  const { known, romPath } = search;
  const listed = known.named(name), places = romPath.named(name);
  if (!listed) {
    if (places.length) return await decideByArchive(search, places[0]);
    if (hasSpoiltName(name)) {
      throw new RomError(`${printable(name)} cannot be opened: its name is not Unicode. Rename it.`);
    }
    throw new RomError(`There is no file, folder or set called ${printable(name)}.`);
  }
  // The first archive of that name that makes the game whole is treated as if the user had named it.
  for (const home of places) {
    const decision = await new GameDecider(search, true).decideOn(listed, home);
    const hasOwn = decision.matches.some(({ archive }) => archive === decision.home);
    if (hasOwn && (!decision.faults.length || places.length === 1)) return decision;
  }
  const gathered = await gatherFiles(search, listed, { widely: true });
  if (places.length || gathered.matches.some(({ file, entry }) => entry && isUnshared(listed.set, file))) {
    return { ...gathered, unused: [] };
  }
  const archives = [listed.set.name, listed.set.parent ?? []].flat().map((set) => `${set}.zip`).join(" or ");
  throw new RomError(`Found no ${archives} in ${romPath.extent}. Add its folder to the ROM path.`);
}

function refusalOf(decision: Decision, romPath: RomPath): string {
  const { set, home, matches, unused } = decision;
  const isChanged = matches.some(({ verdict, archive }) => verdict === "changed" && archive === home);
  return [
    ...isChanged ? [`${printable(home!.label)} is taken for a changed ${set.name}.`] : [],
    faultsMessage(decision, romPath),
    ...unused.length
      ? [`If ${listOf(unused.map(({ path }) => path))} should stand in for a ROM, give it that ROM's name.`]
      : [],
  ].join("\n");
}

function stat(storage: Storage, path: string): ReturnType<Storage["stat"]> {
  try {
    return storage.stat(path);
  } catch (error) {
    throw new RomError(`${printable(path)} cannot be opened: ${reasonOf(error)}.`, { cause: error });
  }
}
