import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { openSdl } from "../../../frontend/sdl/sdl.ts";
import { DEMO_NAME } from "../../support/demo.ts";
import { DEMO, execute, ROOT, tempFolder, testWith, until } from "../../support/tools.ts";
import { PUPPET } from "./rig.ts";
import { demoWindow } from "./win32_rig.ts";

const Message = { NONE: 0, CLOSE: 0x10, QUERY_END_SESSION: 0x11, END_SESSION: 0x16 };
const [PER_MONITOR, CONSOLE_CLOSED] = [2, 2];
const WINDOWS = { Windows: Deno.build.os === "windows" };
const NEEDS = [WINDOWS, { SDL2: !WINDOWS.Windows || openSdl() }];

/** Starts the demo. Its state for resuming is written at the end alone, so that shows a save. */
async function play() {
  const folder = tempFolder(), [deno, ...first] = PUPPET;
  const child = new Deno.Command(deno, {
    args: [...first, "demo", "--resume", "--data-dir", folder.path],
    env: { SDL_RENDER_DRIVER: "software", SDL_AUDIODRIVER: "disk", SDL_DISKAUDIOFILE: folder.file("sound.raw") },
    stdin: "piped",
    stderr: "null",
  }).spawn();
  const orders = child.stdin.getWriter();
  const game = {
    child,
    order: (...order) => orders.write(new TextEncoder().encode(`${JSON.stringify(order)}\n`)),
    hasSaved: () =>
      [`states/${DEMO_NAME}/resume.state`, `battery/${DEMO_NAME}.battery`].every((name) =>
        existsSync(folder.file(name))
      ),
    /** Waits while the sound device takes so many seconds, and gives a function that reads them once it is closed. */
    async listen(seconds) {
      const length = () => Deno.statSync(folder.file("sound.raw")).size >> 1;
      const start = length(), end = start + seconds * 96_000;
      await until("the sound device", () => length() >= end);
      return () => new Int16Array(Deno.readFileSync(folder.file("sound.raw")).buffer).subarray(start, end);
    },
    async [Symbol.asyncDispose]() {
      await Promise.try(() => child.kill("SIGKILL")).catch(() => {});
      await Promise.allSettled([child.status, orders.close()]);
      folder[Symbol.dispose]();
    },
  };
  game.window = await demoWindow(child.pid);
  game.window.send(Message.NONE);
  await game.listen(1);
  return game;
}

testWith(NEEDS, "the window is DPI-aware, plays on while it is dragged, and saves when it is closed", async () => {
  await using game = await play();
  assertEquals(game.window.dpiAwareness(), PER_MONITOR);
  await game.window.grab();
  const duringDrag = await game.listen(3);
  assert(game.window.isBeingMoved());
  await game.window.letGo();
  game.window.post(Message.CLOSE);
  assertEquals([(await game.child.status).code, game.hasSaved()], [0, true]);
  // Twice what is ever queued.
  assert(duringDrag().filter(Boolean).length > 20_000);
});

testWith(NEEDS, "logging off saves before it is allowed to go on, and calling it off changes nothing", async () => {
  await using game = await play();
  game.window.send(Message.END_SESSION, false);
  assertEquals([game.window.send(Message.QUERY_END_SESSION), game.hasSaved()], [1n, false]);
  game.window.send(Message.END_SESSION, true);
  assert(game.hasSaved());
});

testWith(NEEDS, "closing the console saves first", async () => {
  await using game = await play();
  assert(!game.hasSaved());
  await game.order("console", CONSOLE_CLOSED);
  await game.child.status;
  assert(game.hasSaved());
});

testWith([WINDOWS], "a clone without SDL2 is told which zip to get, and where to put its DLL", async () => {
  using folder = tempFolder();
  for (
    const name of ["core", "frontend", "host", "plugins", "deno.json", "deno.lock", "main.ts", "mod.ts", "package.json"]
  ) {
    cpSync(join(ROOT, name), folder.file("clone", name), { recursive: true });
  }
  // There may be an SDL2.dll beside the Deno that runs the tests, or on the PATH.
  Deno.copyFileSync(Deno.execPath(), folder.file("deno.exe"));
  const args = ["run", "-A", "--quiet", "main.ts", DEMO, "--data-dir", folder.file("data")];
  const { code, stderr } = await execute(folder.file("deno.exe"), args, {
    cwd: folder.file("clone"),
    env: { PATH: "" },
  });
  assertEquals(code, 1);
  assertMatch(stderr, /SDL2-2\.[\d.]+-win32-x64\.zip/);
  assertStringIncludes(stderr, join("clone", "SDL2.dll"));
});
