/** Sums, comparisons, products and quotients. */
import { Op } from "../../../../core/wasm/code.ts";
import { assign, type I32, int, local } from "../../../../core/wasm/expression.ts";
import { Mode, type Size } from "../instruction.ts";
import { countOnes, Extra } from "../timing.ts";
import { A, B, PLACE, RESULT, TEMPORARY } from "./locals.ts";
import { signExtend } from "./operands.ts";
import type { M68000Step } from "./step.ts";
import { Pair, type Tools, type Translation, type Translations } from "./translation.ts";

/** A loop that only steps a register by no more than this may be a wait with a timeout. */
const LARGEST_COUNT = 8;

const [a, b, temporary] = [A, B, TEMPORARY].map(local);
const extended = (value: I32, size: Size): I32 =>
  size === 4 ? value : size === 2 ? int.extend16(value) : int.extend8(value);

/** Puts an instruction's operands into A and B. */
type Load = (pair: Pair) => unknown;
const both: Load = (pair) => (pair.takeSource().set(B), pair.getDestination().set(A));
const fromZero: Load = (pair) => pair.getDestination().set(B).i32(0).set(A);

/** ADD, SUB and NEG. */
function sum(op: typeof Op.add | typeof Op.sub, load: Load): Translation {
  return (tools, step) => {
    const { emitter, operands, flags } = tools, { source, destination } = step;
    const pair = new Pair(tools, step, "changes"), { size } = pair;
    const compute = (): void => {
      load(pair);
      signExtend(pair.beginPut().get(A).get(B).op(op), size).tee(RESULT);
      pair.endPut();
    };
    const counts = source.mode === Mode.IMMEDIATE && source.value > 0 && source.value <= LARGEST_COUNT;
    if (counts && destination.mode === Mode.DATA && emitter.flow.watch) {
      const by = op === Op.add ? source.value : -source.value;
      emitter.count({ address: operands.addressOf(destination.register), size, by, isUnsigned: false }, compute);
    } else compute();
    if (op === Op.add) flags.setAdded();
    else flags.setSubtracted();
    flags.setExtend();
  };
}

function compare({ code, flags }: Tools, size: Size): void {
  signExtend(code.get(A).get(B).op(Op.sub), size).set(RESULT);
  flags.setSubtracted();
}

/** The result, the carry and a word whose sign is the overflow, of A and B with X. */
type Chained = (tools: Tools, size: Size) => { readonly result: I32; readonly carry: I32; readonly overflow: I32 };

/** ADDX, ABCD and their kin, for numbers of several parts. */
function chained(operation: Chained, load: Load): Translation {
  return (tools, step) => {
    const { code, flags } = tools, pair = new Pair(tools, step, "changes");
    load(pair);
    const { result, carry, overflow } = operation(tools, pair.size);
    flags.set(carry, overflow);
    flags.chainZero(result);
    pair.beginPut();
    result.emit(code);
    pair.endPut();
    flags.setExtend();
  };
}

const not = (value: I32): I32 => int.xor(value, -1);

const addExtended: Chained = ({ code, flags }, size) => {
  const result = assign(code, TEMPORARY, extended(int.add(int.add(a, b), flags.extend), size));
  const carry = int.shrU(int.or(int.and(a, b), int.and(int.or(a, b), not(result))), 31);
  return { result, carry, overflow: int.and(int.xor(a, result), int.xor(b, result)) };
};

const subtractExtended: Chained = ({ code, flags }, size) => {
  const result = assign(code, TEMPORARY, extended(int.sub(int.sub(a, b), flags.extend), size));
  const carry = int.shrU(int.or(int.and(not(a), b), int.and(int.or(not(a), b), result)), 31);
  return { result, carry, overflow: int.and(int.xor(a, b), int.xor(a, result)) };
};

/** A binary result is corrected by 6 in each digit that has left its range. */
function decimal(adds: boolean): Chained {
  return ({ code, flags }) => {
    const join = adds ? int.add : int.sub;
    const part = (mask: number): I32 => join(join(int.and(a, mask), int.and(b, mask)), flags.extend);
    const leaves = (value: I32, most: number): I32 => adds ? int.gtS(value, most) : int.ltS(value, 0);
    const binary = assign(code, TEMPORARY, part(0xff));
    const correction = int.add(int.mul(leaves(part(15), 9), 6), int.mul(leaves(binary, 0x99), 0x60));
    const corrected = assign(code, B, join(binary, correction));
    const flipped = adds ? int.and(not(binary), corrected) : int.and(binary, not(corrected));
    return {
      result: int.extend8(corrected),
      carry: leaves(adds ? binary : corrected, 0x99),
      overflow: int.shl(flipped, 24),
    };
  };
}

function onAddress(op: typeof Op.add | typeof Op.sub): Translation {
  return (tools, step) => {
    const { emitter, operands } = tools;
    const { source: { mode, value }, destination: { register } } = step;
    if (mode === Mode.IMMEDIATE) return operands.move(register, op === Op.add ? value : -value | 0);
    new Pair(tools, step, "reads").takeSource().set(TEMPORARY);
    emitter.beginWrite();
    operands.register(register).get(TEMPORARY).op(op);
    operands.setRegister(register);
  };
}

