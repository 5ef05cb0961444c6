import { FIRST_SCRATCH } from "../../../../core/jit/convention.ts";
import type { Emitter } from "../../../../core/jit/emitter.ts";
import type { LazyFlags } from "../../../../core/jit/translator.ts";
import { type Code, Op } from "../../../../core/wasm/code.ts";
import type { Arm7State } from "../datapath.ts";
import { Condition } from "../instruction.ts";

/** The last result, the operands of the last sum, the last shift's carry, and two temporaries. */
export const [RESULT, A, B, CARRY, TEMPORARY, PLACE] = [0, 1, 2, 3, 4, 5].map((n) => FIRST_SCRATCH + n);
export const SCRATCH_LOCALS = 6;

/** Where C or V is: in the CPU, in the local `CARRY`, or in A + B or A - B. */
export const From = { CPU: 0, LOCAL: 1, ADD: 2, SUBTRACT: 3 } as const;
export type From = typeof From[keyof typeof From];

const Owed = { C: 1, V: 2 } as const;

/** By condition, the comparison of A with B that gives it after a subtraction. */
// deno-fmt-ignore
const COMPARISONS: readonly (Op | undefined)[] = [
  Op.eq, Op.ne, Op.geU, Op.ltU, undefined, undefined, undefined, undefined, Op.gtU, Op.leU, Op.geS, Op.ltS, Op.gtS, Op.leS,
];

/** N and Z are in the local `RESULT`. An instruction that keeps C or V takes over where the one before had them. */
class Sources implements LazyFlags {
  constructor(
    readonly state: Arm7State,
    readonly c: From,
    readonly v: From,
    /** Which of C and V are not yet in the CPU. */
    readonly owed: number,
    /** True if all four come from one subtraction. */
    readonly compared: boolean,
  ) {}

  store(emitter: Emitter): void {
    const { n, z, c, v } = this.state;
    emitter.beginWrite().get(RESULT).i32(31).op(Op.shrU);
    emitter.write(n.byteOffset, 1);
    emitter.beginWrite().get(RESULT).op(Op.eqz);
    emitter.write(z.byteOffset, 1);
    if (this.owed & Owed.C) {
      pushCarry(emitter.beginWrite(), this.c);
      emitter.write(c.byteOffset, 1);
    }
    if (this.owed & Owed.V) {
      pushOverflow(emitter.beginWrite(), this.v);
      emitter.write(v.byteOffset, 1);
    }
  }
}

function pushCarry(code: Code, from: From): void {
  if (from === From.LOCAL) code.get(CARRY);
  else if (from === From.SUBTRACT) code.get(A).get(B).op(Op.geU);
  else code.get(A).get(B).op(Op.add).get(A).op(Op.ltU);
}

/** A sum overflows if it is less than A although B is not negative, or the reverse; a difference likewise. */
function pushOverflow(code: Code, from: From): void {
  code.get(A).get(B).op(from === From.ADD ? Op.add : Op.sub).get(A).op(from === From.ADD ? Op.ltS : Op.gtS);
  code.get(B).i32(31).op(Op.shrU).op(Op.xor);
}

/** The ARM7's lazy flags. They are stored straight into the CPU, so nothing is left to settle. */
export class Flags {
  readonly #emitter: Emitter;
  readonly #state: Arm7State;

  constructor(emitter: Emitter, state: Arm7State) {
    this.#emitter = emitter;
    this.#state = state;
  }

  /** All four now come from `RESULT`, A and B. */
  setArithmetic(from: typeof From.ADD | typeof From.SUBTRACT): void {
    this.#emitter.setFlags(new Sources(this.#state, from, from, Owed.C | Owed.V, from === From.SUBTRACT));
  }

  /** N and Z now come from `RESULT` and, if `carries`, C from `CARRY`. */
  setLogical(carries: boolean): void {
    const { flags, storedFlags } = this.#emitter.flow;
    const old = flags as Sources | undefined;
    const owed = (old && old !== storedFlags ? old.owed : 0) | (carries ? Owed.C : 0);
    const c = carries ? From.LOCAL : old?.c ?? From.CPU;
    this.#emitter.setFlags(new Sources(this.#state, c, old?.v ?? From.CPU, owed, false));
  }

  /** After ADC and its kin: works C and V out at once, from A + B + carry = `RESULT`. */
  setCarried(): void {
    const emitter = this.#emitter;
    const code = emitter.beginWrite().get(A).get(B).op(Op.and).get(A).get(B).op(Op.or);
    code.get(RESULT).i32(-1).op(Op.xor).op(Op.and).op(Op.or).i32(31).op(Op.shrU);
    emitter.write(this.#state.c.byteOffset, 1);
    emitter.beginWrite().get(A).get(RESULT).op(Op.xor).get(B).get(RESULT).op(Op.xor).op(Op.and).i32(31).op(Op.shrU);
    emitter.write(this.#state.v.byteOffset, 1);
    emitter.setFlags(new Sources(this.#state, From.CPU, From.CPU, 0, false));
  }

  pushCarry(): Code {
    const { code, flow } = this.#emitter;
    const from = (flow.flags as Sources | undefined)?.c ?? From.CPU;
    if (from === From.CPU) this.#emitter.read(this.#state.c.byteOffset, 1);
    else pushCarry(code, from);
    return code;
  }

  /** Pushes whether a condition other than AL holds. */
  test(condition: number): void {
    const emitter = this.#emitter;
    const { code } = emitter;
    const known = emitter.flow.flags as Sources | undefined;
    const comparison = COMPARISONS[condition];
    emitter.storeFlags();
    if (known?.compared && comparison) return void code.get(A).get(B).op(comparison);
    if (known && condition <= Condition.NE) return void code.get(RESULT).i32(0).op(comparison!);
    const { n, z, c, v } = this.#state;
    const read = (flag: Uint8Array): Code => (emitter.read(flag.byteOffset, 1), code);
    // The first four pairs test one flag. For the other three, this gives the odd condition.
    if (condition < Condition.HI) read([z, c, n, v][condition >> 1]);
    else if (condition < Condition.GE) read(c).op(Op.eqz);
    else {
      read(n);
      read(v).op(Op.xor);
    }
    if (condition >> 1 === Condition.HI >> 1 || condition >= Condition.GT) read(z).op(Op.or);
    if ((condition & 1) === (condition < Condition.HI ? 1 : 0)) code.op(Op.eqz);
  }
}
