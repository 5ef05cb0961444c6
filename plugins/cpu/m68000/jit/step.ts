import type { Step } from "../../../../core/jit/step.ts";
import { extend } from "../datapath.ts";
import {
  Condition,
  type Instruction,
  isMemory,
  Mode,
  type Operand,
  type Operation,
  type Size,
  stride,
} from "../instruction.ts";
import type { M68000 } from "../m68000.ts";
import { ADDRESS_SUM, BUS_CYCLE, countOnes, ExceptionCycles, Extra } from "../timing.ts";

/** An operand with its extension words. Those that need no register are `ABSOLUTE_LONG`, and constants are `IMMEDIATE`. */
export interface Resolved extends Operand {
  /** The constant, the address, or the displacement; for `PC_INDEXED`, the address without the index. */
  readonly value: number;
  /** An indexed operand's extension word. */
  readonly extension: number;
  /** How many cycles into the instruction it is read and written, as `Datapath.lateness` counts them. */
  readonly readAt: number;
  readonly writtenAt: number;
}

export interface M68000Step extends Step {
  readonly instruction: Instruction;
  readonly source: Resolved;
  readonly destination: Resolved;
}

const WORD_SOURCE: ReadonlySet<Operation> = new Set<Operation>(
  ["BTST", "BCHG", "BCLR", "BSET", "MOVEM_TO_MEMORY", "MOVEM_TO_REGISTERS"],
);
const NEVER_CONTINUES: ReadonlySet<Operation> = new Set<Operation>(["JMP", "RTS", "RTE", "RTR", "ILLEGAL"]);
const CALLS: ReadonlySet<Operation> = new Set<Operation>(["JSR", "BSR", "TRAP"]);
const STACKS: ReadonlySet<Operation> = new Set<Operation>(["PEA", "LINK"]);
/** The longest that a division takes, and a shift's greatest count. */
const MOST_DIVISION_CYCLES = 158;
const MOST_SHIFTS = 63;
const MOST_TABLE_ENTRIES = 48;

/** Reads instructions and their extension words from memory, for the recompiler. */
export class StepReader {
  readonly #cpu: M68000;
  readonly #isTranslated: (operation: Operation) => boolean;
  #at = 0;
  #failed = false;
  #lateness = 0;

  constructor(cpu: M68000, isTranslated: (operation: Operation) => boolean) {
    this.#cpu = cpu;
    this.#isTranslated = isTranslated;
  }

  read(position: number): M68000Step | undefined {
    this.#at = position;
    this.#failed = (position & 1) !== 0;
    const instruction = this.#cpu.instructionOf(this.#word() & 0xffff);
    const { operation, size, condition } = instruction;
    this.#lateness = 0;
    const source = this.#resolve(instruction.source, sourceSize(instruction), 0, true);
    // Both operands are located before either register moves, so the second allows for the first.
    const shift = isMemory(source) && source.register === instruction.target.register ? movement(source, size) : 0;
    const destination = this.#resolve(instruction.target, size, shift, operation !== "MOVE");
    if (this.#failed) return undefined;

    const length = this.#at - position | 0;
    const branches = operation === "Bcc" || operation === "DBcc";
    const isFixed = operation === "JMP" && source.mode === Mode.ABSOLUTE_LONG;
    const goal = branches || operation === "BSR" ? position + 2 + source.value | 0 : source.value;
    const jumpsOdd = (branches || isFixed || operation === "BSR") && (goal & 1) !== 0;
    const interpreted = jumpsOdd || !this.#isTranslated(operation) || indexesByMovedRegister(source, destination);
    const ends = NEVER_CONTINUES.has(operation) || operation === "Bcc" && condition === Condition.TRUE;
    return {
      position,
      address: position,
      length,
      mostCycles: instruction.cycles + mostExtraCycles(instruction, source),
      next: ends ? "none" : interpreted || CALLS.has(operation) ? "resumes" : "falls",
      target: (branches || isFixed) && !interpreted ? goal : undefined,
      guesses: operation === "JMP" && source.mode === Mode.PC_INDEXED ? this.#jumpTable(source.value) : undefined,
      stores: isMemory(destination) || STACKS.has(operation),
      interpreted,
      instruction,
      source,
      destination,
    };
  }

  #word(): number {
    const { bus } = this.#cpu;
    this.#failed ||= !bus.isMemory(this.#at);
    const word = this.#failed ? 0 : bus.read16(this.#at);
    this.#at = this.#at + 2 | 0;
    return word << 16 >> 16;
  }

