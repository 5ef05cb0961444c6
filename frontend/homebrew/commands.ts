/** The `new` and `pack` subcommands. */
import { UsageError } from "../../mod.ts";
import { parseFlags } from "../cli/arguments.ts";
import { print, tell } from "../cli/terminal.ts";
import { BORROWED_SET, writeMameSet } from "./mame_set.ts";
import { createProject } from "./new_project.ts";
import { buildCartridge, writeCartridge } from "./pack.ts";
import { asPackError } from "./pack_error.ts";

/** MAME 0.251's palette RAM ends after these. */
const MAME_TEXT_PALETTES = 16;

export async function runProjectCommand(command: "new" | "pack", args: readonly string[]): Promise<void> {
  const { flags: { mame }, positionals: [dir] } = parseFlags(args, { values: command === "pack" ? ["mame"] : [] }, 1);
  if (!dir || mame === "") throw new UsageError(`${command} needs a folder: coindoor ${command} DIR`);
  try {
    if (command === "new") start(dir);
    else await pack(dir, mame as string | undefined);
  } catch (error) {
    throw asPackError(error);
  }
}

function start(dir: string): void {
  createProject(dir);
  print(`Wrote a starter project to ${dir}. Play it, and see each change as you save it, with:`);
  print(`  coindoor ${quoted(dir)} --watch`);
}

async function pack(dir: string, mame: string | undefined): Promise<void> {
  const cartridge = await buildCartridge(dir);
  if (cartridge.warnings) tell(cartridge.warnings);
  const sizes = Object.entries(cartridge.roms)
    .map(([letter, { length }]) => `${letter.toUpperCase()} ${Math.ceil(length / 1024)} KB`);
  print(`Wrote ${writeCartridge(dir, cartridge)} (${sizes.join(", ")}).`);
  if (mame === undefined) return;
  writeMameSet(mame, cartridge);
  if (cartridge.textPalettes > MAME_TEXT_PALETTES) {
    tell(`MAME 0.251 gets text palettes past ${MAME_TEXT_PALETTES} wrong, and this game uses some.`);
  }
  print("Wrote a set for MAME, which will warn of wrong checksums and then run it:");
  print(`  mame ${BORROWED_SET} -rompath ${quoted(mame)}`);
}

/** A path as one word of a command that the user may paste into a shell. */
function quoted(path: string): string {
  if (/^[\w./-]+$/.test(path)) return path;
  return Deno.build.os === "windows" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}
