/** How the dispatcher calls a region's function, and what it gets back. */
import { Type } from "../wasm/code.ts";
import type { Signature } from "../wasm/module.ts";
import type { Translator } from "./translator.ts";

/** A region takes the number of an entry and the cycles left, and gives the cycles left and the next position. */
export const REGION_SIGNATURE: Signature = { parameters: [Type.i32, Type.i32], results: [Type.i32, Type.i32] };

/** The parameters. Once the entry is reached, its local is free for the framework's own scratch. */
export const Local = { ENTRY: 0, LEFT: 1 } as const;
/** The first of the translator's locals. */
export const FIRST_SCRATCH = 2;

/** A module's functions are the translator's `callOut`, if it has one; its `settle`; and then the regions. */
export const CALL_OUT_FUNCTION = 0;

export function settleFunctionOf({ callOut }: Translator): number {
  return callOut ? 1 : 0;
}

/**
 * Why a region was left. The reason is subtracted from the cycles left, so that one comparison tells the dispatcher
 * whether to go on. A slice is shorter than 2^27 cycles.
 */
export const Exit = {
  /** Execution goes on somewhere else. */
  JUMP: 0,
  /** The interpreter has to run the next instruction. */
  INTERPRET: 1 << 28,
  /** The code in RAM is no longer what was compiled. */
  STALE: 2 << 28,
} as const;
export type Exit = typeof Exit[keyof typeof Exit];

/** The reason in a region's first result. */
export function exitOf(result: number): Exit {
  return ((1 << 27) - result & 3 << 28) as Exit;
}
