/** The 68000's cycle counts: what operands cost, and what depends on data. */
import { isMemory, Mode, type Operand, type Size } from "./instruction.ts";

/** The cycles of one access, and those for which an index or a source's predecrement delays the next. */
export const BUS_CYCLE = 4;
export const ADDRESS_SUM = 2;

/** By mode, the cycles to fetch a byte or word operand. */
const FETCH = [0, 0, 4, 4, 6, 8, 10, 8, 12, 8, 10, 4, 0, 0];
/** By mode, the cycles beyond those of `(An)` for LEA and PEA, for JMP and JSR, and for MOVEM. */
export const ADDRESS_CYCLES = [0, 0, 0, 0, 0, 4, 8, 4, 8, 4, 8];
export const JUMP_CYCLES = [0, 0, 0, 0, 0, 2, 6, 2, 4, 2, 6];
export const MOVEM_CYCLES = [0, 0, 0, 0, 0, 4, 6, 4, 8, 4, 6];

export function operandCycles(operand: Operand, size: Size): number {
  return FETCH[operand.mode] + (size === 4 && (isMemory(operand) || operand.mode === Mode.IMMEDIATE) ? 4 : 0);
}

/** To be added to an instruction's `cycles`. */
export const Extra = {
  SHORT_BRANCH_NOT_TAKEN: -2,
  LONG_BRANCH_NOT_TAKEN: 2,
  DBCC_CONDITION_TRUE: 2,
  DBCC_RUN_OUT: 4,
  /** Scc on a register. */
  CONDITION_TRUE: 2,
  /** BCHG, BCLR and BSET on a register. */
  BIT_IN_HIGH_WORD: 2,
  PER_SHIFT: 2,
  /** For each 1 in MULU's source, and each change between 0 and 1 in MULS's. */
  PER_MULTIPLY_STEP: 2,
  /** MOVEM, for each byte. */
  PER_BYTE_MOVED: 2,
} as const;

export const ExceptionCycles = { TRAP: 34, ZERO_DIVIDE: 38, CHK: 38, INTERRUPT: 44, ADDRESS_ERROR: 50 } as const;

export function countOnes(word: number): number {
  let count = 0;
  for (; word !== 0; word &= word - 1) count++;
  return count;
}

/** The microcode divides by shifting and subtracting, and each quotient bit takes one of three paths. */
export function divuCycles(dividend: number, divisor: number): number {
  if (dividend >>> 16 >= divisor) return 10;
  let cycles = 76;
  for (let bit = 0; bit < 15; bit++) {
    const carries = dividend < 0;
    dividend <<= 1;
    const fits = carries || dividend >>> 16 >= divisor;
    if (fits) dividend = dividend - (divisor << 16) | 0;
    if (!carries) cycles += fits ? 2 : 4;
  }
  return cycles;
}

/** DIVS divides the magnitudes, and pays for the signs and for each 0 in the quotient's top 15 bits. */
export function divsCycles(dividend: number, divisor: number): number {
  const start = dividend < 0 ? 14 : 12;
  if (Math.abs(dividend) >>> 16 >= Math.abs(divisor)) return start + 4;
  const quotient = Math.abs(dividend) / Math.abs(divisor) | 0;
  return start + 110 + (divisor < 0 ? 0 : dividend < 0 ? 2 : -2) + 2 * (15 - countOnes(quotient >> 1));
}
