/** `deno task lock`: brings package.json and both lock files into line with deno.json. */
import { join } from "node:path";
import project from "../deno.json" with { type: "json" };
import { ROOT, runBuild, runTool } from "../frontend/tools.ts";
import { runtimePackages } from "./program.ts";

await runBuild(async () => {
  Deno.chdir(ROOT);
  const path = join(ROOT, "package.json"), manifest = JSON.parse(await Deno.readTextFile(path));
  manifest.version = project.version;
  // Packages of packages are listed too: npm reads a shrinkwrap only in a package that comes from a registry.
  manifest.dependencies = Object.fromEntries((await runtimePackages()).map(({ name, version }) => [name, version]));
  await Deno.writeTextFile(path, `${JSON.stringify(manifest, undefined, 2)}\n`);
  await runTool("npm", ["install", "--package-lock-only", "--omit-lockfile-registry-resolved", "--no-audit"]);
  await runTool(Deno.execPath(), ["install", "--lockfile-only"]);
  return "package.json, npm-shrinkwrap.json and deno.lock";
});
