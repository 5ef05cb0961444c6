import { type Instruction, isMemory, Mode, type Operand, type Operation, type Size, Vector } from "./instruction.ts";
import { ADDRESS_CYCLES, JUMP_CYCLES, MOVEM_CYCLES, operandCycles } from "./timing.ts";

/** The manual's classes of addressing modes, a bit for each `Mode`. */
const Modes = {
  ALL: 0xfff,
  DATA: 0xffd,
  ALTERABLE: 0x1ff,
  DATA_ALTERABLE: 0x1fd,
  MEMORY_ALTERABLE: 0x1fc,
  CONTROL: 0x7e4,
  CONTROL_ALTERABLE: 0x1e4,
} as const;

const operand = (mode: Mode, register = 0): Operand => ({ mode, register });
const NONE = operand(Mode.NONE);
const IMMEDIATE = operand(Mode.IMMEDIATE);
const quick = (value: number): Operand => operand(Mode.QUICK, value);
const dataRegister = (field: number): Operand => operand(Mode.DATA, field & 7);
const addressed = (mode: Mode, field: number): Operand => operand(mode, 8 + (field & 7));

/** The operand of a six-bit field, unless its mode is not among the `allowed`. */
function effective(field: number, allowed: number): Operand | undefined {
  const mode = ((field & 0x38) === 0x38 ? 7 + (field & 7) : field >> 3 & 7) as Mode;
  if (!(allowed >> mode & 1)) return undefined;
  return mode === Mode.DATA ? dataRegister(field) : addressed(mode, field);
}

type Decoded = Instruction | undefined;

function make(
  operation: Operation,
  size: Size,
  cycles: number,
  source = NONE,
  target = NONE,
  condition = 0,
): Instruction {
  return { operation, size, source, target, condition, cycles };
}

/** Makes an instruction if both operands are allowed, adding their time to `cycles`. */
function timed(operation: Operation, size: Size, cycles: number, source?: Operand, target?: Operand): Decoded {
  if (!source || !target) return undefined;
  return make(operation, size, cycles + operandCycles(source, size) + operandCycles(target, size), source, target);
}

/** An operation that reads its target, changes it and writes it back. `longCycles` is for a whole register. */
function modifying(operation: Operation, size: Size, longCycles: number, source?: Operand, target?: Operand): Decoded {
  const inMemory = target !== undefined && isMemory(target);
  return timed(operation, size, inMemory ? (size === 4 ? 12 : 8) : size === 4 ? longCycles : 4, source, target);
}

/** An operation into a register. A long takes two cycles less when its source is in memory. */
function intoRegister(operation: Operation, size: Size, source: Operand | undefined, target: Operand): Decoded {
  const wide = size === 4 || target.mode === Mode.ADDRESS;
  const isQuicker = operation.startsWith("CMP") || size === 4 && source !== undefined && isMemory(source);
  return timed(operation, size, !wide ? 4 : isQuicker ? 6 : 8, source, target);
}

/** The size in bits 7 and 6, where 3 means another instruction. */
const sizeOf = (opcode: number): Size | undefined => ([1, 2, 4] as const)[opcode >> 6 & 3];
/** An address register has no bytes. */
const sourcesOf = (size: Size): number => size === 1 ? Modes.DATA : Modes.ALL;

function bitOperation(opcode: number, bit: Operand): Decoded {
  const operation = (["BTST", "BCHG", "BCLR", "BSET"] as const)[opcode >> 6 & 3];
  const readable = bit === IMMEDIATE ? Modes.DATA & ~(1 << Mode.IMMEDIATE) : Modes.DATA;
  const target = effective(opcode, operation === "BTST" ? readable : Modes.DATA_ALTERABLE);
  if (!target) return undefined;
  const cycles = !isMemory(target) ? (operation === "BCLR" ? 8 : 6) : operation === "BTST" ? 4 : 8;
  const size = target.mode === Mode.DATA ? 4 : 1;
  return make(operation, size, cycles + operandCycles(bit, 2) + operandCycles(target, 1), bit, target);
}

