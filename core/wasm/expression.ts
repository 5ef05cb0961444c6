/** Typed WebAssembly expressions, for kernels that are written by hand: `int.add(x, 1)` rather than a stack. */
import { Access, type Code, Op, Type } from "./code.ts";

/** Code that leaves one value of type `T` on the stack. It is emitted anew wherever it is used. */
export interface Expression<T extends Type> {
  readonly type: T;
  emit(code: Code): void;
}

export type I32 = Expression<typeof Type.i32>;
export type I64 = Expression<typeof Type.i64>;
export type F32 = Expression<typeof Type.f32>;
export type V128 = Expression<typeof Type.v128>;
/** Code that leaves nothing, such as a store. It has no effect until it is given to `Kernel.do`. */
export type Effect = Expression<typeof Type.none>;
/** A plain number stands for a 32-bit constant. */
export type Int = I32 | number;
export type Operand = Expression<Type> | number;

export function emitOperand(code: Code, operand: Operand): void {
  if (typeof operand === "number") code.i32(operand);
  else operand.emit(code);
}

/** An instruction that `finish` writes after its operands. */
export function instruction<T extends Type>(
  type: T,
  operands: readonly Operand[],
  finish: (code: Code) => void,
): Expression<T> {
  return {
    type,
    emit(code: Code): void {
      for (const operand of operands) emitOperand(code, operand);
      finish(code);
    },
  };
}

/** A local of a function that is written with {@link Code}, as an expression. */
export function local(index: number): I32 & { readonly index: number } {
  return { type: Type.i32, index, emit: (code) => void code.get(index) };
}

/** Code that `emit` writes in some other way, as an expression. */
export function emitted(emit: () => unknown): I32 {
  return { type: Type.i32, emit };
}

/** Sets such a local here and now, and gives it. */
export function assign(code: Code, index: number, value: Int): I32 & { readonly index: number } {
  emitOperand(code, value);
  code.set(index);
  return local(index);
}

function plain<A extends Operand[], T extends Type>(type: T, opcode: number): (...operands: A) => Expression<T> {
  return (...operands) => instruction(type, operands, (code) => code.byte(opcode));
}

function load<T extends Type>(type: T, access: Access): (address: Int, offset?: number) => Expression<T> {
  return (address, offset) => instruction(type, [address], (code) => code.access(access, offset));
}

function store<V extends Operand>(access: Access): (address: Int, value: V, offset?: number) => Effect {
  return (address, value, offset) => instruction(Type.none, [address, value], (code) => code.access(access, offset));
}

const unary = (op: Op): (a: Int) => I32 => plain(Type.i32, op);
const binary = (op: Op): (a: Int, b: Int) => I32 => plain(Type.i32, op);
const wide = (op: Op): (a: I64, b: I64) => I64 => plain(Type.i64, op);
const float = (opcode: number): (a: F32, b: F32) => F32 => plain(Type.f32, opcode);

/** 32-bit integers. Loads and stores take an address and a constant offset, such as a view's `byteOffset`. */
// deno-fmt-ignore
export const int = {
  const: (value: number): I32 => instruction(Type.i32, [], (code) => code.i32(value)),
  eqz: unary(Op.eqz), clz: unary(Op.clz), ctz: unary(Op.ctz), popcnt: unary(Op.popcnt),
  extend8: unary(Op.extend8), extend16: unary(Op.extend16),
  eq: binary(Op.eq), ne: binary(Op.ne), ltS: binary(Op.ltS), ltU: binary(Op.ltU), gtS: binary(Op.gtS),
  gtU: binary(Op.gtU), leS: binary(Op.leS), leU: binary(Op.leU), geS: binary(Op.geS), geU: binary(Op.geU),
  add: binary(Op.add), sub: binary(Op.sub), mul: binary(Op.mul), divS: binary(Op.divS), divU: binary(Op.divU),
  remS: binary(Op.remS), remU: binary(Op.remU), and: binary(Op.and), or: binary(Op.or), xor: binary(Op.xor),
  shl: binary(Op.shl), shrS: binary(Op.shrS), shrU: binary(Op.shrU), rotl: binary(Op.rotl), rotr: binary(Op.rotr),
  /** `a` if `condition` is not 0, otherwise `b`. Both are worked out. */
  select: plain<[a: Int, b: Int, condition: Int], typeof Type.i32>(Type.i32, Op.select),
  fromLong: plain<[I64], typeof Type.i32>(Type.i32, Op.wrapI64),
  load: load(Type.i32, Access.load), load8S: load(Type.i32, Access.load8S), load8U: load(Type.i32, Access.load8U),
  load16S: load(Type.i32, Access.load16S), load16U: load(Type.i32, Access.load16U),
  store: store<Int>(Access.store), store8: store<Int>(Access.store8), store16: store<Int>(Access.store16),
} as const;

/** 64-bit integers. */
// deno-fmt-ignore
export const long = {
  const: (value: number): I64 => instruction(Type.i64, [], (code) => code.i64(value)),
  fromIntS: plain<[Int], typeof Type.i64>(Type.i64, Op.i64ExtendS),
  fromIntU: plain<[Int], typeof Type.i64>(Type.i64, Op.i64ExtendU),
  popcnt: plain<[I64], typeof Type.i64>(Type.i64, Op.i64Popcnt),
  add: wide(Op.i64Add), sub: wide(Op.i64Sub), mul: wide(Op.i64Mul), and: wide(Op.i64And), or: wide(Op.i64Or),
  xor: wide(Op.i64Xor), shl: wide(Op.i64Shl), shrS: wide(Op.i64ShrS), shrU: wide(Op.i64ShrU),
  load: load(Type.i64, Access.load64), store: store<I64>(Access.store64),
} as const;

/** 32-bit floats. */
// deno-fmt-ignore
export const real = {
  const: (value: number): F32 =>
    instruction(Type.f32, [], (code) => code.byte(0x43).append(new Uint8Array(Float32Array.of(value).buffer))),
  fromInt: plain<[Int], typeof Type.f32>(Type.f32, 0xb2),
  add: float(0x92), sub: float(0x93), mul: float(0x94),
  load: load(Type.f32, Access.loadF32), store: store<F32>(Access.storeF32),
} as const;
