/** What each kind of instruction does. While one runs, the PC is its address plus two instructions. */
import { Control, type Datapath, ProcessorMode, rotateRight } from "./datapath.ts";
import {
  Alu,
  Condition,
  countRegisters,
  Cycles,
  type Instruction,
  isTest,
  Kind,
  LR,
  multiplyCycles,
  NO_REGISTER,
  PC,
} from "./instruction.ts";

export const Vector = { RESET: 0x00, UNDEFINED: 0x04, SWI: 0x08, IRQ: 0x18, FIQ: 0x1c } as const;
const FLAGS = 0xf000_0000 | 0;

/** Runs any instruction, and gives its cycles. */
export function execute(cpu: Datapath, instruction: Instruction): number {
  if (instruction.condition !== Condition.AL && !cpu.holds(instruction.condition)) return Cycles.SKIPPED;
  cpu.cycles = instruction.cycles;
  perform(cpu, instruction);
  return cpu.cycles;
}

function perform(cpu: Datapath, instruction: Instruction): void {
  const { registers } = cpu;
  switch (instruction.kind) {
    case Kind.DATA:
      return processData(cpu, instruction);
    case Kind.TRANSFER:
      return transfer(cpu, instruction);
    case Kind.BRANCH:
      if (instruction.links) registers[LR] = cpu.next;
      cpu.next = registers[PC] + instruction.immediate | 0;
      return;
    case Kind.BLOCK:
      return transferBlock(cpu, instruction);
    case Kind.MULTIPLY:
    case Kind.MULTIPLY_LONG:
      return multiply(cpu, instruction);
    case Kind.EXCHANGE:
      cpu.state.thumb[0] = registers[instruction.rm] & 1;
      return cpu.write(PC, registers[instruction.rm]);
    case Kind.LINK_SUFFIX: {
      const returnAddress = cpu.next | 1;
      cpu.write(PC, registers[LR] + instruction.immediate);
      registers[LR] = returnAddress;
      return;
    }
    case Kind.SWAP: {
      const loaded = load(cpu, registers[instruction.rn], instruction.size, false);
      store(cpu, registers[instruction.rn], instruction.size, registers[instruction.rm]);
      return cpu.write(instruction.rd, loaded);
    }
    case Kind.READ_STATUS:
      return cpu.write(instruction.rd, instruction.saved ? cpu.spsr : cpu.cpsr);
    case Kind.WRITE_STATUS:
      return writeStatus(cpu, instruction);
    case Kind.SWI:
      return cpu.enter(Vector.SWI, ProcessorMode.SUPERVISOR, cpu.next);
    default:
      cpu.onUndefined?.();
      return cpu.enter(Vector.UNDEFINED, ProcessorMode.UNDEFINED, cpu.next);
  }
}

function processData(cpu: Datapath, instruction: Instruction): void {
  const { operation, rd, setsFlags } = instruction;
  // A shift by a register takes a cycle of its own, in which ARM's PC moves on once more.
  if (instruction.rs !== NO_REGISTER) cpu.registers[PC] += 4;
  const result = compute(cpu, operation, cpu.base(instruction), cpu.shifted(instruction), setsFlags);
  if (setsFlags) cpu.setSignAndZero(result);
  if (setsFlags && rd === PC) cpu.cpsr = cpu.spsr;
  if (!isTest(operation)) cpu.write(rd, result);
}

/** Gives the result and, if asked, sets C and V. A subtraction adds the complement. */
export function compute(cpu: Datapath, operation: number, a: number, b: number, setsFlags: boolean): number {
  const { c } = cpu.state;
  switch (operation) {
    case Alu.ADD:
    case Alu.CMN:
      return add(cpu, a, b, 0, setsFlags);
    case Alu.SUB:
    case Alu.CMP:
      return add(cpu, a, ~b, 1, setsFlags);
    case Alu.RSB:
      return add(cpu, b, ~a, 1, setsFlags);
    case Alu.ADC:
      return add(cpu, a, b, c[0], setsFlags);
    case Alu.SBC:
      return add(cpu, a, ~b, c[0], setsFlags);
    case Alu.RSC:
      return add(cpu, b, ~a, c[0], setsFlags);
  }
  if (setsFlags) c[0] = cpu.shifterCarry;
  switch (operation) {
    case Alu.MOV:
      return b;
    case Alu.MVN:
      return ~b;
    case Alu.ORR:
      return a | b;
    case Alu.BIC:
      return a & ~b;
    default:
      return operation & 1 ? a ^ b : a & b;
  }
}

function add({ state }: Datapath, a: number, b: number, carry: number, setsFlags: boolean): number {
  const sum = a + b + carry | 0;
  if (setsFlags) {
    state.c[0] = (a & b | (a | b) & ~sum) >>> 31;
    state.v[0] = ((a ^ sum) & (b ^ sum)) >>> 31;
  }
  return sum;
}

