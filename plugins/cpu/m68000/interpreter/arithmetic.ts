import { type Datapath, extend } from "../datapath.ts";
import { trap } from "../exceptions.ts";
import { type Size, Vector } from "../instruction.ts";
import { countOnes, divsCycles, divuCycles, ExceptionCycles, Extra } from "../timing.ts";
import { binary, type Handler, type Handlers, unary } from "./handler.ts";

function add(cpu: Datapath, a: number, b: number, size: Size, carry = 0): number {
  const sum = extend(a + b + carry, size);
  cpu.state.x[0] = (a & b | (a | b) & ~sum) >>> 31;
  return cpu.setFlags(sum, ((a ^ sum) & (b ^ sum)) >>> 31, cpu.state.x[0]);
}

function compare(cpu: Datapath, a: number, b: number, size: Size, borrow = 0): number {
  const difference = extend(a - b - borrow, size);
  return cpu.setFlags(difference, ((a ^ b) & (a ^ difference)) >>> 31, (~a & b | (~a | b) & difference) >>> 31);
}

function subtract(cpu: Datapath, a: number, b: number, size: Size, borrow = 0): number {
  const difference = compare(cpu, a, b, size, borrow);
  cpu.state.x[0] = cpu.state.c[0];
  return difference;
}

/** The decimal operations correct a binary result by 6 in each digit; N and V are whatever that leaves. */
function addDecimal(cpu: Datapath, a: number, b: number, _: Size, carry = 0): number {
  const sum = (a & 0xff) + (b & 0xff) + carry;
  const corrected = sum + ((a & 15) + (b & 15) + carry > 9 ? 6 : 0) + (sum > 0x99 ? 0x60 : 0);
  cpu.state.x[0] = sum > 0x99 ? 1 : 0;
  return cpu.setFlags(extend(corrected, 1), (~sum & corrected) >> 7 & 1, cpu.state.x[0]);
}

function subtractDecimal(cpu: Datapath, a: number, b: number, _: Size, borrow = 0): number {
  const difference = (a & 0xff) - (b & 0xff) - borrow;
  const corrected = difference - ((a & 15) - (b & 15) - borrow < 0 ? 6 : 0) - (difference < 0 ? 0x60 : 0);
  cpu.state.x[0] = corrected >>> 31;
  return cpu.setFlags(extend(corrected, 1), (difference & ~corrected) >> 7 & 1, cpu.state.x[0]);
}

/** For numbers of several parts: X is carried in, and Z can only be cleared. */
function chained(cpu: Datapath, operation: typeof add, a: number, b: number, size: Size): number {
  const { x, z } = cpu.state;
  const wasZero = z[0];
  const result = operation(cpu, a, b, size, x[0]);
  z[0] &= wasZero;
  return result;
}

function multiply(signed: boolean): Handler {
  return (cpu, { source, target }) => {
    const mask = signed ? -1 : 0xffff;
    const factor = cpu.read(source, 2) & mask;
    cpu.cycles += Extra.PER_MULTIPLY_STEP * countOnes((signed ? factor ^ factor << 1 : factor) & 0xffff);
    cpu.write(target, 4, cpu.setFlags(Math.imul(cpu.read(target, 2) & mask, factor)));
  };
}

function divide(signed: boolean): Handler {
  return (cpu, { source, target }) => {
    const divisor = cpu.read(source, 2) & (signed ? -1 : 0xffff);
    const bits = cpu.registers[target.register];
    if (divisor === 0) {
      cpu.setFlags(signed ? 0 : bits >> 16);
      return trap(cpu, Vector.ZERO_DIVIDE, ExceptionCycles.ZERO_DIVIDE);
    }
    cpu.cycles += signed ? divsCycles(bits, divisor) : divuCycles(bits, divisor);
    const dividend = signed ? bits : bits >>> 0;
    const quotient = Math.trunc(dividend / divisor);
    if (quotient !== (signed ? extend(quotient, 2) : quotient & 0xffff)) return void cpu.setFlags(-1, 1);
    cpu.registers[target.register] = dividend - quotient * divisor << 16 | cpu.setFlags(extend(quotient, 2)) & 0xffff;
  };
}

export const ARITHMETIC = {
  ADD: binary(add),
  SUB: binary(subtract),
  NEG: unary((cpu, value, size) => subtract(cpu, 0, value, size)),
  ADDX: binary((cpu, a, b, size) => chained(cpu, add, a, b, size)),
  SUBX: binary((cpu, a, b, size) => chained(cpu, subtract, a, b, size)),
  NEGX: unary((cpu, value, size) => chained(cpu, subtract, 0, value, size)),
  ABCD: binary((cpu, a, b) => chained(cpu, addDecimal, a, b, 1)),
  SBCD: binary((cpu, a, b) => chained(cpu, subtractDecimal, a, b, 1)),
  NBCD: unary((cpu, value) => chained(cpu, subtractDecimal, 0, value, 1)),
  MULU: multiply(false),
  MULS: multiply(true),
  DIVU: divide(false),
  DIVS: divide(true),

  CMP(cpu, { source, target, size }): void {
    const value = cpu.read(source, size);
    compare(cpu, cpu.read(target, size), value, size);
  },

  // The source is read first, since it may move the very register that is the target.
  CMPA(cpu, { source, target, size }): void {
    const value = cpu.read(source, size);
    compare(cpu, cpu.registers[target.register], value, 4);
  },

  ADDA(cpu, { source, target, size }): void {
    const value = cpu.read(source, size);
    cpu.registers[target.register] += value;
  },

  SUBA(cpu, { source, target, size }): void {
    const value = cpu.read(source, size);
    cpu.registers[target.register] -= value;
  },
} satisfies Handlers;
