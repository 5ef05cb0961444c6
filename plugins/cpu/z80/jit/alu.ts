/** The ALU of `../alu.ts`, as compiled code. */
import { type I32, type Int, int } from "../../../../core/wasm/expression.ts";
import { Operation } from "../alu.ts";
import { Flag, Pair, Reg } from "../datapath.ts";
import type { Operands } from "./operands.ts";

const LOGIC = { [Operation.AND]: int.and, [Operation.XOR]: int.xor, [Operation.OR]: int.or } as const;

/** H, V and C, from the carries into each bit of a sum, whose top byte starts at bit `low`. */
function carries(t: Operands, a: Int, b: Int, result: Int, low = 0): I32 {
  const into = t.let(int.shrU(int.xor(int.xor(a, b), result), low));
  const overflow = int.and(int.xor(int.shrU(into, 5), int.shrU(into, 6)), Flag.PV);
  return int.or(int.or(int.and(into, Flag.H), overflow), int.and(int.shrU(into, 8), Flag.C));
}

export function accumulate(t: Operands, operation: number, value: Int): void {
  const a = t.byte(Reg.A);
  if (operation in LOGIC) {
    t.setByte(Reg.A, LOGIC[operation as keyof typeof LOGIC](a, value));
    return t.setFlags(t.withParity(a), operation === Operation.AND ? Flag.H : 0);
  }
  const [join, subtracted] = operation < Operation.SUB ? [int.add, 0] : [int.sub, Flag.N];
  const hasCarry = operation === Operation.ADC || operation === Operation.SBC;
  const result = t.let(hasCarry ? join(join(a, value), t.flags(Flag.C)) : join(a, value));
  const shown = operation === Operation.CP ? value : result;
  t.setFlags(int.and(t.signZero(result), ~Flag.XY), int.and(shown, Flag.XY), carries(t, a, value, result), subtracted);
  if (operation !== Operation.CP) t.setByte(Reg.A, result);
}

export function count(t: Operands, value: I32, by: number): I32 {
  const result = t.let(int.add(value, by));
  t.setFlags(t.signZero(result), int.and(carries(t, value, 1, result), ~Flag.C), by & Flag.N, t.flags(Flag.C));
  return result;
}

export function addPair(t: Operands, pair: number, value: I32): void {
  const old = t.pair(pair), result = t.let(int.add(old, value));
  const shown = int.and(int.shrU(result, 8), Flag.XY);
  t.setFlags(t.flags(Flag.S | Flag.Z | Flag.PV), shown, int.and(carries(t, old, value, result, 8), ~Flag.PV));
  t.setPair(Pair.WZ, int.add(old, 1));
  t.setPair(pair, result);
}

export function addPairWithCarry(t: Operands, value: I32, sign: number): void {
  const old = t.pair(Pair.HL), result = t.let((sign > 0 ? int.add : int.sub)(old, int.add(value, t.flags(Flag.C))));
  const zero = int.select(0, Flag.Z, int.and(result, 0xffff));
  t.setFlags(int.and(int.shrU(result, 8), Flag.S | Flag.XY), zero, carries(t, old, value, result, 8), sign & Flag.N);
  t.setPair(Pair.WZ, int.add(old, 1));
  t.setPair(Pair.HL, result);
}

/** The rotates of the accumulator itself keep S, Z and V. */
export function shift(t: Operands, operation: number, value: I32, kept = 0): I32 {
  const right = operation & 1, out = right ? int.and(value, 1) : int.shrU(value, 7);
  const fed = [out, t.flags(Flag.C), right ? int.shrU(value, 7) : 0, right ^ 1][operation >> 1];
  const result = t.let(right ? int.or(int.shrU(value, 1), int.shl(fed, 7)) : int.or(int.shl(value, 1), fed));
  t.setFlags(int.and(t.withParity(result), ~kept), kept && t.flags(kept), out);
  return result;
}

/** An opcode after CB. It gives the result, or nothing for BIT, which copies `shown` to X and Y. */
export function onBits(t: Operands, opcode: number, value: I32, shown: I32): I32 | undefined {
  const y = opcode >> 3 & 7;
  if (opcode < 0x40) return shift(t, y, value);
  if (opcode >= 0x80) return t.let(opcode < 0xc0 ? int.and(value, ~(1 << y)) : int.or(value, 1 << y));
  t.setFlags(int.and(t.withParity(int.and(value, 1 << y)), ~Flag.XY), int.and(shown, Flag.XY), Flag.H, t.flags(Flag.C));
}
