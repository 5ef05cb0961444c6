#!/usr/bin/env node
// The `coindoor` command of the npm package: it runs main.ts with the Deno and the packages that npm installed.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";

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

// Deno refuses TypeScript whose URL has a folder called node_modules, as an installed Coindoor's does. It goes by the
// spelling, so one character is escaped. Bundling at install time instead would break npm's global install from git.
const main = new URL("../../main.ts", import.meta.url).href.replace(
  /\/node_modules(?=\/)/gi,
  (name) => name.replace("_", "%5F"),
);

// With `manual`, Deno takes the packages that npm installed, and fetches none.
const run = ["run", "-A", "--quiet", "--no-config", "--no-lock", "--node-modules-dir=manual", main];
const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1" };
const child = spawn(findDeno(), [...run, ...process.argv.slice(2)], { stdio: "inherit", env });

if (process.platform === "win32") {
  // The console tells Deno too, and `kill` would end it before it has saved. This process only has to outlast it.
  for (const signal of ["SIGINT", "SIGBREAK", "SIGHUP"]) process.on(signal, () => {});
} else {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
}
child.on("exit", (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
