import { type Code, Op } from "../../../../core/wasm/code.ts";
import { Mode } from "../instruction.ts";
import { countOnes, Extra } from "../timing.ts";
import { logical } from "./moves.ts";
import { A, B, signExtend, TEMPORARY } from "./operands.ts";
import { Pair, type Translation, type Translations } from "./translation.ts";

/** ADD, SUB and NEG. `load` puts the operands into A and B. */
function arithmetic(op: typeof Op.add | typeof Op.sub, load: (pair: Pair) => void): Translation {
  return (tools, step) => {
    const { emitter, code, flags } = tools;
    const pair = new Pair(tools, step, true);
    load(pair);
    pair.beginPut().get(A).get(B).op(op);
    pair.endPut();
    emitter.beginWrite().get(A).get(B);
    if (op === Op.add) signExtend(code.op(op), pair.size).get(A);
    code.op(Op.ltU);
    flags.setX(emitter);
    emitter.setFlags((op === Op.add ? flags.add : flags.subtract)[pair.size]);
  };
}

function loadBoth(pair: Pair): void {
  pair.takeSource().set(B);
  pair.getDestination().set(A);
}

function onAddress(op: typeof Op.add | typeof Op.sub): Translation {
  return (tools, step) => {
    const { emitter, operands } = tools;
    const { source: { mode, value }, destination: { register } } = step;
    if (mode === Mode.IMMEDIATE) return operands.move(register, op === Op.add ? value : -value);
    new Pair(tools, step, false).takeSource().set(TEMPORARY);
    emitter.beginWrite();
    operands.register(register).get(TEMPORARY).op(op);
    operands.setRegister(register);
  };
}

