/** A libretro core for a test, and a way to watch the Deno process that it starts. */
import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildCore } from "../../../frontend/libretro/build.ts";
import { CAN_BUILD_CORE } from "./host.ts";

/** A folder with a core to test as it is, such as a download's. There is no compiler under Wine. */
const READY_MADE = Deno.env.get("COINDOOR_TEST_CORE");

export const CORE_TOOLS = READY_MADE ? [] : [{ "libretro.h": CAN_BUILD_CORE }, "cc"];

/** Puts a core in a folder, and gives its library. */
export function provideCore(folder) {
  if (!READY_MADE) return buildCore(folder);
  cpSync(READY_MADE, folder, { recursive: true });
  // As the docs tell a player to.
  Deno.copyFileSync(Deno.execPath(), join(folder, Deno.build.os === "windows" ? "deno.exe" : "deno"));
  return join(folder, `coindoor_libretro.${Deno.build.os === "windows" ? "dll" : "so"}`);
}

/** Runs in the child before its own script. It holds a lock while it lives, and drops one reply when told to. */
function prelude() {
  const beside = (name) => new URL(name, import.meta.url);
  Deno.writeTextFileSync(beside("pid"), `${Deno.pid}`);
  globalThis.alive = Deno.createSync(beside("alive"));
  globalThis.alive.lockSync(true);
  const write = Deno.stdout.writeSync.bind(Deno.stdout);
  Deno.stdout.writeSync = (bytes) => {
    try {
      Deno.removeSync(beside("hang"));
      return bytes.length;
    } catch {
      return write(bytes);
    }
  };
}

/** From now on this core's child, of which there must be one at a time, can be watched. */
export function watchChild(library) {
  const beside = (name) => join(dirname(library), name);
  Deno.renameSync(beside("coindoor_libretro.js"), beside("watched.js"));
  Deno.writeTextFileSync(beside("coindoor_libretro.js"), `(${prelude})(); await import("./watched.js");`);
  return {
    pid: () => Number(Deno.readTextFileSync(beside("pid"))),
    hang: () => Deno.writeTextFileSync(beside("hang"), ""),
    isRunning() {
      using file = Deno.openSync(beside("alive"), { write: true, create: true });
      return !file.tryLockSync(true);
    },
  };
}
