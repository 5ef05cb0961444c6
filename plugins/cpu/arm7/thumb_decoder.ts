import { constantShift } from "./arm_decoder.ts";
import { Alu, Condition, type Instruction, Kind, LR, makeInstruction, PC, Shift, SP } from "./instruction.ts";

type Decoded = Readonly<Instruction>;

const data = (operation: number, rd: number, rn: number, operand: Partial<Instruction>, setsFlags = true): Decoded =>
  makeInstruction(Kind.DATA, { operation, rd, rn, setsFlags, ...operand });

const transfer = (loads: boolean, size: 1 | 2 | 4, rd: number, rn: number, offset: Partial<Instruction>): Decoded =>
  makeInstruction(Kind.TRANSFER, { loads, size, rd, rn, ...offset });

/** The register-to-register operations keep ARM's numbers, but for the shifts, NEG and MUL. */
function aluOperation(operation: number, rd: number, rm: number): Decoded {
  const shift = { 2: Shift.LSL, 3: Shift.LSR, 4: Shift.ASR, 7: Shift.ROR }[operation];
  if (shift !== undefined) return data(Alu.MOV, rd, 0, { rm: rd, rs: rm, shift });
  if (operation === 9) return data(Alu.RSB, rd, rm, { immediate: 0 });
  if (operation === 13) return makeInstruction(Kind.MULTIPLY, { rd, rm, rs: rd, setsFlags: true, signed: true });
  return data(operation, rd, rd, { rm });
}

function highRegisters(word: number): Decoded {
  const [rd, rm] = [word >> 4 & 8 | word & 7, word >> 3 & 15];
  const operation = [Alu.ADD, Alu.CMP, Alu.MOV][word >> 8 & 3];
  if (operation === undefined) return makeInstruction(Kind.EXCHANGE, { rm });
  return data(operation, operation === Alu.CMP ? 0 : rd, rd, { rm }, operation === Alu.CMP);
}

function stackOperation(word: number, loads: boolean): Decoded {
  if ((word & 0xf00) === 0) {
    return data(word & 0x80 ? Alu.SUB : Alu.ADD, SP, SP, { immediate: (word & 0x7f) * 4 }, false);
  }
  if ((word & 0x600) !== 0x400) return makeInstruction(Kind.UNDEFINED);
  const immediate = word & 0xff | (word >> 8 & 1) << (loads ? PC : LR);
  return makeInstruction(Kind.BLOCK, { loads, rn: SP, immediate, writesBack: true, up: loads, before: !loads });
}

function conditionalBranch(word: number): Decoded {
  const condition = word >> 8 & 15;
  if (condition >= Condition.AL) return makeInstruction(condition === Condition.NV ? Kind.SWI : Kind.UNDEFINED);
  return makeInstruction(Kind.BRANCH, { condition, immediate: word << 24 >> 23 });
}

/** STR, STRH, STRB, LDRSB, LDR, LDRH, LDRB and LDRSH with a register offset. */
const REGISTER_OFFSET_SIZES = [4, 2, 1, 1, 4, 2, 1, 2] as const;

export function decodeThumb(word: number): Decoded {
  const [low, middle, third, high] = [0, 3, 6, 8].map((at) => word >> at & 7);
  const [byte, five] = [word & 0xff, word >> 6 & 31];
  const bit11 = (word & 0x800) !== 0;
  switch (word >> 12) {
    case 0x0:
    case 0x1:
      if (word >> 11 < 3) return data(Alu.MOV, low, 0, { rm: middle, ...constantShift(word >> 11, five) });
      return data(word & 0x200 ? Alu.SUB : Alu.ADD, low, middle, word & 0x400 ? { immediate: third } : { rm: third });
    case 0x2:
    case 0x3:
      return data([Alu.MOV, Alu.CMP, Alu.ADD, Alu.SUB][word >> 11 & 3], high, high, { immediate: byte });
    case 0x4:
      if (bit11) return transfer(true, 4, high, PC, { immediate: byte * 4, alignsPc: true });
      return word & 0x400 ? highRegisters(word) : aluOperation(word >> 6 & 15, low, middle);
    case 0x5: {
      const form = word >> 9 & 7;
      return transfer(form >= 3, REGISTER_OFFSET_SIZES[form], low, middle, { rm: third, signed: (form & 3) === 3 });
    }
    case 0x6:
    case 0x7:
    case 0x8: {
      const size = ([4, 1, 2] as const)[(word >> 12) - 6];
      return transfer(bit11, size, low, middle, { immediate: five * size });
    }
    case 0x9:
      return transfer(bit11, 4, high, SP, { immediate: byte * 4 });
    case 0xa:
      return data(Alu.ADD, high, bit11 ? SP : PC, { immediate: byte * 4, alignsPc: !bit11 }, false);
    case 0xb:
      return stackOperation(word, bit11);
    case 0xc:
      return makeInstruction(Kind.BLOCK, { loads: bit11, rn: high, immediate: byte, writesBack: true, before: false });
    case 0xd:
      return conditionalBranch(word);
    case 0xe:
      return bit11 ? makeInstruction(Kind.UNDEFINED) : makeInstruction(Kind.BRANCH, { immediate: word << 21 >> 20 });
    default:
      if (bit11) return makeInstruction(Kind.LINK_SUFFIX, { immediate: (word & 0x7ff) * 2 });
      return data(Alu.ADD, LR, PC, { immediate: word << 21 >> 9 }, false);
  }
}
