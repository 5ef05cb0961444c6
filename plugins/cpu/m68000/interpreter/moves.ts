import { type Datapath, extend } from "../datapath.ts";
import { type Instruction, Mode, STACK_POINTER } from "../instruction.ts";
import { countOnes, Extra } from "../timing.ts";
import { type Handlers, unary } from "./handler.ts";

/** Takes MOVEM's mask, and charges for its registers. */
function takeMask(cpu: Datapath, { size }: Instruction): number {
  const mask = cpu.fetch() & 0xffff;
  cpu.cycles += Extra.PER_BYTE_MOVED * size * countOnes(mask);
  return mask;
}

export const MOVES = {
  MOVE: (cpu, { source, target, size }) => cpu.write(target, size, cpu.setFlags(cpu.read(source, size))),
  MOVEA: (cpu, { source, target, size }) => void (cpu.registers[target.register] = cpu.read(source, size)),
  LEA: (cpu, { source, target }) => void (cpu.registers[target.register] = cpu.address(source, 4)),
  PEA: (cpu, { source }) => cpu.push(4, cpu.address(source, 4)),
  CLR: unary((cpu) => cpu.setFlags(0)),
  SWAP: unary((cpu, value) => cpu.setFlags(value << 16 | value >>> 16)),
  EXT: unary((cpu, value, size) => cpu.setFlags(extend(value, size >> 1))),

  Scc(cpu, { target, condition }): void {
    const holds = cpu.holds(condition);
    cpu.read(target, 1);
    cpu.writeBack(target, 1, holds ? -1 : 0);
    if (holds && target.mode === Mode.DATA) cpu.cycles += Extra.CONDITION_TRUE;
  },

  EXG({ registers }, { source, target }): void {
    const value = registers[source.register];
    registers[source.register] = registers[target.register];
    registers[target.register] = value;
  },

  LINK(cpu, { target: { register } }): void {
    const { registers } = cpu;
    cpu.push(4, registers[register]);
    registers[register] = registers[STACK_POINTER];
    registers[STACK_POINTER] += cpu.fetch();
  },

  UNLK(cpu, { target: { register } }): void {
    const { registers } = cpu;
    const saved = cpu.load(registers[register], 4);
    registers[STACK_POINTER] = registers[register] + 4;
    registers[register] = saved;
  },

  MOVEM_TO_MEMORY(cpu, instruction): void {
    const { target, size } = instruction;
    const mask = takeMask(cpu, instruction);
    // Predecrement goes downwards from A7, and its mask is reversed to suit.
    const descends = target.mode === Mode.PREDECREMENT;
    let address = descends ? cpu.registers[target.register] : cpu.address(target, size) - size | 0;
    for (let bit = 0; bit < 16; bit++) {
      if (!(mask >> bit & 1)) continue;
      address = address + (descends ? -size : size) | 0;
      cpu.store(address, size, cpu.registers[descends ? 15 - bit : bit]);
    }
    if (descends) cpu.registers[target.register] = address;
  },

  MOVEM_TO_REGISTERS(cpu, instruction): void {
    const { target, size } = instruction;
    const mask = takeMask(cpu, instruction);
    const increments = target.mode === Mode.POSTINCREMENT;
    let address = increments ? cpu.registers[target.register] : cpu.address(target, size);
    for (let register = 0; register < 16; register++) {
      if (!(mask >> register & 1)) continue;
      cpu.registers[register] = cpu.load(address, size);
      address = address + size | 0;
    }
    if (increments) cpu.registers[target.register] = address;
  },

  MOVEP_TO_MEMORY(cpu, { source, target, size }): void {
    const address = cpu.address(target, size);
    for (let i = 0; i < size; i++) {
      cpu.store(address + 2 * i | 0, 1, cpu.registers[source.register] >> 8 * (size - 1 - i));
    }
  },

  MOVEP_TO_REGISTER(cpu, { source, target, size }): void {
    const address = cpu.address(source, size);
    let value = 0;
    for (let i = 0; i < size; i++) value = value << 8 | cpu.load(address + 2 * i | 0, 1) & 0xff;
    cpu.write(target, size, value);
  },
} satisfies Handlers;
