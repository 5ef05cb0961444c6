import { type Arena, i32, u8, type Views } from "../../../core/arena.ts";
import type { Bus } from "../../../core/bus.ts";
import { Condition, type Instruction, LR, NO_REGISTER, PC, Shift, SP } from "./instruction.ts";

export const ProcessorMode = {
  USER: 0x10,
  FIQ: 0x11,
  IRQ: 0x12,
  SUPERVISOR: 0x13,
  ABORT: 0x17,
  UNDEFINED: 0x1b,
} as const;
/** Bits of the status register's low byte. */
export const Control = { MODE: 0x1f, THUMB: 0x20, NO_FIQ: 0x40, NO_IRQ: 0x80 } as const;

/** By the low four bits of a mode, its bank. System mode, and the numbers that are no mode, have the user's. */
const BANKS = [0, 1, 2, 3, 0, 0, 0, 4, 0, 0, 0, 5, 0, 0, 0, 0];
const FIQ_BANK = 1;
const FIRST_FIQ_REGISTER = 8;

const FIELDS = {
  /** Those of the present mode. Between instructions, the PC is the address of the next one. */
  registers: { ...i32(16), isBusiest: true },
  /** The flags and the T bit, each 0 or 1. */
  n: u8(),
  z: u8(),
  c: u8(),
  v: u8(),
  thumb: u8(),
  /** The status register's low byte, without T. */
  control: u8(),
  /** By bank, its SP and LR while it is not in use, and its SPSR. */
  bankedSp: i32(6),
  bankedLr: i32(6),
  spsr: i32(6),
  /** R8 to R12 of FIQ mode or, in FIQ mode, of the others. */
  otherHigh: i32(5),
  /** The interrupt lines that are asserted, as the bits that mask them. */
  lines: u8(),
};

export type Arm7State = Views<typeof FIELDS>;

/** The ARM7's registers, modes and barrel shifter. */
export class Datapath {
  readonly state: Arm7State;
  readonly registers: Int32Array;
  /** During an instruction: where the next one is, the cycles so far, and the shifter's carry. */
  next = 0;
  cycles = 0;
  shifterCarry = 0;
  /** The addresses of the last operands that were read and written. */
  readonly touched = new Int32Array(2);
  /** Hears of each undefined instruction, before its exception is taken. */
  onUndefined: (() => void) | undefined;

  constructor(arena: Arena, name: string, readonly bus: Bus) {
    this.state = arena.declare(name, FIELDS);
    this.registers = this.state.registers;
  }

  get bank(): number {
    return BANKS[this.state.control[0] & 15];
  }

  get cpsr(): number {
    const { n, z, c, v, thumb, control } = this.state;
    return n[0] << 31 | z[0] << 30 | c[0] << 29 | v[0] << 28 | thumb[0] * Control.THUMB | control[0];
  }

  set cpsr(word: number) {
    const { n, z, c, v, thumb } = this.state;
    n[0] = word >>> 31;
    z[0] = word >> 30 & 1;
    c[0] = word >> 29 & 1;
    v[0] = word >> 28 & 1;
    thumb[0] = word & Control.THUMB ? 1 : 0;
    this.setControl(word & 0xff & ~Control.THUMB);
  }

  /** Modes that have no SPSR read the CPSR in its place. */
  get spsr(): number {
    return this.bank === 0 ? this.cpsr : this.state.spsr[this.bank];
  }

  /** Changes the mode and the interrupt masks, and swaps the registers to suit. */
  setControl(byte: number): void {
    const { registers, state: { control, bankedSp, bankedLr, otherHigh } } = this;
    const from = this.bank;
    control[0] = byte | ProcessorMode.USER;
    const to = this.bank;
    if (from === to) return;
    bankedSp[from] = registers[SP];
    bankedLr[from] = registers[LR];
    registers[SP] = bankedSp[to];
    registers[LR] = bankedLr[to];
    for (let i = 0; (from === FIQ_BANK || to === FIQ_BANK) && i < otherHigh.length; i++) {
      const other = otherHigh[i];
      otherHigh[i] = registers[FIRST_FIQ_REGISTER + i];
      registers[FIRST_FIQ_REGISTER + i] = other;
    }
  }

  /** Takes an exception, masking the interrupts in `masks` as well as IRQ. */
  enter(vector: number, mode: number, returnAddress: number, masks = 0): void {
    const { cpsr, state } = this;
    this.setControl(cpsr & Control.NO_FIQ | Control.NO_IRQ | masks | mode);
    state.spsr[this.bank] = cpsr;
    state.thumb[0] = 0;
    this.registers[LR] = returnAddress;
    this.next = vector;
  }

  /** Writes a register. Writing the PC is a jump, which stays in the present instruction set. */
  write(register: number, value: number): void {
    if (register === PC) this.next = value & (this.state.thumb[0] ? ~1 : ~3);
    else this.registers[register] = value;
  }

  /** An instruction's first operand or base. */
  base({ rn, alignsPc }: Instruction): number {
    return alignsPc ? this.registers[rn] & ~3 : this.registers[rn];
  }

  setSignAndZero(result: number): void {
    this.state.n[0] = result >>> 31;
    this.state.z[0] = result === 0 ? 1 : 0;
  }

  holds(condition: number): boolean {
    return this.#passes(condition & ~1) !== (condition & 1);
  }

  /** An instruction's second operand or offset. It leaves the carry out of the shift in `shifterCarry`. */
  shifted({ rm, rs, shift, amount, immediate }: Instruction): number {
    const { registers } = this;
    if (rm !== NO_REGISTER) return this.shift(registers[rm], shift, rs === NO_REGISTER ? amount : registers[rs] & 0xff);
    this.shifterCarry = amount === 0 ? this.state.c[0] : immediate >>> 31;
    return immediate;
  }

  /** The barrel shifter, which also leaves its carry in `shifterCarry`. */
  shift(value: number, shift: number, count: number): number {
    const carry = this.shifterCarry = this.state.c[0];
    if (count === 0) return value;
    switch (shift) {
      case Shift.LSL:
        this.shifterCarry = count > 32 ? 0 : value >> 32 - count & 1;
        return count < 32 ? value << count : 0;
      case Shift.LSR:
        this.shifterCarry = count > 32 ? 0 : value >> count - 1 & 1;
        return count < 32 ? value >>> count | 0 : 0;
      case Shift.ASR:
        this.shifterCarry = value >> Math.min(count - 1, 31) & 1;
        return value >> Math.min(count, 31);
      default:
        this.shifterCarry = value >> count - 1 & 1;
        return shift === Shift.RRX ? value >>> 1 | carry << 31 : rotateRight(value, count);
    }
  }

  /** 1 if an even-numbered condition holds. The odd one after it is its opposite. */
  #passes(condition: number): number {
    const { n, z, c, v } = this.state;
    switch (condition) {
      case Condition.EQ:
        return z[0];
      case Condition.CS:
        return c[0];
      case Condition.MI:
        return n[0];
      case Condition.VS:
        return v[0];
      case Condition.HI:
        return c[0] & ~z[0];
      case Condition.GE:
        return n[0] ^ v[0] ^ 1;
      case Condition.GT:
        return (n[0] ^ v[0] | z[0]) ^ 1;
      default:
        return 1;
    }
  }
}

export function rotateRight(value: number, count: number): number {
  return value >>> count | value << 32 - count;
}
