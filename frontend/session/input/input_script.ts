/** Input files: lines of `FRAME p1.a,p2.up,p1.dial=12`, each held from that frame on. Recordings keep theirs so too. */
import type { Control, RetroCore } from "../../../mod.ts";
import { FileError, quoted } from "../files/text_file.ts";

/** By control, what is not at rest: 1 for a button, an axis's position, or a dial's counts in this frame. */
export type Inputs = ReadonlyMap<string, number>;

export const NO_INPUTS: Inputs = new Map();

/** What some cabinet has. A file may name these for any game, so that one file can serve several. */
const USUAL_CONTROL = /^(p[1-4]\.(up|down|left|right|[a-d]|start|coin)|test|service|tilt)$/;

/** Gives the core a frame's inputs. */
export function applyInputs(core: RetroCore, controls: readonly Control[], inputs: Inputs): void {
  for (const { id, kind } of controls) {
    if (kind === "button" || kind === "axis") core.set_input(id, inputs.get(id) ?? 0);
    else core.move_input(id, inputs.get(id) ?? 0);
  }
}

/** One line of an input file, without its frame. */
export function formatInputs(inputs: Inputs): string {
  return [...inputs].map(([id, value]) => value === 1 ? id : `${id}=${value}`).join(",") || "-";
}

/** Reads an input file into the inputs that begin at each frame. Frames count from 0, and `#` starts a comment. */
export function parseInputScript(
  text: string,
  file: string,
  controls: readonly Control[],
  warn: (message: string) => void,
): Map<number, Inputs> {
  const changes = new Map<number, Inputs>();
  const kinds = new Map(controls.map(({ id, kind }) => [id, kind]));
  const absent = new Set<string>();
  text.split("\n").forEach((whole, index) => {
    const fail = (what: string): never => {
      throw new FileError(file, index + 1, what);
    };
    const [frame, ...items] = whole.replace(/#.*/, "").toLowerCase().split(/[\s,]+/).filter(Boolean);
    if (frame === undefined) return;
    if (!/^\d{1,9}$/.test(frame)) fail(`${quoted(frame)} is not a frame's number. Write a line like "60 p1.coin".`);
    if (items.length === 0) fail(`nothing follows the frame's number. Write "${frame} -" to release everything.`);
    if (changes.has(Number(frame))) fail(`frame ${frame} has a line already. Put all of its controls on one.`);
    const inputs = new Map<string, number>();
    for (const item of items.filter((each) => each !== "-")) {
      const [id, amount = "1", extra] = item.split("=");
      const [kind, value] = [kinds.get(id), amount === "" || extra !== undefined ? NaN : Number(amount)];
      if (!kind && !USUAL_CONTROL.test(id)) {
        fail(`${quoted(id)} is not a control. This game has: ${[...kinds.keys()].join(", ")}.`);
      }
      if (kind === "axis" && !(Math.abs(value) <= 1)) fail(`${id} takes a number from -1 to 1, not ${quoted(amount)}.`);
      if (kind !== "axis" && !Number.isSafeInteger(value)) fail(`${id} takes a whole number, not ${quoted(amount)}.`);
      if (kind) inputs.set(id, value);
      else absent.add(id);
    }
    changes.set(Number(frame), inputs);
  });
  if (absent.size > 0) warn(`${file} names controls that this game does not have: ${[...absent].join(", ")}.`);
  return changes;
}

/** Steps through an input script, a frame at a time. */
export class ScriptPlayer {
  frame = 0;
  #held = NO_INPUTS;

  constructor(readonly changes: ReadonlyMap<number, Inputs>) {}

  next(): Inputs {
    return this.#held = this.changes.get(this.frame++) ?? this.#held;
  }

  /** Called once the frame that `next` gave the inputs for has run. */
  frameRan(): void {}
}
