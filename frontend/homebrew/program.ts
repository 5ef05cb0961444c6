/** Builds a project's P ROM. */
import { join } from "node:path";
import type { Assets } from "./assets.ts";
import { describeAssets } from "./c_source.ts";
import { exists, listFiles, MiB, writeAtomically } from "./files.ts";
import { writeHostedHeaders } from "./hosted_headers.ts";
import type { Manifest } from "./manifest.ts";
import { PackError } from "./pack_error.ts";
import { encodePlaces, type Place, placesIn } from "./places.ts";
import { assembledDriverPath, LIBRARY, OLD_LIBRARY, SOUND_DRIVER, TEMPLATE } from "./template.ts";
import { assembleZ80, compile, inRomOrder } from "./toolchain.ts";

/** The folder for generated files. */
export const BUILD = "build";
const SOURCES = "src";
const HOSTED_HEADERS = `${BUILD}/hosted`;
/** The disassembled program, with its source lines. */
export const LISTING = `${BUILD}/program.lst`;
/** The first release's library lacks this file, and with it music and rotation. */
const CRASH_REPORTER = "crash.c";
const PROGRAM_START = 0x100000;
const LARGEST_PROGRAM = 7 * MiB;

const SIGNATURE = "IGS PGM PLATFORM GAMES";
const Header = {
  /** In place of a vector that the board never takes. */
  PLACES: 0x1fc,
  SIGNATURE: 0x200,
  NAME: 0x220,
  VERSION: 0x230,
  INIT: 0x23a,
  DATE: 0x23e,
  /** In place of the time of day. */
  ROTATION: 0x248,
  END: 0x250,
} as const;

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

  const library = findLibrary(dir), isCurrent = exists(join(dir, library, CRASH_REPORTER));
  if (!isCurrent && (manifest.music.length > 0 || manifest.rotation)) {
    throw new PackError(`${manifest.rotation ? "rotation" : "[music]"} needs a newer library. ${OLD_LIBRARY}`);
  }
  writeAssets(dir, assets);
  writeHostedHeaders(join(dir, HOSTED_HEADERS));
  await buildSoundDriver(dir, `${library}/${SOUND_DRIVER}`);
  const { program, listing, warnings } = await compile(dir, [
    ...[library, BUILD, SOURCES].map((folder) => `-I${folder}`),
    ...["-isystem", HOSTED_HEADERS],
    ...manifest.rotation ? [`-DSCREEN_ROTATION=${manifest.rotation}`] : [],
    ...["-T", `${library}/cartridge.ld`],
    ...[...sourcesIn(library), ...sources, `${BUILD}/assets.c`],
  ], `${BUILD}/program`);
  writeAtomically(join(dir, LISTING), listing);
  writeHeader(program, manifest, join(dir, library));
  return { rom: inRomOrder(isCurrent ? withPlaces(program, placesIn(listing, dir)) : program), warnings };
}

function writeAssets(dir: string, assets: Assets): void {
  const scoreFile = (index: number): string => `${BUILD}/score_${index}.bin`;
  const { header, source } = describeAssets(assets, scoreFile);
  writeAtomically(join(dir, BUILD, "assets.h"), header);
  writeAtomically(join(dir, BUILD, "assets.c"), source);
  [...assets.music.values()].forEach(({ blocks }, i) => writeAtomically(join(dir, scoreFile(i)), blocks));
}

/** Appends the table by which a crash is given its function and line, if there is room for it. */
function withPlaces(program: Uint8Array, places: readonly Place[]): Uint8Array {
  const table = encodePlaces(places), at = program.length + (program.length & 1);
  if (at + table.length > LARGEST_PROGRAM) return program;
  const whole = new Uint8Array(at + table.length);
  whole.set(program);
  whole.set(table, at);
  new DataView(whole.buffer).setUint32(Header.PLACES, PROGRAM_START + at);
  return whole;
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
  if (!exists(join(dir, source))) return;
  const output = `${BUILD}/sound_driver.bin`, assembled = assembledDriverPath(join(dir, source));
  if (exists(assembled)) writeAtomically(join(dir, output), Deno.readFileSync(assembled));
  else await assembleZ80(dir, source, output);
}

function writeHeader(program: Uint8Array, { title, version, date, rotation }: Manifest, library: string): void {
  if (program.length < Header.END || program.subarray(Header.SIGNATURE, Header.INIT).some(Boolean)) {
    throw new PackError(`${library} leaves no room for the header. Keep the program's bytes 0x200 to 0x24f for it.`);
  }
  const put = (text: string, at: number): void => program.set(new TextEncoder().encode(text), at);
  put(SIGNATURE, Header.SIGNATURE);
  put(title, Header.NAME);
  put(version, Header.VERSION);
  put(date, Header.DATE);
  if (rotation) put(`ROT${rotation}`, Header.ROTATION);
}
