/** Builds the libretro core: `deno task libretro [FOLDER]`, by default into `dist/`. */
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import project from "../../deno.json" with { type: "json" };
import { bundle, copySevenZip, runBuild, runTool } from "../tools.ts";
import { Command, PORTS, PortWord, Shared, Status } from "./protocol.ts";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const NAME = "coindoor_libretro";
const HEADER_FOLDERS = ["/usr/include/libretro-common", "/usr/local/include", "/opt/homebrew/include"];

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

/** The protocol's numbers, and three strings, as the C compiler's definitions. */
function definitions(): string[] {
  const groups = { COMMAND: Command, STATUS: Status, PORT_WORD: PortWord, SHARED: Shared };
  const numbers = Object.entries(groups).flatMap(([prefix, group]) =>
    Object.entries(group).map(([name, value]) => [`${prefix}_${name}`, value])
  );
  const others = { PORTS, VERSION: project.version, SCRIPT_NAME: `${NAME}.js`, BUILDING_DENO: Deno.execPath() };
  return [...numbers, ...Object.entries(others)].map(([name, value]) => `-D${name}=${JSON.stringify(value)}`);
}

/** Writes the library, its script and its `.info` file into `folder`, and gives the library's path. */
export async function buildCore(folder: string): Promise<string> {
  const linux = Deno.build.os === "linux";
  const library = join(folder, `${NAME}.${Deno.build.os === "darwin" ? "dylib" : "so"}`);
  await Deno.mkdir(folder, { recursive: true });
  await runTool(Deno.env.get("CC") ?? "cc", [
    ...["-std=c11", "-O2", "-Wall", "-Wextra", "-shared", "-fPIC", "-fvisibility=hidden", "-D_GNU_SOURCE"],
    ...HEADER_FOLDERS.map((headers) => `-I${headers}`),
    ...definitions(),
    ...["libretro.c", "child.c"].map((source) => join(HERE, "shim", source)),
    ...["-o", library, ...linux ? ["-ldl", "-lrt"] : []],
  ], "It needs a C compiler and libretro.h. On Debian: apt install gcc retroarch-dev");
  await bundle(join(HERE, "child.ts"), join(folder, `${NAME}.js`), "deno");
  await copySevenZip(folder);
  const info = Object.entries(INFO).map(([key, value]) => `${key} = "${value}"\n`).join("");
  await Deno.writeTextFile(join(folder, `${NAME}.info`), info);
  return library;
}

if (import.meta.main) await runBuild(() => buildCore(resolve(Deno.args[0] ?? "dist")));
