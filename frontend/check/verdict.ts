/** Turns what a trial showed into a verdict, with its reasons in plain words. */
import { BOOT_SECONDS, frameAt, FROZEN_SECONDS } from "./script.ts";
import type { Complaint, Evidence } from "./trial.ts";

/** From the worst to the best. */
export const VERDICTS = ["failed", "suspect", "ok"] as const;
export type Verdict = typeof VERDICTS[number];

export interface Judgement {
  readonly verdict: Verdict;
  /** The gravest first. An `ok` may have some too: remarks that do not count against it. */
  readonly reasons: readonly string[];
}

type Finding = readonly [verdict: Verdict, reason: string];

/** RAM tests and checksums overshoot, and stray pointers happen. Only a habit counts against a game. */
const HARMLESS_UNMAPPED_FRAMES = 30;
/** An MCR game may leave its power-on test by way of one reset. */
const HARMLESS_WATCHDOG_RESETS = 1;

export function judge(evidence: Evidence): Judgement {
  const findings = [
    ...evidence.complaints.map((complaint) => ofComplaint(complaint, evidence)),
    ofPicture(evidence),
    ofSound(evidence),
    ...ofRunning(evidence),
  ].filter((finding) => finding !== undefined).sort(([a], [b]) => VERDICTS.indexOf(a) - VERDICTS.indexOf(b));
  return { verdict: findings[0]?.[0] ?? "ok", reasons: findings.map(([, reason]) => reason) };
}

function ofPicture({ fps, frames, lastChange, lastDetail, movesByItself }: Evidence): Finding | undefined {
  const boot = frameAt(BOOT_SECONDS, fps);
  if (lastChange < boot && lastDetail < boot) {
    return ["failed", `The picture is blank and never changes${after(lastChange, fps)}.`];
  }
  if (lastChange < boot) return ["failed", `The picture never changes${after(lastChange, fps)}.`];
  if (lastChange < frames - frameAt(FROZEN_SECONDS, fps)) {
    return ["suspect", `The picture freezes: it never changes${after(lastChange, fps)}.`];
  }
  if (!movesByItself) return ["suspect", "The picture is still: it never changes by itself, only with the controls."];
  if (lastDetail < boot) return ["suspect", `The picture shows nothing but flat colours${after(lastDetail, fps)}.`];
}

function ofSound({ fps, lastSound }: Evidence): Finding | undefined {
  if (lastSound < frameAt(BOOT_SECONDS, fps)) return ["suspect", `There is no sound${after(lastSound, fps)}.`];
}

function* ofRunning({ answersInput, backendsPart, speed }: Evidence): Generator<Finding> {
  if (!answersInput) yield ["suspect", "Input changes nothing: not coins, start, the stick or the buttons."];
  if (backendsPart >= 0) {
    yield ["suspect", `The backends disagree: the interpreter parts from the recompiler at frame ${backendsPart}.`];
  }
  if (speed < 1) yield ["suspect", `It runs below full speed on this computer, at ${Math.floor(speed * 100)}%.`];
}

function ofComplaint({ kind, examples, firstFrame, frames }: Complaint, evidence: Evidence): Finding {
  const { fps, lastChange, lastSound, answersInput } = evidence;
  const when = frames === 1
    ? `At ${seconds(firstFrame, fps)} s`
    : `From ${seconds(firstFrame, fps)} s on, in ${frames} frames`;
  const told = `${when}: ${examples.join(" ")}`;
  switch (kind) {
    case "crashed": {
      const playsOn = answersInput && Math.min(lastChange, lastSound) > firstFrame + fps;
      return [playsOn ? "suspect" : "failed", `It has crashed by ${seconds(firstFrame, fps)} s. ${examples[0]}`];
    }
    case "unmapped":
      return frames > HARMLESS_UNMAPPED_FRAMES
        ? ["suspect", `Unmapped addresses were used. ${told}`]
        : ["ok", `Unmapped addresses were used briefly, which is usually harmless. ${told}`];
    case "unknown_command":
      return ["suspect", `A protection chip got an unknown command. ${told}`];
    case "watchdog":
      return [frames > HARMLESS_WATCHDOG_RESETS ? "suspect" : "ok", told];
    case "exception":
      return ["suspect", told];
  }
}

/** For what ended with the first second, nothing. */
function after(frame: number, fps: number): string {
  return frame < fps ? "" : ` after ${seconds(frame, fps)} s`;
}

function seconds(frame: number, fps: number): number {
  return Math.ceil((frame + 1) / fps);
}
