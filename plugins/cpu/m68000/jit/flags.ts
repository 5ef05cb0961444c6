import { type Arena, i32 } from "../../../../core/arena.ts";
import type { Emitter } from "../../../../core/jit/emit/emitter.ts";
import { type Code, Op } from "../../../../core/wasm/code.ts";
import { emitOperand, emitted, type I32, type Int, int, local } from "../../../../core/wasm/expression.ts";
import type { M68000State } from "../datapath.ts";
import { Condition } from "../instruction.ts";
import { A, B, CARRY, OVERFLOW, RESULT } from "./locals.ts";

/**
 * How the flags were last set, where that is known: by anything that leaves N in `RESULT`; by a logical operation,
 * which also clears V and C; or by subtracting the local B from the local A.
 */
const Known = { NOTHING: 0, PLAIN: 1, LOGICAL: 2, COMPARED: 3 } as const;

/** By pair of conditions, the flags that it looks at. */
const LOOKS_AT: readonly (readonly ("n" | "z" | "v" | "c")[])[] = [
  [],
  ["c", "z"],
  ["c"],
  ["z"],
  ["v"],
  ["n"],
  ["n", "v"],
  ["n", "v", "z"],
];

/** By condition, from HI on, the comparison of A with B that gives it after a subtraction. */
// deno-fmt-ignore
const COMPARISONS: readonly (Op | undefined)[] = [
  undefined, undefined, Op.gtU, Op.leU, Op.geU, Op.ltU, Op.ne, Op.eq, undefined, undefined, undefined, undefined,
  Op.geS, Op.ltS, Op.gtS, Op.leS,
];

/**
 * The flags in the form that compiled code carries: Z is set if `RESULT` is 0, C is bit 0 of `CARRY`, and V is the sign
 * of `OVERFLOW`. N is the sign of `RESULT`, flipped by the sign of `CARRY`, which lets Z be set alone. X stays in the CPU.
 */
export class CarriedFlags {
  readonly cells: Int32Array;

  constructor(arena: Arena, readonly state: M68000State) {
    this.cells = arena.allocate(i32(3));
  }

  takeFromCpu(): void {
    const { cells, state: { n, z, v, c } } = this;
    cells[0] = z[0] ^ 1;
    cells[1] = n[0] << 31 | c[0];
    cells[2] = v[0] << 31;
  }

  giveToCpu(): void {
    const { cells, state: { n, z, v, c } } = this;
    n[0] = (cells[0] ^ cells[1]) >>> 31;
    z[0] = cells[0] === 0 ? 1 : 0;
    c[0] = cells[1] & 1;
    v[0] = cells[2] >>> 31;
  }
}

/** Emits the setting and testing of {@link CarriedFlags}. To set them, put the sign-extended result in `RESULT` first. */
export class Flags {
  readonly #emitter: Emitter;
  readonly #code: Code;
  readonly #state: M68000State;

  constructor(emitter: Emitter, state: M68000State) {
    this.#emitter = emitter;
    this.#code = emitter.code;
    this.#state = state;
  }

