/** How a game's frames are run. The usual way is here; online play and a debugger bring their own. */
import type { Inputs } from "../input/input_script.ts";
import { t } from "../language/translate.ts";
import type { Hotkey } from "../settings/bindings.ts";
import type { Settings } from "../settings/settings.ts";
import type { GameSession } from "./game_session.ts";

export const FAST_FORWARD = 4;

/** One turn of a frontend's loop, as a runner sees it. */
export interface Turn {
  readonly session: GameSession;
  readonly settings: Settings;
  /** How many frames are due. It may be 0, or several after a stall. */
  readonly frames: number;
  /** How many more frames the command line allows. */
  readonly framesLeft: number;
  /** Milliseconds, on a steady clock. */
  readonly now: number;
  /** True while a page of the menu asks the game to wait. */
  readonly isCovered: boolean;
  readonly isPaused: boolean;
  isHeld(hotkey: Hotkey): boolean;
  /** What the player is doing, for one frame. While the menu is open they are doing nothing. */
  readInputs(): Inputs;
  /** Queues one frame's sound. A runner that runs more or fewer frames than are due gives its `speed`. */
  playSound(samples: Int16Array, speed?: number): void;
}

export interface FrameRunner {
  /** True if messages come for it between frames, so that a loop must not block while it waits. */
  readonly listens?: boolean;
  /**
   * Runs what is due, and gives a word for the corner of the screen, or "". It is called at every turn, also under the
   * menu. The frontend then shows `session.timeline.picture`.
   */
  run(turn: Turn): string;
  /** Called once, when another runner or another game takes over, or the program ends. */
  stop?(): void;
}

/** Play at one machine: it waits for the menu, pauses, rewinds and fast-forwards. */
export const LOCAL_RUNNER: FrameRunner = {
  run({ session, settings, frames, framesLeft, isCovered, isPaused, isHeld, readInputs, playSound }): string {
    if (isCovered) return "";
    if (isHeld("rewind")) {
      if (frames > 0 && settings.rewind) session.rewind();
      return settings.rewind ? t("Rewinding") : t("Rewind is off");
    }
    if (isPaused) return t("Paused");
    const isFast = isHeld("fast_forward");
    const count = Math.min(isFast ? Math.min(frames, 1) * FAST_FORWARD : frames, framesLeft);
    for (let i = 1; i <= count; i++) {
      const sound = session.advance(readInputs(), settings, i === count);
      if (!isFast || i === count) playSound(sound);
    }
    return isFast ? t("Fast-forward") : session.isRecording ? t("Recording") : "";
  },
};
