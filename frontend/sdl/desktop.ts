/** Plays in a window, as the command line asks. */
import type { PlayRequest } from "../cli/arguments.ts";
import { DEMO, FolderStore, writeFile } from "../cli/files.ts";
import { reportMissingFolders, suggestedRomFolder } from "../cli/folders.ts";
import { patchesIn, patchFolderOf } from "../cli/patch_folder.ts";
import { prepare, writeResults } from "../cli/script_flags.ts";
import { QUIT_SIGNALS, showProgress, tell } from "../cli/terminal.ts";
import { offerOnlinePlay } from "../online/extension.ts";
import { App } from "../session/app.ts";
import type { Recording } from "../session/saves/recording.ts";
import { requireSdl } from "./install.ts";
import { Loop } from "./loop.ts";
import { cString, type Sdl } from "./sdl.ts";
import { Speaker } from "./speaker.ts";
import { Window } from "./window.ts";

/** Without a `source`, it starts with the game list. Throws a `NoWindowError` if there can be no window. */
export async function runInWindow(
  source: string | undefined,
  request: PlayRequest,
  recording: Recording | undefined,
): Promise<void> {
  const sdl = await requireSdl();
  using cleanUp = new DisposableStack();
  // Deno crashes at exit if the audio device is still open.
  cleanUp.defer(() => sdl.SDL_Quit());
  let isOver = false;
  const quit = (): void => void (isOver = true);
  for (const signal of QUIT_SIGNALS) {
    Deno.addSignalListener(signal, quit);
    cleanUp.defer(() => Deno.removeSignalListener(signal, quit));
  }

  const window = new Window(sdl);
  const app = createApp(sdl, request, quit);
  cleanUp.defer(() => app.finish());
  const copy = (text: string): boolean => sdl.SDL_SetClipboardText(cString(text)) === 0;
  const online = offerOnlinePlay(
    app,
    async () =>
      (await import("../online/desktop.ts")).desktopPlatform(request.dataFolder, request.online?.listening, copy),
  );
  const loop = new Loop(sdl, window, app, request.frames);
  const hooks = Deno.build.os !== "windows" ? undefined : cleanUp.use(
    new (await import("./win32.ts")).Win32Hooks(window, {
      onEnding: () => (app.finish(), quit()),
      whileHeld: () => loop.advance(),
    }),
  );
  checkKeyNames(sdl, app);
  if (source === undefined) await app.showLibrary();
  else await startAsAsked(app, source, request, recording);
  if (request.online) await (await import("../online/window.ts")).goOnline(await online.load(), request);
  if (request.watch) {
    const { watchProject } = await import("../homebrew/watch.ts");
    const restart = (zip: string): void =>
      app.attempt(() =>
        app.load(zip, { options: request.options, patches: request.patches }).then(() => app.tell("Repacked"))
      );
    cleanUp.adopt(watchProject(request.game!, restart, app.tell), (watcher) => watcher.close());
  }
  while (!isOver && !loop.hasEnded) {
    await loop.turn();
    hooks?.follow();
  }
  await online.close();
  if (app.session) await writeResults(app.session.core, request, app.session.timeline.picture);
}

function createApp(sdl: Sdl, request: PlayRequest, quit: () => void): App {
  const { rompath } = request;
  return new App({
    store: new FolderStore(request.dataFolder),
    speaker: new Speaker(sdl, tell),
    howToAddGames: `Drop a zip on this window, or put your sets in ${suggestedRomFolder(request.dataFolder)}`,
    log: tell,
    findGames: (core, settings, onWarning) =>
      core.audit_games({ rompath: [...rompath, ...settings.rompath], onWarning }),
    findPatches(set) {
      const folder = patchFolderOf(request.dataFolder, set);
      return {
        offered: patchesIn(folder),
        howToAdd: `Drop an .ips or .dat on this window, or put patches in ${folder}`,
      };
    },
    search: () => ({ rompath, onProgress: showProgress }),
    quit,
  }, { ...request.settings, options: request.game === undefined ? request.options : {} });
}

async function startAsAsked(
  app: App,
  source: string,
  request: PlayRequest,
  recording: Recording | undefined,
): Promise<void> {
  const { record, input, "load-state": state } = request.files;
  const withoutSaves = recording !== undefined || request.online?.join !== undefined;
  reportMissingFolders([...request.rompath, ...app.settings.rompath], app.tell);
  const session = await app.load(source, {
    options: { ...request.options, ...recording?.options },
    patches: request.patches,
    withoutSaves,
    withoutSearch: request.online && source === DEMO,
  });
  if (!withoutSaves && !request.watch && state === undefined && input === undefined) app.resume(session);
  const player = prepare(session.core, request, recording, app.tell);
  session.script = player && { player, frames: recording?.frames ?? Infinity };
  if (record !== undefined) session.startRecording((file) => (writeFile(record, file), record));
  if (request.frames === undefined) app.confirm(`${app.settings.keys.menu[0] ?? "A pad"} opens the menu`);
}

/** Only SDL knows which names are keys. */
function checkKeyNames(sdl: Sdl, app: App): void {
  for (const [action, names] of Object.entries(app.settings.keys)) {
    for (const name of names) {
      if (name === "" || /^mouse \d+$/i.test(name) || sdl.SDL_GetScancodeFromName(cString(name))) continue;
      app.tell(
        app.liveSettings.file.about(
          ["keys", action],
          "",
          `${JSON.stringify(name)} is not one of SDL's names for a key.`,
        ),
      );
    }
  }
}
