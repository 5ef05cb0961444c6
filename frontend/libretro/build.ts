/** Builds the libretro core: `deno task libretro [FOLDER] [--windows]`, by default into `dist/`. */
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import project from "../../deno.json" with { type: "json" };
import { Core } from "../../mod.ts";
import { shippedPath } from "../shipped_files.ts";
import { bundle, copyFonts, copySevenZip, runBuild, runTool } from "../tools.ts";
import { asVariable, isGeneral } from "./core_options.ts";
import { Command, PORTS, PortWord, Shared, Status } from "./protocol.ts";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const NAME = "coindoor_libretro";
const HEADER_FOLDERS = ["/usr/include/libretro-common", "/usr/local/include", "/opt/homebrew/include"];

/** What a core is built with, and for. */
export interface Toolchain {
  readonly system: typeof Deno.build.os;
  readonly compiler: string;
  /** The Debian package that has the compiler. */
  readonly debianPackage: string;
  /** A Deno for the core to try before the PATH's. Only a core for this very machine has one. */
  readonly deno?: string;
}

export const MINGW: Toolchain = {
  system: "windows",
  compiler: "x86_64-w64-mingw32-gcc",
  debianPackage: "gcc-mingw-w64-x86-64-win32",
};

function nativeToolchain(): Toolchain {
  return { system: Deno.build.os, compiler: Deno.env.get("CC") ?? "cc", debianPackage: "gcc", deno: Deno.execPath() };
}

const INFO = {
  display_name: "Arcade (Coindoor)",
  authors: "The Coindoor authors",
  supported_extensions: "zip|7z",
  corename: "Coindoor",
  license: "MIT",
  display_version: project.version,
  categories: "Emulator",
  manufacturer: "IGS|Bally Midway",
  systemname: "Arcade",
  supports_no_game: false,
  savestate: true,
  savestate_features: "deterministic",
  cheats: true,
  input_descriptors: true,
  libretro_saves: true,
  core_options: true,
  hw_render: false,
  needs_fullpath: true,
  firmware_count: 2,
  firmware0_desc: "pgm.zip (PGM BIOS)",
  firmware0_path: "pgm.zip",
  firmware0_opt: true,
  firmware1_desc: "midssio.zip (MCR sound PROM)",
  firmware1_path: "midssio.zip",
  firmware1_opt: true,
  description: "The IGS PolyGame Master and Bally/Midway MCR, from MAME or FinalBurn Neo sets. Needs Deno.",
};

/** The path of libretro.h, if it is in a usual place. */
export function findHeader(): string | undefined {
  return HEADER_FOLDERS.map((folder) => join(folder, "libretro.h")).find(existsSync);
}

/** The options that all games have, as the initialisers of a C array. Any game can say which those are. */
async function generalOptions(): Promise<string> {
  const core = new Core();
  const { name } = await core.load_game(shippedPath("demo"));
  const variables = core.list_options().filter(isGeneral).map((option) => asVariable(option, name));
  return variables.map((texts) => `{${texts.map((text) => JSON.stringify(text))}}`).join();
}

/** The protocol's numbers, and three strings, as the C compiler's definitions. */
function definitions(deno: string): string[] {
  const groups = { COMMAND: Command, STATUS: Status, PORT_WORD: PortWord, SHARED: Shared };
  const numbers = Object.entries(groups).flatMap(([prefix, group]) =>
    Object.entries(group).map(([name, value]) => [`${prefix}_${name}`, value])
  );
  const others = { PORTS, VERSION: project.version, SCRIPT_NAME: `${NAME}.js`, BUILDING_DENO: deno };
  return [...numbers, ...Object.entries(others)].map(([name, value]) => `-D${name}=${JSON.stringify(value)}`);
}

function partsFor(system: Toolchain["system"]): { ending: string; source: string; flags: string[] } {
  if (system === "windows") return { ending: "dll", source: "windows.c", flags: ["-s", "-Wl,--no-insert-timestamp"] };
  const flags = ["-fPIC", "-fvisibility=hidden", "-D_GNU_SOURCE", ...system === "linux" ? ["-ldl", "-lrt"] : []];
  return { ending: system === "darwin" ? "dylib" : "so", source: "posix.c", flags };
}

/** Writes the library, its script and its `.info` file into `folder`, and gives the library's path. */
export async function buildCore(folder: string, toolchain: Toolchain = nativeToolchain()): Promise<string> {
  const { ending, source, flags } = partsFor(toolchain.system);
  const library = join(folder, `${NAME}.${ending}`);
  await Deno.mkdir(folder, { recursive: true });
  await runTool(toolchain.compiler, [
    ...["-std=c11", "-O2", "-Wall", "-Wextra", "-shared"],
    // After the compiler's own folders, which matters to a cross compiler.
    ...HEADER_FOLDERS.flatMap((headers) => ["-idirafter", headers]),
    ...[...definitions(toolchain.deno ?? ""), `-DGENERAL_OPTIONS=${await generalOptions()}`],
    ...["libretro.c", "child.c", source].map((name) => join(HERE, "shim", name)),
    ...["-o", library, ...flags],
  ], `It needs a C compiler and libretro.h. On Debian: apt install ${toolchain.debianPackage} retroarch-dev`);
  await bundle(join(HERE, "child.ts"), join(folder, `${NAME}.js`), "deno");
  await copySevenZip(folder);
  await copyFonts(folder);
  const info = Object.entries(INFO).map(([key, value]) => `${key} = "${value}"\n`).join("");
  await Deno.writeTextFile(join(folder, `${NAME}.info`), info);
  return library;
}

if (import.meta.main) {
  const [folder = "dist"] = Deno.args.filter((arg) => arg !== "--windows");
  await runBuild(() => buildCore(resolve(folder), Deno.args.includes("--windows") ? MINGW : undefined));
}
