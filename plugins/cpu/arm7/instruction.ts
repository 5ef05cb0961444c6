/** A decoded ARM7 instruction. Thumb decodes into the same operations as ARM, so each meaning is written once. */

export const [SP, LR, PC] = [13, 14, 15];

// deno-fmt-ignore
export const Kind = {
  DATA: 0, TRANSFER: 1, BRANCH: 2, BLOCK: 3, MULTIPLY: 4, MULTIPLY_LONG: 5, EXCHANGE: 6,
  /** The second half of Thumb's BL. The first is an ADD to LR. */
  LINK_SUFFIX: 7,
  SWAP: 8, READ_STATUS: 9, WRITE_STATUS: 10, SWI: 11, UNDEFINED: 12,
} as const;
export type Kind = typeof Kind[keyof typeof Kind];

// deno-fmt-ignore
export const Alu = {
  AND: 0, EOR: 1, SUB: 2, RSB: 3, ADD: 4, ADC: 5, SBC: 6, RSC: 7, TST: 8, TEQ: 9, CMP: 10, CMN: 11,
  ORR: 12, MOV: 13, BIC: 14, MVN: 15,
} as const;

/** Whether an operation of the ALU only sets flags. */
export const isTest = (operation: number): boolean => operation >> 2 === Alu.TST >> 2;

export const Shift = { LSL: 0, LSR: 1, ASR: 2, ROR: 3, RRX: 4 } as const;

// deno-fmt-ignore
export const Condition = {
  EQ: 0, NE: 1, CS: 2, CC: 3, MI: 4, PL: 5, VS: 6, VC: 7, HI: 8, LS: 9, GE: 10, LT: 11, GT: 12, LE: 13, AL: 14, NV: 15,
} as const;

export const NO_REGISTER = -1;

/** All instructions have all fields, which keeps the interpreter monomorphic. */
export class Instruction {
  kind: Kind = Kind.UNDEFINED;
  condition: number = Condition.AL;
  /** The ALU's operation; for MSR, the mask of the bits that it writes. */
  operation = 0;
  /** The S bit: set the flags; with the PC as target, or in LDM and STM, reach the other mode. */
  setsFlags = false;
  rd = 0;
  rn = 0;
  /** The second operand or the offset is `rm`, shifted by `rs` or by `amount`; with no `rm`, it is `immediate`. */
  rm: number = NO_REGISTER;
  rs: number = NO_REGISTER;
  shift: number = Shift.LSL;
  /** 0 to 32. For an immediate, not 0 if it was rotated, which makes its top bit the carry. */
  amount = 0;
  /** Also a branch's displacement, and the register list of LDM and STM. */
  immediate = 0;
  /** The bytes of a transfer. */
  size: 1 | 2 | 4 = 4;
  signed = false;
  loads = false;
  /** The offset applies before the transfer; it is added; the address goes back into `rn`. */
  before = true;
  up = true;
  writesBack = false;
  /** BL; MLA and MLAL; the SPSR rather than the CPSR. */
  links = false;
  accumulates = false;
  saved = false;
  /** Thumb's PC-relative addresses ignore bit 1 of the PC. */
  alignsPc = false;
  /** From the data sheet, with every memory cycle taking one clock. Multiplies add {@link multiplyCycles}. */
  cycles = 1;

  /** Makes it as it was when new, but for its kind and cycles, which {@link finish} sets. */
  blank(): this {
    this.condition = Condition.AL;
    this.operation =
      this.rd =
      this.rn =
      this.shift =
      this.amount =
      this.immediate =
        0;
    this.rm = this.rs = NO_REGISTER;
    this.size = 4;
    this.before = this.up = true;
    this.setsFlags =
      this.signed =
      this.loads =
      this.writesBack =
        false;
    this.links =
      this.accumulates =
      this.saved =
      this.alignsPc =
        false;
    return this;
  }
}

/** `SKIPPED` is for an instruction whose condition fails, and `REFILL` is the pipeline's after a jump. */
export const Cycles = { DATA: 1, LOAD: 3, STORE: 2, BRANCH: 3, SKIPPED: 1, EXCEPTION: 3, REFILL: 2 } as const;

/** Gives an instruction whose other fields are filled in its kind and its cycles. */
export function finish(instruction: Instruction, kind: Kind): Readonly<Instruction> {
  instruction.kind = kind;
  instruction.cycles = ownCycles(instruction) + (writesPc(instruction) ? Cycles.REFILL : 0);
  return instruction;
}

/** Whether it jumps by having the PC as its target. */
export function writesPc({ kind, operation, rd, loads, immediate }: Instruction): boolean {
  if (kind === Kind.BLOCK) return loads && (immediate === 0 || immediate >> PC !== 0);
  return rd === PC && (kind === Kind.DATA ? !isTest(operation) : kind === Kind.TRANSFER && loads);
}

export function countRegisters(list: number): number {
  let count = 0;
  for (; list !== 0; list &= list - 1) count++;
  return count;
}

function ownCycles({ kind, rs, loads, immediate, accumulates }: Instruction): number {
  switch (kind) {
    case Kind.DATA:
      return Cycles.DATA + (rs === NO_REGISTER ? 0 : 1);
    case Kind.TRANSFER:
      return loads ? Cycles.LOAD : Cycles.STORE;
    case Kind.BLOCK:
      return (countRegisters(immediate) || 1) + (loads ? 2 : 1);
    case Kind.MULTIPLY:
    case Kind.MULTIPLY_LONG:
      return (kind === Kind.MULTIPLY ? 1 : 2) + (accumulates ? 1 : 0);
    case Kind.SWAP:
    case Kind.UNDEFINED:
      return 4;
    case Kind.READ_STATUS:
    case Kind.WRITE_STATUS:
      return 1;
    default:
      return Cycles.BRANCH;
  }
}

/** The multiplier takes a byte a cycle, and stops once the rest is all zeros or, if it is signed, all ones. */
export function multiplyCycles(multiplier: number, signed: boolean): number {
  const significant = signed ? multiplier ^ multiplier >> 31 : multiplier;
  return 4 - (Math.clz32(significant | 1) >> 3);
}
