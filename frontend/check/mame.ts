/** Plays the script of `check` in MAME, in a temporary folder, so that the user's MAME settings and saves stay out of it. */
import { basename, delimiter, extname, join } from "node:path";
import { readFile, statOf } from "../cli/files.ts";
import { shippedPath } from "../shipped_files.ts";
import type { Cabinet, Order } from "./messages.ts";
import { frameAt, inputsAt, PICTURE_SECONDS, TRIAL_SECONDS } from "./script.ts";

const LONGEST_RUN_MILLISECONDS = 10 * 60_000;
// deno-fmt-ignore
const FLAGS = [
  "-noreadconfig", "-noplugins", "-video", "none", "-sound", "none", "-nothrottle", "-skip_gameinfo",
  "-snapshot_directory", ".", "-autoboot_script", "mame.lua", "-autoboot_delay", "0",
  // This also takes away the warnings that wait for a key.
  "-seconds_to_run", String(2 * TRIAL_SECONDS),
];
/** MAME's exit statuses. */
const REFUSALS: Readonly<Record<number, string>> = {
  2: "MAME wants other files for this set.",
  5: "MAME does not have this set.",
};

/** MAME's pictures at the script's times, or why there are none. */
export type MameOutcome = { readonly pngs: readonly Uint8Array[] } | { readonly failure: string };

/** MAME's program, if it is on the `PATH` or where Debian puts it. */
export function findMame(): string | undefined {
  const program = Deno.build.os === "windows" ? "mame.exe" : "mame";
  const folders = [...(Deno.env.get("PATH") ?? "").split(delimiter).filter(Boolean), "/usr/games"];
  const found = folders.map((folder) => join(folder, program)).find((path) => statOf(path)?.isFile);
  return found && Deno.realPathSync(found);
}

/** It never rejects. */
export async function playInMame(program: string, cabinet: Cabinet, order: Order): Promise<MameOutcome> {
  let folder: string | undefined;
  try {
    return await playIn(folder = await Deno.makeTempDir({ prefix: "coindoor-" }), program, cabinet, order);
  } catch (error) {
    return { failure: `MAME could not be run (${(error as Error).name}).` };
  } finally {
    if (folder) await Deno.remove(folder, { recursive: true }).catch(() => {});
  }
}

async function playIn(
  folder: string,
  program: string,
  cabinet: Cabinet,
  { source, rompath }: Order,
): Promise<MameOutcome> {
  const { name } = cabinet.game, pictures = PICTURE_SECONDS.map((seconds) => `${seconds}.png`);
  await Deno.writeFile(join(folder, "mame.lua"), readFile(shippedPath("mameScript")));
  await Deno.writeTextFile(join(folder, "run.lua"), luaOf(cabinet, pictures));
  // MAME knows a set only by its archive's name.
  const archive = name + extname(source).toLowerCase();
  if (statOf(source)?.isFile && basename(source) !== archive) await Deno.copyFile(source, join(folder, archive));
  const { code, signal } = await new Deno.Command(program, {
    args: [name, ...FLAGS, "-rompath", [".", ...rompath].join(";")],
    cwd: folder,
    env: { SDL_VIDEODRIVER: "dummy", SDL_AUDIODRIVER: "dummy", HOME: folder, XDG_RUNTIME_DIR: folder },
    stdin: "null",
    stdout: "null",
    stderr: "null",
    signal: AbortSignal.timeout(LONGEST_RUN_MILLISECONDS),
  }).spawn().status;
  const paths = pictures.map((picture) => join(folder, picture)).filter(statOf);
  if (paths.length > 0) return { pngs: paths.map((path) => readFile(path)) };
  return { failure: REFUSALS[code] ?? `MAME ended with ${signal ?? `status ${code}`} before its first picture.` };
}

/** The script as a Lua table: MAME's names for the buttons that are held from each frame on, and the pictures' files. */
function luaOf({ av: { fps }, controls }: Cabinet, pictures: readonly string[]): string {
  const frames = frameAt(TRIAL_SECONDS, fps), buttons = controls.filter(({ kind }) => kind === "button");
  const held = Array.from({ length: frames }, (_, frame) => {
    return [...inputsAt(frame, fps, buttons).keys()].flatMap(tokensOf).map((token) => `"${token}"`).join(", ");
  });
  const inputs = held.flatMap((tokens, frame) =>
    tokens === (held[frame - 1] ?? "") ? [] : [`[${frame}] = { ${tokens} }`]
  );
  const files = PICTURE_SECONDS.map((seconds, i) => `[${frameAt(seconds, fps)}] = "${pictures[i]}"`);
  return `return { frames = ${frames}, inputs = { ${inputs.join(", ")} }, pictures = { ${files.join(", ")} } }`;
}

/** What MAME calls one of player 1's buttons. A stick that fires is its left one. */
function tokensOf(id: string): string[] {
  const name = id.slice("p1.".length).toUpperCase();
  if (name === "COIN" || name === "START") return [`${name}1`];
  return name.length === 1
    ? [`P1_BUTTON${"ABCD".indexOf(name) + 1}`]
    : [`P1_JOYSTICK_${name}`, `P1_JOYSTICKLEFT_${name}`];
}
