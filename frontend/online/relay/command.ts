/** Starts a relay: alone, as `coindoor relay`, or inside a program that hosts. */
import { join } from "node:path";
import { CoindoorError } from "../../../mod.ts";
import { parseFlags } from "../../cli/arguments.ts";
import { statOf, withHome } from "../../cli/files.ts";
import { usualDataFolder } from "../../cli/folders.ts";
import { type Listening, parseListening } from "../../cli/online_flags.ts";
import { print, QUIT_SIGNALS, tell } from "../../cli/terminal.ts";
import { BUILT_PAGE, pathFromRoot } from "../../shipped_files.ts";
import { buildInMemory, type PageFiles, readPage } from "../../web/page_files.ts";
import { type RunningRelay, startRelay } from "./server.ts";
import { readRelaySettings, type RelaySettings, USUAL_RELAY_SETTINGS } from "./settings.ts";

const USUAL_LISTENING: Listening = { address: undefined, port: 8490 };

/** `coindoor relay [[ADDRESS:]PORT] [--settings FILE]`. It runs until it is told to stop. */
export async function runRelay(args: readonly string[]): Promise<void> {
  const { flags, positionals: [place] } = parseFlags(args, { values: ["settings", "data-dir"] }, 1);
  const settings = typeof flags.settings === "string"
    ? readRelaySettings(withHome(flags.settings))
    : settingsIn(withHome(flags["data-dir"] as string | undefined ?? usualDataFolder()));
  const listening = place === undefined ? USUAL_LISTENING : parseListening(place);
  const relay = await startRelay({ ...listening, settings, isPublic: true, page });
  const stopped = new Promise<void>((resolve) =>
    QUIT_SIGNALS.forEach((signal) => Deno.addSignalListener(signal, resolve))
  );
  tell(`The relay is listening, for up to ${settings.rooms} rooms. Hosts name it with --relay and this address:`);
  print(relay.url.href);
  await stopped;
  await relay.close();
}

/** A relay for this program's own game. */
export function startOwnRelay(dataFolder: string, listening = USUAL_LISTENING): Promise<RunningRelay> {
  return startRelay({ ...listening, settings: settingsIn(dataFolder), isPublic: false, page });
}

function settingsIn(dataFolder: string): RelaySettings {
  const path = join(dataFolder, "relay.toml");
  return statOf(path) ? readRelaySettings(path) : USUAL_RELAY_SETTINGS;
}

/** A download has the page ready. A clone builds it, in another process so that the game goes on meanwhile. */
async function page(): Promise<PageFiles> {
  if (statOf(pathFromRoot(BUILT_PAGE))) return readPage(pathFromRoot(BUILT_PAGE));
  return await buildInMemory(async (folder) => {
    const args = [
      "run",
      "-A",
      "--quiet",
      "--config",
      pathFromRoot("deno.json"),
      pathFromRoot("frontend/web/build.ts"),
      folder,
    ];
    const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, env: { DENO_NO_UPDATE_CHECK: "1" } })
      .output();
    if (success) return;
    tell(`The page for guests cannot be built: ${new TextDecoder().decode(stderr).trim()}`);
    throw new CoindoorError("The host cannot serve this page. Join with: coindoor --join LINK");
  });
}
