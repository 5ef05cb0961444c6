/** Builds a project's P ROM. */
import { join } from "node:path";
import type { Assets } from "./assets.ts";
import { describeAssets } from "./c_source.ts";
import { exists, listFiles, MiB, readLimited, writeAtomically } from "./files.ts";
import type { Manifest } from "./manifest.ts";
import { PackError } from "./pack_error.ts";
import { ASSEMBLED_DRIVER, LIBRARY, SOUND_DRIVER, TEMPLATE } from "./template.ts";
import { assembleZ80, compile, inRomOrder } from "./toolchain.ts";

/** The folder for generated files. */
export const BUILD = "build";
const SOURCES = "src";

const SIGNATURE = "IGS PGM PLATFORM GAMES";
const Header = { SIGNATURE: 0x200, NAME: 0x220, VERSION: 0x230, INIT: 0x23a, DATE: 0x23e, END: 0x250 } as const;

/** Gives the ROM file's contents, and the compiler's warnings. */
export async function buildProgram(
  dir: string,
  manifest: Manifest,
  assets: Assets,
): Promise<{ rom: Uint8Array; warnings: string }> {
  const sourcesIn = (folder: string): string[] =>
    listFiles(join(dir, folder)).filter((file) => /\.[csS]$/.test(file)).map((file) => `${folder}/${file}`);
  const sources = sourcesIn(SOURCES);
  if (sources.length === 0) throw new PackError(`${join(dir, SOURCES)} has no C file. Put main.c there.`);

  const { header, source } = describeAssets(assets);
  writeAtomically(join(dir, BUILD, "assets.h"), header);
  writeAtomically(join(dir, BUILD, "assets.c"), source);
  const library = findLibrary(dir);
  await buildSoundDriver(dir, `${library}/${SOUND_DRIVER}`);
  const { program, warnings } = await compile(dir, [
    ...[library, BUILD, SOURCES].map((folder) => `-I${folder}`),
    ...["-T", `${library}/cartridge.ld`],
    ...[...sourcesIn(library), ...sources, `${BUILD}/assets.c`],
  ], `${BUILD}/program`);
  writeHeader(program, manifest, join(dir, library));
  return { rom: inRomOrder(program), warnings };
}

/** A project with no library of its own gets a fresh copy of the template's at each build. */
function findLibrary(dir: string): string {
  if (exists(join(dir, LIBRARY))) return LIBRARY;
  const copy = `${BUILD}/${LIBRARY}`, files = listFiles(join(TEMPLATE, LIBRARY));
  for (const stale of listFiles(join(dir, copy)).filter((file) => !files.includes(file))) {
    Deno.removeSync(join(dir, copy, stale));
  }
  for (const file of files) writeAtomically(join(dir, copy, file), Deno.readFileSync(join(TEMPLATE, LIBRARY, file)));
  return copy;
}

async function buildSoundDriver(dir: string, source: string): Promise<void> {
  const text = (path: string): string => new TextDecoder().decode(readLimited(path, MiB)).replaceAll("\r", "");
  const output = `${BUILD}/sound_driver.bin`;
  if (!exists(join(dir, source))) return;
  if (text(join(dir, source)) === text(join(TEMPLATE, LIBRARY, SOUND_DRIVER))) {
    writeAtomically(join(dir, output), Deno.readFileSync(ASSEMBLED_DRIVER));
  } else await assembleZ80(dir, source, output);
}

function writeHeader(program: Uint8Array, { title, version, date }: Manifest, library: string): void {
  if (program.length < Header.END || program.subarray(Header.SIGNATURE, Header.INIT).some(Boolean)) {
    throw new PackError(`${library} leaves no room for the header. Keep the program's bytes 0x200 to 0x24f for it.`);
  }
  const put = (text: string, at: number): void => program.set(new TextEncoder().encode(text), at);
  put(SIGNATURE, Header.SIGNATURE);
  put(title, Header.NAME);
  put(version, Header.VERSION);
  put(date, Header.DATE);
}
