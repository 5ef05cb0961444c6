/** The opcodes after CB: shifts, BIT, RES and SET. Each gives its T-states. */
import { shift, WITH_PARITY } from "./alu.ts";
import { AT_HL, type Datapath, Flag, Pair, Reg, registerOf } from "./datapath.ts";

const isTest = (opcode: number): boolean => opcode >> 6 === 1;

/** `shown` is what BIT copies to the flags X and Y: the register, or for memory the high byte of WZ. */
function apply(cpu: Datapath, opcode: number, value: number, shown: number): number {
  const y = opcode >> 3 & 7;
  if (opcode < 0x40) return shift(cpu, y, value);
  if (isTest(opcode)) {
    cpu.setFlags(WITH_PARITY[value & 1 << y] & ~Flag.XY | shown & Flag.XY | Flag.H | cpu.bytes[Reg.F] & Flag.C);
    return value;
  }
  return opcode < 0xc0 ? value & ~(1 << y) : value | 1 << y;
}

function applyAt(cpu: Datapath, opcode: number, address: number): number {
  const result = apply(cpu, opcode, cpu.read(address), cpu.pairs[Pair.WZ] >> 8);
  if (!isTest(opcode)) cpu.write(address, result);
  return result;
}

export function executeBits(cpu: Datapath, opcode: number): number {
  if ((opcode & 7) === AT_HL) {
    applyAt(cpu, opcode, cpu.pairs[Pair.HL]);
    return isTest(opcode) ? 12 : 15;
  }
  const register = registerOf(opcode & 7);
  cpu.bytes[register] = apply(cpu, opcode, cpu.bytes[register], cpu.bytes[register]);
  return 8;
}

/** After DD CB and FD CB the operand is always in memory, and a register field gets a copy of the result. */
export function executeIndexedBits(cpu: Datapath, address: number, opcode: number): number {
  const result = applyAt(cpu, opcode, address);
  if (isTest(opcode)) return 16;
  if ((opcode & 7) !== AT_HL) cpu.bytes[registerOf(opcode & 7)] = result;
  return 19;
}
