import { assert, assertMatch } from "@std/assert";
import { cpSync, existsSync } from "node:fs";
import { showsSunset } from "../../support/demo.ts";
import { readPng, ROOT, succeed, tempFolder, testWith } from "../../support/tools.ts";

/** The installed command must run the demo in a folder that has nothing to do with the checkout. */
async function check(folder, command) {
  const args = ["--headless", "--frames", "30", "--screenshot", "demo.png", "--data-dir", "data"];
  assertMatch(await succeed(command, args, { cwd: folder.path }), /^30 frames/m);
  assert(showsSunset(readPng(folder.file("demo.png"))));
  await succeed(command, ["new", "game"], { cwd: folder.path });
  assert(existsSync(folder.file("game/assets/ship.png")));
}

async function install(folder, source) {
  await succeed("npm", ["install", "-g", "--prefer-offline", "--prefix", folder.file("prefix"), source], {
    cwd: folder.path,
  });
  assert(existsSync(folder.file("prefix/lib/node_modules/coindoor/node_modules/deno")), "it brings Deno");
  await check(folder, folder.file("prefix/bin/coindoor"));
}

testWith(["npm"], "npm installs the packed tarball", async () => {
  using folder = tempFolder();
  const tarball = await succeed("npm", ["pack", "--silent", "--pack-destination", folder.path], { cwd: ROOT });
  await install(folder, folder.file(tarball.trim()));
});

testWith(["npm", "git"], "npm installs from a git URL", async () => {
  using folder = tempFolder();
  const cwd = folder.file("clone");
  cpSync(ROOT, cwd, { recursive: true, filter: (path) => !/\/(\.git|dist|tests|node_modules)$/.test(path) });
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Test"]]) {
    await succeed("git", args, { cwd });
  }
  await install(folder, `git+file://${cwd}`);
});

Deno.test("deno install gives the command", { ignore: Deno.build.os === "windows" }, async () => {
  using folder = tempFolder();
  const args = ["install", "-g", "-A", "-n", "coindoor", "--root", folder.path, "--config", "deno.json", "main.ts"];
  await succeed(Deno.execPath(), args, { cwd: ROOT });
  await check(folder, folder.file("bin/coindoor"));
});