function immediateGroup(opcode: number): Decoded {
  if ((opcode & 0x138) === 0x108) {
    const [register, memory] = [dataRegister(opcode >> 9), addressed(Mode.DISPLACED, opcode)];
    const [size, cycles] = opcode & 0x40 ? [4, 24] as const : [2, 16] as const;
    return opcode & 0x80
      ? make("MOVEP_TO_MEMORY", size, cycles, register, memory)
      : make("MOVEP_TO_REGISTER", size, cycles, memory, register);
  }
  if (opcode & 0x100) return bitOperation(opcode, dataRegister(opcode >> 9));
  if (opcode >> 9 === 4) return bitOperation(opcode, IMMEDIATE);
  const operation = (["OR", "AND", "SUB", "ADD", undefined, "EOR", "CMP"] as const)[opcode >> 9];
  const size = sizeOf(opcode);
  if (!operation || !size) return undefined;
  if ((opcode & 0xbf) === 0x3c && (operation === "OR" || operation === "AND" || operation === "EOR")) {
    return make(`${operation}_TO_SR`, size, 20, IMMEDIATE);
  }
  const target = effective(opcode, Modes.DATA_ALTERABLE);
  if (operation !== "CMP") return modifying(operation, size, 8, IMMEDIATE, target);
  return timed(operation, size, size === 4 && target?.mode === Mode.DATA ? 6 : 4, IMMEDIATE, target);
}

function move(opcode: number): Decoded {
  const size = ([1, 4, 2] as const)[(opcode >> 12) - 1];
  const target = effective(opcode >> 3 & 0x38 | opcode >> 9 & 7, Modes.ALTERABLE & sourcesOf(size));
  // A target's predecrement overlaps the fetch of the next opcode.
  const cycles = target?.mode === Mode.PREDECREMENT ? 2 : 4;
  return timed(
    target?.mode === Mode.ADDRESS ? "MOVEA" : "MOVE",
    size,
    cycles,
    effective(opcode, sourcesOf(size)),
    target,
  );
}

function control(
  operation: Operation,
  cycles: number,
  table: readonly number[],
  opcode: number,
  target = NONE,
): Decoded {
  const source = effective(opcode, Modes.CONTROL);
  return source && make(operation, 4, cycles + table[source.mode], source, target);
}

function movem(opcode: number): Decoded {
  const toMemory = !(opcode & 0x400);
  const allowed = toMemory ? Modes.CONTROL_ALTERABLE | 1 << Mode.PREDECREMENT : Modes.CONTROL | 1 << Mode.POSTINCREMENT;
  const memory = effective(opcode, allowed);
  const [operation, cycles] = toMemory ? ["MOVEM_TO_MEMORY", 8] as const : ["MOVEM_TO_REGISTERS", 12] as const;
  return memory && make(operation, opcode & 0x40 ? 4 : 2, cycles + MOVEM_CYCLES[memory.mode], IMMEDIATE, memory);
}

/** 4E40 to 4E77. */
function systemGroup(opcode: number): Decoded {
  const register = addressed(Mode.ADDRESS, opcode);
  switch (opcode >> 3 & 7) {
    case 0:
    case 1:
      return make("TRAP", 2, 0, quick(Vector.TRAP + (opcode & 15)));
    case 2:
      return make("LINK", 2, 16, IMMEDIATE, register);
    case 3:
      return make("UNLK", 4, 12, NONE, register);
    case 4:
      return make("MOVE_TO_USP", 4, 4, register);
    case 5:
      return make("MOVE_FROM_USP", 4, 4, NONE, register);
    case 6: {
      const operation = (["RESET", "NOP", "STOP", "RTE", undefined, "RTS", "TRAPV", "RTR"] as const)[opcode & 7];
      const cycles = [132, 4, 4, 20, 0, 16, 4, 20][opcode & 7];
      return operation && make(operation, 2, cycles, operation === "STOP" ? IMMEDIATE : NONE);
    }
  }
}

