/** `deno task bench`: times Coindoor on the project's own workloads, beside MAME where it is installed. */
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeAtomically } from "../../frontend/homebrew/files.ts";
import { buildCore } from "../../frontend/libretro/build.ts";
import { CAN_BUILD_CORE } from "../frontend/libretro/host.ts";
import { mameVersion, runMame } from "../support/mame.ts";
import { ROOT, succeed, tempFolder, which } from "../support/tools.ts";
import { chart } from "./chart.ts";
import { measure, measureLargestSet, measureLongRun } from "./figures.ts";
import { IDIOMS } from "./idioms/index.ts";
import { ratioText, sections, timesMame, withSections } from "./report.ts";
import { readRecording, RECORDING, summarize } from "./results.ts";
import { REGIONS } from "./runs.ts";
import { watchStolenTime } from "./stolen_time.ts";
import { GAMES, LARGE_PROGRAMS } from "./workloads/games.ts";
import { archivesOf, READY_MADE, usersSet, writeArchives } from "./workloads/sets.ts";

const USAGE =
  `Usage: deno task bench [ZIP...] [--only WORD,...] [--quick] [--no-mame] [--write | --record | --zips FOLDER]
  ZIP...         measures these sets instead of the project's workloads
  --only         takes the workloads whose names contain one of these words
  --quick        makes one short round of each
  --no-mame      leaves MAME out
  --write        rewrites the figures and the chart of docs/performance.md
  --record       records from MAME what each workload's runs must leave
  --zips FOLDER  only writes each workload's ROM set`;

const PAGE = join(ROOT, "docs/performance.md");
const CHART = join(ROOT, "docs/images/performance.svg");

const format = (...paths) => succeed(Deno.execPath(), ["fmt", "--quiet", ...paths], { cwd: ROOT });

/** By kind, the workloads that were asked for and can be built. */
function choose(zips, { only = "", write }) {
  const absent = zips.find((zip) => !existsSync(zip));
  if (absent) throw new Error(`There is no ${absent}.`);
  const all = zips.length
    ? { games: [], large: [], others: zips.map((zip) => usersSet(resolve(zip))), idioms: [] }
    : { games: GAMES, large: LARGE_PROGRAMS, others: READY_MADE, idioms: IDIOMS };
  const isNamed = ({ name }) => only.split(",").some((word) => name.includes(word));
  const named = Object.values(all).flat().filter(isNamed);
  if (named.length === 0) throw new Error(`No workload's name contains ${only}.`);
  const missing = [...new Set(named.flatMap(({ needs }) => needs))].filter((tool) => !which(tool));
  if (missing.length && write) throw new Error(`--write needs ${missing.join(", ")}.`);
  if (missing.length) console.error(`Skipping the workloads that need ${missing.join(", ")}.`);
  const isChosen = (workload) => isNamed(workload) && !workload.needs.some((tool) => missing.includes(tool));
  return Object.fromEntries(Object.entries(all).map(([kind, workloads]) => [kind, workloads.filter(isChosen)]));
}

async function record(workloads) {
  const recording = { ...readRecording(), source: await mameVersion() };
  for (const workload of workloads.filter(({ programs }) => programs)) {
    const { name, frames, artwork } = workload;
    const { memory, picture } = await runMame(await archivesOf(workload), {
      frames,
      memory: REGIONS,
      picture: !!artwork,
    });
    recording.workloads[name] = summarize(workload, frames, { memory, pixels: picture?.pixels });
    if (!recording.workloads[name].cpus["68000"]?.checksums) throw new Error(`${name} hangs in MAME.`);
    writeAtomically(RECORDING, JSON.stringify(recording, undefined, 2) + "\n");
    console.error(`Recorded ${name}`);
  }
}

/** A workload that fails is reported and left out, and the command's status says so. */
async function measureAll(chosen, plan, isWhole) {
  const mame = plan.withMame ? await mameVersion() : undefined;
  const figures = { machine: { cores: cpus().length, processor: cpus()[0].model, deno: Deno.version.deno, mame } };
  const stolenShare = watchStolenTime();
  for (const [kind, workloads] of Object.entries(chosen)) {
    figures[kind] = [];
    for (const workload of workloads) {
      try {
        const row = await measure(workload, plan, kind);
        figures[kind].push(row);
        console.error(
          `${row.name}: ${row.ours.fps.toFixed(0)} fps${mame ? `, ${ratioText(timesMame(row))} times MAME` : ""}`,
        );
      } catch (error) {
        console.error(`FAILED ${error.message}`);
        Deno.exitCode = 1;
      }
    }
  }
  figures.machine.stolen = stolenShare();
  if (!isWhole || figures.large.length === 0) return figures;
  return { ...figures, longRun: await measureLongRun(chosen.large[0]), largestSet: await measureLargestSet(plan) };
}

async function benchmark(chosen, flags, isWhole) {
  const withMame = !flags["no-mame"] && which("mame") !== undefined;
  if (flags.write && !(isWhole && withMame)) throw new Error("--write needs a whole run, beside MAME.");
  using folder = tempFolder();
  const library = CAN_BUILD_CORE && chosen.games.length + chosen.others.length
    ? await buildCore(folder.path)
    : undefined;
  const plan = { withMame, library, ...flags.quick ? { rounds: 1, mostFrames: 300 } : { rounds: 3 } };
  const figures = await measureAll(chosen, plan, isWhole), texts = sections(figures);
  console.log(["", ...Object.values(texts).filter(Boolean)].join("\n\n"));
  if (!flags.write) return;
  if (Deno.exitCode) throw new Error("The page stays as it was, because a workload failed.");
  writeAtomically(PAGE, withSections(Deno.readTextFileSync(PAGE), texts));
  writeAtomically(CHART, chart(figures));
  await format(PAGE, CHART);
}

async function main() {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }];
  const options = { only: text, zips: text, quick: flag, "no-mame": flag, write: flag, record: flag, help: flag };
  const { values: flags, positionals: zips } = parseArgs({ args: Deno.args, options, allowPositionals: true });
  if (flags.help) return console.log(USAGE);
  const chosen = choose(zips, flags), workloads = Object.values(chosen).flat();
  if (flags.record) return await record(workloads);
  if (!flags.zips) return await benchmark(chosen, flags, !flags.quick && !flags.only && zips.length === 0);
  for (const workload of workloads) {
    console.log(writeArchives(join(flags.zips, workload.name), await archivesOf(workload)));
  }
}

try {
  await main();
} catch (error) {
  console.error(error.code?.startsWith("ERR_PARSE_ARGS") ? `${error.message}\n${USAGE}` : error.message);
  Deno.exitCode = 1;
}
