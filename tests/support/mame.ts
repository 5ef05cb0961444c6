/** Runs Debian's MAME with no window, no sound and none of the user's settings. */
import { existsSync } from "node:fs";
import type { GameFile } from "../../mod.ts";
import { execute, readPng, succeed, tempFolder, which } from "./tools.ts";

/** A run from power-on, and what is wanted of it. */
export interface Run {
  readonly frames: number;
  /** The buttons that are held from each frame on, by Coindoor's names for them. */
  readonly inputs?: Readonly<Record<number, readonly string[]>>;
  /** Regions by Coindoor's names: `main_ram`, `sound_ram` and, on the PGM, `video_ram` and `palette_ram`. */
  readonly memory?: readonly string[];
  readonly picture?: boolean;
  readonly sound?: boolean;
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** `0xRRGGBB`, row by row. */
  readonly pixels: Uint32Array;
}

/** What a run left. */
export interface Outcome {
  readonly memory: Readonly<Record<string, Uint8Array>>;
  /** The last frame, upright. */
  readonly picture?: Picture;
  /** 48 kHz, left and right in turn. */
  readonly sound?: Int16Array;
}

const WAV_HEADER = 44;
/** A script that never exits is stopped after this much of the game's time. From 300 on, MAME waits for a key. */
const LONGEST_SECONDS = "299";

function mamePath(): string {
  const path = which("mame");
  if (!path) throw new Error("MAME is not installed. On Debian: apt-get install mame");
  return path;
}

/** Such as `MAME 0.251`. */
export async function mameVersion(): Promise<string> {
  return `MAME ${(await succeed(mamePath(), ["-version"])).split(" ")[0].trim()}`;
}

/** What MAME prints for a command such as `-listxml`. */
export function askMame(...args: string[]): Promise<string> {
  return succeed(mamePath(), ["-noreadconfig", ...args]);
}

/**
 * Starts the set that the first archive is named after, in `folder`, with a Lua script that is to end the run and to
 * write the file `result` there. One archive may hold everything, the BIOS's files too.
 */
export async function scriptMame(folder, archives: readonly GameFile[], script: string, result: string, flags = []) {
  await launch(folder, archives, script, result, flags);
  return await Deno.readFile(folder.file(result));
}

/** Gives the seconds for which MAME's process ran. */
async function launch(folder, archives: readonly GameFile[], script: string, result: string, flags: string[]) {
  for (const { name, data } of archives) await Deno.writeFile(folder.file(name), data);
  await Deno.writeTextFile(folder.file("script.lua"), script);
  const set = archives[0].name.replace(/\.zip$/, "");
  const quiet = ["-noreadconfig", "-noplugins", "-video", "none", "-sound", "none", "-nothrottle"];
  const args = [set, ...quiet, "-rompath", ".", "-seconds_to_run", LONGEST_SECONDS, "-autoboot_script", "script.lua"];
  const env = { SDL_VIDEODRIVER: "dummy", SDL_AUDIODRIVER: "dummy", XDG_RUNTIME_DIR: folder.path, HOME: folder.path };
  const started = performance.now();
  const { stdout, stderr } = await execute(mamePath(), [...args, ...flags], { cwd: folder.path, env });
  if (!existsSync(folder.file(result))) throw new Error(`MAME did not finish ${set}: ${(stdout + stderr).slice(-600)}`);
  return (performance.now() - started) / 1000;
}

/** What a run cost. */
export interface Cost {
  /** Wall-clock time from the first frame to the last. */
  readonly seconds: number;
  /** The same from the start of the process to its end. */
  readonly processSeconds: number;
  /** Frames a second after the first 100, which are slower; 0 in a run that has no more. */
  readonly settledFps: number;
  /** Known only on Linux. */
  readonly peakMegabytes?: number;
}

export async function runMame(archives: readonly GameFile[], run: Run): Promise<Outcome & Cost> {
  using folder = tempFolder();
  const { frames, inputs = {}, memory = [], picture, sound } = run;
  const list = (items: readonly string[]) => `{ ${items.map((item) => JSON.stringify(item)).join(", ")} }`;
  const changes = Object.entries(inputs).map(([frame, held]) => `[${frame}] = ${list(held)}`).join(", ");
  const shot = folder.file("picture.png");
  await Deno.writeTextFile(
    folder.file("run.lua"),
    `return { frames = ${frames}, inputs = { ${changes} }, memory = ${list(memory)},
      picture = ${picture ? JSON.stringify(shot) : "nil"} }`,
  );
  const script = await Deno.readTextFile(new URL("mame.lua", import.meta.url));
  const flags = sound ? ["-samplerate", "48000", "-wavwrite", "sound.wav"] : [];
  const processSeconds = await launch(folder, archives, script, "cost", flags);
  const [seconds, settledFps, peakKilobytes] = Deno.readTextFileSync(folder.file("cost")).split(" ").map(Number);
  return {
    seconds,
    processSeconds,
    settledFps,
    peakMegabytes: peakKilobytes / 1024 || undefined,
    memory: Object.fromEntries(memory.map((name) => [name, Deno.readFileSync(folder.file(name))])),
    picture: picture ? readPng(shot) : undefined,
    sound: sound ? new Int16Array(Deno.readFileSync(folder.file("sound.wav")).slice(WAV_HEADER).buffer) : undefined,
  };
}
