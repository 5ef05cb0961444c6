/** From a project's folder to a cartridge. */
import { join } from "node:path";
import { tell } from "../cli/terminal.ts";
import { convertAssets } from "./assets.ts";
import { type Files, writeAtomically, zip } from "./files.ts";
import { readManifest } from "./manifest.ts";
import { asPackError } from "./pack_error.ts";
import { buildProgram } from "./program.ts";

export type RomLetter = "p" | "t" | "a" | "b" | "m";

export interface Cartridge {
  readonly name: string;
  /** Each as its file has it. */
  readonly roms: Readonly<Record<RomLetter, Uint8Array>>;
  readonly textPalettes: number;
  /** What the music had to go without, and what the compiler printed. */
  readonly warnings: string;
}

/** Builds the project in `dir`, and gives its zip's path. An error's message is fit to show; the old zip then stays. */
export async function packProject(dir: string): Promise<string> {
  try {
    const cartridge = await buildCartridge(dir);
    if (cartridge.warnings) tell(cartridge.warnings);
    return writeCartridge(dir, cartridge);
  } catch (error) {
    throw asPackError(error);
  }
}

export async function buildCartridge(dir: string): Promise<Cartridge> {
  const manifest = readManifest(dir);
  const assets = await convertAssets(manifest);
  const { rom, warnings } = await buildProgram(dir, manifest, assets);
  const textPalettes = assets.textTiles.palettes.count;
  const said = [...[...assets.music.values()].flatMap((music) => music.warnings), warnings];
  return { name: manifest.name, roms: { p: rom, ...assets.roms }, textPalettes, warnings: said.join("\n").trim() };
}

export function romFiles({ name, roms }: Cartridge): Files {
  return Object.fromEntries(Object.entries(roms).map(([letter, rom]) => [`${name}_${letter}.rom`, rom]));
}

export function zipCartridge(cartridge: Cartridge): Uint8Array {
  return zip(romFiles(cartridge));
}

export function writeCartridge(dir: string, cartridge: Cartridge): string {
  const path = join(dir, `${cartridge.name}.zip`);
  writeAtomically(path, zipCartridge(cartridge));
  return path;
}