function multiply(signed: boolean): Translation {
  return (tools, step) => {
    const { emitter, code, operands, flags } = tools;
    const { source, destination: { register } } = step;
    const pair = new Pair(tools, step, "reads");
    emitter.beginWrite();
    pair.takeSource();
    if (!signed) code.i32(0xffff).op(Op.and);
    code.tee(TEMPORARY);
    operands.register(register, 2, signed).op(Op.mul).tee(RESULT);
    operands.setRegister(register);
    flags.setLogical();
    if (source.mode === Mode.IMMEDIATE) {
      return emitter.spend(
        Extra.PER_MULTIPLY_STEP * countOnes((signed ? source.value ^ source.value << 1 : source.value) & 0xffff),
      );
    }
    code.get(TEMPORARY);
    if (signed) code.get(TEMPORARY).i32(1).op(Op.shl).op(Op.xor).i32(0xffff).op(Op.and);
    code.op(Op.popcnt).i32(Extra.PER_MULTIPLY_STEP).op(Op.mul);
    emitter.spendComputed();
  };
}

/** Puts the dividend in A and the divisor in `TEMPORARY`. Dividing by zero is the interpreter's. */
function beginDivision(tools: Tools, step: M68000Step): boolean {
  const { emitter, code, operands } = tools;
  if (!Pair.peekSource(tools, step, 2)) return false;
  code.get(TEMPORARY);
  emitter.require();
  operands.commit(step.source, 2);
  operands.register(step.destination.register).set(A);
  return true;
}

/** Ends a division whose quotient is in B. One that does not fit leaves the register alone, and sets N and V. */
function endDivision(
  { emitter, code, operands, flags }: Tools,
  { destination }: M68000Step,
  fits: I32,
  cycles: I32,
): void {
  const remainder = int.sub(a, int.mul(b, temporary));
  int.select(int.or(int.shl(remainder, 16), int.and(b, 0xffff)), a, fits).emit(emitter.beginWrite());
  operands.setRegister(destination.register);
  assign(code, RESULT, int.select(int.extend16(b), -1, fits));
  flags.set(0, int.sub(fits, 1));
  cycles.emit(code);
  emitter.spendComputed();
}

/** The times are those of `divuCycles`, without its loop for a divisor that is too small to make a step carry. */
const divideUnsigned: Translation = (tools, step) => {
  if (!beginDivision(tools, step)) return;
  const { emitter, code } = tools, fits = int.ltU(b, 0x10000);
  assign(code, TEMPORARY, int.and(temporary, 0xffff));
  assign(code, B, int.divU(a, temporary));
  const saved = assign(code, PLACE, int.popcnt(int.shrU(b, 1)));
  int.gtU(temporary, 0x8000).emit(code);
  code.if();
  const bit = assign(code, emitter.newLocal(), 16), steps = code.loop();
  assign(code, PLACE, int.add(saved, int.shrU(int.remU(int.shrU(a, bit), temporary), 15)));
  int.gtU(assign(code, bit.index, int.sub(bit, 1)), 1).emit(code);
  code.brIf(steps).end().end();
  endDivision(tools, step, fits, int.select(int.sub(136, int.shl(saved, 1)), 10, fits));
};

/** The times are those of `divsCycles`. */
const divideSigned: Translation = (tools, step) => {
  if (!beginDivision(tools, step)) return;
  const { code } = tools, isNegative = (value: I32): I32 => int.ltS(value, 0);
  const negatedIf = (value: I32, condition: I32): I32 => int.select(int.sub(0, value), value, condition);
  const size = assign(code, PLACE, int.divU(negatedIf(a, isNegative(a)), negatedIf(temporary, isNegative(temporary))));
  assign(code, B, negatedIf(size, isNegative(int.xor(a, temporary))));
  const signs = int.select(0, int.select(2, -2, isNegative(a)), isNegative(temporary));
  const whole = int.sub(int.add(140, signs), int.shl(int.popcnt(int.shrU(size, 1)), 1));
  const cycles = int.add(int.select(14, 12, isNegative(a)), int.select(4, whole, int.shrU(size, 16)));
  endDivision(tools, step, int.eq(b, int.extend16(b)), cycles);
};

export const ARITHMETIC = {
  ADD: sum(Op.add, both),
  SUB: sum(Op.sub, both),
  NEG: sum(Op.sub, fromZero),
  ADDX: chained(addExtended, both),
  SUBX: chained(subtractExtended, both),
  NEGX: chained(subtractExtended, fromZero),
  ABCD: chained(decimal(true), both),
  SBCD: chained(decimal(false), both),
  NBCD: chained(decimal(false), fromZero),
  ADDA: onAddress(Op.add),
  SUBA: onAddress(Op.sub),
  MULU: multiply(false),
  MULS: multiply(true),
  DIVU: divideUnsigned,
  DIVS: divideSigned,

  CMP(tools, step): void {
    const pair = new Pair(tools, step, "reads");
    both(pair);
    tools.operands.commit(step.destination, pair.size);
    compare(tools, pair.size);
  },

  CMPA(tools, step): void {
    new Pair(tools, step, "reads").takeSource().set(B);
    tools.operands.register(step.destination.register).set(A);
    compare(tools, 4);
  },
} satisfies Translations;
