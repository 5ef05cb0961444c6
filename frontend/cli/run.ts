import { join } from "node:path";
import project from "../../deno.json" with { type: "json" };
import { CoindoorError, Core, RomError, UsageError } from "../../mod.ts";
import { keepCoreForFrames, returnFreedMemory } from "../linux_process.ts";
import { HELP, parsePlayRequest, type PlayRequest } from "./arguments.ts";
import { list, verify } from "./catalogue.ts";
import { DEMO, statOf } from "./files.ts";
import { standingRomFolders } from "./folders.ts";
import { runHeadless } from "./headless.ts";
import { readRecording } from "./script_flags.ts";
import { print, tell } from "./terminal.ts";

/** Enough of the demo to be past its title's entrance. */
const DEMO_FRAMES = 300;
const MILLISECONDS_BETWEEN_TIDYING = 15_000;

/** Carries out a command line. The status is 0; 1 for a game or file that cannot be used; 2 for a wrong command line. */
export async function run(args: readonly string[]): Promise<number> {
  const [command, ...rest] = afterBackends(args);
  try {
    if (args.includes("--help") || args.includes("-h")) print(HELP);
    else if (args.includes("--version")) print(`Coindoor ${project.version}`);
    else if (command === "list") return list(rest);
    else if (command === "verify") return await verify(rest);
    else if (command === "check") return await (await import("../check/command.ts")).check(rest);
    else if (command === "relay") await (await import("../online/relay/command.ts")).runRelay(rest);
    else if (command === "new" || command === "pack") {
      await (await import("../homebrew/commands.ts")).runProjectCommand(command, rest);
    } else await play(parsePlayRequest(args));
    return 0;
  } catch (error) {
    if (!(error instanceof CoindoorError)) throw error;
    tell(error.message);
    return error instanceof UsageError ? 2 : 1;
  }
}

/** An alias may choose backends ahead of whatever the user types. `list` and `verify` run nothing, and pass them over. */
function afterBackends(args: readonly string[]): readonly string[] {
  let at = 0;
  while (args[at] === "--cpu" || args[at] === "--video") at += 2;
  return args[at] === "list" || args[at] === "verify" ? args.slice(at) : args;
}

async function play(asked: PlayRequest): Promise<void> {
  const folders = standingRomFolders(asked.dataFolder);
  const request = { ...asked, rompath: [...asked.rompath, ...folders] };
  const recording = readRecording(request);
  const link = request.online?.join;
  const game = request.game ??
    (link === undefined
      ? undefined
      : await (await import("../online/find_game.ts")).sourceForLink(link, request.rompath));
  const isProject = game !== undefined && statOf(join(game, "cartridge.toml")) !== undefined;
  if (request.watch && !isProject) throw new UsageError("--watch needs a project: a folder with a cartridge.toml.");
  const named = isProject
    ? await (await import("../homebrew/pack.ts")).packProject(game)
    : game ?? (recording && await sourceOf(recording.game, request.rompath));
  const source = named === "demo" && !statOf(named) ? DEMO : named;
  if (request.headless) return await runHeadless(source ?? DEMO, request, recording, isProject ? game : undefined);

  keepCoreForFrames();
  Deno.unrefTimer(setInterval(returnFreedMemory, MILLISECONDS_BETWEEN_TIDYING));
  const { runInWindow } = await import("../sdl/desktop.ts");
  const { NoWindowError } = await import("../sdl/sdl.ts");
  try {
    await runInWindow(source, request, recording);
  } catch (error) {
    if (!(error instanceof NoWindowError) || (source ?? DEMO) !== DEMO || request.online || request.gdb) throw error;
    const screenshot = request.files.screenshot ?? "demo.png";
    tell(`${error.message}\nRunning the demo without a window, and writing its picture to ${screenshot}.`);
    await runHeadless(DEMO, {
      ...request,
      frames: request.frames ?? DEMO_FRAMES,
      files: { ...request.files, screenshot },
    }, recording);
  }
}

/** A listed set can be loaded by its name. A changed game, or any other cartridge, has to be looked for. */
async function sourceOf(name: string, rompath: readonly string[]): Promise<string> {
  const core = new Core();
  if (core.list_games().some((game) => game.name === name)) return name;
  const found = (await core.audit_games({ rompath })).find(({ game }) => game?.name === name);
  if (found) return found.source;
  throw new RomError(`The recording is of ${name}, which is not on the ROM path. Name the game, and any patches.`);
}
