/**
 * The instructions that compilers emit most, run straight from their bits. In code that is not a small
 * loop, decoding costs more than executing. Each function gives the cycles taken; or 0, having done nothing, for a form
 * that is left to the decoder. As in `execute.ts`, the PC is two instructions ahead.
 */
import { type Datapath, rotateRight } from "./datapath.ts";
import { compute, load, store } from "./execute.ts";
import { Alu, Condition, Cycles, isTest, LR, PC, Shift, SP } from "./instruction.ts";
import { REGISTER_OFFSET_SIZES } from "./thumb_decoder.ts";

/** Bits of an ARM instruction. */
const Bit = { BEFORE: 1 << 24, LINKS: 1 << 24, UP: 1 << 23, NARROW: 1 << 22, BACK: 1 << 21, S_OR_L: 1 << 20 } as const;
/** By Thumb's register-to-register operation, a bit that is set if it is ARM's of the same number. */
const SAME_IN_ARM = 0b1101_1101_0110_0011;

export function runCommonArm(cpu: Datapath, word: number): number {
  if (word >>> 28 !== Condition.AL && !cpu.holds(word >>> 28)) return Cycles.SKIPPED;
  switch (word >> 25 & 7) {
    case 0:
      if ((word & 0x10) === 0) return armData(cpu, word, shiftedRegister(cpu, word));
      return (word & 0x80) !== 0 && (word & 0x60) !== 0 ? armNarrowTransfer(cpu, word) : 0;
    case 1: {
      const amount = word >> 7 & 30, immediate = rotateRight(word & 0xff, amount);
      cpu.shifterCarry = amount === 0 ? cpu.state.c[0] : immediate >>> 31;
      return armData(cpu, word, immediate);
    }
    case 2:
      return armTransfer(cpu, word, word & 0xfff, word & Bit.NARROW ? 1 : 4, false);
    case 3:
      return word & 0x10 ? 0 : armTransfer(cpu, word, shiftedRegister(cpu, word), word & Bit.NARROW ? 1 : 4, false);
    case 5:
      if (word & Bit.LINKS) cpu.registers[LR] = cpu.next;
      return branch(cpu, word << 8 >> 6);
    default:
      return 0;
  }
}

function shiftedRegister(cpu: Datapath, word: number): number {
  return shiftByConstant(cpu, cpu.registers[word & 15], word >> 5 & 3, word >> 7 & 31);
}

function shiftByConstant(cpu: Datapath, value: number, shift: number, amount: number): number {
  if (amount !== 0 || shift === Shift.LSL) return cpu.shift(value, shift, amount);
  return shift === Shift.ROR ? cpu.shift(value, Shift.RRX, 1) : cpu.shift(value, shift, 32);
}

function armData(cpu: Datapath, word: number, operand: number): number {
  const operation = word >> 21 & 15, rd = word >> 12 & 15, setsFlags = (word & Bit.S_OR_L) !== 0;
  if (rd === PC || !setsFlags && isTest(operation)) return 0;
  return data(cpu, operation, rd, cpu.registers[word >> 16 & 15], operand, setsFlags);
}

function armNarrowTransfer(cpu: Datapath, word: number): number {
  const form = word >> 5 & 3, offset = word & Bit.NARROW ? word >> 4 & 0xf0 | word & 15 : cpu.registers[word & 15];
  return form > 1 && !(word & Bit.S_OR_L) ? 0 : armTransfer(cpu, word, offset, form === 2 ? 1 : 2, form > 1);
}

function armTransfer(cpu: Datapath, word: number, offset: number, size: number, signed: boolean): number {
  const { registers } = cpu, rd = word >> 12 & 15, rn = word >> 16 & 15;
  const writesBack = (word & (Bit.BEFORE | Bit.BACK)) !== Bit.BEFORE;
  if (rd === PC || writesBack && (rn === PC || rn === rd)) return 0;
  const base = registers[rn], moved = word & Bit.UP ? base + offset | 0 : base - offset | 0;
  if (writesBack) registers[rn] = moved;
  return transfer(cpu, word & Bit.S_OR_L, rd, word & Bit.BEFORE ? moved : base, size, signed);
}