/** The manual calls C, and V after a long multiply, meaningless. They are left alone. */
function multiply(cpu: Datapath, { kind, rd, rn, rm, rs, accumulates, signed, setsFlags }: Instruction): void {
  const { registers } = cpu;
  const a = registers[rm], b = registers[rs];
  const product = Math.imul(a, b);
  const low = product + (accumulates ? registers[rn] : 0) | 0;
  cpu.cycles += multiplyCycles(b, signed);
  if (kind === Kind.MULTIPLY) {
    cpu.write(rd, low);
    if (setsFlags) cpu.setSignAndZero(low);
    return;
  }
  // The rounded product of two doubles is off by far less than the high half's unit, once the low half is taken away.
  const whole = signed ? a * b : (a >>> 0) * (b >>> 0);
  const carry = low >>> 0 < product >>> 0 ? 1 : 0;
  const high = Math.round((whole - (product >>> 0)) / 2 ** 32) + (accumulates ? registers[rd] : 0) + carry | 0;
  cpu.write(rn, low);
  cpu.write(rd, high);
  if (setsFlags) cpu.setSignAndZero(high | (low === 0 ? 0 : 1));
}

/** A misaligned load takes the aligned word or halfword and rotates it; a signed halfword becomes a signed byte. */
export function load({ bus, touched }: Datapath, address: number, size: number, signed: boolean): number {
  touched[0] = address;
  if (size === 4) return rotateRight(bus.read32(address & ~3), (address & 3) * 8);
  if (size === 1 || signed && address & 1) return signed ? bus.read8(address) << 24 >> 24 : bus.read8(address);
  return signed ? bus.read16(address) << 16 >> 16 : rotateRight(bus.read16(address & ~1), (address & 1) * 8);
}

export function store({ bus, touched }: Datapath, address: number, size: number, value: number): void {
  touched[1] = address;
  if (size === 4) bus.write32(address & ~3, value);
  else if (size === 2) bus.write16(address & ~1, value);
  else bus.write8(address, value);
}

/** A stored PC is one instruction further on than a read one. */
function storedValue({ registers, state }: Datapath, register: number): number {
  return register === PC ? registers[PC] + (state.thumb[0] ? 2 : 4) | 0 : registers[register];
}

function transfer(cpu: Datapath, instruction: Instruction): void {
  const { rd, rn, loads } = instruction;
  const base = cpu.base(instruction);
  const offset = cpu.shifted(instruction);
  const moved = instruction.up ? base + offset | 0 : base - offset | 0;
  const address = instruction.before ? moved : base;
  if (!loads) store(cpu, address, instruction.size, storedValue(cpu, rd));
  if (instruction.writesBack) cpu.write(rn, moved);
  if (loads) cpu.write(rd, load(cpu, address, instruction.size, instruction.signed));
}

function transferBlock(cpu: Datapath, { rn, loads, up, before, writesBack, setsFlags, immediate }: Instruction): void {
  const { bus, registers, state } = cpu;
  // An empty list moves the PC alone, and the base as far as sixteen registers would.
  const list = immediate || 1 << PC;
  const span = 4 * (countRegisters(immediate) || 16);
  const moved = registers[rn] + (up ? span : -span) | 0;
  let address = (up ? registers[rn] : moved) + (before === up ? 4 : 0) & ~3;
  cpu.touched[loads ? 0 : 1] = address;
  const returns = setsFlags && loads && list >> PC !== 0;
  const control = state.control[0];
  if (loads && writesBack) cpu.write(rn, moved);
  if (setsFlags && !returns) cpu.setControl(control & ~Control.MODE | ProcessorMode.USER);
  for (let rest = list; rest !== 0; rest &= rest - 1, address = address + 4 | 0) {
    const register = 31 - Math.clz32(rest & -rest);
    if (loads) {
      if (returns && register === PC) cpu.cpsr = cpu.spsr;
      cpu.write(register, bus.read32(address));
    } else {
      // The base is written back after the first store, so later ones see the new value.
      const isMoved = writesBack && register === rn && rest !== list;
      bus.write32(address, isMoved ? moved : storedValue(cpu, register));
    }
  }
  if (setsFlags && !returns) cpu.setControl(control);
  if (!loads && writesBack) cpu.write(rn, moved);
}

function writeStatus(cpu: Datapath, instruction: Instruction): void {
  const { operation: mask, saved } = instruction;
  const value = cpu.shifted(instruction);
  if (saved) {
    if (cpu.bank !== 0) cpu.state.spsr[cpu.bank] = cpu.spsr & ~mask | value & mask;
    return;
  }
  const isUser = (cpu.state.control[0] & Control.MODE) === ProcessorMode.USER;
  const writable = mask & (isUser ? FLAGS : ~Control.THUMB);
  cpu.cpsr = cpu.cpsr & ~writable | value & writable;
}
