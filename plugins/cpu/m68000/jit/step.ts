import type { Step } from "../../../../core/jit/translator.ts";
import { extend } from "../datapath.ts";
import { Condition, type Instruction, isMemory, Mode, type Operand, type Operation } from "../instruction.ts";
import type { M68000 } from "../m68000.ts";
import { countOnes, Extra } from "../timing.ts";

/** An operand with its extension words. Those that need no register are `ABSOLUTE_LONG`, and constants are `IMMEDIATE`. */
export interface Resolved extends Operand {
  /** The constant, the address, or the displacement; for `PC_INDEXED`, the address without the index. */
  readonly value: number;
  /** An indexed operand's extension word. */
  readonly extension: number;
  /** True for a fixed address that is not plain memory. */
  readonly isDevice: boolean;
}

export interface M68000Step extends Step {
  readonly instruction: Instruction;
  readonly source: Resolved;
  readonly destination: Resolved;
}

const WORD_SOURCE: ReadonlySet<Operation> = new Set<Operation>(
  ["BTST", "BCHG", "BCLR", "BSET", "MOVEM_TO_MEMORY", "MOVEM_TO_REGISTERS"],
);
const ADDRESS_ONLY: ReadonlySet<Operation> = new Set<Operation>(["LEA", "PEA", "JMP", "JSR"]);
const NEVER_CONTINUES: ReadonlySet<Operation> = new Set<Operation>(["JMP", "RTS", "RTE", "RTR", "ILLEGAL"]);
/** These only read their destination. */
const TESTS: ReadonlySet<Operation> = new Set<Operation>(["CMP", "BTST"]);
const STACKS: ReadonlySet<Operation> = new Set<Operation>(["PEA", "LINK"]);
/** No data-dependent time that is compiled, other than MOVEM's, is longer: a shift by 31. */
const MOST_VARIABLE_CYCLES = 62;
const MOST_TABLE_ENTRIES = 48;

/** Reads instructions and their extension words from memory, for the recompiler. */
export class StepReader {
  readonly #cpu: M68000;
  readonly #isTranslated: (operation: Operation) => boolean;
  #at = 0;
  #failed = false;

  constructor(cpu: M68000, isTranslated: (operation: Operation) => boolean) {
    this.#cpu = cpu;
    this.#isTranslated = isTranslated;
  }

  read(position: number): M68000Step | undefined {
    this.#at = position;
    this.#failed = (position & 1) !== 0;
    const instruction = this.#cpu.instructionOf(this.#word() & 0xffff);
    const { operation, size, condition } = instruction;
    const source = this.#resolve(
      instruction.source,
      size === 4 && WORD_SOURCE.has(operation) ? 2 : sourceSize(instruction),
      false,
    );
    const destination = this.#resolve(instruction.target, size, !TESTS.has(operation));
    if (this.#failed) return undefined;

    const length = this.#at - position | 0;
    const branches = operation === "Bcc" || operation === "DBcc";
    const isFixed = operation === "JMP" && source.mode === Mode.ABSOLUTE_LONG;
    const goal = branches || operation === "BSR" ? position + 2 + source.value | 0 : source.value;
    const jumpsOdd = (branches || isFixed || operation === "BSR") && (goal & 1) !== 0;
    const usesDevice = !ADDRESS_ONLY.has(operation) && (source.isDevice || destination.isDevice);
    const interpreted = jumpsOdd || !this.#isTranslated(operation) || sharesMovedRegister(source, destination) ||
      usesDevice && (!canCallOut(instruction, source, destination) ||
          [source, destination].some(({ value }) => "compiledRead" in (this.#cpu.bus.deviceAt(value) ?? {})));
    const ends = NEVER_CONTINUES.has(operation) || operation === "Bcc" && condition === Condition.TRUE;
    return {
      position,
      address: position,
      length,
      mostCycles: instruction.cycles + mostExtraCycles(instruction, source),
      next: ends ? "none" : interpreted || operation === "JSR" || operation === "BSR" ? "resumes" : "falls",
      target: (branches || isFixed) && !interpreted ? goal : undefined,
      guesses: operation === "JMP" && source.mode === Mode.PC_INDEXED ? this.#jumpTable(source.value) : undefined,
      stores: usesDevice || isMemory(destination) || STACKS.has(operation),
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

  #resolve({ mode, register }: Operand, size: number, writing: boolean): Resolved {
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
    const isDevice = mode === Mode.ABSOLUTE_LONG && !this.#cpu.bus.isMemory(value, writing);
    return { mode: mode === Mode.QUICK ? Mode.IMMEDIATE : mode, register, value, extension, isDevice };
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
function sourceSize({ operation, size }: Instruction): number {
  return operation === "MOVE_TO_SR" ? 2 : size;
}

/**
 * Compiled code makes a device's access itself if that is the instruction's only one, and nothing after it can hand the
 * instruction to the interpreter, which would make it again.
 */
function canCallOut({ operation, size }: Instruction, source: Resolved, destination: Resolved): boolean {
  const device = source.isDevice ? source : destination;
  if (size > 1 && device.value & 1) return false;
  if (device === destination) return operation === "MOVE" || TESTS.has(operation);
  return !isMemory(destination) && ["MOVE", "MOVEA", "TST", "CMP", "AND", "OR"].includes(operation);
}

/** True if the source moves a register that the destination's address is made from. */
function sharesMovedRegister(source: Resolved, destination: Resolved): boolean {
  if (source.mode !== Mode.POSTINCREMENT && source.mode !== Mode.PREDECREMENT || !isMemory(destination)) return false;
  const index = destination.mode === Mode.INDEXED ? destination.extension >> 12 & 15 : -1;
  return destination.mode !== Mode.ABSOLUTE_LONG &&
    (destination.register === source.register || index === source.register);
}

function mostExtraCycles({ operation, size, source: { mode } }: Instruction, { value }: Resolved): number {
  switch (operation) {
    case "MOVEM_TO_MEMORY":
    case "MOVEM_TO_REGISTERS":
      return Extra.PER_BYTE_MOVED * size * countOnes(value & 0xffff);
    case "MULU":
    case "MULS":
      return Extra.PER_MULTIPLY_STEP * 16;
    case "ASL":
    case "ASR":
    case "LSL":
    case "LSR":
    case "ROL":
    case "ROR":
      return mode === Mode.QUICK ? Extra.PER_SHIFT * value : MOST_VARIABLE_CYCLES;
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
