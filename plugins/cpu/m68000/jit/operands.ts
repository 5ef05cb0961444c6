import type { Bus } from "../../../../core/bus.ts";
import { FIRST_SCRATCH } from "../../../../core/jit/convention.ts";
import type { Emitter } from "../../../../core/jit/emitter.ts";
import type { Place } from "../../../../core/jit/inline_memory.ts";
import { type Code, Op, Type } from "../../../../core/wasm/code.ts";
import { isMemory, Mode, type Size, STACK_POINTER, stride } from "../instruction.ts";
import type { Resolved } from "./step.ts";

/** The lazy flags' two operands, a temporary, and a computed operand's place. */
export const [A, B, TEMPORARY, PLACE] = [0, 1, 2, 3].map((n) => FIRST_SCRATCH + n);
export const SCRATCH_LOCALS = 4;

export const PUSHED: Resolved = {
  mode: Mode.PREDECREMENT,
  register: STACK_POINTER,
  value: 0,
  extension: 0,
  isDevice: false,
};
export const POPPED: Resolved = {
  mode: Mode.POSTINCREMENT,
  register: STACK_POINTER,
  value: 0,
  extension: 0,
  isDevice: false,
};

/** A call out is given a bus address with these above it, and the size of the access above them. */
export const Call = { WRITE: 1 << 24, STEADY_FOR: 1 << 25, SIZE_SHIFT: 26 } as const;
/** Stands for the place of an operand that is a device. */
const DEVICE: Place = { local: -1, offset: 0, size: 1, swapped: false };

/** Sign-extends the low `size` bytes of the value on the stack. */
export function signExtend(code: Code, size: number): Code {
  return size === 4 ? code : code.op(size === 2 ? Op.extend16 : Op.extend8);
}

/** Emits the 68000's accesses to registers and operands. Values are sign-extended from their size. */
export class Operands {
  readonly #emitter: Emitter;
  readonly #code: Code;
  readonly #registers: number;
  readonly #bus: Bus;

  constructor(emitter: Emitter, registers: Int32Array, bus: Bus) {
    this.#bus = bus;
    this.#emitter = emitter;
    this.#code = emitter.code;
    this.#registers = registers.byteOffset;
  }

  register(register: number, size: Size = 4, signed = true): Code {
    this.#emitter.read(this.#registers + 4 * register, size, signed);
    return this.#code;
  }

  /** Ends a write that began with `Emitter.beginWrite`. */
  setRegister(register: number, size: Size = 4): void {
    this.#emitter.write(this.#registers + 4 * register, size);
    this.#emitter.memory.forget(register);
  }

  /** Adds a constant to an address register, and remembers where it points. */
  move(register: number, by: number): void {
    this.#emitter.beginWrite();
    this.register(register).i32(by).op(Op.add);
    this.#emitter.write(this.#registers + 4 * register, 4);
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
  locate(operand: Resolved, size: Size, writing: boolean, span?: number): Place | undefined {
    const { mode, register, value } = operand;
    const { memory } = this.#emitter;
    if (!isMemory(operand)) return undefined;
    if (operand.isDevice) return DEVICE;
    if (mode === Mode.ABSOLUTE_LONG && span === undefined) return memory.fixed(value, size, writing, PLACE);
    if (mode >= Mode.INDEXED) {
      this.address(operand);
      return memory.computed(size, writing, PLACE, span);
    }
    const displacement = mode === Mode.PREDECREMENT ? -(span ?? stride(register, size)) : value;
    return memory.based(register, this.#registers + 4 * register, displacement, size, writing, span);
  }

  /** Moves the register of `(An)+` or `-(An)`. */
  commit({ mode, register }: Resolved, size: Size): void {
    if (mode === Mode.POSTINCREMENT) this.move(register, stride(register, size));
    if (mode === Mode.PREDECREMENT) this.move(register, -stride(register, size));
  }

  /** Pushes an operand's value. `place` is what {@link Operands.locate} gave. */
  get(operand: Resolved, size: Size, place: Place | undefined): Code {
    if (place === DEVICE) this.#readDevice(operand.value & 0xff_ffff, size);
    else if (place) this.#emitter.memory.load(place, true);
    else if (operand.mode === Mode.IMMEDIATE) this.#code.i32(operand.value);
    else this.register(operand.register, size);
    return this.#code;
  }

  /** Begins a write. The value comes next, and then {@link Operands.endPut}. */
  beginPut(place: Place | undefined): Code {
    if (!place) this.#emitter.beginWrite();
    else if (place !== DEVICE) this.#emitter.memory.address(place);
    return this.#code;
  }

  endPut(operand: Resolved, size: Size, place: Place | undefined): void {
    if (place === DEVICE) {
      this.#code.set(PLACE);
      const value = { type: Type.i32, emit: (code: Code) => code.get(PLACE) };
      this.#emitter.callOut(operand.value & 0xff_ffff | Call.WRITE | size << Call.SIZE_SHIFT, value);
      this.#code.op(Op.drop);
    } else if (place) this.#emitter.memory.store(place);
    else this.setRegister(operand.register, size);
    this.commit(operand, size);
  }

  #readDevice(address: number, size: Size): void {
    const device = this.#bus.deviceAt(address);
    const foresees = device?.steadyFor !== undefined && device === this.#bus.deviceAt(address + size - 1);
    this.#emitter.callOut(address | size << Call.SIZE_SHIFT, 0, foresees ? address | Call.STEADY_FOR : undefined);
  }
}
