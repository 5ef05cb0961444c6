/** A decoded 68000 instruction, as the interpreter and the recompiler both see it. */

export type Size = 1 | 2 | 4;

/** Addressing modes. Those from `INDIRECT` to `PC_INDEXED` are in memory. */
// deno-fmt-ignore
export const Mode = {
  DATA: 0, ADDRESS: 1, INDIRECT: 2, POSTINCREMENT: 3, PREDECREMENT: 4, DISPLACED: 5, INDEXED: 6,
  ABSOLUTE_SHORT: 7, ABSOLUTE_LONG: 8, PC_DISPLACED: 9, PC_INDEXED: 10, IMMEDIATE: 11,
  /** A constant inside the opcode. */
  QUICK: 12, NONE: 13,
} as const;
export type Mode = typeof Mode[keyof typeof Mode];

export interface Operand {
  readonly mode: Mode;
  /** The register, D0 to D7 being 0 to 7 and A0 to A7 being 8 to 15; or a quick operand's value. */
  readonly register: number;
}

export const STACK_POINTER = 15;

// deno-fmt-ignore
export type Operation =
  | "MOVE" | "MOVEA" | "LEA" | "PEA" | "MOVEM_TO_MEMORY" | "MOVEM_TO_REGISTERS" | "MOVEP_TO_MEMORY" | "MOVEP_TO_REGISTER"
  | "EXG" | "SWAP" | "EXT" | "LINK" | "UNLK" | "CLR" | "Scc"
  | "ADD" | "SUB" | "CMP" | "ADDA" | "SUBA" | "CMPA" | "ADDX" | "SUBX" | "NEG" | "NEGX"
  | "MULU" | "MULS" | "DIVU" | "DIVS" | "ABCD" | "SBCD" | "NBCD"
  | "AND" | "OR" | "EOR" | "NOT" | "TST" | "TAS" | "BTST" | "BCHG" | "BCLR" | "BSET"
  | "ASL" | "ASR" | "LSL" | "LSR" | "ROL" | "ROR" | "ROXL" | "ROXR"
  | "Bcc" | "BSR" | "DBcc" | "JMP" | "JSR" | "RTS" | "RTR" | "NOP"
  | "MOVE_FROM_SR" | "MOVE_TO_SR" | "AND_TO_SR" | "OR_TO_SR" | "EOR_TO_SR" | "MOVE_FROM_USP" | "MOVE_TO_USP"
  | "RTE" | "STOP" | "RESET" | "TRAP" | "TRAPV" | "CHK" | "ILLEGAL";

export interface Instruction {
  readonly operation: Operation;
  /** For the operations on SR, a byte means the condition codes alone. */
  readonly size: Size;
  /** Its extension words come first. A bit number and MOVEM's mask are a word, whatever the size. */
  readonly source: Operand;
  readonly target: Operand;
  /** The condition of Bcc, DBcc and Scc. */
  readonly condition: number;
  /** With the operands' time, but without what depends on data (`timing.ts`). For a branch, when it is taken. */
  readonly cycles: number;
}

// deno-fmt-ignore
export const Condition = {
  TRUE: 0, FALSE: 1, HI: 2, LS: 3, CC: 4, CS: 5, NE: 6, EQ: 7, VC: 8, VS: 9, PL: 10, MI: 11, GE: 12, LT: 13, GT: 14, LE: 15,
} as const;

// deno-fmt-ignore
export const Vector = {
  ADDRESS_ERROR: 3, ILLEGAL: 4, ZERO_DIVIDE: 5, CHK: 6, TRAPV: 7, PRIVILEGE: 8, TRACE: 9, LINE_A: 10, LINE_F: 11,
  AUTOVECTOR: 24, TRAP: 32,
} as const;

export function isMemory({ mode }: Operand): boolean {
  return mode >= Mode.INDIRECT && mode <= Mode.PC_INDEXED;
}

/** How far `(An)+` and `-(An)` move their register. The stack pointer stays even. */
export function stride(register: number, size: Size): number {
  return size === 1 && register === STACK_POINTER ? 2 : size;
}
