/** What the program is made of: the modules that it starts from, and the npm packages that they bring in. */
import { globSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../frontend/tools.ts";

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
export function entryPoints(): string[] {
  const workers = globSync("{core,frontend,host,plugins}/**/*_worker.ts", { cwd: ROOT });
  return ["main.ts", ...workers.sort()].map((path) => join(ROOT, path));
}

/** The packages that the program imports, and those that they depend on, by name. */
export async function runtimePackages(): Promise<NpmPackage[]> {
  const found = new Map<string, NpmPackage>();
  for (const entry of entryPoints()) {
    const { stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["info", "--json", "--quiet", entry],
      cwd: ROOT,
      stderr: "inherit",
    }).output();
    const { modules, npmPackages }: ModuleGraph = JSON.parse(new TextDecoder().decode(stdout));
    const ids = new Set(modules.flatMap(({ npmPackage }) => npmPackage ?? []));
    for (const id of ids) {
      found.set(id, npmPackages[id]);
      for (const dependency of npmPackages[id].dependencies) ids.add(dependency);
    }
  }
  return [...found.keys()].sort().map((id) => found.get(id)!);
}
