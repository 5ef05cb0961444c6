/** Decides which runs each figure comes from. A `plan` has the number of `rounds`, and may have `mostFrames`. */
import { tempFolder } from "../support/tools.ts";
import { timeCoindoor, timeFeatures, timeFirstFrame, timeMame } from "./runs.ts";
import { archivesOf, largestSet, writeArchives } from "./workloads/sets.ts";

/** MAME and the interpreters translate nothing, so a short run gives their rate. */
const STEADY_FRAMES = 700;
const STEADY_IDIOM_FRAMES = 400;
const FEATURE_FRAMES = 800;
export const LONG_FRAMES = 18_000;

export const OTHER_BACKENDS = [
  { cpu: "jit", video: "accurate" },
  { cpu: "interpreter", video: "fast" },
  { cpu: "interpreter", video: "accurate" },
];

/** The median of each figure of some runs. */
function medians(runs) {
  const median = (key) => runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];
  return runs[0] && Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(key)]));
}

/**
 * Runs a workload on Coindoor and on MAME in turn, and gives its figures. Its `kind` says how many are taken: the whole
 * benchmark has to fit in a few minutes.
 */
export async function measure(workload, plan, kind) {
  const isIdiom = kind === "idioms", inDepth = kind === "games" || kind === "others";
  using folder = tempFolder();
  const archives = await archivesOf(workload), zip = writeArchives(folder.path, archives);
  const upTo = (frames) => Math.min(frames, plan.mostFrames ?? Infinity);
  const ours = [], mame = [], backends = [];
  for (let round = 0; round < (kind === "games" ? plan.rounds : 1); round++) {
    const run = await timeCoindoor(workload, zip, upTo(workload.frames));
    ours.push(isIdiom ? run : { ...run, firstFrame: await timeFirstFrame(zip) });
    if (plan.withMame) {
      mame.push(await timeMame(workload, archives, upTo(isIdiom ? STEADY_IDIOM_FRAMES : STEADY_FRAMES)));
    }
  }
  for (const options of inDepth ? OTHER_BACKENDS : []) {
    const frames = upTo(options.cpu === "jit" ? workload.frames : STEADY_FRAMES);
    backends.push((await timeCoindoor(workload, zip, frames, options)).fps);
  }
  const { name, about } = workload, features = inDepth && await timeFeatures(zip, upTo(FEATURE_FRAMES), plan.library);
  return { name, about, ours: medians(ours), mame: medians(mame), ...inDepth && { backends, ...features } };
}

/** A run that goes through a large program's levels several times, to show whether memory keeps growing. */
export async function measureLongRun(workload) {
  using folder = tempFolder();
  const zip = writeArchives(folder.path, await archivesOf(workload));
  return { name: workload.name, ...await timeCoindoor(workload, zip, LONG_FRAMES) };
}

export async function measureLargestSet(plan) {
  using folder = tempFolder();
  const { archive, bytes } = largestSet(), zip = writeArchives(folder.path, [archive]), runs = [];
  for (let round = 0; round < plan.rounds; round++) runs.push({ firstFrame: await timeFirstFrame(zip) });
  const { peakMegabytes } = await timeCoindoor({}, zip, 1);
  return { bytes, deflatedBytes: archive.data.length, peakMegabytes, ...medians(runs) };
}
