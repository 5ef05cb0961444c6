import { type Arena, i32 } from "../../../../core/arena.ts";
import type { Emitter } from "../../../../core/jit/emitter.ts";
import type { LazyFlags } from "../../../../core/jit/translator.ts";
import { Access, type Code, Op } from "../../../../core/wasm/code.ts";
import type { M68000State } from "../datapath.ts";
import { Condition, type Size } from "../instruction.ts";
import { A, B, signExtend } from "./operands.ts";

/** What N, Z, V and C come from. The stored kind also has the unused bits of the size (0, 16 or 24) and `OWN_Z`. */
const Kind = {
  SETTLED: 0,
  /** The result is A. */
  LOGIC: 1,
  /** The result is A, and B is `V << 1 | C`. */
  SHIFT: 2,
  /** A + B and A - B. */
  ADD: 3,
  SUBTRACT: 4,
  /** Z is set if A is 0, and has been put in the CPU; the others are as before. */
  OWN_Z: 32,
} as const;
const KIND_MASK = 7;
const UNUSED_BITS_MASK = 24;

/** By condition, from HI on, the comparison of A with B that gives it after a subtraction. */
// deno-fmt-ignore
const COMPARISONS: readonly (Op | undefined)[] = [
  undefined, undefined, Op.gtU, Op.leU, Op.geU, Op.ltU, Op.ne, Op.eq, undefined, undefined, undefined, undefined,
  Op.geS, Op.ltS, Op.gtS, Op.leS,
];

class Source implements LazyFlags {
  constructor(readonly flags: Flags, readonly kind: number, readonly size: Size) {}

  store(emitter: Emitter, before: LazyFlags | undefined): void {
    this.flags.store(emitter, this, before === this);
  }
}

/** The 68000's lazy flags. X is not lazy: it outlives too many instructions. */
export class Flags {
  readonly logic: LazyFlags = new Source(this, Kind.LOGIC, 4);
  readonly shift: LazyFlags = new Source(this, Kind.SHIFT, 4);
  readonly bit: LazyFlags = new Source(this, Kind.OWN_Z, 4);
  /** By size. */
  readonly add: readonly LazyFlags[] = this.#bySize(Kind.ADD);
  readonly subtract: readonly LazyFlags[] = this.#bySize(Kind.SUBTRACT);
  readonly #settled = new Source(this, Kind.SETTLED, 4);
  readonly #state: M68000State;
  /** The addresses of the stored kind and operands. */
  readonly #kind: number;
  readonly #a: number;
  readonly #b: number;

  constructor(arena: Arena, state: M68000State) {
    this.#state = state;
    this.#kind = arena.allocate(i32(3)).byteOffset;
    this.#a = this.#kind + 4;
    this.#b = this.#kind + 8;
  }

