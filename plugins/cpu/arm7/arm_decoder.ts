import { type Instruction, isTest, Kind, makeInstruction, Shift } from "./instruction.ts";

type Fields = Partial<Instruction>;
type Decoded = readonly [kind: Kind, fields?: Fields];

const bit = (word: number, number: number): boolean => (word >> number & 1) !== 0;
const register = (word: number, lowest: number): number => word >> lowest & 15;

/** A shift by a constant. An amount of 0 means 32, or for a rotation, one place through the carry. */
export function constantShift(shift: number, amount: number): Fields {
  if (amount !== 0 || shift === Shift.LSL) return { shift, amount };
  return shift === Shift.ROR ? { shift: Shift.RRX, amount: 1 } : { shift, amount: 32 };
}

function shiftedRegister(word: number): Fields {
  const shift = word >> 5 & 3;
  return {
    rm: register(word, 0),
    ...bit(word, 4) ? { shift, rs: register(word, 8) } : constantShift(shift, word >> 7 & 31),
  };
}

function secondOperand(word: number): Fields {
  if (!bit(word, 25)) return shiftedRegister(word);
  const amount = word >> 7 & 30;
  return { amount, immediate: (word & 0xff) >>> amount | (word & 0xff) << 32 - amount };
}

/** The bits that all loads and stores have. One that adds its offset afterwards always writes back. */
function addressing(word: number): Fields {
  const before = bit(word, 24);
  return { before, up: bit(word, 23), writesBack: bit(word, 21) || !before, loads: bit(word, 20) };
}

/** Multiplies, swaps, and transfers of halfwords and signed bytes. */
function extension(word: number): Decoded {
  const form = word >> 5 & 3;
  if (form !== 0) {
    const offset = bit(word, 22) ? { immediate: word >> 4 & 0xf0 | word & 15 } : { rm: register(word, 0) };
    if (form > 1 && !bit(word, 20)) return [Kind.UNDEFINED];
    return [Kind.TRANSFER, { ...addressing(word), ...offset, size: form === 2 ? 1 : 2, signed: form > 1 }];
  }
  if ((word & 0x01b0_0f00) === 0x0100_0000) return [Kind.SWAP, { rm: register(word, 0), size: bit(word, 22) ? 1 : 4 }];
  if (bit(word, 24) || (word >> 22 & 3) === 1) return [Kind.UNDEFINED];
  // `rd` is the product or its high half, and `rn` the addend or the low half.
  return [bit(word, 23) ? Kind.MULTIPLY_LONG : Kind.MULTIPLY, {
    rd: register(word, 16),
    rn: register(word, 12),
    rs: register(word, 8),
    rm: register(word, 0),
    setsFlags: bit(word, 20),
    accumulates: bit(word, 21),
    signed: !bit(word, 23) || bit(word, 22),
  }];
}

function dataProcessing(word: number): Decoded {
  const operation = word >> 21 & 15;
  if ((word & 0x0fff_fff0) === 0x012f_ff10) return [Kind.EXCHANGE, { rm: register(word, 0) }];
  if ((word & 0x0200_0090) === 0x90) return extension(word);
  if (bit(word, 20) || !isTest(operation)) {
    return [Kind.DATA, { operation, setsFlags: bit(word, 20), ...secondOperand(word) }];
  }
  // A test that sets no flags is a status transfer. Of the four bytes that MSR can name, only two exist.
  const saved = bit(word, 22);
  if (!bit(word, 25) && (word & 0xf0) !== 0) return [Kind.UNDEFINED];
  if (!bit(word, 21)) return bit(word, 25) ? [Kind.UNDEFINED] : [Kind.READ_STATUS, { saved }];
  const mask = (bit(word, 19) ? 0xf000_0000 : 0) | (bit(word, 16) ? 0xff : 0);
  return [Kind.WRITE_STATUS, { saved, operation: mask, ...secondOperand(word) }];
}

function classify(word: number): Decoded {
  switch (word >> 25 & 7) {
    case 0:
    case 1:
      return dataProcessing(word);
    case 2:
    case 3: {
      if (bit(word, 25) && bit(word, 4)) return [Kind.UNDEFINED];
      const offset = bit(word, 25) ? shiftedRegister(word) : { immediate: word & 0xfff };
      return [Kind.TRANSFER, { ...addressing(word), ...offset, size: bit(word, 22) ? 1 : 4 }];
    }
    case 4:
      return [Kind.BLOCK, {
        ...addressing(word),
        writesBack: bit(word, 21),
        setsFlags: bit(word, 22),
        immediate: word & 0xffff,
      }];
    case 5:
      return [Kind.BRANCH, { links: bit(word, 24), immediate: word << 8 >> 6 }];
    default:
      // No coprocessor answers.
      return [(word >> 24 & 15) === 15 ? Kind.SWI : Kind.UNDEFINED];
  }
}

export function decodeArm(word: number): Readonly<Instruction> {
  const [kind, fields] = classify(word);
  return makeInstruction(kind, { condition: word >>> 28, rn: register(word, 16), rd: register(word, 12), ...fields });
}
