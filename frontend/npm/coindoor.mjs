#!/usr/bin/env node
// The `coindoor` command of the npm package: it runs main.ts with the Deno and the packages that npm installed.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);

/** Deno's own launcher would not pass signals on, and Coindoor saves battery RAM when it gets one. */
function findDeno() {
  try {
    return require("deno/install_api.cjs").runInstall();
  } catch (error) {
    console.error(`npm did not install Deno for this system: ${error.message.split("\n")[0]}`);
    console.error("Install Coindoor again without --omit=optional, on a system that Deno supports.");
    process.exit(1);
  }
}

/**
 * Left alone, Deno would fetch the packages again. Told of `node_modules`, it refuses TypeScript that lies in one, as
 * Coindoor's then does. So an import map leads each package's name to its file.
 */
function importMap() {
  const { dependencies } = require("../../package.json");
  const names = Object.keys(require("../../deno.json").imports).filter((name) => name in dependencies);
  const imports = Object.fromEntries(names.map((name) => [name, import.meta.resolve(name)]));
  return `data:application/json,${encodeURIComponent(JSON.stringify({ imports }))}`;
}

const child = spawn(findDeno(), [
  ...["run", "-A", "--quiet", "--no-config", "--no-lock", "--node-modules-dir=none", "--unstable-detect-cjs"],
  ...["--import-map", importMap(), fileURLToPath(new URL("../../main.ts", import.meta.url))],
  ...process.argv.slice(2),
], { stdio: "inherit", env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" } });

if (process.platform === "win32") {
  // The console tells Deno too, and `kill` would end it before it has saved. This process only has to outlast it.
  for (const signal of ["SIGINT", "SIGBREAK", "SIGHUP"]) process.on(signal, () => {});
} else {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
}
child.on("exit", (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
