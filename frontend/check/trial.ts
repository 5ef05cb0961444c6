/** Plays one game by the script, and notes what there was to see and hear. It judges nothing. */
import type { Control, Diagnostic, Frame, RetroCore } from "../../mod.ts";
import { applyInputs, NO_INPUTS } from "../session/input/input_script.ts";
import { type Picture, turned } from "../session/picture/picture.ts";
import { BOOT_SECONDS, frameAt, FROZEN_SECONDS, inputsAt, PICTURE_SECONDS, TRIAL_SECONDS } from "./script.ts";

/** The interpreter is too slow for the whole minute, so it repeats a stretch from each of these times. */
const COMPARED_FROM_SECONDS = [1, BOOT_SECONDS + 1, 35, 55];
const COMPARED_SECONDS = 2;
/** From a frame's lowest sample to its highest. Less is a steady level or its rounding. */
const AUDIBLE_SWING = 64;
const MOST_EXAMPLES = 4;

/** All that one source reported of one kind. */
export interface Complaint {
  readonly kind: Exclude<Diagnostic["kind"], "printed">;
  readonly source: string;
  /** The messages about its first few addresses or commands. */
  readonly examples: string[];
  readonly firstFrame: number;
  lastFrame: number;
  /** In how many frames it came. */
  frames: number;
}

/** What a trial showed. Frames count from 0, and -1 is never. */
export interface Evidence {
  readonly fps: number;
  readonly frames: number;
  /** The last frame whose picture differed from the one before. */
  readonly lastChange: number;
  /** The last frame whose picture had more than one colour. */
  readonly lastDetail: number;
  readonly lastSound: number;
  /** Whether the picture went on changing once the controls were let go, at the end. */
  readonly movesByItself: boolean;
  /** Whether the picture or the sound would have been different without the inputs. */
  readonly answersInput: boolean;
  /** The first frame after which the interpreter's machine differed from the recompiler's. */
  readonly backendsPart: number;
  /** The game's time over the time that it took, after the boot. */
  readonly speed: number;
  readonly complaints: readonly Complaint[];
}

export interface TrialListener {
  /** Called for every frame, with how much of the minute has been played, from 0 to 1. */
  progress(fraction: number): void;
  /** Gets an upright copy of the picture at each of the script's times. */
  picture(picture: Picture): void;
}

/** A stretch of the trial, kept to be run again. */
interface Stretch {
  readonly from: number;
  readonly state: Uint8Array;
  /** A number for each of its frames, which the second run is compared with. */
  readonly marks: number[];
}

/** `core` has a game that was just loaded. */
export function runTrial(core: RetroCore, listener: TrialListener): Evidence {
  const { fps, rotation } = core.get_system_av_info(), controls = core.list_controls();
  const at = (seconds: number): number => frameAt(seconds, fps);
  const [frames, boot] = [at(TRIAL_SECONDS), at(BOOT_SECONDS)];
  const senses = new Senses(), complaints = new Map<string, Complaint>(), compared: Stretch[] = [];
  let frame = 0, milliseconds = 0, played: Stretch | undefined;
  const stretch = (): Stretch => ({ from: frame, state: core.serialize(), marks: [] });

  core.set_diagnostics((diagnostic) => note(complaints, diagnostic, frame));
  for (; frame < frames; frame++) {
    if (frame === boot) played = stretch();
    if (COMPARED_FROM_SECONDS.some((seconds) => at(seconds) === frame)) compared.push(stretch());
    applyInputs(core, controls, inputsAt(frame, fps, controls));
    const started = performance.now(), output = core.run_frame();
    if (played) milliseconds += performance.now() - started;
    const impression = senses.take(output, frame), latest = compared.at(-1);
    played?.marks.push(impression);
    if (latest && latest.marks.length < at(COMPARED_SECONDS)) latest.marks.push(core.checksum());
    if (PICTURE_SECONDS.some((seconds) => at(seconds) === frame + 1)) listener.picture(turned(output, rotation));
    listener.progress((frame + 1) / frames);
  }
  core.set_diagnostics();

  applyInputs(core, controls, NO_INPUTS);
  const movesByItself = keepsMoving(core, listener);
  const answersInput = firstDifference(core, played!, () => new Senses().take(core.run_frame(), 0), listener) >= 0;
  const { lastChange, lastDetail, lastSound } = senses;
  return {
    fps,
    frames,
    lastChange,
    lastDetail,
    lastSound,
    movesByItself,
    answersInput,
    backendsPart: compareBackends(core, compared, controls, listener),
    speed: (frames - boot) / fps / (milliseconds / 1000),
    complaints: [...complaints.values()],
  };
}

