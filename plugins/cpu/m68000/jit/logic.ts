/** Logical operations, single bits, shifts and rotations. */
import { type Code, Op } from "../../../../core/wasm/code.ts";
import { assign, type I32, type I64, type Int, int, local, long } from "../../../../core/wasm/expression.ts";
import { Mode } from "../instruction.ts";
import { Extra } from "../timing.ts";
import { A, B, CARRY, RESULT, TEMPORARY } from "./locals.ts";
import { logical } from "./moves.ts";
import { signExtend } from "./operands.ts";
import { Pair, type Tools, type Translation, type Translations } from "./translation.ts";

/** `change` combines the value with the bit. */
function bitOperation(change?: (code: Code) => unknown): Translation {
  return (tools, step) => {
    const { emitter, code, operands, flags } = tools;
    const { source, destination, instruction: { size } } = step;
    const pair = new Pair(tools, step, change ? "changes" : "reads");
    const number = source.value & size * 8 - 1;
    const isFixed = source.mode === Mode.IMMEDIATE;
    if (!isFixed) operands.register(source.register, 1).i32(size * 8 - 1).op(Op.and).set(TEMPORARY);
    if (isFixed && !change && destination.mode === Mode.DATA) {
      emitter.read(operands.addressOf(destination.register) + (number >> 3), 1).i32(1 << (number & 7)).op(Op.and);
    } else {
      pair.getDestination().tee(A);
      (isFixed ? code.i32(number) : code.get(TEMPORARY)).op(Op.shrU).i32(1).op(Op.and);
    }
    flags.setZeroFromPushed();
    if (!change) return operands.commit(destination, size);
    pair.beginPut().get(A);
    change(isFixed ? code.i32(1 << number) : code.i32(1).get(TEMPORARY).op(Op.shl));
    pair.endPut();
    if (isFixed) return emitter.spend(number >= 16 ? Extra.BIT_IN_HIGH_WORD : 0);
    code.get(TEMPORARY).i32(4).op(Op.shrU).i32(Extra.BIT_IN_HIGH_WORD).op(Op.mul);
    emitter.spendComputed();
  };
}

type Kind = "arithmetic" | "logical" | "rotation" | "through X";

/** The local B holds the value: sign-extended for an arithmetic shift, and otherwise zero-extended. */
function shift(kind: Kind, leftwards: boolean): Translation {
  return (tools, step) => {
    const { emitter, code, operands } = tools, { source, instruction: { size } } = step;
    const pair = new Pair(tools, step, "changes");
    const isFixed = source.mode === Mode.IMMEDIATE;
    if (!isFixed) operands.register(source.register, 1).i32(63).op(Op.and).set(TEMPORARY);
    pair.getDestination();
    if (kind !== "arithmetic" && size < 4) code.i32((1 << size * 8) - 1).op(Op.and);
    code.set(B);
    if (kind === "through X") rotateThroughX(tools, leftwards, size * 8, isFixed ? source.value : local(TEMPORARY));
    else if (isFixed) shiftByConstant(tools, kind, leftwards, size * 8, source.value);
    else shiftByRegister(tools, kind, leftwards, size * 8);
    pair.beginPut().get(RESULT);
    pair.endPut();
    if (isFixed) return emitter.spend(Extra.PER_SHIFT * source.value);
    code.get(TEMPORARY).i32(Extra.PER_SHIFT).op(Op.mul);
    emitter.spendComputed();
  };
}

/** The count is from 1 to 8. */
function shiftByConstant({ code, flags }: Tools, kind: Kind, leftwards: boolean, bits: number, count: number): void {
  code.get(B).i32(count).op(leftwards ? Op.shl : kind === "arithmetic" ? Op.shrS : Op.shrU);
  if (kind === "rotation") code.get(B).i32(bits - count).op(leftwards ? Op.shrU : Op.shl).op(Op.or);
  signExtend(code, bits >> 3).set(RESULT);
  code.get(B).i32(leftwards ? bits - count : count - 1).op(Op.shrU).i32(1).op(Op.and);
  // ASL overflows if shifting its result back does not give the value.
  if (kind !== "arithmetic" || !leftwards) code.i32(0);
  else code.get(RESULT).i32(count).op(Op.shrS).get(B).op(Op.ne).i32(31).op(Op.shl);
  flags.setFromPushed();
  if (kind !== "rotation") flags.setExtend();
}