function miscellaneous(opcode: number): Decoded {
  const size = sizeOf(opcode);
  const data = effective(opcode, Modes.DATA);
  const target = effective(opcode, Modes.DATA_ALTERABLE);
  const onRegister = target?.mode === Mode.DATA;
  if (opcode & 0x100) {
    if (size === 4) return timed("CHK", 2, 10, data, dataRegister(opcode >> 9));
    return size ? undefined : control("LEA", 4, ADDRESS_CYCLES, opcode, addressed(Mode.ADDRESS, opcode >> 9));
  }
  switch (opcode >> 9 & 7) {
    case 0:
      return size
        ? modifying("NEGX", size, 6, NONE, target)
        : timed("MOVE_FROM_SR", 2, onRegister ? 6 : 8, NONE, target);
    case 1:
      return size && modifying("CLR", size, 6, NONE, target);
    case 2:
      if (size) return modifying("NEG", size, 6, NONE, target);
      return data && make("MOVE_TO_SR", 1, 12 + operandCycles(data, 2), data);
    case 3:
      return size ? modifying("NOT", size, 6, NONE, target) : timed("MOVE_TO_SR", 2, 12, data, NONE);
    case 4:
      if (size === 1) return timed("NBCD", 1, onRegister ? 6 : 8, NONE, target);
      if (size === 2) return onRegister ? make("SWAP", 4, 4, NONE, target) : control("PEA", 12, ADDRESS_CYCLES, opcode);
      return onRegister ? make("EXT", size ? 2 : 4, 4, NONE, target) : movem(opcode);
    case 5:
      return size ? timed("TST", size, 4, target, NONE) : timed("TAS", 1, onRegister ? 4 : 10, NONE, target);
    case 6:
      return opcode & 0x80 ? movem(opcode) : undefined;
    default:
      if (size === 4) return control("JSR", 16, JUMP_CYCLES, opcode);
      return !size ? control("JMP", 8, JUMP_CYCLES, opcode) : size === 2 ? systemGroup(opcode) : undefined;
  }
}

function quickGroup(opcode: number): Decoded {
  const size = sizeOf(opcode);
  const condition = opcode >> 8 & 15;
  if (!size) {
    if ((opcode & 0x38) === 8) return make("DBcc", 2, 10, IMMEDIATE, dataRegister(opcode), condition);
    const target = effective(opcode, Modes.DATA_ALTERABLE);
    return target && make("Scc", 1, isMemory(target) ? 8 + operandCycles(target, 1) : 4, NONE, target, condition);
  }
  const operation = opcode & 0x100 ? "SUB" : "ADD";
  const amount = quick(opcode >> 9 & 7 || 8);
  const target = effective(opcode, Modes.ALTERABLE & sourcesOf(size));
  if (target?.mode === Mode.ADDRESS) return make(`${operation}A`, 4, 8, amount, target);
  return modifying(operation, size, 8, amount, target);
}

function branch(opcode: number): Decoded {
  const condition = opcode >> 8 & 15;
  const displacement = opcode & 0xff ? quick(opcode << 24 >> 24) : IMMEDIATE;
  return condition === 1 ? make("BSR", 2, 18, displacement) : make("Bcc", 2, 10, displacement, NONE, condition);
}

/** ABCD, SBCD, ADDX and SUBX: between two data registers, or two predecremented addresses. */
function extended(operation: Operation, size: Size, opcode: number, registerCycles: number): Instruction {
  if (!(opcode & 8)) return make(operation, size, registerCycles, dataRegister(opcode), dataRegister(opcode >> 9));
  const [source, target] = [opcode, opcode >> 9].map((field) => addressed(Mode.PREDECREMENT, field));
  return make(operation, size, size === 4 ? 30 : 18, source, target);
}

function exchange(opcode: number): Decoded {
  const [first, second] = { 0x08: [0, 0], 0x09: [8, 8], 0x11: [0, 8] }[opcode >> 3 & 0x1f] ?? [];
  if (first === undefined) return undefined;
  const register = (base: number, field: number): Operand =>
    operand(base ? Mode.ADDRESS : Mode.DATA, base + (field & 7));
  return make("EXG", 4, 6, register(first, opcode >> 9), register(second, opcode));
}

