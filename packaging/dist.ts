/** Writes the downloads and their checksums: `deno task dist [TARGET...] [--out FOLDER]`. It runs on Debian. */
import { createHash } from "node:crypto";
import { cpSync, existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import project from "../deno.json" with { type: "json" };
import { buildCore, findHeader, MINGW } from "../frontend/libretro/build.ts";
import { ROOT, runBuild, runTool, ToolError } from "../frontend/tools.ts";
import { writeTarball, writeZip } from "./archive.ts";
import { writeShellLauncher, writeWindowsLauncher } from "./launcher/build.ts";
import { commonParts, libretroPart, type Part, windowsParts, writeLicences } from "./licences.ts";
import { unpackFromNpm } from "./npm_files.ts";
import { writeProgram } from "./program.ts";
import { type Target, TARGETS } from "./targets.ts";

const CHECKSUMS = "SHA256SUMS";
const PREFIX = `coindoor-${project.version}-`;

function isInstalled(program: string): boolean {
  return (Deno.env.get("PATH") ?? "").split(delimiter).some((folder) => existsSync(join(folder, program)));
}

/** Writes what all downloads have in common. */
async function writeCommon(folder: string): Promise<void> {
  await writeProgram(join(folder, "program"));
  cpSync(join(ROOT, "docs"), join(folder, "docs"), { recursive: true });
  cpSync(join(ROOT, "packaging/texts/README.txt"), join(folder, "README.txt"));
  cpSync(join(ROOT, "packaging/texts/roms.txt"), join(folder, "roms/README.txt"));
}

/** Adds a platform's Deno and launcher, and gives the parts among them that have licences of their own. */
async function addRuntime(folder: string, { system, denoPackage }: Target, scratch: string): Promise<Part[]> {
  const program = join(folder, "program");
  await unpackFromNpm(denoPackage, system === "windows" ? "deno.exe" : "deno", program);
  if (system !== "windows") {
    await Deno.chmod(join(program, "deno"), 0o755);
    await writeShellLauncher(folder);
    return [];
  }
  await writeWindowsLauncher(folder, scratch);
  console.error("Getting SDL2.dll. The first time it is compiled, which takes some minutes.");
  const sdl = await runTool(join(ROOT, "packaging/sdl2_windows.sh"), []);
  await Deno.copyFile(join(sdl, "SDL2.dll"), join(program, "SDL2.dll"));
  return windowsParts(sdl);
}

/** Adds the libretro core where this machine can build it. */
async function addCore(folder: string, { toolchain }: Target): Promise<Part[]> {
  if (!toolchain) return [];
  const header = findHeader();
  if (!header || !isInstalled(toolchain.compiler)) {
    console.error(`It will have no libretro core. For one: apt install ${toolchain.debianPackage} retroarch-dev`);
    return [];
  }
  await buildCore(join(folder, "libretro"), toolchain);
  return [libretroPart(header)];
}

/** Lists all of this version's downloads that the folder has, in the form that `sha256sum -c` reads. */
function writeChecksums(out: string): void {
  const names = [...Deno.readDirSync(out)].map(({ name }) => name).filter((name) => name.startsWith(PREFIX))
    .filter((name) => /\.(zip|tar\.gz)$/.test(name)).sort();
  const sum = (name: string): string => createHash("sha256").update(Deno.readFileSync(join(out, name))).digest("hex");
  Deno.writeTextFileSync(join(out, CHECKSUMS), names.map((name) => `${sum(name)}  ${name}\n`).join(""));
}

async function buildDownloads(names: readonly string[], out: string): Promise<void> {
  await Deno.mkdir(out, { recursive: true });
  // It lies beside the downloads, so that each can be renamed into place when it is whole.
  const scratch = await Deno.makeTempDir({ dir: out, prefix: ".building-" });
  try {
    await writeCommon(join(scratch, "common"));
    const common = await commonParts(scratch);
    for (const name of names) {
      const target = TARGETS[name], folder = join(scratch, PREFIX + name);
      const archive = PREFIX + name + (target.system === "windows" ? ".zip" : ".tar.gz");
      console.error(`Building ${archive}`);
      cpSync(join(scratch, "common"), folder, { recursive: true });
      const own = [...await addRuntime(folder, target, scratch), ...await addCore(folder, target)];
      writeLicences(join(folder, "licenses"), [...common, ...own]);
      await (target.system === "windows" ? writeZip : writeTarball)(folder, join(scratch, archive));
      await Deno.rename(join(scratch, archive), join(out, archive));
    }
    writeChecksums(out);
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

function readArguments(): { names: string[]; out: string } {
  const usage = `Usage: deno task dist [TARGET...] [--out FOLDER]\nTargets: ${Object.keys(TARGETS).join(", ")}`;
  try {
    const options = { out: { type: "string", default: join(ROOT, "dist") } } as const;
    const { values: { out }, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
    const unknown = positionals.find((name) => !Object.hasOwn(TARGETS, name));
    if (unknown !== undefined) throw new Error(`There is no target called ${unknown}.`);
    return { names: positionals.length > 0 ? [...new Set(positionals)] : Object.keys(TARGETS), out: resolve(out) };
  } catch (error) {
    throw new ToolError(`${(error as Error).message}\n${usage}`);
  }
}

await runBuild(async () => {
  const { names, out } = readArguments();
  if (names.some((name) => TARGETS[name].system === "windows") && ![MINGW.compiler, "make"].every(isInstalled)) {
    throw new ToolError(
      `The Windows download needs mingw-w64 and make. On Debian: apt install ${MINGW.debianPackage} make`,
    );
  }
  await buildDownloads(names, out);
  return `${names.join(", ")} and ${CHECKSUMS} in ${out}`;
});
