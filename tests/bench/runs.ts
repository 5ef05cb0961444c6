/** Single runs on Coindoor and on MAME, each in a process of its own and with its work checked. */
import { fileURLToPath } from "node:url";
import { runMame } from "../support/mame.ts";
import { MAIN, succeed, tempFolder } from "../support/tools.ts";
import { check } from "./results.ts";

const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const deno = (...args) => succeed(Deno.execPath(), ["run", "-A", ...args], { env: { DENO_NO_UPDATE_CHECK: "1" } });

export const REGIONS = ["main_ram", "sound_ram"];

/** Gives `fps`, `slowestFrame` and `peakMegabytes`. */
export async function timeCoindoor(workload, zip, frames, options = {}) {
  using folder = tempFolder();
  const settings = Object.entries(options).map((pair) => pair.join("="));
  await deno(script("measure.ts"), zip, `${frames}`, ...settings, "--keep", folder.path);
  const figures = JSON.parse(Deno.readTextFileSync(folder.file("figures.json")));
  check(["Coindoor", ...settings].join(" "), workload, frames, {
    memory: Object.fromEntries(REGIONS.map((name) => [name, Deno.readFileSync(folder.file(name))])),
    pixels: new Uint32Array(Deno.readFileSync(folder.file("pixels")).buffer),
    silences: figures.silences,
  });
  return figures;
}

/** Gives `fps`, `peakMegabytes`, and `firstFrame`: the seconds that the process spends outside its frames. */
export async function timeMame(workload, archives, frames) {
  const run = await runMame(archives, { frames, memory: REGIONS });
  check("MAME", workload, frames, run);
  return { fps: run.settledFps, peakMegabytes: run.peakMegabytes, firstFrame: run.processSeconds - run.seconds };
}

/** Seconds for the whole command, from its start to its exit after one frame. */
export async function timeFirstFrame(zip) {
  using data = tempFolder();
  const started = performance.now();
  await deno(MAIN, zip, "--headless", "--frames", "1", "--data-dir", data.path);
  return (performance.now() - started) / 1000;
}

/** What `features.ts` measures. */
export async function timeFeatures(zip, frames, library) {
  return JSON.parse(await deno(script("features.ts"), zip, `${frames}`, ...library ? [library] : []));
}
