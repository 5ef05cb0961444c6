import { assert, assertEquals } from "@std/assert";
import { existsSync, globSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Host } from "../frontend/libretro/host.ts";
import { openWindow } from "../frontend/sdl/rig.ts";
import { DEMO_NAME, showsSunset } from "../support/demo.ts";
import { checkInstalled } from "../support/installed.ts";
import { DEMO, execute, ROOT, tempFolder, until, which } from "../support/tools.ts";
import { unpack } from "./rig.ts";

/** The start of a command that runs with this machine's Deno, its Node and the clone out of sight, in a new home. */
function bare(home) {
  const hide = 'mount --bind /dev/null "$1"; mount --bind /dev/null "$2"; mount -t tmpfs none "$3"; shift 3; exec "$@"';
  const environment = ["env", "-u", "DENO_DIR", "-u", "XDG_CACHE_HOME", "-u", "XDG_CONFIG_HOME", `HOME=${home}`];
  return ["unshare", "--mount", "sh", "-ec", hide, "-", Deno.execPath(), which("node"), ROOT, ...environment];
}

Deno.test("the Linux download, with no network, Deno or Node", async (t) => {
  using folder = tempFolder();
  const path = await unpack("linux-x64", folder);
  const [program, ...first] = bare(folder.file("home"));
  const run = (launcher, args) => execute(program, [...first, launcher, ...args], { cwd: folder.path });

  await t.step("does all that an install does", () => checkInstalled(folder, (args) => run(path("coindoor"), args)));

  await t.step("checks the demo in a worker", async () => {
    assertEquals(JSON.parse((await run(path("coindoor"), ["check", "demo", "--json"])).stdout)[0].verdict, "ok");
  });

  await t.step("can load every module that it loads on demand, and every worker's", async () => {
    const modules = globSync(["*.js", "**/*_worker.js"], { cwd: path("program/bundle") }).filter((name) =>
      !/^(main\.js|win32-|page\/)/.test(name)
    );
    const script = "for (const url of Deno.args) await import(url); Deno.exit(0);";
    const urls = modules.map((name) => pathToFileURL(path("program/bundle", name)).href);
    const { code, stderr } = await run(path("program/deno"), ["eval", "--no-config", script, ...urls]);
    assertEquals([code, stderr], [0, ""]);
  });

  await t.step("finds its roms folder, and is portable, even through a link", async () => {
    Deno.renameSync(path("program/roms.example/demo.zip"), path("roms/mine.zip"));
    Deno.writeTextFileSync(path("settings.toml"), "");
    Deno.symlinkSync(path("coindoor").slice(folder.path.length + 1), folder.file("link"));
    const { code, stderr } = await run("./link", ["mine", "--headless", "--frames", "5"]);
    assertEquals(code, 0, stderr);
    assert(existsSync(path(`battery/${DEMO_NAME}.battery`)));
  });

  await t.step("opens on the game list, and plays from it", async () => {
    await using desktop = await openWindow(folder, [], "dummy", [program, ...first, path("coindoor")]);
    await desktop.shows("^Coindoor$");
    await desktop.keys("Return");
    await desktop.shows("Sunchaser");
    await until("the sunset", async () => showsSunset(await desktop.picture()));
    assertEquals(await desktop.end("SIGTERM"), 0, desktop.log);
  });

  await t.step("has a libretro core that runs on the download's own Deno", () => {
    const usual = Deno.env.get("PATH");
    using undo = new DisposableStack();
    undo.defer(() => Deno.env.set("PATH", usual));
    Deno.env.set("PATH", "/nonexistent");
    using host = new Host(path("libretro/coindoor_libretro.so"));
    assert(host.load(DEMO), host.messages.join());
    host.run(30);
    assert(showsSunset({ pixels: host.picture, ...host.avInfo }));
  });
});
