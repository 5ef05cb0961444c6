import type { Emitter } from "../../../../core/jit/emit/emitter.ts";
import type { Place } from "../../../../core/jit/emit/memory.ts";
import { type Code, Op } from "../../../../core/wasm/code.ts";
import { isMemory, Mode, type Size, STACK_POINTER, stride } from "../instruction.ts";
import { PLACE } from "./locals.ts";
import type { Resolved } from "./step.ts";

/** The top of the stack, as an instruction pushes or pops it so many cycles after it began. */
export function stackTop(mode: typeof Mode.PREDECREMENT | typeof Mode.POSTINCREMENT, lateness = 0): Resolved {
  return { mode, register: STACK_POINTER, value: 0, extension: 0, readAt: lateness, writtenAt: lateness };
}

/** Sign-extends the low `size` bytes of the value on the stack. */
export function signExtend(code: Code, size: number): Code {
  return size === 4 ? code : code.op(size === 2 ? Op.extend16 : Op.extend8);
}

/** In `Flow.hints`, a bit for each data register says that it was last written as a byte, and another as a word. */
const writtenAs = (size: number, register: number): number => size << 2 * register;

/** Emits the 68000's accesses to registers and operands. Values are sign-extended from their size. */
export class Operands {
  readonly #emitter: Emitter;
  readonly #code: Code;
  readonly #registers: number;

  constructor(emitter: Emitter, registers: Int32Array) {
    this.#emitter = emitter;
    this.#code = emitter.code;
    this.#registers = registers.byteOffset;
  }

  addressOf(register: number): number {
    return this.#registers + 4 * register;
  }

  /** A host stalls on a load that is wider than a recent store there, so such a register is read in pieces. */
  register(register: number, size: Size = 4, signed = true): Code {
    const emitter = this.#emitter, at = this.addressOf(register);
    if (size === 1 || !(emitter.flow.hints & writtenAs(size - 1, register))) return emitter.read(at, size, signed);
    const half = size >> 1 as Size;
    this.register(register, half, false);
    return emitter.read(at + half, half, signed).i32(8 * half).op(Op.shl).op(Op.or);
  }

  /** Ends a write that began with `Emitter.beginWrite`. */
  setRegister(register: number, size: Size = 4): void {
    const emitter = this.#emitter, { flow } = emitter;
    emitter.write(this.addressOf(register), size);
    emitter.memory.forget(register);
    flow.hints = flow.hints & ~writtenAs(3, register) | writtenAs(size & 3, register);
  }

  /** Sets an address register to a constant, and remembers it. */
  point(register: number, address: number): void {
    this.#emitter.beginWrite().i32(address);
    this.setRegister(register);
    this.#emitter.memory.pointed(register, address);
  }

  /** Adds a constant to an address register, and remembers where it points. */
  move(register: number, by: number): void {
    this.#emitter.beginWrite();
    this.register(register).i32(by).op(Op.add);
    this.#emitter.write(this.addressOf(register), 4);
    this.#emitter.memory.moved(register, by);
  }

  /** Pushes the address of an operand that does not move its register. */
  address({ mode, register, value, extension }: Resolved): Code {
    const code = this.#code;
    if (mode === Mode.ABSOLUTE_LONG) return code.i32(value);
    if (mode !== Mode.PC_INDEXED) this.register(register);
    if (mode === Mode.INDEXED || mode === Mode.PC_INDEXED) {
      this.register(extension >> 12 & 15, extension & 0x800 ? 4 : 2);
    }
    if (mode === Mode.INDEXED) code.op(Op.add);
    return value === 0 ? code : code.i32(value).op(Op.add);
  }

  /** Finds an operand in memory, without yet moving its register. `span` is for MOVEM. */
  locate(operand: Resolved, size: Size, writing: boolean, scratch: number = PLACE, span?: number): Place | undefined {
    const { mode, register, value } = operand;
    const { memory } = this.#emitter;
    if (!isMemory(operand)) return undefined;
    if (mode === Mode.ABSOLUTE_LONG) return memory.fixed(value, size, writing, scratch, span);
    if (mode >= Mode.INDEXED) {
      this.address(operand);
      return memory.computed(size, writing, scratch, span);
    }
    const displacement = value - (mode === Mode.PREDECREMENT ? span ?? stride(register, size) : 0);
    return memory.based(register, this.addressOf(register), displacement, size, writing, scratch, span);
  }

  /** Moves the register of `(An)+` or `-(An)`. */
  commit({ mode, register }: Resolved, size: Size): void {
    if (mode === Mode.POSTINCREMENT) this.move(register, stride(register, size));
    if (mode === Mode.PREDECREMENT) this.move(register, -stride(register, size));
  }

  /** Pushes an operand's value. `place` is what {@link Operands.locate} gave. */
  get(operand: Resolved, size: Size, place: Place | undefined): Code {
    if (place) this.#emitter.memory.load(place, true, 0, operand.readAt);
    else if (operand.mode === Mode.IMMEDIATE) this.#code.i32(operand.value);
    else this.register(operand.register, size);
    return this.#code;
  }

  /** Begins a write. The value comes next, and then {@link Operands.endPut}. */
  beginPut(operand: Resolved, place: Place | undefined): Code {
    return place ? this.#emitter.memory.beginStore(place, 0, operand.writtenAt) : this.#emitter.beginWrite();
  }

  endPut(operand: Resolved, size: Size, place: Place | undefined): void {
    if (place) this.#emitter.memory.endStore(place);
    else this.setRegister(operand.register, size);
    this.commit(operand, size);
  }

  /** Pushes the long that `value` emits on the 68000's stack, so many cycles into the instruction. */
  push(lateness: number, value: () => unknown): void {
    const top = stackTop(Mode.PREDECREMENT, lateness), place = this.locate(top, 4, true);
    this.beginPut(top, place);
    value();
    this.endPut(top, 4, place);
  }
}