const bitOf = (value: I64, number: Int): I32 => int.and(int.fromLong(long.shrU(value, long.fromIntU(number))), 1);

function setResult(code: Code, value: I32, bits: number): I32 {
  value.emit(code);
  signExtend(code, bits >> 3).set(RESULT);
  return local(RESULT);
}

/** The count, from 0 to 63, is in `TEMPORARY`. In 64 bits none of those is a special case, but that 0 keeps X. */
function shiftByRegister({ code, flags }: Tools, kind: Kind, leftwards: boolean, bits: number): void {
  const value = local(B), count = local(TEMPORARY), wideCount = long.fromIntU(count);
  if (kind === "rotation") {
    const turn = int.and(leftwards ? count : int.sub(0, count), bits - 1);
    const result = setResult(code, int.or(int.shl(value, turn), int.shrU(value, int.sub(bits, turn))), bits);
    return flags.set(int.and(leftwards ? result : int.shrU(result, 31), int.ne(count, 0)), 0);
  }
  const wide = (kind === "arithmetic" ? long.fromIntS : long.fromIntU)(value);
  const shifted = (leftwards ? long.shl : long.shrS)(wide, wideCount);
  const result = setResult(code, int.fromLong(shifted), bits);
  const out = leftwards ? bitOf(shifted, bits) : bitOf(long.shrS(long.add(wide, wide), wideCount), 0);
  const overflows = int.ne(int.fromLong(long.shrS(long.fromIntS(result), wideCount)), value);
  flags.set(int.and(out, int.ne(count, 0)), kind === "arithmetic" && leftwards ? int.shl(overflows, 31) : 0);
  flags.setExtend(int.select(local(CARRY), flags.extend, count));
}

/** X is one more bit above the value. */
function rotateThroughX({ code, flags }: Tools, leftwards: boolean, bits: number, count: Int): void {
  const ring = long.or(long.fromIntU(local(B)), long.shl(long.fromIntU(flags.extend), long.const(bits)));
  const turn = assign(code, A, int.remU(count, bits + 1)), rest = int.sub(bits + 1, turn);
  const [up, down] = (leftwards ? [turn, rest] : [rest, turn]).map((amount) => long.fromIntU(amount));
  const turned = long.or(long.shl(ring, up), long.shrU(ring, down));
  setResult(code, int.fromLong(turned), bits);
  flags.set(bitOf(turned, bits), 0);
  flags.setExtend();
}

const both = (op: Op): Translation => logical("changes", (pair) => (pair.takeSource(), pair.getDestination().op(op)));

export const LOGIC = {
  AND: both(Op.and),
  OR: both(Op.or),
  EOR: both(Op.xor),
  NOT: logical("changes", (pair) => pair.getDestination().i32(-1).op(Op.xor)),
  BTST: bitOperation(),
  BCHG: bitOperation((code) => code.op(Op.xor)),
  BCLR: bitOperation((code) => code.i32(-1).op(Op.xor).op(Op.and)),
  BSET: bitOperation((code) => code.op(Op.or)),
  ASL: shift("arithmetic", true),
  ASR: shift("arithmetic", false),
  LSL: shift("logical", true),
  LSR: shift("logical", false),
  ROL: shift("rotation", true),
  ROR: shift("rotation", false),
  ROXL: shift("through X", true),
  ROXR: shift("through X", false),

  TST(tools, step): void {
    new Pair(tools, step, "reads").takeSource().set(RESULT);
    tools.flags.setLogical();
  },

  TAS(tools, step): void {
    const pair = new Pair(tools, step, "changes");
    pair.beginPut();
    pair.getDestination().tee(RESULT).i32(0x80).op(Op.or);
    pair.endPut();
    tools.flags.setLogical();
  },
} satisfies Translations;