function multiply(signed: boolean): Translation {
  return (tools, step) => {
    const { emitter, code, operands, flags } = tools;
    const { source, destination: { register } } = step;
    const pair = new Pair(tools, step, false);
    emitter.beginWrite();
    pair.takeSource();
    if (!signed) code.i32(0xffff).op(Op.and);
    code.tee(TEMPORARY);
    operands.register(register, 2, signed).op(Op.mul).tee(A);
    operands.setRegister(register);
    emitter.setFlags(flags.logic);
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

/** `change` combines the value with the bit. */
function bitOperation(change?: (code: Code) => unknown): Translation {
  return (tools, step) => {
    const { emitter, code, operands, flags } = tools;
    const { source, destination, instruction: { size } } = step;
    const pair = new Pair(tools, step, change !== undefined);
    const number = source.value & size * 8 - 1;
    const isFixed = source.mode === Mode.IMMEDIATE;
    const pushBit = (): Code => isFixed ? code.i32(1 << number) : code.i32(1).get(TEMPORARY).op(Op.shl);
    // The other flags stay as they are, and their operands are about to be overwritten.
    emitter.storeFlags();
    if (!isFixed) operands.register(source.register, 1).i32(size * 8 - 1).op(Op.and).set(TEMPORARY);
    pair.getDestination();
    pushBit().op(Op.and).set(A);
    emitter.setFlags(flags.bit);
    if (!change) return operands.commit(destination, size);
    pair.beginPut();
    pair.getDestination();
    change(pushBit());
    pair.endPut();
    if (isFixed) return emitter.spend(number >= 16 ? Extra.BIT_IN_HIGH_WORD : 0);
    code.get(TEMPORARY).i32(4).op(Op.shrU).i32(Extra.BIT_IN_HIGH_WORD).op(Op.mul);
    emitter.spendComputed();
  };
}

/** Pushes `base + sign * count`, for a shift whose count may be a constant. */
type Count = (base?: number, sign?: 1 | -1) => Code;

/** How one shift is made. The value, zero- or sign-extended, is in B. */
interface Shift {
  readonly unsigned: boolean;
  readonly leftwards: boolean;
  readonly result: (code: Code, count: Count, bits: number) => unknown;
}

/** A count in a register is left to the interpreter unless it is less than the size, and not 0. */
function shift({ unsigned, leftwards, result }: Shift, kind?: "rotate" | "overflows"): Translation {
  return (tools, step) => {
    const { emitter, code, operands, flags } = tools;
    const { source, instruction: { size } } = step;
    const bits = size * 8;
    const isFixed = source.mode === Mode.IMMEDIATE;
    const count: Count = (base = 0, sign = 1) =>
      isFixed ? code.i32(base + sign * source.value) : code.i32(base).get(TEMPORARY).op(sign > 0 ? Op.add : Op.sub);
    const pair = new Pair(tools, step, true);
    if (!isFixed) {
      operands.register(source.register, 1).i32(63).op(Op.and).tee(TEMPORARY).i32(1).op(Op.sub).i32(bits - 1).op(
        Op.geU,
      );
      emitter.interpretIf();
    }
    pair.getDestination();
    if (unsigned && size < 4) code.i32((1 << bits) - 1).op(Op.and);
    code.set(B);
    pair.beginPut();
    result(code, count, bits);
    signExtend(code, size).tee(A);
    pair.endPut();

    if (kind === "overflows") pushOverflow(code, count);
    if (kind !== "rotate") emitter.beginWrite();
    code.get(B);
    (leftwards ? count(bits, -1) : count(-1)).op(Op.shrU).i32(1).op(Op.and);
    if (kind !== "rotate") {
      code.tee(B);
      flags.setX(emitter);
      if (kind === "overflows") code.get(B).op(Op.or).set(B);
    } else code.set(B);
    emitter.setFlags(flags.shift);

    if (isFixed) return emitter.spend(Extra.PER_SHIFT * source.value);
    count().i32(Extra.PER_SHIFT).op(Op.mul);
    emitter.spendComputed();
  };
}

/** ASL overflows if shifting its result back does not give the value. V goes into bit 1. */
function pushOverflow(code: Code, count: Count): void {
  code.get(A);
  count().op(Op.shrS).get(B).op(Op.ne).i32(1).op(Op.shl);
}

const by = (op: Op): Shift["result"] => (code, count) => (code.get(B), count().op(op));
const around = (first: Op, second: Op): Shift["result"] => (code, count, bits) => {
  by(first)(code, count, bits);
  code.get(B);
  count(bits, -1).op(second).op(Op.or);
};

const both = (op: Op): Translation => logical((pair) => (pair.takeSource(), pair.getDestination().op(op)));

export const COMPUTING = {
  ADD: arithmetic(Op.add, loadBoth),
  SUB: arithmetic(Op.sub, loadBoth),
  NEG: arithmetic(Op.sub, (pair) => pair.getDestination().set(B).i32(0).set(A)),
  ADDA: onAddress(Op.add),
  SUBA: onAddress(Op.sub),
  MULU: multiply(false),
  MULS: multiply(true),
  AND: both(Op.and),
  OR: both(Op.or),
  EOR: both(Op.xor),
  NOT: logical((pair) => pair.getDestination().i32(-1).op(Op.xor)),
  BTST: bitOperation(),
  BCHG: bitOperation((code) => code.op(Op.xor)),
  BCLR: bitOperation((code) => code.i32(-1).op(Op.xor).op(Op.and)),
  BSET: bitOperation((code) => code.op(Op.or)),
  ASL: shift({ unsigned: false, leftwards: true, result: by(Op.shl) }, "overflows"),
  LSL: shift({ unsigned: false, leftwards: true, result: by(Op.shl) }),
  ASR: shift({ unsigned: false, leftwards: false, result: by(Op.shrS) }),
  LSR: shift({ unsigned: true, leftwards: false, result: by(Op.shrU) }),
  ROL: shift({ unsigned: true, leftwards: true, result: around(Op.shl, Op.shrU) }, "rotate"),
  ROR: shift({ unsigned: true, leftwards: false, result: around(Op.shrU, Op.shl) }, "rotate"),

  TST(tools, step): void {
    new Pair(tools, step, false).takeSource().set(A);
    tools.emitter.setFlags(tools.flags.logic);
  },

  CMP(tools, step): void {
    const pair = new Pair(tools, step, false);
    loadBoth(pair);
    tools.operands.commit(step.destination, pair.size);
    tools.emitter.setFlags(tools.flags.subtract[pair.size]);
  },

  CMPA(tools, step): void {
    new Pair(tools, step, false).takeSource().set(B);
    tools.operands.register(step.destination.register).set(A);
    tools.emitter.setFlags(tools.flags.subtract[4]);
  },
} satisfies Translations;
