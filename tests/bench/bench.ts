/**
 * `deno task bench [--quick] [ZIP...]`: times each pair of backends, and MAME where it is installed, on the demo, on an
 * MCR workload and on any sets that are named. Every figure comes from a process of its own.
 */
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { unzipSync } from "fflate";
import { BORROWED_SET, writeMameSet } from "../../frontend/homebrew/mame_set.ts";
import { buildCore } from "../../frontend/libretro/build.ts";
import { CAN_BUILD_CORE } from "../frontend/libretro/host.ts";
import { busySet } from "../plugins/system/mcr/program.ts";
import { DEMO, execute, MAIN, succeed, tempFolder, which } from "../support/tools.ts";

const PROBE = fileURLToPath(new URL("probe.ts", import.meta.url));
const isQuick = Deno.args.includes("--quick");
const [FRAMES, ROUNDS] = isQuick ? [300, 1] : [3600, 3];
const PAIRS = [["jit", "fast"], ["jit", "accurate"], ["interpreter", "fast"], ["interpreter", "accurate"]];

/** MAME's own clock, from its first frame to its last, so that neither side counts loading. */
const MAME_SCRIPT = `local frames, start = 0
emu.register_frame_done(function()
  frames = frames + 1
  start = start or emu.osd_ticks()
  if frames == ${FRAMES + 1} then
    print(${FRAMES} * emu.osd_ticks_per_second() / (emu.osd_ticks() - start) .. " fps")
    manager.machine:exit()
  end
end)`;

const fpsIn = (output) => Number(output.match(/([\d.]+) fps$/m)[1]);
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

async function timeOurs(zip, cpu, video) {
  using data = tempFolder();
  const flags = ["--headless", "--frames", `${FRAMES}`, "--cpu", cpu, "--video", video, "--data-dir", data.path];
  return fpsIn(await succeed(Deno.execPath(), ["run", "-A", MAIN, zip, ...flags]));
}

async function timeMame(zip) {
  using home = tempFolder();
  Deno.writeTextFileSync(home.file("time.lua"), MAME_SCRIPT);
  const flags = "-noreadconfig -video none -sound none -nothrottle -seconds_to_run 299 -autoboot_script time.lua";
  const env = { SDL_VIDEODRIVER: "dummy", SDL_AUDIODRIVER: "dummy", XDG_RUNTIME_DIR: home.path };
  const args = [basename(zip, ".zip"), "-rompath", dirname(zip), ...flags.split(" ")];
  // MAME 0.251 sometimes crashes on its way out, so its status is not heeded.
  return fpsIn((await execute(which("mame"), args, { cwd: home.path, env })).stdout);
}

async function measure(title, zip, library) {
  const runners = {
    ...which("mame") ? { MAME: () => timeMame(zip) } : {},
    ...Object.fromEntries(PAIRS.map((pair) => [pair.join(" + "), () => timeOurs(zip, ...pair)])),
  };
  const results = Object.fromEntries(Object.keys(runners).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) for (const name in runners) results[name].push(await runners[name]());
  console.log(`\n${title}, ${FRAMES} frames, median of ${ROUNDS}`);
  for (const [name, runs] of Object.entries(results)) {
    const ratio = results.MAME ? `  ${(median(runs) / median(results.MAME)).toFixed(2)} times MAME` : "";
    console.log(`  ${name.padEnd(24)}${median(runs).toFixed(0).padStart(6)} fps${ratio}`);
  }
  for (const probe of ["steadiness", "states", "run-ahead", ...library ? ["bridge"] : []]) {
    console.log(
      `  ${(await succeed(Deno.execPath(), ["run", "-A", PROBE, probe, zip, `${FRAMES}`, library ?? ""])).trim()}`,
    );
  }
}

using folder = tempFolder();
const demo = unzipSync(Deno.readFileSync(DEMO));
writeMameSet(folder.path, {
  roms: Object.fromEntries([..."ptabm"].map((letter) => [letter, demo[`demo_${letter}.rom`]])),
});
Deno.writeFileSync(folder.file("tron.zip"), busySet("tron").data);
const library = CAN_BUILD_CORE ? await buildCore(folder.file("core")) : undefined;
const named = Deno.args.filter((arg) => arg !== "--quick");
if (named.length === 0) {
  await measure("The demo's attract mode (PGM)", folder.file(`${BORROWED_SET}.zip`), library);
  await measure("A busy program in Tron's place (MCR)", folder.file("tron.zip"), library);
}
for (const zip of named) await measure(zip, resolve(zip), library);