/** Runs on until the picture changes. The first second may still show the controls being let go. */
function keepsMoving(core: RetroCore, listener: TrialListener): boolean {
  const { fps } = core.get_system_av_info(), senses = new Senses();
  for (let frame = 0; frame < frameAt(FROZEN_SECONDS, fps) && senses.lastChange < fps; frame++) {
    senses.take(core.run_frame(), frame);
    listener.progress(1);
  }
  return senses.lastChange >= fps;
}

/** Runs a stretch again through `run`, which gives each frame's mark. Gives the first frame that differs, or -1. */
function firstDifference(
  core: RetroCore,
  { from, state, marks }: Stretch,
  run: (frame: number) => number,
  listener: TrialListener,
): number {
  core.unserialize(state);
  const index = marks.findIndex((mark, i) => (listener.progress(1), run(from + i) !== mark));
  return index < 0 ? -1 : from + index;
}

/** The renderers may rightly draw a game's mid-frame effects differently, so only the machines are compared. */
function compareBackends(
  core: RetroCore,
  stretches: readonly Stretch[],
  controls: readonly Control[],
  listener: TrialListener,
): number {
  const { fps } = core.get_system_av_info();
  const run = (frame: number): number => {
    applyInputs(core, controls, inputsAt(frame, fps, controls));
    core.run_frame(false);
    return core.checksum();
  };
  core.set_option("cpu", "interpreter");
  for (const stretch of stretches) {
    const frame = firstDifference(core, stretch, run, listener);
    if (frame >= 0) return frame;
  }
  return -1;
}

function note(complaints: Map<string, Complaint>, { kind, source, message }: Diagnostic, frame: number): void {
  if (kind === "printed") return;
  const key = `${kind} ${source}`;
  const complaint = complaints.get(key) ?? { kind, source, examples: [], firstFrame: frame, lastFrame: -1, frames: 0 };
  complaints.set(key, complaint);
  if (complaint.lastFrame !== frame) complaint.frames++;
  complaint.lastFrame = frame;
  if (complaint.examples.length < MOST_EXAMPLES && !complaint.examples.includes(message)) {
    complaint.examples.push(message);
  }
}

/** Watches and listens. */
class Senses {
  lastChange = -1;
  lastDetail = -1;
  lastSound = -1;
  #picture: number | undefined;

  /** Gives a hash of the frame's picture and sound. */
  take({ pixels, audio }: Frame, frame: number): number {
    let picture = 0, detail = 0;
    for (let i = 0, first = pixels[0]; i < pixels.length; i++) {
      picture = mix(picture, pixels[i]);
      detail |= pixels[i] ^ first;
    }
    if (picture !== (this.#picture ?? picture)) this.lastChange = frame;
    if (detail !== 0) this.lastDetail = frame;
    if (Math.max(swing(audio, 0), swing(audio, 1)) >= AUDIBLE_SWING) this.lastSound = frame;
    this.#picture = picture;
    return audio.reduce(mix, picture);
  }
}

function mix(hash: number, value: number): number {
  return Math.imul((hash << 5 | hash >>> 27) ^ value, 0x0100_0193);
}

function swing(audio: Int16Array, side: number): number {
  let lowest = audio[side] ?? 0, highest = lowest;
  for (let i = side; i < audio.length; i += 2) {
    lowest = Math.min(lowest, audio[i]);
    highest = Math.max(highest, audio[i]);
  }
  return highest - lowest;
}