  /** `shift` is added to the address. */
  #resolve({ mode, register }: Operand, size: Size, shift: number, isRead: boolean): Resolved {
    const pc = this.#at;
    let value = 0;
    let extension = 0;
    if (mode === Mode.QUICK) value = register;
    else if (mode === Mode.INDEXED || mode === Mode.PC_INDEXED) value = extend(extension = this.#word(), 1);
    else if (mode === Mode.ABSOLUTE_LONG || mode === Mode.IMMEDIATE && size === 4) {
      value = this.#word() << 16 | this.#word() & 0xffff;
    } else if (mode === Mode.IMMEDIATE) value = extend(this.#word(), size);
    else if (mode >= Mode.DISPLACED && mode <= Mode.PC_DISPLACED) value = this.#word();
    if (mode === Mode.PC_DISPLACED || mode === Mode.PC_INDEXED) value = value + pc | 0;
    if (mode === Mode.ABSOLUTE_SHORT || mode === Mode.PC_DISPLACED) mode = Mode.ABSOLUTE_LONG;
    if (mode === Mode.QUICK) mode = Mode.IMMEDIATE;
    if (mode >= Mode.INDIRECT && mode <= Mode.INDEXED) value += shift;

    const isIndexed = mode === Mode.INDEXED || mode === Mode.PC_INDEXED, descends = mode === Mode.PREDECREMENT;
    const addressed = this.#lateness + BUS_CYCLE * (this.#at - pc >> 1) + (isIndexed ? ADDRESS_SUM : 0);
    const readAt = addressed + (descends && isRead ? ADDRESS_SUM : 0);
    this.#lateness = readAt + (mode >= Mode.INDIRECT && mode < Mode.IMMEDIATE ? BUS_CYCLE * (size + 1 >> 1) : 0);
    const writtenAt = isRead ? this.#lateness + BUS_CYCLE : addressed + (descends ? BUS_CYCLE : 0);
    return { mode, register, value, extension, readAt, writtenAt };
  }

  /** A table behind a computed jump holds branches, or else offsets from its start up to the nearest of its targets. */
  #jumpTable(table: number): number[] {
    const targets: number[] = [];
    this.#at = table;
    this.#failed = (table & 1) !== 0;
    for (let end = Infinity; targets.length < MOST_TABLE_ENTRIES && this.#at < end;) {
      const at = this.#at;
      const word = this.#word();
      const isBranch = word >> 8 === 0x60;
      if (this.#failed || !isBranch && (word & 1 || Math.abs(word) > 0x2000)) break;
      targets.push(isBranch ? at : table + word | 0);
      if (word === 0x6000) this.#word();
      if (!isBranch && word > 0) end = Math.min(end, table + word);
    }
    return targets;
  }
}

/** The operations on the condition codes have the size of a byte, and a source of a word. */
function sourceSize({ operation, size }: Instruction): Size {
  return operation === "MOVE_TO_SR" || size === 4 && WORD_SOURCE.has(operation) ? 2 : size;
}

/** How far an operand moves its register. */
function movement({ mode, register }: Operand, size: Size): number {
  return mode === Mode.POSTINCREMENT
    ? stride(register, size)
    : mode === Mode.PREDECREMENT
    ? -stride(register, size)
    : 0;
}

function indexesByMovedRegister(source: Resolved, { mode, extension }: Resolved): boolean {
  return mode === Mode.INDEXED && (extension >> 12 & 15) === source.register && movement(source, 2) !== 0;
}

function mostExtraCycles({ operation, size, source: { mode } }: Instruction, { value }: Resolved): number {
  switch (operation) {
    case "MOVEM_TO_MEMORY":
    case "MOVEM_TO_REGISTERS":
      return Extra.PER_BYTE_MOVED * size * countOnes(value & 0xffff);
    case "MULU":
    case "MULS":
      return Extra.PER_MULTIPLY_STEP * 16;
    case "TRAP":
      return ExceptionCycles.TRAP;
    case "DIVU":
    case "DIVS":
      return MOST_DIVISION_CYCLES;
    case "ROXL":
    case "ROXR":
    case "ASL":
    case "ASR":
    case "LSL":
    case "LSR":
    case "ROL":
    case "ROR":
      return Extra.PER_SHIFT * (mode === Mode.QUICK ? value : MOST_SHIFTS);
    case "Bcc":
    case "DBcc":
    case "Scc":
    case "BCHG":
    case "BCLR":
    case "BSET":
      return Extra.DBCC_RUN_OUT;
    default:
      return 0;
  }
}
