import { assert, assertEquals } from "@std/assert";
import { cpSync, existsSync, globSync } from "node:fs";
import { checkInstalled } from "../../support/installed.ts";
import { execute, ROOT, succeed, tempFolder, testWith } from "../../support/tools.ts";

/** Runs a command with no network, where the system lets a user do that. */
const OFFLINE = await execute("unshare", ["-rn", "true"]).then(({ code }) => code === 0, () => false)
  ? ["unshare", "-rn"]
  : [];

async function install(folder, source) {
  await succeed("npm", ["install", "-g", "--prefer-offline", "--prefix", folder.file("prefix"), source], {
    cwd: folder.path,
  });
  assert(existsSync(folder.file("prefix/lib/node_modules/coindoor/node_modules/deno")), "it brings Deno");
  const [program, ...first] = [...OFFLINE, folder.file("prefix/bin/coindoor")];
  const options = { cwd: folder.path, env: { DENO_DIR: folder.file("cache") } };
  await checkInstalled(folder, (args) => execute(program, [...first, ...args], options));
  assertEquals(globSync("npm/*/*", { cwd: folder.file("cache") }), [], "Deno fetched nothing");
}

const NPM = ["npm", { POSIX: Deno.build.os !== "windows" }];

testWith(NPM, "npm installs the packed tarball, which then runs offline with an empty cache", async () => {
  using folder = tempFolder();
  const tarball = await succeed("npm", ["pack", "--silent", "--pack-destination", folder.path], { cwd: ROOT });
  await install(folder, folder.file(tarball.trim()));
});

testWith([...NPM, "git"], "npm installs from a git URL, likewise", async () => {
  using folder = tempFolder();
  const cwd = folder.file("clone");
  cpSync(ROOT, cwd, { recursive: true, filter: (path) => !/\/(\.git|dist|tests|node_modules)$/.test(path) });
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Test"]]) {
    await succeed("git", args, { cwd });
  }
  await install(folder, `git+file://${cwd}`);
});

testWith([NPM[1]], "deno install gives the command", async () => {
  using folder = tempFolder();
  const args = ["install", "-g", "-A", "-n", "coindoor", "--root", folder.path, "--config", "deno.json", "main.ts"];
  await succeed(Deno.execPath(), args, { cwd: ROOT });
  await checkInstalled(folder, (args) => execute(folder.file("bin/coindoor"), args, { cwd: folder.path }));
});
