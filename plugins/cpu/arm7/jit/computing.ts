import { type Code, Op } from "../../../../core/wasm/code.ts";
import { Alu, Cycles, type Instruction, isTest, Kind, NO_REGISTER, PC } from "../instruction.ts";
import { A, B, RESULT, TEMPORARY } from "./flags.ts";
import type { Operands } from "./operands.ts";

/** By operation, how the first operand joins the second. Undefined where it has no first operand. */
// deno-fmt-ignore
const JOINS: readonly (Op | undefined)[] = [
  Op.and, Op.xor, Op.sub, Op.sub, Op.add, Op.add, Op.add, Op.add, Op.and, Op.xor, Op.sub, Op.add,
  Op.or, undefined, Op.and, undefined,
];

/** A loop that only steps a register by no more than this may be a wait with a timeout. */
const LARGEST_COUNT = 8;

const invert = (code: Code): Code => code.i32(-1).op(Op.xor);

export function processData(operands: Operands): void {
  const { emitter, flags, step: { pc, instruction: { operation, rd, rn, rm, immediate, setsFlags } } } = operands;
  const join = JOINS[operation], isSum = join === Op.add || join === Op.sub;
  const isConstant = rm === NO_REGISTER && rd !== PC;
  const by = isConstant && operation === Alu.ADD ? immediate : isConstant && operation === Alu.SUB ? -immediate | 0 : 0;
  if (isConstant && !setsFlags && operation === Alu.MOV) return operands.point(rd, immediate);
  if (by !== 0 && !setsFlags && rn === PC) return operands.point(rd, pc + by | 0);

  const carries = setsFlags && !isSum && operands.pushShifterCarry();
  if (by !== 0 && rd === rn && Math.abs(by) <= LARGEST_COUNT && emitter.flow.watch) {
    emitter.count({ address: operands.addressOf(rd), size: 4, by, isUnsigned: false }, () => compute(operands, by));
  } else compute(operands, rd === rn ? by : 0);
  if (carries) flags.setCarry();
  if (!setsFlags) return;
  if (!isSum) flags.setLogical();
  else if (join === Op.sub) flags.setSubtracted();
  else flags.setAdded(operation >= Alu.ADC && operation <= Alu.RSC);
}

/** Whether a conditional instruction changes one register and nothing else, in the time that skipping it takes. */
export function isChoice({ kind, rd, setsFlags, cycles }: Instruction): boolean {
  return kind === Kind.DATA && rd !== PC && !setsFlags && cycles === Cycles.SKIPPED;
}

/** Such an instruction needs no branch, which the host would often mispredict. */
export function chooseData(operands: Operands): void {
  const { code, flags, step: { instruction: { rd, condition } } } = operands;
  operands.beginSet(rd);
  pushResult(operands);
  operands.get(rd);
  flags.test(condition);
  code.op(Op.select);
  operands.endSet(rd);
}

/** Works the result out and writes it. `moved` is not 0 if it is the register's own value plus that. */
function compute(operands: Operands, moved: number): void {
  const { code, step: { instruction: { operation, rd, setsFlags } } } = operands;
  if (!isTest(operation)) operands.beginSet(rd);
  pushResult(operands);
  if (isTest(operation)) return void code.set(RESULT);
  if (setsFlags) code.tee(RESULT);
  if (moved !== 0) operands.endMove(rd, moved);
  else operands.endSet(rd);
}

/** A sum that sets the flags leaves its operands in A and B. */
function pushResult(operands: Operands): void {
  const { code, flags, step: { instruction: { operation, rn, setsFlags } } } = operands;
  const join = JOINS[operation], keepsOperands = setsFlags && (join === Op.add || join === Op.sub);
  const withCarry = operation >= Alu.ADC && operation <= Alu.RSC;
  const isReversed = operation === Alu.RSB || operation === Alu.RSC;
  if (isReversed) operands.shifted();
  else if (join) operands.get(rn);
  if (keepsOperands) code.tee(A);
  if (isReversed) operands.get(rn);
  else operands.shifted();
  if (operation >= Alu.BIC || withCarry && operation !== Alu.ADC) invert(code);
  if (keepsOperands) code.tee(B);
  if (join) code.op(join);
  if (withCarry) flags.pushCarry().op(Op.add);
}

function chargeMultiplier(operands: Operands): void {
  const { code, emitter, step: { instruction: { rs, signed } } } = operands;
  code.i32(4);
  operands.get(rs);
  if (signed) code.tee(TEMPORARY).get(TEMPORARY).i32(31).op(Op.shrS).op(Op.xor);
  code.i32(1).op(Op.or).op(Op.clz).i32(3).op(Op.shrU).op(Op.sub);
  emitter.spendComputed();
}

export function multiply(operands: Operands): void {
  const { code, flags, step: { instruction: { rd, rn, rm, rs, accumulates, setsFlags } } } = operands;
  chargeMultiplier(operands);
  operands.beginSet(rd);
  operands.get(rm);
  operands.get(rs).op(Op.mul);
  if (accumulates) operands.get(rn).op(Op.add);
  if (setsFlags) code.tee(RESULT);
  operands.endSet(rd);
  if (setsFlags) flags.setLogical();
}

/** There is no 64-bit local, so each half is multiplied out on its own. */
export function multiplyLong(operands: Operands): void {
  const { code, flags, step: { instruction: { rd, rn, rm, rs, accumulates, signed, setsFlags } } } = operands;
  const widen = signed ? Op.i64ExtendS : Op.i64ExtendU;
  chargeMultiplier(operands);
  operands.beginSet(rd);
  operands.get(rm).op(widen);
  operands.get(rs).op(widen).op(Op.i64Mul);
  if (accumulates) operands.get(rn).op(Op.i64ExtendU).op(Op.i64Add);
  code.i64(32).op(Op.i64ShrU).op(Op.wrapI64);
  if (accumulates) operands.get(rd).op(Op.add);
  operands.beginSet(rn);
  operands.get(rm);
  operands.get(rs).op(Op.mul);
  if (accumulates) operands.get(rn).op(Op.add);
  operands.endSet(rn);
  operands.endSet(rd);
  if (!setsFlags) return;
  operands.get(rd);
  operands.get(rn).i32(0).op(Op.ne).op(Op.or).set(RESULT);
  flags.setLogical();
}
