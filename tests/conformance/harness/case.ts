/** What every case of the suite has in common. */
import type { Supplies } from "./supplies.ts";

/** A case's right values. */
export interface Recording {
  /** Where they came from. */
  readonly source: string;
  /** A checksum of what was run, which shows when a case has changed since it was recorded. */
  readonly probe?: string;
  readonly values: readonly string[];
}

export interface CaseContext {
  readonly supplies: Supplies;
  /** A folder in which to leave the stand-in and what the run gave. */
  readonly keep?: string;
}

export interface Case {
  /** `suite/topic`. */
  readonly name: string;
  /** Where the right values came from, for a case that states them itself and so has no recording. */
  readonly source?: string;
  /** Asks `supplies` for every program that the case runs. */
  prepare?(supplies: Supplies): Promise<unknown>;
  /** Runs MAME, never Coindoor. */
  record?(context: CaseContext): Promise<Recording>;
  /** Runs Coindoor, and says what differs. */
  check(context: CaseContext, recording?: Recording): Promise<string[]>;
}

/** A case cannot go on. The message says why, and needs no stack. */
export class Fault extends Error {}

export const RECORD_AGAIN = "run `deno task conformance --record` with this case's name";
