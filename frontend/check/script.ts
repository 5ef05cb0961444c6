/** What `check` does to every game, by the game's own clock. */
import type { Control } from "../../mod.ts";
import { type Inputs, NO_INPUTS } from "../session/input/input_script.ts";

export const TRIAL_SECONDS = 60;
/** The BIOS's logo and a RAM test are over by then. They move and make sound, so nothing earlier counts for a game. */
export const BOOT_SECONDS = 20;
/** No screen of a game that has been given coins stands still for so long. */
export const FROZEN_SECONDS = 15;
export const PICTURE_SECONDS: readonly number[] = [5, 15, 25, 35, 45, TRIAL_SECONDS];

/** Coins and start come again and again, for a game that boots slowly or is soon over. */
const ROUND_SECONDS = 10;
/** A step is a tenth of a second: long enough for a coin, and too short for a jam. */
const STEPS_A_SECOND = 10;
const OPENING: Readonly<Record<number, string>> = { 0: "p1.coin", 5: "p1.coin", 15: "p1.start" };
const OPENING_STEPS = 20;
const DIRECTIONS = ["p1.right", "p1.up", "p1.left", "p1.down"];
const STEPS_A_DIRECTION = 7;
/** One for each step. Tapping gets through menus, where holding would not; and B is Solar Fox's start. */
const BUTTONS = ["p1.a", "", "p1.a", "", "p1.a", "", "p1.b", "", "p1.a", "", "p1.c", ""];

export function frameAt(seconds: number, fps: number): number {
  return Math.round(seconds * fps);
}

/** Player 1's inputs for a frame, of those `controls` that the game has. */
export function inputsAt(frame: number, fps: number, controls: readonly Control[]): Inputs {
  const played = frame - frameAt(BOOT_SECONDS, fps);
  if (played < 0) return NO_INPUTS;
  const step = Math.floor(played * STEPS_A_SECOND / fps) % (ROUND_SECONDS * STEPS_A_SECOND);
  const isOpening = step < OPENING_STEPS, turn = Math.floor(step / STEPS_A_DIRECTION) % DIRECTIONS.length;
  const held = isOpening ? [OPENING[step]] : [DIRECTIONS[turn], BUTTONS[step % BUTTONS.length]];
  const push = turn < 2 ? 1 : -1;
  return new Map(controls.flatMap((control): [string, number][] => {
    if (control.kind === "button") return held.includes(control.id) ? [[control.id, 1]] : [];
    if (isOpening || !control.id.startsWith("p1.")) return [];
    return [[control.id, push * (control.kind === "axis" ? 1 : control.keyStep)]];
  }));
}
