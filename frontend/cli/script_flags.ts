/** The flags that script a run, with a window or without: what it starts from, and what it leaves behind. */
import { type RetroCore, StateError } from "../../mod.ts";
import { parseInputScript, ScriptPlayer } from "../session/input/input_script.ts";
import { encodePng, type Picture, turned } from "../session/picture/picture.ts";
import { Recording } from "../session/saves/recording.ts";
import { stateIn } from "../session/saves/slots.ts";
import { decodeText, LARGEST_TEXT_FILE } from "../session/files/text_file.ts";
import type { PlayRequest } from "./arguments.ts";
import { readFile, writeFile } from "./files.ts";
import { tell } from "./terminal.ts";

/** Runs `action`, and puts a file's name in front of a complaint about its contents. */
function about<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof StateError ? new StateError(`${path}: ${error.message}`) : error;
  }
}

export function readRecording({ files: { replay } }: PlayRequest): Recording | undefined {
  return replay === undefined ? undefined : about(replay, () => new Recording(readFile(replay)));
}

/** Puts a freshly loaded core where the flags say, and gives the inputs that they script, if any. */
export function prepare(
  core: RetroCore,
  { files, dumps }: PlayRequest,
  recording: Recording | undefined,
  warn: (message: string) => void = tell,
): ScriptPlayer | undefined {
  const { input, replay, "load-state": state } = files;
  // A wrong region is better known before the run than after it.
  for (const [region] of dumps) if (!core.list_memory().includes(region)) core.get_memory(region);
  if (recording) return about(replay!, () => recording.start(core, warn));
  if (state !== undefined) about(state, () => core.unserialize(stateIn(readFile(state))));
  if (input === undefined || input === "-") return undefined;
  return new ScriptPlayer(
    parseInputScript(decodeText(readFile(input, LARGEST_TEXT_FILE), input), input, core.list_controls(), tell),
  );
}

export async function writeResults(core: RetroCore, { files, dumps }: PlayRequest, picture: Picture): Promise<void> {
  const { rotation } = core.get_system_av_info();
  if (files["save-state"] !== undefined) writeFile(files["save-state"], core.serialize());
  if (files.screenshot !== undefined) writeFile(files.screenshot, await encodePng(turned(picture, rotation)));
  for (const [region, path] of dumps) writeFile(path, core.get_memory(region));
}
