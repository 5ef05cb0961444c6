/** Thumb's encodings. Each function fills in a blank instruction's fields and gives its kind. */
import { constantShift } from "./arm_decoder.ts";
import { Alu, Condition, finish, Instruction, Kind, LR, NO_REGISTER, PC, Shift, SP } from "./instruction.ts";

/** The second operand is `rm`, or else `immediate`. */
function data(to: Instruction, operation: number, rd: number, rn: number, rm: number, immediate = 0): Kind {
  to.operation = operation;
  to.rd = rd;
  to.rn = rn;
  to.rm = rm;
  to.immediate = immediate;
  to.setsFlags = true;
  return Kind.DATA;
}

/** An ADD or SUB of a constant that sets no flags. */
function offset(to: Instruction, operation: number, rd: number, rn: number, immediate: number): Kind {
  data(to, operation, rd, rn, NO_REGISTER, immediate);
  to.setsFlags = false;
  return Kind.DATA;
}

function transfer(to: Instruction, loads: boolean, size: 1 | 2 | 4, rd: number, rn: number, immediate: number): Kind {
  to.loads = loads;
  to.size = size;
  to.rd = rd;
  to.rn = rn;
  to.immediate = immediate;
  return Kind.TRANSFER;
}

/** Only a push goes downwards. */
function block(to: Instruction, loads: boolean, rn: number, list: number, pushes: boolean): Kind {
  to.loads = loads;
  to.rn = rn;
  to.immediate = list;
  to.writesBack = true;
  to.up = !pushes;
  to.before = pushes;
  return Kind.BLOCK;
}

/** By operation, the shift that it is. */
const SHIFTS = [-1, -1, Shift.LSL, Shift.LSR, Shift.ASR, -1, -1, Shift.ROR];
const [NEG, MUL] = [9, 13];

/** The register-to-register operations keep ARM's numbers, but for the shifts, NEG and MUL. */
function aluOperation(to: Instruction, operation: number, rd: number, rm: number): Kind {
  if (operation < SHIFTS.length && SHIFTS[operation] >= 0) {
    to.shift = SHIFTS[operation];
    to.rs = rm;
    return data(to, Alu.MOV, rd, 0, rd);
  }
  if (operation === NEG) return data(to, Alu.RSB, rd, rm, NO_REGISTER);
  if (operation !== MUL) return data(to, operation, rd, rd, rm);
  data(to, 0, rd, 0, rm);
  to.rs = rd;
  to.signed = true;
  return Kind.MULTIPLY;
}

const HIGH_OPERATIONS = [Alu.ADD, Alu.CMP, Alu.MOV];

function highRegisters(to: Instruction, word: number): Kind {
  const rd = word >> 4 & 8 | word & 7, form = word >> 8 & 3;
  to.rm = word >> 3 & 15;
  if (form === HIGH_OPERATIONS.length) return Kind.EXCHANGE;
  const compares = HIGH_OPERATIONS[form] === Alu.CMP;
  data(to, HIGH_OPERATIONS[form], compares ? 0 : rd, rd, to.rm);
  to.setsFlags = compares;
  return Kind.DATA;
}

function stackOperation(to: Instruction, word: number, loads: boolean): Kind {
  if ((word & 0xf00) === 0) return offset(to, word & 0x80 ? Alu.SUB : Alu.ADD, SP, SP, (word & 0x7f) * 4);
  if ((word & 0x600) !== 0x400) return Kind.UNDEFINED;
  return block(to, loads, SP, word & 0xff | (word >> 8 & 1) << (loads ? PC : LR), !loads);
}

function conditionalBranch(to: Instruction, word: number): Kind {
  const condition = word >> 8 & 15;
  if (condition >= Condition.AL) return condition === Condition.NV ? Kind.SWI : Kind.UNDEFINED;
  to.condition = condition;
  to.immediate = word << 24 >> 23;
  return Kind.BRANCH;
}

/** STR, STRH, STRB, LDRSB, LDR, LDRH, LDRB and LDRSH with a register offset. */
export const REGISTER_OFFSET_SIZES = [4, 2, 1, 1, 4, 2, 1, 2] as const;
const CONSTANT_OFFSET_SIZES = [4, 1, 2] as const;
const BYTE_OPERATIONS = [Alu.MOV, Alu.CMP, Alu.ADD, Alu.SUB];

function classify(to: Instruction, word: number): Kind {
  const low = word & 7, middle = word >> 3 & 7, third = word >> 6 & 7, high = word >> 8 & 7;
  const byte = word & 0xff, five = word >> 6 & 31, bit11 = (word & 0x800) !== 0;
  switch (word >> 12) {
    case 0x0:
    case 0x1: {
      const operation = word & 0x200 ? Alu.SUB : Alu.ADD;
      if (word >> 11 < 3) return (constantShift(to, word >> 11, five), data(to, Alu.MOV, low, 0, middle));
      return word & 0x400
        ? data(to, operation, low, middle, NO_REGISTER, third)
        : data(to, operation, low, middle, third);
    }
    case 0x2:
    case 0x3:
      return data(to, BYTE_OPERATIONS[word >> 11 & 3], high, high, NO_REGISTER, byte);
    case 0x4:
      to.alignsPc = bit11;
      if (bit11) return transfer(to, true, 4, high, PC, byte * 4);
      return word & 0x400 ? highRegisters(to, word) : aluOperation(to, word >> 6 & 15, low, middle);
    case 0x5: {
      const form = word >> 9 & 7;
      to.rm = third;
      to.signed = (form & 3) === 3;
      return transfer(to, form >= 3, REGISTER_OFFSET_SIZES[form], low, middle, 0);
    }
    case 0x6:
    case 0x7:
    case 0x8: {
      const size = CONSTANT_OFFSET_SIZES[(word >> 12) - 6];
      return transfer(to, bit11, size, low, middle, five * size);
    }
    case 0x9:
      return transfer(to, bit11, 4, high, SP, byte * 4);
    case 0xa:
      to.alignsPc = !bit11;
      return offset(to, Alu.ADD, high, bit11 ? SP : PC, byte * 4);
    case 0xb:
      return stackOperation(to, word, bit11);
    case 0xc:
      return block(to, bit11, high, byte, false);
    case 0xd:
      return conditionalBranch(to, word);
    case 0xe:
      to.immediate = word << 21 >> 20;
      return bit11 ? Kind.UNDEFINED : Kind.BRANCH;
    default:
      if (!bit11) return offset(to, Alu.ADD, LR, PC, word << 21 >> 9);
      to.immediate = (word & 0x7ff) * 2;
      return Kind.LINK_SUFFIX;
  }
}

/** `to` must be blank. */
export function decodeThumb(word: number, to: Instruction = new Instruction()): Readonly<Instruction> {
  return finish(to, classify(to, word));
}
