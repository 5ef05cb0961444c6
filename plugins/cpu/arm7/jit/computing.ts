import { type Code, Op } from "../../../../core/wasm/code.ts";
import { Alu, isTest, NO_REGISTER, PC } from "../instruction.ts";
import { A, B, From, RESULT, TEMPORARY } from "./flags.ts";
import type { Tools } from "./tools.ts";

/** By operation, how the first operand joins the second. Undefined where it has no first operand. */
// deno-fmt-ignore
const JOINS: readonly (Op | undefined)[] = [
  Op.and, Op.xor, Op.sub, Op.sub, Op.add, Op.add, Op.add, Op.add, Op.and, Op.xor, Op.sub, Op.add,
  Op.or, undefined, Op.and, undefined,
];

const invert = (code: Code): Code => code.i32(-1).op(Op.xor);

export function processData(tools: Tools): void {
  const { code, flags, step: { instruction: { operation, rd, rn, rm, immediate, setsFlags } } } = tools;
  const join = JOINS[operation];
  const isSum = join === Op.add || join === Op.sub;
  const withCarry = operation >= Alu.ADC && operation <= Alu.RSC;
  const isReversed = operation === Alu.RSB || operation === Alu.RSC;
  const movesBase = (operation === Alu.ADD || operation === Alu.SUB) && rd === rn && rd !== PC && rm === NO_REGISTER;
  tools.guardShift();
  const carries = setsFlags && !isSum && tools.takeShifterCarry();
  if (withCarry) flags.pushCarry().set(TEMPORARY);

  if (!isTest(operation)) tools.beginSet(rd);
  if (isReversed) tools.shifted();
  else if (join) tools.get(rn);
  if (isSum && setsFlags) code.tee(A);
  if (isReversed) tools.get(rn);
  else tools.shifted();
  if (operation >= Alu.BIC || withCarry && operation !== Alu.ADC) invert(code);
  if (isSum && setsFlags) code.tee(B);
  if (join) code.op(join);
  if (withCarry) code.get(TEMPORARY).op(Op.add);

  if (isTest(operation)) code.set(RESULT);
  else if (setsFlags) code.tee(RESULT);
  if (movesBase) tools.endMove(rd, operation === Alu.ADD ? immediate : -immediate);
  else if (!isTest(operation)) tools.endSet(rd);

  if (!setsFlags) return;
  if (withCarry) flags.setCarried();
  else if (isSum) flags.setArithmetic(join === Op.add ? From.ADD : From.SUBTRACT);
  else flags.setLogical(carries);
}

function chargeMultiplier(tools: Tools): void {
  const { code, emitter, step: { instruction: { rs, signed } } } = tools;
  code.i32(4);
  tools.get(rs);
  if (signed) code.tee(TEMPORARY).get(TEMPORARY).i32(31).op(Op.shrS).op(Op.xor);
  code.i32(1).op(Op.or).op(Op.clz).i32(3).op(Op.shrU).op(Op.sub);
  emitter.spendComputed();
}

export function multiply(tools: Tools): void {
  const { code, flags, step: { instruction: { rd, rn, rm, rs, accumulates, setsFlags } } } = tools;
  chargeMultiplier(tools);
  tools.beginSet(rd);
  tools.get(rm);
  tools.get(rs).op(Op.mul);
  if (accumulates) tools.get(rn).op(Op.add);
  if (setsFlags) code.tee(RESULT);
  tools.endSet(rd);
  if (setsFlags) flags.setLogical(false);
}

/** There is no 64-bit local, so each half is multiplied out on its own. */
export function multiplyLong(tools: Tools): void {
  const { code, step: { instruction: { rd, rn, rm, rs, accumulates, signed } } } = tools;
  const widen = signed ? Op.i64ExtendS : Op.i64ExtendU;
  chargeMultiplier(tools);
  tools.beginSet(rd);
  tools.get(rm).op(widen);
  tools.get(rs).op(widen).op(Op.i64Mul);
  if (accumulates) tools.get(rn).op(Op.i64ExtendU).op(Op.i64Add);
  code.i64(32).op(Op.i64ShrU).op(Op.wrapI64);
  if (accumulates) tools.get(rd).op(Op.add);
  tools.beginSet(rn);
  tools.get(rm);
  tools.get(rs).op(Op.mul);
  if (accumulates) tools.get(rn).op(Op.add);
  tools.endSet(rn);
  tools.endSet(rd);
}