export function runCommonThumb(cpu: Datapath, word: number): number {
  const { registers } = cpu, low = word & 7, high = word >> 8 & 7, byte = word & 0xff, five = word >> 6 & 31;
  const middle = registers[word >> 3 & 7], loads = word & 0x800;
  switch (word >> 11) {
    case 0x00:
    case 0x01:
    case 0x02:
      cpu.setSignAndZero(registers[low] = shiftByConstant(cpu, middle, word >> 11, five));
      cpu.state.c[0] = cpu.shifterCarry;
      return Cycles.DATA;
    case 0x03:
      return data(cpu, word & 0x200 ? Alu.SUB : Alu.ADD, low, middle, word & 0x400 ? five & 7 : registers[five & 7]);
    case 0x04:
      cpu.setSignAndZero(registers[high] = byte);
      return Cycles.DATA;
    case 0x05:
      return data(cpu, Alu.CMP, high, registers[high], byte);
    case 0x06:
      return data(cpu, Alu.ADD, high, registers[high], byte);
    case 0x07:
      return data(cpu, Alu.SUB, high, registers[high], byte);
    case 0x08:
      if (word & 0x400) return thumbHighRegisters(cpu, word);
      cpu.shifterCarry = cpu.state.c[0];
      return SAME_IN_ARM >> (five & 15) & 1 ? data(cpu, five & 15, low, registers[low], middle) : 0;
    case 0x09:
      return transfer(cpu, loads, high, (registers[PC] & ~3) + 4 * byte | 0, 4, false);
    case 0x0a:
    case 0x0b: {
      const form = word >> 9 & 7, address = middle + registers[five & 7] | 0;
      return transfer(cpu, form >= 3 ? 1 : 0, low, address, REGISTER_OFFSET_SIZES[form], (form & 3) === 3);
    }
    case 0x0c:
    case 0x0d:
      return transfer(cpu, loads, low, middle + 4 * five | 0, 4, false);
    case 0x0e:
    case 0x0f:
      return transfer(cpu, loads, low, middle + five | 0, 1, false);
    case 0x10:
    case 0x11:
      return transfer(cpu, loads, low, middle + 2 * five | 0, 2, false);
    case 0x12:
    case 0x13:
      return transfer(cpu, loads, high, registers[SP] + 4 * byte | 0, 4, false);
    case 0x1a:
    case 0x1b:
      if ((word >> 8 & 15) >= Condition.AL) return 0;
      return cpu.holds(word >> 8 & 15) ? branch(cpu, word << 24 >> 23) : Cycles.SKIPPED;
    case 0x1c:
      return branch(cpu, word << 21 >> 20);
    case 0x1e:
      registers[LR] = registers[PC] + (word << 21 >> 9);
      return Cycles.DATA;
    default:
      return 0;
  }
}

/** ADD, CMP and MOV. The fourth form is BX. */
function thumbHighRegisters(cpu: Datapath, word: number): number {
  const { registers } = cpu, rd = word >> 4 & 8 | word & 7, form = word >> 8 & 3, operand = registers[word >> 3 & 15];
  if (rd === PC || form === 3) return 0;
  if (form === 1) return data(cpu, Alu.CMP, rd, registers[rd], operand);
  registers[rd] = form === 0 ? registers[rd] + operand : operand;
  return Cycles.DATA;
}

function data(cpu: Datapath, operation: number, rd: number, a: number, b: number, setsFlags = true): number {
  const result = compute(cpu, operation, a, b, setsFlags);
  if (setsFlags) cpu.setSignAndZero(result);
  if (!isTest(operation)) cpu.registers[rd] = result;
  return Cycles.DATA;
}

/** `loads` is 0 for a store. */
function transfer(cpu: Datapath, loads: number, rd: number, address: number, size: number, signed: boolean): number {
  if (loads) cpu.registers[rd] = load(cpu, address, size, signed);
  else store(cpu, address, size, cpu.registers[rd]);
  return loads ? Cycles.LOAD : Cycles.STORE;
}

function branch(cpu: Datapath, displacement: number): number {
  cpu.next = cpu.registers[PC] + displacement | 0;
  return Cycles.BRANCH;
}