  store(emitter: Emitter, { kind, size }: Source, kindIsStored: boolean): void {
    const { code, flow: { watch } } = emitter;
    const { n, z, v, c } = this.#state;
    if (kind === Kind.OWN_Z) {
      emitter.beginWrite().get(A).op(Op.eqz);
      emitter.write(z.byteOffset, 1);
      if (kindIsStored) return;
      code.i32(0).i32(0).access(Access.load8U, this.#kind).i32(Kind.OWN_Z).op(Op.or).access(Access.store8, this.#kind);
      return;
    }
    code.i32(0).get(A).access(Access.store, this.#a);
    if (kind !== Kind.LOGIC) code.i32(0).get(B).access(Access.store, this.#b);
    if (!kindIsStored) code.i32(0).i32(kind + 32 - size * 8).access(Access.store8, this.#kind);
    if (watch) { for (const flag of [n, z, v, c]) watch.write(flag.byteOffset, 1); }
  }

  /** Ends a write of X that began with `Emitter.beginWrite`. */
  setX(emitter: Emitter): void {
    emitter.write(this.#state.x.byteOffset, 1);
  }

  /** Pushes whether a condition holds: not 0 if it does. */
  test(emitter: Emitter, condition: number): void {
    const known = emitter.flow.flags as Source | undefined;
    if (condition <= Condition.FALSE) emitter.code.i32(condition ^ 1);
    else if (!known || !testOperands(emitter.code, known, condition)) this.#testSettled(emitter, condition);
  }

  /** The body of the function that works the stored flags out. Operands are moved to the top, where carries show. */
  settle(code: Code): void {
    const [kind, a, b, result] = [0, 1, 2, 3];
    const { n, z, v, c } = this.#state;
    const put = (flag: Uint8Array): Code => code.access(Access.store8, flag.byteOffset);
    const isKind = (which: number): Code => code.get(kind).i32(KIND_MASK).op(Op.and).i32(which).op(Op.eq);
    const overflow = (p: number, q: number, r: number, s: number): void => {
      code.i32(0).get(p).get(q).op(Op.xor).get(r).get(s).op(Op.xor).op(Op.and).i32(31).op(Op.shrU);
      put(v);
    };
    code.i32(0).access(Access.load8U, this.#kind).set(kind).i32(0).i32(0).access(Access.store8, this.#kind);
    isKind(Kind.SETTLED).brIf(0);
    for (const [local, address] of [[a, this.#a], [b, this.#b]]) {
      code.i32(0).access(Access.load, address).get(kind).i32(UNUSED_BITS_MASK).op(Op.and).op(Op.shl).set(local);
    }
    // A logical result has the flags of a shift that carries nothing.
    code.i32(0).get(b);
    isKind(Kind.LOGIC).op(Op.select).set(b);
    const done = code.block();
    isKind(Kind.ADD).if();
    code.i32(0).get(a).get(b).op(Op.add).tee(result).get(a).op(Op.ltU);
    put(c);
    overflow(a, result, b, result);
    code.br(done).end();
    isKind(Kind.SUBTRACT).if();
    code.get(a).get(b).op(Op.sub).set(result).i32(0).get(a).get(b).op(Op.ltU);
    put(c);
    overflow(a, b, a, result);
    code.br(done).end();
    code.get(a).set(result).i32(0).get(b).i32(1).op(Op.and);
    put(c).i32(0).get(b).i32(1).op(Op.shrU);
    put(v).end().i32(0).get(result).i32(31).op(Op.shrU);
    put(n).get(kind).i32(Kind.OWN_Z).op(Op.and).brIf(0).i32(0).get(result).op(Op.eqz);
    put(z);
  }

  #bySize(kind: number): LazyFlags[] {
    return [0, 1, 2, 3, 4].map((size) => new Source(this, kind, size as Size));
  }

  #testSettled(emitter: Emitter, condition: number): void {
    const { n, z, v, c } = this.#state;
    // By pair of conditions, the flags whose OR makes the odd one true; for the last two pairs N and V are XORed.
    const flags = [[], [c, z], [c], [z], [v], [n], [n, v], [n, v, z]][condition >> 1];
    emitter.settleFlags(this.#settled);
    flags.forEach((flag, i) => {
      emitter.read(flag.byteOffset, 1);
      if (i > 0) emitter.code.op(flag === v ? Op.xor : Op.or);
    });
    if (!(condition & 1)) emitter.code.op(Op.eqz);
  }
}

/** Pushes a condition straight from the operands, if that is simple. Says whether it did. */
function testOperands(code: Code, { kind, size }: Source, condition: number): boolean {
  const comparison = COMPARISONS[condition];
  const onZero = condition >> 1 === Condition.EQ >> 1;
  const onSign = condition >> 1 === Condition.MI >> 1;
  const onCarry = condition >> 1 === Condition.CS >> 1;
  if (kind === Kind.SETTLED) return false;
  if (kind === Kind.SUBTRACT && comparison) code.get(A).get(B).op(comparison);
  else if (kind === Kind.LOGIC && comparison || onZero && kind !== Kind.ADD) code.get(A).i32(0).op(comparison!);
  else if (kind === Kind.OWN_Z) return false;
  else if (onZero || onSign) {
    code.get(A);
    if (kind >= Kind.ADD) signExtend(code.get(B).op(kind === Kind.ADD ? Op.add : Op.sub), size);
    code.i32(0).op(comparison ?? (condition === Condition.MI ? Op.ltS : Op.geS));
  } else if (onCarry && kind === Kind.ADD) signExtend(code.get(A).get(B).op(Op.add), size).get(A).op(comparison!);
  else if (onCarry) code.get(B).i32(1).op(Op.and).i32(0).op(condition === Condition.CS ? Op.ne : Op.eq);
  else return false;
  return true;
}
