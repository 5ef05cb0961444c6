import { type Arena, i32, u8, type Views } from "../../../core/arena.ts";
import type { Bus } from "../../../core/bus.ts";
import { Condition, Mode, type Operand, type Size, STACK_POINTER, stride } from "./instruction.ts";
import { ADDRESS_SUM, BUS_CYCLE } from "./timing.ts";

const FIELDS = {
  /** D0 to D7, then A0 to A7. A7 is the stack pointer of the present mode. */
  registers: { ...i32(16), isBusiest: true },
  otherStackPointer: i32(),
  pc: i32(),
  /** The condition codes, each 0 or 1. */
  x: u8(),
  n: u8(),
  z: u8(),
  v: u8(),
  c: u8(),
  mask: u8(),
  supervisor: u8(),
  trace: u8(),
  interruptLevel: u8(),
  /** Bits of {@link Pending}. */
  pending: u8(),
};

export type M68000State = Views<typeof FIELDS>;

/** What the CPU has to do instead of its next instruction. */
export const Pending = { TRACE: 1, NMI: 2, STOPPED: 4, HALTED: 8 } as const;

const Sr = { TRACE: 15, SUPERVISOR: 13, MASK: 8, X: 4, N: 3, Z: 2, V: 1, C: 0 } as const;

/** Thrown to abandon an instruction that accesses a word at an odd address. */
export class AddressFault {
  constructor(readonly address: number, readonly access: "read" | "write" | "fetch") {}
}

/** The 68000's registers and its ways to operands. Values are sign-extended from their size. */
export class Datapath {
  readonly state: M68000State;
  readonly registers: Int32Array;
  readonly bus: Bus;
  /** The addresses of the last operands that were read and written. */
  readonly touched = new Int32Array(2);
  /** Where the current instruction began, and its cycles so far. Neither outlives it. */
  start = 0;
  cycles = 0;
  /** Hears of each exception but an interrupt, once its frame is stacked. */
  onException: ((vector: number) => void) | undefined;
  /** How many cycles into the instruction its next access comes, leaving out any that it has had to wait. */
  lateness = 0;
  /** The address of the operand that {@link Datapath.read} last took from memory. */
  #address = 0;

  constructor(arena: Arena, name: string, bus: Bus) {
    this.state = arena.declare(name, FIELDS);
    this.registers = this.state.registers;
    this.bus = bus;
  }

  get sr(): number {
    const { trace, supervisor, mask, x, n, z, v, c } = this.state;
    const system = trace[0] << Sr.TRACE | supervisor[0] << Sr.SUPERVISOR | mask[0] << Sr.MASK;
    return system | x[0] << Sr.X | n[0] << Sr.N | z[0] << Sr.Z | v[0] << Sr.V | c[0] << Sr.C;
  }

  set sr(word: number) {
    const { state } = this;
    state.trace[0] = word >> Sr.TRACE & 1;
    state.mask[0] = word >> Sr.MASK & 7;
    this.setSupervisor(word >> Sr.SUPERVISOR & 1);
    this.setConditionCodes(word);
  }

  setConditionCodes(byte: number): void {
    const { x, n, z, v, c } = this.state;
    x[0] = byte >> Sr.X & 1;
    n[0] = byte >> Sr.N & 1;
    z[0] = byte >> Sr.Z & 1;
    v[0] = byte >> Sr.V & 1;
    c[0] = byte >> Sr.C & 1;
  }

  setSupervisor(on: number): void {
    const { supervisor, otherStackPointer } = this.state;
    if (supervisor[0] === on) return;
    const other = otherStackPointer[0];
    otherStackPointer[0] = this.registers[STACK_POINTER];
    this.registers[STACK_POINTER] = other;
    supervisor[0] = on;
  }

  /** Sets N and Z from a result, and V and C as given. */
  setFlags(result: number, overflow = 0, carry = 0): number {
    const { n, z, v, c } = this.state;
    n[0] = result >>> 31;
    z[0] = result === 0 ? 1 : 0;
    v[0] = overflow;
    c[0] = carry;
    return result;
  }

  holds(condition: number): boolean {
    return this.#fails(condition & ~1) === (condition & 1);
  }

  /** Takes the next word of the instruction, sign-extended. */
  fetch(): number {
    const { pc } = this.state;
    const word = this.bus.read16(pc[0]);
    pc[0] += 2;
    this.lateness += BUS_CYCLE;
    return word << 16 >> 16;
  }

  jump(address: number): void {
    if (address & 1) throw new AddressFault(address, "fetch");
    this.state.pc[0] = address;
  }

