#!/usr/bin/env node
// The `coindoor` command of the npm package: it runs main.ts with the Deno that npm installed beside it.
const { spawn } = require("node:child_process");
const { constants } = require("node:os");
const { join } = require("node:path");
const process = require("node:process");

// The package's own launcher would not pass signals on, and Coindoor saves battery RAM when it gets one.
const deno = require("deno/install_api.cjs").runInstall();
const root = join(__dirname, "..", "..");
const run = ["run", "-A", "--quiet", "--config", join(root, "deno.json"), join(root, "main.ts")];
const child = spawn(deno, [...run, ...process.argv.slice(2)], { stdio: "inherit" });
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("exit", (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
