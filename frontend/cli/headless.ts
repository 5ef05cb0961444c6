import { Core } from "../../mod.ts";
import { tidyAfterFrame } from "../linux_process.ts";
import { BatteryKeeper } from "../session/saves/battery.ts";
import { applyInputs, NO_INPUTS } from "../session/input/input_script.ts";
import { loadWithSettings } from "../session/play/load_game.ts";
import type { Picture } from "../session/picture/picture.ts";
import { Recorder, type Recording } from "../session/saves/recording.ts";
import type { PlayRequest } from "./arguments.ts";
import { DEMO, FolderStore, statOf, writeFile } from "./files.ts";
import { reportMissingFolders } from "./folders.ts";
import { prepare, writeResults } from "./script_flags.ts";
import { print, showProgress, tell } from "./terminal.ts";
import { WavBuffer } from "./wav.ts";

/** Runs a game with no window, as fast as it goes, with every frame drawn and its sound mixed. */
export async function runHeadless(
  source: string,
  request: PlayRequest,
  recording: Recording | undefined,
  /** The folder that `source` was packed from, if it is a project's. */
  project?: string,
): Promise<void> {
  const { files, rompath, patches, online } = request;
  const core = new Core();
  const store = new FolderStore(request.dataFolder);
  // The TOML parser is loaded only where there is something to parse.
  const settings = statOf(store.describe("settings.toml")) &&
    new (await import("../session/settings/settings_file.ts")).SettingsFile(store, {}, tell);
  reportMissingFolders([...rompath, ...settings?.get().rompath ?? []], tell);
  const options = { ...request.options, ...recording?.options };
  const game = await loadWithSettings(core, source, settings, {
    rompath,
    patches,
    options,
    onWarning: tell,
    onProgress: showProgress,
  }, online && source === DEMO);
  // Someone else's recording or game must not replace the player's own scores.
  const withoutSaves = recording !== undefined || online?.join !== undefined;
  if (game.formerName && !withoutSaves) {
    (await import("../session/saves/former_saves.ts")).adoptFormerSaves(store, game, tell);
  }
  const battery = withoutSaves ? undefined : new BatteryKeeper(core, store, game.name, tell);
  const script = prepare(core, request, recording);
  if (online) {
    const loaded = { core, game, store, settings: settings?.get(game.name), script, battery };
    return await (await import("../online/headless.ts")).playOnline(loaded, request);
  }
  const recorder = files.record === undefined ? undefined : new Recorder(core, game.name);

  const keepsScores = !withoutSaves && !recorder && files["load-state"] === undefined;
  const highScores = keepsScores && statOf(store.describe("hiscore.dat"))
    ? (await import("../session/saves/high_scores.ts")).openHighScores(core, store, game, tell)
    : undefined;

  const frames = request.frames ?? recording?.frames ?? Infinity;
  const { width, height, fps, sampleRate } = core.get_system_av_info();
  const wav = files.wav === undefined ? undefined : new WavBuffer(sampleRate, frames / fps);
  const controls = core.list_controls();
  let picture: Picture = { pixels: new Uint32Array(width * height), width, height };
  const watch = project && new (await import("../homebrew/project_watch.ts")).ProjectWatch(core, project);
  const started = performance.now();
  let ran = 0;
  const runFrame = (): void => {
    const inputs = script?.next() ?? NO_INPUTS;
    if (script) applyInputs(core, controls, inputs);
    highScores?.follow();
    const frame = core.run_frame();
    script?.frameRan();
    recorder?.add(inputs);
    wav?.add(frame.audio);
    picture = frame;
    tidyAfterFrame(++ran);
  };
  if (request.gdb) await (await import("../debug/gdb/headless.ts")).runUnderGdb(core, request.gdb, frames, runFrame);
  else while (ran < frames) runFrame();
  const seconds = (performance.now() - started) / 1000;

  battery?.save();
  highScores?.save();
  if (wav) writeFile(files.wav!, ...wav.pieces);
  wav?.discard();
  if (recorder) writeFile(files.record!, recorder.finish());
  await writeResults(core, request, picture);
  print(`${ran} frames in ${seconds.toFixed(3)} s, ${(ran && ran / seconds).toFixed(1)} fps`);
  if (watch) watch.finish();
}