  load(address: number, size: Size): number {
    this.touched[0] = address;
    if (size !== 1 && address & 1) throw new AddressFault(address, "read");
    const first = size === 1 ? this.bus.read8(address) << 24 >> 24 : this.bus.read16(address) << 16 >> 16;
    this.lateness += BUS_CYCLE;
    if (size !== 4) return first;
    const low = this.bus.read16(address + 2 | 0);
    this.lateness += BUS_CYCLE;
    return first << 16 | low;
  }

  store(address: number, size: Size, value: number): void {
    const { bus } = this;
    this.touched[1] = address;
    if (size !== 1 && address & 1) throw new AddressFault(address, "write");
    if (size === 4) {
      bus.write16(address, value >> 16);
      this.lateness += BUS_CYCLE;
    }
    if (size === 1) bus.write8(address, value);
    else bus.write16(address + size - 2 | 0, value);
    this.lateness += BUS_CYCLE;
  }

  push(size: Size, value: number): void {
    this.registers[STACK_POINTER] -= size;
    this.store(this.registers[STACK_POINTER], size, value);
  }

  pop(size: Size): number {
    const value = this.load(this.registers[STACK_POINTER], size);
    this.registers[STACK_POINTER] += size;
    return value;
  }

  /** Works out a memory operand's address, taking its extension words and moving its register. */
  address({ mode, register }: Operand, size: Size): number {
    const { registers } = this;
    const base = mode >= Mode.PC_DISPLACED ? this.state.pc[0] : registers[register];
    switch (mode) {
      case Mode.POSTINCREMENT:
        registers[register] += stride(register, size);
        return base;
      case Mode.PREDECREMENT:
        return registers[register] = base - stride(register, size) | 0;
      case Mode.DISPLACED:
      case Mode.PC_DISPLACED:
        return base + this.fetch() | 0;
      case Mode.INDEXED:
      case Mode.PC_INDEXED: {
        const extension = this.fetch();
        this.lateness += ADDRESS_SUM;
        const index = registers[extension >> 12 & 15];
        return base + (extension & 0x800 ? index : index << 16 >> 16) + (extension << 24 >> 24) | 0;
      }
      case Mode.ABSOLUTE_SHORT:
        return this.fetch();
      case Mode.ABSOLUTE_LONG:
        return this.fetch() << 16 | this.fetch() & 0xffff;
      default:
        return base;
    }
  }

  read(operand: Operand, size: Size): number {
    const { mode } = operand;
    if (mode <= Mode.ADDRESS) return extend(this.registers[operand.register], size);
    if (mode === Mode.PREDECREMENT) this.lateness += ADDRESS_SUM;
    if (mode < Mode.IMMEDIATE) return this.load(this.#address = this.address(operand, size), size);
    if (mode === Mode.QUICK) return operand.register;
    return size === 4 ? this.fetch() << 16 | this.fetch() & 0xffff : extend(this.fetch(), size);
  }

  /** Writes an operand that was not read. */
  write(operand: Operand, size: Size, value: number): void {
    if (operand.mode === Mode.DATA) return this.writeBack(operand, size, value);
    const address = this.address(operand, size);
    // The next opcode is fetched while the register is decremented.
    if (operand.mode === Mode.PREDECREMENT) this.lateness += BUS_CYCLE;
    this.store(address, size, value);
  }

  /** Writes the operand that was read last. The next opcode is fetched between the two. */
  writeBack({ mode, register }: Operand, size: Size, value: number): void {
    this.lateness += BUS_CYCLE;
    if (mode !== Mode.DATA) return this.store(this.#address, size, value);
    const kept = size === 4 ? 0 : -1 << size * 8;
    this.registers[register] = this.registers[register] & kept | value & ~kept;
  }

  /** 1 if an even-numbered condition is false. The odd one after it is its opposite. */
  #fails(condition: number): number {
    const { n, z, v, c } = this.state;
    switch (condition) {
      case Condition.TRUE:
        return 0;
      case Condition.HI:
        return c[0] | z[0];
      case Condition.CC:
        return c[0];
      case Condition.NE:
        return z[0];
      case Condition.VC:
        return v[0];
      case Condition.PL:
        return n[0];
      case Condition.GE:
        return n[0] ^ v[0];
      default:
        return n[0] ^ v[0] | z[0];
    }
  }
}

/** Sign-extends the low `size` bytes. */
export function extend(value: number, size: number): number {
  const unused = 32 - size * 8;
  return value << unused >> unused;
}
