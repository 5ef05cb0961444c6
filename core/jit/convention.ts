/** What the dispatcher, the regions' functions and the recompiler agree on. */
import { type Arena, i32 } from "../arena.ts";
import type { Clock } from "../clock.ts";
import { Type } from "../wasm/code.ts";
import type { Signature } from "../wasm/module.ts";

/** The size of an operand in bytes. */
export type Size = 1 | 2 | 4;

/** The signature of a function of so many integers that gives one. */
export function integerFunction(parameters: number): Signature {
  return { parameters: new Array(parameters).fill(Type.i32), results: [Type.i32] };
}

/** A region takes the number of an entry and the cycles left. It gives the cycles left, less its {@link Exit}. */
export const REGION_SIGNATURE: Signature = integerFunction(2);

/** What the code cache asks of a region's function. */
export interface Placing {
  readonly number: number;
  /** The address of a byte to set whenever it runs. */
  readonly used: number;
  /** True if, given a negative entry, it must only jump so many times from its end to its start: see `promoteNext`. */
  readonly idles: boolean;
  /** The index of an imported region that starts at a position, if the function may call that without the dispatcher. */
  link(position: number): number | undefined;
}

/** A region's two parameters, and a scratch local of the framework's. */
export const Local = { ENTRY: 0, LEFT: 1, SCRATCH: 2 } as const;
/** The first of the translator's locals. */
export const FIRST_LOCAL = 3;

/** The functions that a module of regions imports, by index. Those for the bus come in the order of {@link SIZES}. */
export const Import = {
  /** `(position, left, returnPosition)` runs a subroutine and gives the cycles left. */
  DISPATCH: 0,
  /** `(address, lateness)` and `(address, lateness, value)` access whatever is on the bus. */
  READ: 1,
  WRITE: 4,
  /** `(address, size, cycles)` gives at how many of those cycles the address will read as it last did. */
  STEADY_FOR: 7,
  /** The translator's `callOut`. */
  CALL_OUT: 8,
} as const;
export const SIZES: readonly Size[] = [1, 2, 4];
export const IMPORT_SIGNATURES: readonly Signature[] = [3, 2, 2, 2, 3, 3, 3, 3, 2].map(integerFunction);

/**
 * Why compiled code was left. The reason is subtracted from the cycles left, so that one comparison tells a caller
 * whether to go on. A slice is shorter than 2^27 cycles.
 */
export const Exit = {
  /** Execution goes on somewhere else, or the slice is nearly over. */
  JUMP: 0,
  /** The interpreter has to run the next instruction. */
  INTERPRET: 1 << 28,
  /** The same, because an operand was not where the profile said it would be. */
  MISJUDGED: 2 << 28,
  /** The code in RAM is no longer what was compiled. */
  STALE: 3 << 28,
  /** There is no compiled code at the next position. */
  NO_CODE: 4 << 28,
} as const;
export type Exit = typeof Exit[keyof typeof Exit];

/** The reason in a region's result. */
export function exitOf(result: number): Exit {
  return ((1 << 27) - result & 7 << 28) as Exit;
}

/** Numbers in the arena that compiled code and the recompiler pass each other. None of them is machine state. */
export class Cells {
  /** Where execution goes on, and the number of the region that said so. */
  readonly position: Int32Array;
  readonly region: Int32Array;
  /** How many of the guest's subroutine calls are on the host's stack. */
  readonly depth: Int32Array;
  /** The clock's own count, which a device sees. */
  readonly left: Int32Array;

  /** `carried` is {@link Translator.carried}. */
  constructor(arena: Arena, clock: Clock, readonly carried: Int32Array) {
    [this.position, this.region, this.depth] = [0, 1, 2].map(() => arena.allocate(i32()));
    this.left = clock.left;
  }
}
