/** Starter projects with a program and assets of a test's own. */
import { writeMameSet } from "../../../frontend/homebrew/mame_set.ts";
import { createProject } from "../../../frontend/homebrew/new_project.ts";
import { buildCartridge, zipCartridge } from "../../../frontend/homebrew/pack.ts";
import { Core } from "../../../mod.ts";

export const COMPILER = "m68k-linux-gnu-gcc";

/** `files` are by their paths in the project. `settings` goes at the top of cartridge.toml, and `tables` at its end. */
export function writeProject(dir, { files = {}, settings = "", tables = "" }) {
  createProject(dir);
  for (const [path, contents] of Object.entries(files)) {
    Deno.writeFileSync(`${dir}/${path}`, typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
  }
  const manifest = `${dir}/cartridge.toml`;
  Deno.writeTextFileSync(manifest, `${settings}\n${Deno.readTextFileSync(manifest)}\n${tables}`);
  return dir;
}

export async function startProject(dir) {
  const cartridge = await buildCartridge(dir), core = new Core();
  await core.load_game({ name: "game.zip", data: zipCartridge(cartridge) });
  return { core, cartridge };
}

export function archivesForMame(folder, cartridge) {
  writeMameSet(folder.file("roms"), cartridge);
  return ["orlegend.zip", "pgm.zip"].map((name) => ({ name, data: Deno.readFileSync(folder.file(`roms/${name}`)) }));
}

/** Sets the words at the start of the program's BATTERY variables. */
export function setBatteryWords(core, ...words) {
  const ram = core.get_memory("main_ram");
  words.forEach((word, i) => ram.set([word >> 8, word], 0xa00 + 2 * i));
}
