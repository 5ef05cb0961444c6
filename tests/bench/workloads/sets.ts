/**
 * Workloads as ROM sets. A workload has a `name`, a line `about` it, its `frames` and the programs that it `needs`.
 * A generated one stands in for a `set`, with its `programs()` and `artwork()`; any other gives its own `archives()`.
 */
import { basename, dirname, join } from "node:path";
import { existsSync } from "node:fs";
import { unzipSync } from "fflate";
import { BORROWED_SET, writeMameSet } from "../../../frontend/homebrew/mame_set.ts";
import { PGM_GAMES } from "../../../plugins/system/pgm/games/index.ts";
import { busySet } from "../../plugins/system/mcr/program.ts";
import { standInFile, standInFiles, zipOf } from "../../support/stand_in.ts";
import { DEMO, tempFolder } from "../../support/tools.ts";

/** A workload's zips. The first is the game. */
export async function archivesOf({ set, programs, artwork, archives }) {
  if (archives) return archives();
  const files = standInFiles(set, { ...await programs(), ...artwork?.() }, artwork !== undefined);
  return [zipOf(`${set.name}.zip`, files)];
}

/** Writes archives into a folder, and gives the game's path. */
export function writeArchives(folder, archives) {
  Deno.mkdirSync(folder, { recursive: true });
  for (const { name, data } of archives) Deno.writeFileSync(join(folder, name), data);
  return join(folder, archives[0].name);
}

/** A zip, and the BIOS's if that lies beside it. */
function readArchives(zip) {
  const bioses = ["pgm.zip", "midssio.zip"].map((name) => join(dirname(zip), name)).filter(existsSync);
  return [zip, ...bioses].map((path) => ({ name: basename(path), data: Deno.readFileSync(path) }));
}

function demoForMame() {
  using folder = tempFolder();
  const demo = unzipSync(Deno.readFileSync(DEMO));
  const roms = Object.fromEntries([..."ptabm"].map((letter) => [letter, demo[`demo_${letter}.rom`]]));
  writeMameSet(folder.path, { roms });
  return readArchives(folder.file(`${BORROWED_SET}.zip`));
}

const readyMade = (name, about, archives) => ({ name, about, frames: 3600, needs: [], archives });

export const READY_MADE = [
  readyMade("demo", "The demo's attract mode", demoForMame),
  readyMade("mcr", "A busy program in Tron's place", () => [busySet("tron")]),
];

export const usersSet = (zip) => readyMade(basename(zip, ".zip"), "", () => readArchives(zip));

/** A stand-in of the largest set, deflated, with contents that shrink about as much as graphics do. */
export function largestSet() {
  const bytesOf = (set) => set.files.reduce((sum, { size }) => sum + size, 0);
  const set = PGM_GAMES.reduce((a, b) => bytesOf(b) > bytesOf(a) ? b : a);
  const contents = set.files.map((file) => [file.name, standInFile(file, [], true).map((byte) => byte & 15)]);
  const archive = zipOf(`${set.name}.zip`, standInFiles(set, Object.fromEntries(contents)), 1);
  return { archive, bytes: bytesOf(set) };
}
