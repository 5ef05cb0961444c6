import { assert, assertEquals, assertMatch } from "@std/assert";
import { globSync } from "node:fs";
import { join } from "node:path";
import { runtimePackages } from "../../packaging/program.ts";
import { TARGETS } from "../../packaging/targets.ts";
import { ROOT } from "../support/tools.ts";

const read = (name) => Deno.readTextFileSync(join(ROOT, name));
const [project, lock, manifest, shrinkwrap] = ["deno.json", "deno.lock", "package.json", "npm-shrinkwrap.json"]
  .map((name) => JSON.parse(read(name)));
const CURE = "Run `deno task lock`.";

Deno.test("each npm package has an exact version and a hash, and no address", () => {
  for (const specifier of Object.values(project.imports).filter((target) => target.startsWith("npm:"))) {
    assert(specifier.match(/^npm:(.+@\d+\.\d+\.\d+)/)[1] in lock.npm, CURE);
  }
  const { "": _root, ...installed } = shrinkwrap.packages;
  for (const { integrity, tarball, resolved } of [...Object.values(lock.npm), ...Object.values(installed)]) {
    assertMatch(integrity, /^sha512-/);
    assertEquals(tarball ?? resolved, undefined);
  }
  for (const { denoPackage } of Object.values(TARGETS)) {
    assertEquals(installed[`node_modules/${denoPackage}`].version, manifest.optionalDependencies.deno);
  }
});

Deno.test("npm installs the very packages that the program imports under Deno", async () => {
  const packages = await runtimePackages();
  assertEquals(manifest.dependencies, Object.fromEntries(packages.map(({ name, version }) => [name, version])), CURE);
  assertEquals([manifest.version, shrinkwrap.version], [project.version, project.version], CURE);
  const installed = Object.values(shrinkwrap.packages).map(({ integrity }) => integrity);
  for (const { name, version } of packages) assert(installed.includes(lock.npm[`${name}@${version}`].integrity), name);
});

Deno.test("of the program's modules only shipped_files.ts asks where it lies, since a bundle moves them all", () => {
  const asking = globSync("{core,frontend,host,plugins}/**/*.ts", { cwd: ROOT }).map((path) =>
    path.replaceAll("\\", "/")
  )
    .filter((path) => /import\.meta\.(url|dirname|filename)/.test(read(path)))
    .filter((path) => !/\/(build|tools|compatibility)\.ts$/.test(path));
  assertEquals(asking, ["frontend/shipped_files.ts"]);
});
