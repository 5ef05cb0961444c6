/** The `check` subcommand: it plays each of the user's games for a minute, and says which of them work. */
import { dirname, resolve } from "node:path";
import { UsageError } from "../../mod.ts";
import { parseFlags, whole } from "../cli/arguments.ts";
import { FolderStore, statOf } from "../cli/files.ts";
import { standingRomFolders, usualDataFolder } from "../cli/folders.ts";
import { print, tell } from "../cli/terminal.ts";
import { SettingsFile } from "../session/settings/settings_file.ts";
import { shippedPath } from "../shipped_files.ts";
import { findMame, playInMame } from "./mame.ts";
import { withoutFolders } from "./privacy.ts";
import { Progress } from "./progress.ts";
import { Report } from "./report.ts";
import { type Result, worstFirst } from "./result.ts";
import { summarize } from "./summary.ts";
import { inParallel, type Outcome, tryInWorker, usualJobs } from "./supervisor.ts";
import { findTargets, type Target } from "./targets.ts";

const FLAGS = { switches: ["json", "mame"], values: ["report", "jobs", "data-dir"], lists: ["rompath"] };
const MOST_JOBS = 256;

/** Gives the exit status: 1 if any game failed. */
export async function check(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseFlags(args, FLAGS, Infinity);
  const jobs = flags.jobs === undefined ? usualJobs() : whole("jobs", flags.jobs, MOST_JOBS) || usualJobs();
  if (flags.mame && !flags.report) throw new UsageError("--mame puts MAME's pictures into a report. Add --report DIR.");
  const mame = flags.mame ? findMame() : undefined;
  if (flags.mame && !mame) tell("MAME is not on the PATH, so the report will have only Coindoor's pictures.");
  const shared = romFolders(flags.rompath as string[] | undefined, flags["data-dir"] as string | undefined);
  const targets = await findTargets(positionals, shared);
  const report = flags.report ? new Report(flags.report as string) : undefined;

  const progress = new Progress(targets.length);
  const results = await inParallel(targets, jobs, async (target, index) => {
    const { source, folders } = target, rompath = [...new Set([...folders, ...shared])];
    const order = { source, rompath, wantsPictures: report !== undefined };
    const outcome = await tryInWorker(order, (fraction) => progress.advance(index, fraction));
    const result = resultOf(target, outcome, rompath), { cabinet, pngs } = outcome;
    if (cabinet) {
      report?.addPictures(result, cabinet.av, pngs, mame ? await playInMame(mame, cabinet, order) : undefined);
    }
    progress.finish(index, result);
    return result;
  });

  results.sort(worstFirst);
  print(flags.json ? JSON.stringify(results, undefined, 2) : summarize(results));
  report?.finish(results);
  if (report) tell(`The report is ${report.path}`);
  return results.some(({ verdict }) => verdict === "failed") ? 1 : 0;
}

/** The ROM path, which is all that is taken from the user's settings: every game is tried as it left the factory. */
function romFolders(asked: readonly string[] = [], dataFolder: string = usualDataFolder()): string[] {
  const { rompath } = new SettingsFile(new FolderStore(dataFolder), {}, tell).get();
  for (const folder of asked) if (!statOf(folder)) tell(`There is no folder ${folder}.`);
  return [...asked, ...rompath, ...standingRomFolders(dataFolder)].filter(statOf).map((folder) => resolve(folder));
}

function resultOf(
  target: Target,
  { cabinet, verdict, reasons, speed, warnings }: Outcome,
  rompath: readonly string[],
): Result {
  const installation = dirname(dirname(shippedPath("demo")));
  const shareable = (message: string): string => withoutFolders(message, [...rompath, Deno.cwd(), installation]);
  // The loader warns only of a set that cannot work. A lesser known fault may explain a verdict too.
  const note = cabinet?.game.status === "imperfect" && verdict !== "ok" ? cabinet.game.note : undefined;
  return {
    name: cabinet?.game.name ?? target.name,
    title: cabinet?.game.title,
    verdict,
    reasons: reasons.map(shareable),
    speed: speed && Number(speed.toFixed(2)),
    warnings: [...warnings, ...note ? [`The set is known to be imperfect. ${note}`] : []].map(shareable),
  };
}
