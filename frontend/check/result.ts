import { type Judgement, VERDICTS } from "./verdict.ts";

/** One game's result, as `--json` prints it. It holds no ROM data but a homebrew's title, and no path. */
export interface Result extends Judgement {
  readonly name: string;
  /** Absent for a game that did not load. */
  readonly title?: string;
  /** Times full speed. Absent if the trial did not end. */
  readonly speed?: number;
  /** What the loader had to say: a changed ROM, say. */
  readonly warnings: readonly string[];
}

export function worstFirst(a: Result, b: Result): number {
  return VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || b.reasons.length - a.reasons.length ||
    a.name.localeCompare(b.name, "en");
}

/** Such as "1 failed, 0 suspect, 12 ok". */
export function tally(results: readonly Result[]): string {
  return VERDICTS.map((each) => `${results.filter(({ verdict }) => verdict === each).length} ${each}`).join(", ");
}

export function speedText(speed: number): string {
  return `${speed.toFixed(1)}x full speed`;
}
