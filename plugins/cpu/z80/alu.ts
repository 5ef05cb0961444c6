import { type Datapath, Flag, Pair, Reg } from "./datapath.ts";

/** By result, the flags S, Z, X and Y, and the same with parity. */
export const SIGN_ZERO: Uint8Array = Uint8Array.from(
  { length: 256 },
  (_, n) => n & (Flag.S | Flag.XY) | (n ? 0 : Flag.Z),
);
export const WITH_PARITY: Uint8Array = SIGN_ZERO.map((flags, n) =>
  flags | (0x9669 >> ((n ^ n >> 4) & 15) & 1) * Flag.PV
);

export const Operation = { ADD: 0, ADC: 1, SUB: 2, SBC: 3, AND: 4, XOR: 5, OR: 6, CP: 7 } as const;

/** The eight operations on the accumulator, by bits 5 to 3 of their opcodes. */
export function accumulate(cpu: Datapath, operation: number, value: number): void {
  const { bytes } = cpu;
  const a = bytes[Reg.A];
  if (operation >= Operation.AND && operation <= Operation.OR) {
    const result = operation === Operation.AND ? a & value : operation === Operation.XOR ? a ^ value : a | value;
    return cpu.setFlags(WITH_PARITY[bytes[Reg.A] = result] | (operation === Operation.AND ? Flag.H : 0));
  }
  const carry = operation === Operation.CP ? 0 : bytes[Reg.F] & operation & 1;
  const result = operation < Operation.SUB ? a + value + carry : a - value - carry;
  const flags = SIGN_ZERO[result & 0xff] | carries(a ^ value ^ result) | (operation < Operation.SUB ? 0 : Flag.N);
  if (operation === Operation.CP) return cpu.setFlags(flags & ~Flag.XY | value & Flag.XY);
  bytes[Reg.A] = result;
  cpu.setFlags(flags);
}

/** H, V and C, from the carries into each bit of a byte's sum: its operands and result, XORed. */
function carries(into: number): number {
  return into & Flag.H | (into >> 5 ^ into >> 6) & Flag.PV | into >> 8 & Flag.C;
}

/** INC (`by` is 1) and DEC (-1). */
export function count(cpu: Datapath, value: number, by: number): number {
  const result = value + by;
  const flags = SIGN_ZERO[result & 0xff] | carries(value ^ 1 ^ result) & ~Flag.C;
  cpu.setFlags(flags | by & Flag.N | cpu.bytes[Reg.F] & Flag.C);
  return result & 0xff;
}

/** ADD HL,rr, which keeps S, Z and V. */
export function addPair(cpu: Datapath, pair: number, value: number): void {
  const old = cpu.pairs[pair];
  const result = old + value;
  cpu.pairs[Pair.WZ] = old + 1;
  cpu.pairs[pair] = result;
  const kept = cpu.bytes[Reg.F] & (Flag.S | Flag.Z | Flag.PV);
  cpu.setFlags(kept | result >> 8 & Flag.XY | carries((old ^ value ^ result) >> 8) & ~Flag.PV);
}

/** ADC HL,rr (`sign` is 1) and SBC HL,rr (-1). */
export function addPairWithCarry(cpu: Datapath, value: number, sign: number): void {
  const old = cpu.pairs[Pair.HL];
  const result = old + sign * (value + (cpu.bytes[Reg.F] & Flag.C));
  cpu.pairs[Pair.WZ] = old + 1;
  cpu.pairs[Pair.HL] = result;
  const zero = result & 0xffff ? 0 : Flag.Z;
  cpu.setFlags(result >> 8 & (Flag.S | Flag.XY) | zero | carries((old ^ value ^ result) >> 8) | sign & Flag.N);
}

/** RLC, RRC, RL, RR, SLA, SRA, SLL and SRL, by bits 5 to 3 of their opcodes. The even ones go left. */
export function shift(cpu: Datapath, operation: number, value: number): number {
  const right = operation & 1;
  const out = right ? value & 1 : value >> 7;
  const kind = operation >> 1;
  const fed = kind === 0 ? out : kind === 1 ? cpu.bytes[Reg.F] & Flag.C : kind === 2 ? right & value >> 7 : right ^ 1;
  const result = right ? value >> 1 | fed << 7 : (value << 1 | fed) & 0xff;
  cpu.setFlags(WITH_PARITY[result] | out);
  return result;
}

/** The eight opcodes 07 to 3F: RLCA, RRCA, RLA, RRA, DAA, CPL, SCF and CCF. */
export function adjustAccumulator(cpu: Datapath, operation: number): void {
  const { bytes } = cpu;
  const a = bytes[Reg.A];
  const f = bytes[Reg.F];
  const kept = f & (Flag.S | Flag.Z | Flag.PV);
  if (operation < 4) {
    bytes[Reg.A] = shift(cpu, operation, a);
    cpu.setFlags(kept | bytes[Reg.F] & (Flag.XY | Flag.C));
  } else if (operation === 4) {
    const carry = a > 0x99 ? Flag.C : f & Flag.C;
    const correction = carry * 0x60 + (f & Flag.H || (a & 15) > 9 ? 6 : 0);
    const result = bytes[Reg.A] = a + (f & Flag.N ? -correction : correction) & 0xff;
    cpu.setFlags(WITH_PARITY[result] | (a ^ result) & Flag.H | f & Flag.N | carry);
  } else if (operation === 5) {
    bytes[Reg.A] = ~a;
    cpu.setFlags(kept | f & Flag.C | ~a & Flag.XY | Flag.H | Flag.N);
  } else {
    cpu.setFlags(kept | (cpu.previousQ ^ f | a) & Flag.XY | (operation === 7 && f & Flag.C ? Flag.H : Flag.C));
  }
}

/** By bits 5 to 4 of a condition, its flag. Bit 3 says whether that must be set. */
export const CONDITION_FLAGS: readonly number[] = [Flag.Z, Flag.C, Flag.PV, Flag.S];

export function holds(cpu: Datapath, condition: number): boolean {
  return (cpu.bytes[Reg.F] & CONDITION_FLAGS[condition >> 1] ? 1 : 0) === (condition & 1);
}
