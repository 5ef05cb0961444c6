/** ARM's encodings. Each function fills in a blank instruction's fields and gives its kind. */
import { finish, Instruction, isTest, Kind, Shift } from "./instruction.ts";

const bit = (word: number, number: number): boolean => (word >> number & 1) !== 0;
const register = (word: number, lowest: number): number => word >> lowest & 15;

/** A shift by a constant. An amount of 0 means 32, or for a rotation, one place through the carry. */
export function constantShift(to: Instruction, shift: number, amount: number): void {
  const isSpecial = amount === 0 && shift !== Shift.LSL;
  to.shift = isSpecial && shift === Shift.ROR ? Shift.RRX : shift;
  to.amount = !isSpecial ? amount : shift === Shift.ROR ? 1 : 32;
}

function shiftedRegister(word: number, to: Instruction): void {
  to.rm = register(word, 0);
  to.shift = word >> 5 & 3;
  if (bit(word, 4)) to.rs = register(word, 8);
  else constantShift(to, to.shift, word >> 7 & 31);
}

function secondOperand(word: number, to: Instruction): void {
  if (!bit(word, 25)) return shiftedRegister(word, to);
  to.amount = word >> 7 & 30;
  to.immediate = (word & 0xff) >>> to.amount | (word & 0xff) << 32 - to.amount;
}

/** The bits that all loads and stores have. One that adds its offset afterwards always writes back. */
function addressing(word: number, to: Instruction): void {
  to.before = bit(word, 24);
  to.up = bit(word, 23);
  to.writesBack = bit(word, 21) || !to.before;
  to.loads = bit(word, 20);
}

/** Transfers of halfwords and signed bytes. */
function narrowTransfer(word: number, form: number, to: Instruction): Kind {
  if (form > 1 && !bit(word, 20)) return Kind.UNDEFINED;
  addressing(word, to);
  if (bit(word, 22)) to.immediate = word >> 4 & 0xf0 | word & 15;
  else to.rm = register(word, 0);
  to.size = form === 2 ? 1 : 2;
  to.signed = form > 1;
  return Kind.TRANSFER;
}

function multiplyOrSwap(word: number, to: Instruction): Kind {
  to.rm = register(word, 0);
  if ((word & 0x01b0_0f00) === 0x0100_0000) {
    to.size = bit(word, 22) ? 1 : 4;
    return Kind.SWAP;
  }
  if (bit(word, 24) || (word >> 22 & 3) === 1) return Kind.UNDEFINED;
  // `rd` is the product or its high half, and `rn` the addend or the low half.
  to.rd = register(word, 16);
  to.rn = register(word, 12);
  to.rs = register(word, 8);
  to.setsFlags = bit(word, 20);
  to.accumulates = bit(word, 21);
  to.signed = !bit(word, 23) || bit(word, 22);
  return bit(word, 23) ? Kind.MULTIPLY_LONG : Kind.MULTIPLY;
}

/** Of the four bytes that MSR can name, only two exist. */
function statusTransfer(word: number, to: Instruction): Kind {
  to.saved = bit(word, 22);
  if (!bit(word, 25) && (word & 0xf0) !== 0) return Kind.UNDEFINED;
  if (!bit(word, 21)) return bit(word, 25) ? Kind.UNDEFINED : Kind.READ_STATUS;
  to.operation = (bit(word, 19) ? 0xf000_0000 : 0) | (bit(word, 16) ? 0xff : 0);
  secondOperand(word, to);
  return Kind.WRITE_STATUS;
}

function dataProcessing(word: number, to: Instruction): Kind {
  const operation = word >> 21 & 15, form = word >> 5 & 3;
  if ((word & 0x0fff_fff0) === 0x012f_ff10) {
    to.rm = register(word, 0);
    return Kind.EXCHANGE;
  }
  if ((word & 0x0200_0090) === 0x90) return form === 0 ? multiplyOrSwap(word, to) : narrowTransfer(word, form, to);
  // A test that sets no flags is a status transfer.
  if (!bit(word, 20) && isTest(operation)) return statusTransfer(word, to);
  to.operation = operation;
  to.setsFlags = bit(word, 20);
  secondOperand(word, to);
  return Kind.DATA;
}

function classify(word: number, to: Instruction): Kind {
  switch (word >> 25 & 7) {
    case 0:
    case 1:
      return dataProcessing(word, to);
    case 2:
    case 3:
      if (bit(word, 25) && bit(word, 4)) return Kind.UNDEFINED;
      addressing(word, to);
      if (bit(word, 25)) shiftedRegister(word, to);
      else to.immediate = word & 0xfff;
      to.size = bit(word, 22) ? 1 : 4;
      return Kind.TRANSFER;
    case 4:
      addressing(word, to);
      to.writesBack = bit(word, 21);
      to.setsFlags = bit(word, 22);
      to.immediate = word & 0xffff;
      return Kind.BLOCK;
    case 5:
      to.links = bit(word, 24);
      to.immediate = word << 8 >> 6;
      return Kind.BRANCH;
    default:
      // No coprocessor answers.
      return (word >> 24 & 15) === 15 ? Kind.SWI : Kind.UNDEFINED;
  }
}

/** `instruction` must be blank. */
export function decodeArm(word: number, instruction: Instruction = new Instruction()): Readonly<Instruction> {
  instruction.condition = word >>> 28;
  instruction.rn = register(word, 16);
  instruction.rd = register(word, 12);
  return finish(instruction, classify(word, instruction));
}