/** Line 8 (OR, divide, SBCD) and line C (AND, multiply, ABCD, EXG). */
function logical(opcode: number): Decoded {
  const isAnd = opcode >> 12 === 0xc;
  const size = sizeOf(opcode);
  const register = dataRegister(opcode >> 9);
  const data = effective(opcode, Modes.DATA);
  if (!size) return timed(`${isAnd ? "MUL" : "DIV"}${opcode & 0x100 ? "S" : "U"}`, 2, isAnd ? 38 : 0, data, register);
  if (!(opcode & 0x100)) return intoRegister(isAnd ? "AND" : "OR", size, data, register);
  if (opcode & 0x30) {
    return modifying(isAnd ? "AND" : "OR", size, 8, register, effective(opcode, Modes.MEMORY_ALTERABLE));
  }
  return size === 1 ? extended(isAnd ? "ABCD" : "SBCD", 1, opcode, 6) : isAnd ? exchange(opcode) : undefined;
}

/** Line 9 (SUB), line B (CMP, EOR) and line D (ADD). */
function arithmetic(opcode: number): Decoded {
  const operation = opcode >> 12 === 0x9 ? "SUB" : opcode >> 12 === 0xb ? "CMP" : "ADD";
  const size = sizeOf(opcode);
  const register = dataRegister(opcode >> 9);
  if (!size) {
    const target = addressed(Mode.ADDRESS, opcode >> 9);
    return intoRegister(`${operation}A`, opcode & 0x100 ? 4 : 2, effective(opcode, Modes.ALL), target);
  }
  if (!(opcode & 0x100)) return intoRegister(operation, size, effective(opcode, sourcesOf(size)), register);
  if (operation === "CMP") {
    if ((opcode & 0x38) !== 8) return modifying("EOR", size, 8, register, effective(opcode, Modes.DATA_ALTERABLE));
    return timed("CMP", size, 4, addressed(Mode.POSTINCREMENT, opcode), addressed(Mode.POSTINCREMENT, opcode >> 9));
  }
  if (opcode & 0x30) return modifying(operation, size, 8, register, effective(opcode, Modes.MEMORY_ALTERABLE));
  return extended(`${operation}X`, size, opcode, size === 4 ? 8 : 4);
}

function shift(opcode: number): Decoded {
  const size = sizeOf(opcode);
  const kind = (["AS", "LS", "ROX", "RO"] as const)[size ? opcode >> 3 & 3 : opcode >> 9 & 7];
  if (!kind) return undefined;
  const operation = `${kind}${opcode & 0x100 ? "L" : "R"}` as const;
  if (!size) return timed(operation, 2, 6, quick(1), effective(opcode, Modes.MEMORY_ALTERABLE));
  const count = opcode & 0x20 ? dataRegister(opcode >> 9) : quick(opcode >> 9 & 7 || 8);
  return make(operation, size, size === 4 ? 8 : 6, count, dataRegister(opcode));
}

function moveQuick(opcode: number): Decoded {
  return opcode & 0x100 ? undefined : make("MOVE", 4, 4, quick(opcode << 24 >> 24), dataRegister(opcode >> 9));
}

const illegal = (vector: number): Instruction => make("ILLEGAL", 2, 0, quick(vector));

/** By an opcode's top four bits. */
// deno-fmt-ignore
const LINES: readonly ((opcode: number) => Decoded)[] = [
  immediateGroup, move, move, move, miscellaneous, quickGroup, branch, moveQuick,
  logical, arithmetic, () => illegal(Vector.LINE_A), arithmetic, logical, arithmetic, shift, () => illegal(Vector.LINE_F),
];

/** Decodes an opcode word. The forms with an immediate or quick operand decode as the plain operation. */
export function decode(opcode: number): Instruction {
  return LINES[opcode >> 12](opcode) ?? illegal(Vector.ILLEGAL);
}
