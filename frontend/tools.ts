/** Running the compilers and the bundler that build the other frontends. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { builtName, folderOf, FONT_FILES } from "./font_files.ts";

/** The clone. */
export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

/** A tool is missing or has failed. The message is fit to show. */
export class ToolError extends Error {}

/** Runs a program without a shell, and gives its output. If it cannot be started or fails, the error ends with `cure`. */
export async function runTool(program: string, args: readonly string[], cure = ""): Promise<string> {
  let complaint: string;
  try {
    const { success, stdout, stderr } = await new Deno.Command(program, { args: [...args], env: { NO_COLOR: "1" } })
      .output();
    if (success) return new TextDecoder().decode(stdout).trim();
    complaint = new TextDecoder().decode(stderr).trim();
  } catch (error) {
    complaint = `${program} cannot be started: ${(error as Error).message}`;
  }
  throw new ToolError(`${complaint}\n${cure}`.trim());
}

/** Bundles a module and all that it imports into one file. */
export function bundle(entry: string, output: string, platform: "deno" | "browser"): Promise<void> {
  return runBundler(["--platform", platform, "-o", output, entry]);
}

/** Bundles modules for Deno into a folder. What they share, or import only on demand, gets files of its own. */
export function bundleSplit(entries: readonly string[], folder: string): Promise<void> {
  return runBundler(["--platform", "deno", "--code-splitting", "--outdir", folder, ...entries]);
}

async function runBundler(args: readonly string[]): Promise<void> {
  await runTool(Deno.execPath(), ["bundle", "--quiet", "--config", join(ROOT, "deno.json"), ...args]);
}

/** 7-Zip's WebAssembly is not bundled. Its loader looks for it beside the bundle. */
export async function copySevenZip(folder: string): Promise<void> {
  // A package has a path only once it is loaded.
  await import("7z-wasm");
  const wasm = createRequire(import.meta.resolve("7z-wasm")).resolve("./7zz.wasm");
  await Deno.copyFile(wasm, join(folder, "7zz.wasm"));
}

/** HarfBuzz's WebAssembly is looked for beside the bundle too. Gives the package's folder. */
export async function copyHarfBuzz(folder: string): Promise<string> {
  await import("harfbuzzjs");
  const source = fileURLToPath(new URL("..", import.meta.resolve("harfbuzzjs")));
  await Deno.copyFile(join(source, "dist/harfbuzz.wasm"), join(folder, "harfbuzz.wasm"));
  return source;
}

/** The interface's fonts, HarfBuzz, and their licences. */
export async function copyFonts(folder: string): Promise<void> {
  const licences = new Set([`harfbuzzjs\n\n${await Deno.readTextFile(join(await copyHarfBuzz(folder), "LICENSE"))}`]);
  for (const [name, [from, file]] of Object.entries(FONT_FILES)) {
    const source = await folderOf(from);
    await Deno.copyFile(join(source, file), join(folder, builtName(name)));
    licences.add(`${from.name}\n\n${await Deno.readTextFile(join(source, from.licence))}`);
  }
  await Deno.writeTextFile(join(folder, "font-licenses.txt"), [...licences].join("\n\n\n"));
}

/** Runs a build from the command line. `build` gives the name of what it made. */
export async function runBuild(build: () => Promise<string>): Promise<void> {
  try {
    console.log(`Built ${await build()}`);
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    console.error(error.message);
    Deno.exit(1);
  }
}
