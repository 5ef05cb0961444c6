/** The program as a download has it, and the npm packages that it is made of. */
import { cpSync, globSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { NOTO } from "../frontend/font_files.ts";
import { BUILT_PAGE, SHIPPED_FILES } from "../frontend/shipped_files.ts";
import { bundleSplit, copyHarfBuzz, copySevenZip, ROOT, runTool } from "../frontend/tools.ts";
import { buildPage } from "../frontend/web/build.ts";

export interface NpmPackage {
  readonly name: string;
  readonly version: string;
  /** Where Deno keeps it. */
  readonly localPath: string;
}

/** As `deno info --json` gives it. */
interface ModuleGraph {
  readonly modules: readonly { readonly npmPackage?: string }[];
  readonly npmPackages: Readonly<Record<string, NpmPackage & { readonly dependencies: readonly string[] }>>;
}

/** `main.ts` and every worker. */
function entryPoints(): string[] {
  const workers = globSync("{core,frontend,host,plugins}/**/*_worker.ts", { cwd: ROOT })
    // The browser's workers are built with its page.
    .filter((path) => !/^frontend[\\/]web[\\/]/.test(path));
  return ["main.ts", ...workers.sort()].map((path) => join(ROOT, path));
}

/** The packages that the program imports, and those that they depend on, by name. */
export async function runtimePackages(): Promise<NpmPackage[]> {
  const found = new Map<string, NpmPackage>();
  // The large font is imported through a variable, so the graph of the program does not have it.
  for (const entry of [...entryPoints().map((path) => pathToFileURL(path).href), NOTO.name]) {
    const info = await runTool(Deno.execPath(), ["info", "--json", "--config", join(ROOT, "deno.json"), entry]);
    const { modules, npmPackages }: ModuleGraph = JSON.parse(info);
    const ids = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
    for (const id of ids) {
      found.set(id, npmPackages[id]);
      for (const dependency of npmPackages[id].dependencies) ids.add(dependency);
    }
  }
  return [...found.keys()].sort().map((id) => found.get(id)!);
}

/** Writes the bundle, and the files that it opens, each where a clone has it. */
export async function writeProgram(folder: string): Promise<void> {
  await bundleSplit(entryPoints(), join(folder, "bundle"));
  await copySevenZip(join(folder, "bundle"));
  await copyHarfBuzz(join(folder, "bundle"));
  await buildPage(join(folder, BUILT_PAGE));
  for (const path of Object.values(SHIPPED_FILES)) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
}
