import { type Arena, i32 } from "../../../../core/arena.ts";
import { FIRST_LOCAL } from "../../../../core/jit/convention.ts";
import type { Emitter } from "../../../../core/jit/emit/emitter.ts";
import { type Code, Op } from "../../../../core/wasm/code.ts";
import type { Arm7State } from "../datapath.ts";
import { Condition } from "../instruction.ts";

export const LOCALS = 7;
/** The three that carry the flags; the operands of the last sum; a temporary; and where a computed operand is. */
export const [RESULT, CARRY, OVERFLOW, A, B, TEMPORARY, PLACE] = Array.from(
  { length: LOCALS },
  (_, n) => FIRST_LOCAL + n,
);

/** In `Flow.flags`: all four come from subtracting the local B from the local A. */
const COMPARED = 1;

/** By condition, the comparison of A with B that gives it after a subtraction. */
// deno-fmt-ignore
const COMPARISONS: readonly (Op | undefined)[] = [
  Op.eq, Op.ne, Op.geU, Op.ltU, undefined, undefined, undefined, undefined, Op.gtU, Op.leU, Op.geS, Op.ltS, Op.gtS, Op.leS,
];

/** By pair of conditions, the locals that it looks at. */
const LOOKS_AT = [[RESULT], [CARRY], [RESULT], [OVERFLOW], [RESULT, CARRY], [RESULT, OVERFLOW], [RESULT, OVERFLOW]];

/** The flags in the form that compiled code carries: N and Z are those of `RESULT`, C is `CARRY`, and V is the sign of `OVERFLOW`. */
export class CarriedFlags {
  readonly cells: Int32Array;

  constructor(arena: Arena, readonly state: Arm7State) {
    this.cells = arena.allocate(i32(3));
  }

  /** False if both N and Z are set, as only a write to the status register leaves them. */
  takeFromCpu(): boolean {
    const { cells, state: { n, z, c, v } } = this;
    cells[0] = n[0] << 31 | z[0] ^ 1;
    cells[1] = c[0];
    cells[2] = v[0] << 31;
    return !(n[0] & z[0]);
  }

  giveToCpu(): void {
    const { cells, state: { n, z, c, v } } = this;
    n[0] = cells[0] >>> 31;
    z[0] = cells[0] === 0 ? 1 : 0;
    c[0] = cells[1];
    v[0] = cells[2] >>> 31;
  }
}

/** Emits the setting and testing of {@link CarriedFlags}. To set them, put the result in `RESULT` first. */
export class Flags {
  readonly #emitter: Emitter;
  readonly #code: Code;

  constructor(emitter: Emitter) {
    this.#emitter = emitter;
    this.#code = emitter.code;
  }

  /** N and Z alone. */
  setLogical(): void {
    this.#emitter.flow.flags = 0;
    this.#noteSet(RESULT);
  }

  /** C alone, from the 0 or 1 on the stack. */
  setCarry(): void {
    this.#code.set(CARRY);
    this.#noteSet(CARRY);
  }

  /** After A + B. With `carried`, C was added as well. */
  setAdded(carried: boolean): void {
    const code = this.#code;
    if (carried) code.get(RESULT).get(A).op(Op.leU).get(RESULT).get(A).op(Op.ltU).get(CARRY).op(Op.select);
    else code.get(RESULT).get(A).op(Op.ltU);
    this.setCarry();
    code.get(A).get(RESULT).op(Op.xor).get(B).get(RESULT).op(Op.xor).op(Op.and).set(OVERFLOW);
    this.#noteSet(OVERFLOW);
    this.setLogical();
  }

  /** After A - B. */
  setSubtracted(): void {
    const code = this.#code.get(A).get(B).op(Op.geU);
    this.setCarry();
    code.get(A).get(B).op(Op.xor).get(A).get(RESULT).op(Op.xor).op(Op.and).set(OVERFLOW);
    this.#noteSet(OVERFLOW);
    this.setLogical();
    this.#emitter.flow.flags = COMPARED;
  }

  pushCarry(): Code {
    this.#emitter.flow.watch?.read(-CARRY, 1);
    return this.#code.get(CARRY);
  }

  /** Pushes whether a condition other than AL holds. */
  test(condition: number): void {
    const code = this.#code, { flags, watch } = this.#emitter.flow, comparison = COMPARISONS[condition];
    const isOdd = (condition & 1) !== 0;
    if (watch) { for (const flag of LOOKS_AT[condition >> 1]) watch.read(-flag, 1); }
    if (condition <= Condition.NE) return void code.get(RESULT).i32(0).op(comparison!);
    if (flags === COMPARED && comparison) return void code.get(A).get(B).op(comparison);
    if (condition <= Condition.CC) return void code.get(CARRY).i32(0).op(isOdd ? Op.eq : Op.ne);
    if (condition <= Condition.VC) {
      return void code.get(condition <= Condition.PL ? RESULT : OVERFLOW).i32(0).op(isOdd ? Op.geS : Op.ltS);
    }
    if (condition <= Condition.LS) code.get(CARRY).i32(0).op(isOdd ? Op.eq : Op.ne);
    else code.get(RESULT).get(OVERFLOW).op(Op.xor).i32(0).op(isOdd ? Op.ltS : Op.geS);
    if (condition >> 1 !== Condition.GE >> 1) {
      code.get(RESULT).i32(0).op(isOdd ? Op.eq : Op.ne).op(isOdd ? Op.or : Op.and);
    }
  }

  /** To the search for waits, a flag's local is state at a negative address. */
  #noteSet(flag: number): void {
    this.#emitter.flow.watch?.write(-flag, 1);
  }
}
