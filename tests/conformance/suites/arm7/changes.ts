/** A trial's result, as the registers and words that it changed. */
import { hex } from "../../harness/bytes.ts";
import type { Reading } from "../../harness/reading.ts";
import { Flag, type Trial, WINDOW } from "./trial.ts";

const CPSR = 16;

const nameOf = (index: number) =>
  index > CPSR ? `[${hex(WINDOW + 4 * (index - CPSR - 1) & 0xff)}]` : index === CPSR ? "cpsr" : `r${index}`;

export function describe({ at, lines, state }: Trial): string {
  const text = lines.join("; "), used = new Set([...text.matchAll(/\br(\d+)/g)].map(([, r]) => Number(r)));
  return `at ${hex(at)}, \`${text}\` with ${[...used, CPSR].map((i) => `${nameOf(i)}=${hex(state[i])}`).join(" ")}`;
}

/** `after` is the state in which the trial ended. */
export function changes(trial: Trial, after: Uint32Array): Reading {
  const before = trial.state;
  // MAME 0.251 clears C when an ADCS with C set gives 0 from operands that sum to ffffffff.
  const isDisputed = trial.lines[0].startsWith("adcs") && before[CPSR] & Flag.C && after[CPSR] & Flag.Z;
  const ignored = trial.ignored | (isDisputed ? Flag.C : 0);
  after[CPSR] = after[CPSR] & ~ignored | before[CPSR] & ignored;
  const changed = before.flatMap((word, i) => word === after[i] ? [] : `${nameOf(i)}=${hex(after[i])}`);
  return { what: describe(trial), value: changed.join(" ") };
}
