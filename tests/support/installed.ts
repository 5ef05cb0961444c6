/** What any installed Coindoor must be able to do. It reaches each package, worker and file that loads on demand. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { existsSync } from "node:fs";
import project from "../../deno.json" with { type: "json" };
import { showsSunset } from "./demo.ts";
import { demoAs7z } from "./demo_7z.ts";
import { readPng } from "./tools.ts";

/** `run(args)` runs the command in `folder`, which has nothing to do with the clone, and gives what `execute` does. */
export async function checkInstalled(folder, run) {
  const succeed = async (...args) => {
    const { code, stdout, stderr } = await run(args);
    assertEquals(code, 0, `coindoor ${args.join(" ")}:\n${stdout}${stderr}`);
    return stdout;
  };
  assertEquals((await succeed("--version")).trim(), `Coindoor ${project.version}`);

  Deno.mkdirSync(folder.file("data"));
  Deno.writeTextFileSync(folder.file("data/settings.toml"), "volume = 50\n");
  Deno.writeFileSync(folder.file("my game é & 游戏.7z"), await demoAs7z());
  for (const game of ["demo", "my game é & 游戏.7z"]) {
    const flags = ["--headless", "--frames", "30", "--screenshot", `${game}.png`, "--data-dir", "data"];
    assertMatch(await succeed(game, ...flags), /^30 frames/m);
    assert(showsSunset(readPng(folder.file(`${game}.png`))));
  }

  // It is a worker that finds this out.
  Deno.writeTextFileSync(folder.file("letter.zip"), "Not a zip.");
  assertMatch((await run(["check", "letter.zip", "--json"])).stdout, /It cannot be loaded/);

  // With no network there may be no loopback either. The server's packages have been loaded by then.
  const hosted = await run(["demo", "--headless", "--frames", "5", "--host", "127.0.0.1:0", "--data-dir", "data"]);
  assertMatch(hosted.stdout + hosted.stderr, /Ended at frame|Cannot listen/);

  await succeed("new", "game");
  // Pictures and sounds are converted before the compiler is looked for.
  const packed = await run(["pack", "game", "--mame", "mame"]);
  assert(existsSync(folder.file("game/build/sound_driver.bin")), packed.stderr);
  assertMatch(packed.stdout + packed.stderr, /Wrote a set for MAME|no 68000 cross compiler/);

  const refused = await run(["--frames", 'a "b" \\']);
  assertEquals(refused.code, 2);
  assert(refused.stderr.includes('not "a "b" \\"'), refused.stderr);
}
