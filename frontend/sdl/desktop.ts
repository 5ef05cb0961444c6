/** Plays in a window, as the command line asks. */
import { join, resolve } from "node:path";
import { CoindoorError } from "../../mod.ts";
import type { PlayRequest } from "../cli/arguments.ts";
import { DEMO, FolderStore, readFile, statOf, writeFile } from "../cli/files.ts";
import { reportMissingFolders, suggestedRomFolder } from "../cli/folders.ts";
import { patchesIn, patchFolderOf } from "../cli/patch_folder.ts";
import { prepare, writeResults } from "../cli/script_flags.ts";
import { QUIT_SIGNALS, showProgress, tell } from "../cli/terminal.ts";
import { readFont } from "../font_files.ts";
import { offerViewers } from "../debug/extension.ts";
import { offerOnlinePlay } from "../online/extension.ts";
import { App } from "../session/app.ts";
import { t } from "../session/language/translate.ts";
import type { Recording } from "../session/saves/recording.ts";
import { showFailure } from "./failure.ts";
import { COMPUTER_FOLDERS } from "./folders.ts";
import { requireSdl } from "./install.ts";
import { systemLanguages } from "./languages.ts";
import { Loop } from "./loop.ts";
import { cString, type Sdl } from "./sdl.ts";
import { Speaker } from "./speaker.ts";
import type { ThumbnailFiles } from "./thumbnail_files.ts";
import { Window } from "./window.ts";

const LARGEST_FONT = 64 << 20;

/** Without a `source`, it starts with the library. Throws a `NoWindowError` if there can be no window. */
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
  offerViewers(app);
  const loop = new Loop(sdl, window, app, request.frames);
  const hooks = Deno.build.os !== "windows" ? undefined : cleanUp.use(
    new (await import("./win32.ts")).Win32Hooks(window, {
      onEnding: () => (app.finish(), quit()),
      whileHeld: () => loop.advance(),
    }),
  );
  checkKeyNames(sdl, app);
  if (source === undefined) await app.showLibrary();
  else {
    await startAsAsked(app, source, request, recording).catch(async (error) => {
      // A launcher's or a cabinet's player sees no terminal. A run of so many frames is a script's, and has no player.
      const isUnseen = app.settings.fullscreen || !Deno.stderr.isTerminal();
      if (error instanceof CoindoorError && isUnseen && request.frames === undefined && window.isSeen) {
        await showFailure(app, loop, error.message, () => isOver);
      }
      throw error;
    });
  }
  if (request.online) await (await import("../online/window.ts")).goOnline(await online.load(), request);
  await using _gdb = request.gdb && await (await import("../debug/gdb/window.ts")).debugInWindow(app, request.gdb);
  if (request.watch) {
    const { watchProject } = await import("../homebrew/watch.ts");
    const restart = (zip: string): void =>
      app.attempt(() =>
        app.load(zip, { options: request.options, patches: request.patches }).then(() => app.tell(t("Repacked")))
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
  let thumbnails: ThumbnailFiles | undefined;
  return new App({
    store: new FolderStore(request.dataFolder),
    speaker: new Speaker(sdl, tell),
    languages: systemLanguages(),
    readFont,
    readOwnFont: (path) => Promise.resolve(readFile(path, LARGEST_FONT)),
    folders: COMPUTER_FOLDERS,
    findFile: (path) => statOf(path)?.isFile ? resolve(path) : undefined,
    howToAddGames: () =>
      t("Drop a zip on this window, or put your sets in {folder}", { folder: suggestedRomFolder(request.dataFolder) }),
    async findThumbnail(game, settings) {
      const folders = [join(request.dataFolder, "thumbnails"), ...settings.thumbnails].filter(statOf);
      if (folders.length === 0) return undefined;
      return (thumbnails ??= new (await import("./thumbnail_files.ts")).ThumbnailFiles()).find(game, folders);
    },
    log: tell,
    findGames: (core, settings, onWarning) =>
      core.audit_games({ rompath: [...rompath, ...settings.rompath], onWarning }),
    findPatches(set) {
      const folder = patchFolderOf(request.dataFolder, set);
      return {
        offered: patchesIn(folder),
        howToAdd: t("Drop an .ips or .dat on this window, or put patches in {folder}", { folder }),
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
  if (request.frames === undefined && app.library.isNew) {
    app.confirm(t("{key} opens the menu", { key: app.settings.keys.menu[0] ?? "Start + Select" }));
  }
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