  /** X, as 0 or 1. */
  get extend(): I32 {
    return emitted(() => this.#emitter.read(this.#state.x.byteOffset, 1));
  }

  /** The five flags, as in the status register. */
  get byte(): I32 {
    const result = local(RESULT), carry = local(CARRY);
    const sign = (word: I32, bit: number): I32 => int.shl(int.shrU(word, 31), bit);
    this.#noteRead(["n", "z", "v", "c"]);
    return [
      int.shl(this.extend, 4),
      sign(int.xor(result, carry), 3),
      int.shl(int.eqz(result), 2),
      sign(local(OVERFLOW), 1),
    ]
      .reduce((all, flag) => int.or(all, flag), int.and(carry, 1));
  }

  setByte(byte: I32): void {
    emitOperand(this.#code, int.eqz(int.and(byte, 4)));
    this.#code.set(RESULT);
    this.set(int.or(int.and(byte, 1), int.shl(int.shrU(byte, 3), 31)), int.shl(byte, 30));
    this.setExtend(int.and(int.shrU(byte, 4), 1));
    this.#emitter.flow.flags = Known.NOTHING;
  }

  /** V and C are cleared. */
  setLogical(): void {
    this.#code.i32(0).set(CARRY).i32(0).set(OVERFLOW);
    this.#noteSet(Known.LOGICAL);
  }

  /** After A + B. */
  setAdded(): void {
    const code = this.#code.get(RESULT).get(A).op(Op.ltU).set(CARRY);
    code.get(A).get(RESULT).op(Op.xor).get(B).get(RESULT).op(Op.xor).op(Op.and).set(OVERFLOW);
    this.#noteSet(Known.PLAIN);
  }

  /** After A - B. */
  setSubtracted(): void {
    const code = this.#code.get(A).get(B).op(Op.ltU).set(CARRY);
    code.get(A).get(B).op(Op.xor).get(A).get(RESULT).op(Op.xor).op(Op.and).set(OVERFLOW);
    this.#noteSet(Known.COMPARED);
  }

  /** `carry` is 0 or 1, and V is the sign of `overflow`. */
  set(carry: Int, overflow: Int): void {
    emitOperand(this.#code, carry);
    emitOperand(this.#code, overflow);
    this.setFromPushed();
  }

  /** The same, with the two on the stack. */
  setFromPushed(): void {
    this.#code.set(OVERFLOW).set(CARRY);
    this.#noteSet(Known.PLAIN);
  }

  /** Sets X, by default to C. */
  setExtend(value?: I32): void {
    const code = this.#emitter.beginWrite();
    if (value) value.emit(code);
    else code.get(CARRY);
    this.#emitter.write(this.#state.x.byteOffset, 1);
  }

  /** For numbers of several parts: sets `RESULT` so that Z stays as it was, unless `result` clears it. */
  chainZero(result: I32): void {
    this.#noteRead(["z"]);
    int.or(result, int.ne(local(RESULT), 0)).emit(this.#code);
    this.#code.set(RESULT);
  }

  /** Sets Z alone, from the value on the stack, which must not be negative. */
  setZeroFromPushed(): void {
    const { flow } = this.#emitter, code = this.#code;
    if (flow.flags === Known.NOTHING) code.get(CARRY).get(RESULT).i32(1 << 31).op(Op.and).op(Op.xor);
    else code.get(RESULT).i32(1 << 31).op(Op.and);
    if (flow.flags === Known.PLAIN || flow.flags === Known.COMPARED) code.get(CARRY).op(Op.or);
    code.set(CARRY).set(RESULT);
    flow.flags = Known.NOTHING;
    flow.watch?.write(this.#state.z.byteOffset, 1);
  }

  /** Pushes whether a condition holds, as 0 or 1. */
  test(condition: number): void {
    const code = this.#code, known = this.#emitter.flow.flags, comparison = COMPARISONS[condition];
    const isOdd = (condition & 1) !== 0;
    this.#noteRead(LOOKS_AT[condition >> 1]);
    if (condition <= Condition.FALSE) return void code.i32(condition ^ 1);
    if (condition >> 1 === Condition.EQ >> 1) return void code.get(RESULT).i32(0).op(comparison!);
    if (comparison && known === Known.COMPARED) return void code.get(A).get(B).op(comparison);
    if (comparison && known === Known.LOGICAL) return void code.get(RESULT).i32(0).op(comparison);
    if (condition <= Condition.CS) {
      code.get(CARRY).i32(1).op(Op.and);
      if (condition <= Condition.LS) code.get(RESULT).op(Op.eqz).op(Op.or);
      return void (isOdd || code.op(Op.eqz));
    }
    code.get(condition <= Condition.VS ? OVERFLOW : RESULT);
    if (condition >= Condition.PL && known === Known.NOTHING) code.get(CARRY).op(Op.xor);
    if (condition >= Condition.GE) code.get(OVERFLOW).op(Op.xor);
    code.i32(0).op(isOdd ? Op.ltS : Op.geS);
    if (condition >= Condition.GT) code.get(RESULT).i32(0).op(isOdd ? Op.eq : Op.ne).op(isOdd ? Op.or : Op.and);
  }

  #noteRead(flags: readonly ("n" | "z" | "v" | "c")[]): void {
    const { watch } = this.#emitter.flow;
    if (watch) { for (const flag of flags) watch.read(this.#state[flag].byteOffset, 1); }
  }

  #noteSet(known: number): void {
    const { flow, flow: { watch } } = this.#emitter, state = this.#state;
    flow.flags = known;
    if (watch) { for (const flag of [state.n, state.z, state.v, state.c]) watch.write(flag.byteOffset, 1); }
  }
}
