/** `deno task conformance`: compares Coindoor with what was recorded from MAME. */
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { Core } from "../../mod.ts";
import { ASSEMBLERS } from "../support/assemble.ts";
import { mameVersion } from "../support/mame.ts";
import { which } from "../support/tools.ts";
import { allCases } from "./cases.ts";
import { writeCompatibilityPage } from "./compatibility.ts";
import { recordCatalogue } from "./harness/catalogue.ts";
import { readRecordings, suiteOf, writeRecorded } from "./harness/recordings.ts";
import { describeFailure, type Result, runCases } from "./runner.ts";
import { COMPILER } from "./suites/board/compile.ts";

const RECORDER = "MAME 0.251";

const USAGE = `Usage: deno task conformance [--record] [--keep DIR] [--verbose] [NAME...]

  NAME        A case, such as sets/kov2, or the start of several, such as video/. The default is all of them.
  --record    First asks MAME for their right values. It needs MAME, z80asm, and GNU tools for the 68000 and the ARM.
  --keep DIR  Leaves each probe's stand-in, memory, picture and sound there.
  --verbose   Lists each case, with where its right values came from.`;

function refuse(message: string): never {
  console.error(message);
  Deno.exit(2);
}

function commandLine() {
  const flag = { type: "boolean" } as const;
  try {
    const options = { record: flag, verbose: flag, help: flag, keep: { type: "string" } } as const;
    return parseArgs({ args: Deno.args, options, allowPositionals: true });
  } catch (error) {
    refuse(`${error.message}\n\n${USAGE}`);
  }
}

function choose(cases, names: readonly string[]) {
  const chosen = names.flatMap((name) => {
    const found = cases.find((each) => each.name === name) ?? cases.filter((each) => each.name.startsWith(name));
    return found.length === 0 ? refuse(`No case's name starts with "${name}".`) : found;
  });
  return names.length ? [...new Set(chosen)] : cases;
}

/** Drops the recordings of cases that no longer exist. */
function prune(cases): void {
  for (const [suite, own] of Map.groupBy(cases, ({ name }) => suiteOf(name))) {
    const kept = Object.entries(readRecordings(suite)).filter(([key]) => own.some(({ name }) => name === key));
    if (kept.length) writeRecorded(suite, Object.fromEntries(kept));
  }
}

/** Later versions of MAME give their memories other names, and would spoil the recordings. */
async function checkTools(): Promise<void> {
  const missing = ["mame", COMPILER, ...Object.values(ASSEMBLERS)].filter((tool) => !which(tool));
  if (missing.length) refuse(`--record needs ${missing.join(", ")}. docs/conformance.md names Debian's packages.`);
  const installed = await mameVersion();
  if (installed !== RECORDER) refuse(`--record needs ${RECORDER}, as in Debian 12. This is ${installed}.`);
}

const failures = (results: readonly Result[]) => results.filter(({ faults }) => faults.length).length;

const { values: { record, verbose, help, keep }, positionals } = commandLine();
if (help) console.log(USAGE), Deno.exit(0);
if (record) await checkTools();
const takesSets = positionals.length === 0 || positionals.some((name) => name.startsWith("set"));
if (record && takesSets) await recordCatalogue(new Core().list_games().map(({ name }) => name));

const cases = choose(allCases(), positionals), started = performance.now();
const how = {
  keep: keep && resolve(keep),
  onResult(result: Result) {
    if (result.faults.length) console.log(describeFailure(result));
    else if (verbose) console.log(`ok   ${result.name}: ${result.source}`);
  },
};
if (record) {
  const failed = failures(await runCases(cases, { ...how, record }));
  prune(allCases());
  await writeCompatibilityPage();
  console.log(`${cases.length - failed} recorded, ${failed} not`);
  if (failed) Deno.exit(1);
}

let failed = 0;
for (const [suite, own] of Map.groupBy(await runCases(cases, how), ({ name }) => suiteOf(name))) {
  console.log(`${suite.padEnd(12)}${own.length - failures(own)} of ${own.length}`);
  failed += failures(own);
}
const seconds = Math.round((performance.now() - started) / 1000);
console.log(`${cases.length - failed} passed, ${failed} failed, in ${seconds} s`);
Deno.exit(failed ? 1 : 0);
