/** What passes between `check` and the worker that tries one game. */
import type { AvInfo, Control, GameInfo } from "../../mod.ts";
import type { Evidence } from "./trial.ts";

export interface Order {
  /** What to give `load_game`. */
  readonly source: string;
  readonly rompath: readonly string[];
  readonly wantsPictures: boolean;
}

/** A game that has loaded. */
export interface Cabinet {
  readonly game: GameInfo;
  readonly av: AvInfo;
  readonly controls: readonly Control[];
}

/** The last is `evidence` or `failure`. Any of them shows that the worker is alive. */
export type News =
  | { readonly progress: number }
  | { readonly warning: string }
  | { readonly cabinet: Cabinet }
  | { readonly png: Uint8Array }
  | { readonly evidence: Evidence }
  | { readonly failure: string };
