/**
 * Times one run of any set: `measure.ts ZIP [FRAMES] [OPTION=VALUE...] [--core MOD.TS] [--keep FOLDER]`.
 * `--core` measures another copy of Coindoor. `--keep` leaves the figures and the run's results there, for `bench.ts`.
 */
import { join, resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { tidyAfterFrame } from "../../frontend/linux_process.ts";
import { threadClock } from "./thread_clock.ts";

const { values: flags, positionals: [zip, ...words] } = parseArgs({
  args: Deno.args,
  options: { core: { type: "string" }, keep: { type: "string" } },
  allowPositionals: true,
});
const frames = Number(words.find((word) => !word.includes("=")) ?? 3600);
if (!zip || !Number.isInteger(frames) || frames < 1) {
  console.error("Usage: measure.ts ZIP [FRAMES] [OPTION=VALUE...] [--core MOD.TS] [--keep FOLDER]");
  Deno.exit(2);
}

/** On Linux the usual figure starts at the parent process's, so this asks the kernel for the process's own. */
function peakKilobytes() {
  if (Deno.build.os !== "linux") return process.resourceUsage().maxRSS;
  return Number(Deno.readTextFileSync("/proc/self/status").match(/VmHWM:\s*(\d+)/)[1]);
}

const { Core } = await import(flags.core ? pathToFileURL(resolve(flags.core)).href : "../../mod.ts");
const core = new Core();
const options = Object.fromEntries(words.filter((word) => word.includes("=")).map((word) => word.split("=")));
await core.load_game(zip, { options });

const threadTime = threadClock(), wall = new Float64Array(frames + 1), thread = new Float64Array(frames + 1);
const processorBefore = process.cpuUsage();
let frame, silences = 0;
wall[0] = performance.now(), thread[0] = threadTime();
for (let n = 1; n <= frames; n++) {
  frame = core.run_frame();
  // As the command line does.
  tidyAfterFrame(n);
  if (n % 64 === 0 && !frame.audio.some((sample) => Math.abs(sample) > 256)) silences++;
  wall[n] = performance.now(), thread[n] = threadTime();
}
const { user, system } = process.cpuUsage(processorBefore);

/** The five slowest frames after the first second. */
function slowest(clock) {
  return Array.from({ length: frames }, (_, n) => ({ frame: n + 1, time: clock[n + 1] - clock[n] }))
    .slice(Math.ceil(core.get_system_av_info().fps)).sort((a, b) => b.time - a.time).slice(0, 5);
}
const rate = (clock) => 1000 * frames / (clock[frames] - clock[0]);
const figures = {
  fps: rate(wall),
  peakMegabytes: peakKilobytes() / 1024,
  slowestFrame: slowest(wall)[0]?.time,
  silences,
};

if (flags.keep) {
  Deno.writeTextFileSync(join(flags.keep, "figures.json"), JSON.stringify(figures));
  Deno.writeFileSync(join(flags.keep, "pixels"), new Uint8Array(frame.pixels.slice().buffer));
  for (const region of ["main_ram", "sound_ram"]) Deno.writeFileSync(join(flags.keep, region), core.get_memory(region));
}
const list = (clock) => slowest(clock).map(({ frame, time }) => `${time.toFixed(1)} (#${frame})`).join(", ");
console.log(`${frames} frames: ${figures.fps.toFixed(0)} fps, ${rate(thread).toFixed(0)} by the main thread's time`);
console.log(`  processor time ${((user + system) / 1e6).toFixed(2)} s; peak ${figures.peakMegabytes.toFixed(0)} MB`);
console.log(`  slowest frames after the first second, in ms: ${list(wall)}`);
console.log(`  the same by the main thread's time: ${list(thread)}`);
