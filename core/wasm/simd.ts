/** WebAssembly's 128-bit instructions, as typed expressions under their names in the specification. */
import { Type } from "./code.ts";
import {
  type Effect,
  type Expression,
  type F32,
  type I32,
  instruction,
  type Int,
  type Operand,
  type V128,
} from "./expression.ts";

/** An instruction that gives a vector. */
function vector<A extends Operand[]>(op: number): (...operands: A) => V128 {
  return (...operands) => instruction(Type.v128, operands, (code) => code.simd(op));
}

const unary = vector<[V128]>;
const binary = vector<[V128, V128]>;
const shift = vector<[V128, Int]>;
const splat = vector<[Int]>;

function test(op: number): (a: V128) => I32 {
  return (a) => instruction(Type.i32, [a], (code) => code.simd(op));
}

function extract<T extends Type>(type: T, op: number): (a: V128, lane: number) => Expression<T> {
  return (a, lane) => instruction(type, [a], (code) => code.simd(op).byte(lane));
}

function replace(op: number): (a: V128, lane: number, value: Int) => V128 {
  return (a, lane, value) => instruction(Type.v128, [a, value], (code) => code.simd(op).byte(lane));
}

function load(op: number): (address: Int, offset?: number) => V128 {
  return (address, offset = 0) => instruction(Type.v128, [address], (code) => code.simd(op).byte(0).unsigned(offset));
}

function laneAccess<T extends Type>(
  type: T,
  op: number,
): (address: Int, a: V128, lane: number, offset?: number) => Expression<T> {
  return (address, a, lane, offset = 0) =>
    instruction(type, [address, a], (code) => code.simd(op).byte(0).unsigned(offset).byte(lane));
}

// deno-fmt-ignore
export const v128 = {
  /** A constant, from any typed array of 16 bytes. */
  const: (lanes: ArrayBufferView): V128 =>
    instruction(Type.v128, [], (code) => code.simd(0x0c).append(new Uint8Array(lanes.buffer, lanes.byteOffset, 16))),
  load: load(0x00), load8x8S: load(0x01), load8x8U: load(0x02), load16x4S: load(0x03), load16x4U: load(0x04),
  load8Splat: load(0x07), load16Splat: load(0x08), load32Splat: load(0x09), load64Splat: load(0x0a),
  load32Zero: load(0x5c), load64Zero: load(0x5d),
  load8Lane: laneAccess(Type.v128, 0x54), load16Lane: laneAccess(Type.v128, 0x55),
  load32Lane: laneAccess(Type.v128, 0x56), load64Lane: laneAccess(Type.v128, 0x57),
  store32Lane: laneAccess(Type.none, 0x5a), store64Lane: laneAccess(Type.none, 0x5b),
  store: (address: Int, a: V128, offset = 0): Effect =>
    instruction(Type.none, [address, a], (code) => code.simd(0x0b).byte(0).unsigned(offset)),
  not: unary(0x4d), and: binary(0x4e), andNot: binary(0x4f), or: binary(0x50), xor: binary(0x51),
  bitselect: vector<[ifSet: V128, ifClear: V128, mask: V128]>(0x52), anyTrue: test(0x53),
} as const;

// deno-fmt-ignore
export const i8x16 = {
  /** Picks 16 of the 32 bytes of `a` and `b`. */
  shuffle: (a: V128, b: V128, lanes: readonly number[]): V128 =>
    instruction(Type.v128, [a, b], (code) => code.simd(0x0d).append(lanes)),
  swizzle: binary(0x0e), relaxedSwizzle: binary(0x100), splat: splat(0x0f), extractU: extract(Type.i32, 0x16),
  eq: binary(0x23), ne: binary(0x24), ltS: binary(0x25), ltU: binary(0x26), gtS: binary(0x27), gtU: binary(0x28),
  allTrue: test(0x63), bitmask: test(0x64), narrowS: binary(0x65), narrowU: binary(0x66),
  shl: shift(0x6b), shrS: shift(0x6c), shrU: shift(0x6d), add: binary(0x6e), addSatU: binary(0x70), sub: binary(0x71),
  minU: binary(0x77), maxU: binary(0x79),
} as const;

// deno-fmt-ignore
export const i16x8 = {
  splat: splat(0x10), extractS: extract(Type.i32, 0x18), extractU: extract(Type.i32, 0x19), replace: replace(0x1a),
  eq: binary(0x2d), ne: binary(0x2e), ltS: binary(0x2f), ltU: binary(0x30), gtS: binary(0x31), gtU: binary(0x32),
  allTrue: test(0x83), bitmask: test(0x84), narrowS: binary(0x85), narrowU: binary(0x86),
  extendLowS: unary(0x87), extendHighS: unary(0x88), extendLowU: unary(0x89), extendHighU: unary(0x8a),
  shl: shift(0x8b), shrS: shift(0x8c), shrU: shift(0x8d), add: binary(0x8e), sub: binary(0x91), mul: binary(0x95),
  minS: binary(0x96), minU: binary(0x97), maxS: binary(0x98), maxU: binary(0x99),
} as const;

// deno-fmt-ignore
export const i32x4 = {
  splat: splat(0x11), extract: extract(Type.i32, 0x1b), replace: replace(0x1c),
  eq: binary(0x37), ne: binary(0x38), ltS: binary(0x39), ltU: binary(0x3a), gtS: binary(0x3b), gtU: binary(0x3c),
  extendLowS: unary(0xa7), extendHighS: unary(0xa8), extendLowU: unary(0xa9), extendHighU: unary(0xaa),
  shl: shift(0xab), shrS: shift(0xac), shrU: shift(0xad), add: binary(0xae), sub: binary(0xb1), mul: binary(0xb5),
  minS: binary(0xb6), maxS: binary(0xb8), dot: binary(0xba), fromFloat: unary(0xf8),
} as const;

// deno-fmt-ignore
export const f32x4 = {
  splat: vector<[F32]>(0x13), extract: extract(Type.f32, 0x1f), fromInt: unary(0xfa),
  add: binary(0xe4), sub: binary(0xe5), mul: binary(0xe6),
} as const;
