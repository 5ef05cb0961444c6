import { Code, type Label, Op, Type } from "./code.ts";
import {
  type Effect,
  emitOperand,
  type Expression,
  type I32,
  instruction,
  type Int,
  int,
  type V128,
} from "./expression.ts";
import { type Exported, ModuleBuilder } from "./module.ts";
import { i32x4, i8x16, v128 } from "./simd.ts";

type Value<T extends Type> = T extends typeof Type.i32 ? Int : Expression<T>;

/** A parameter or local: an expression that can be assigned. */
export interface Variable<T extends Type> extends Expression<T> {
  /** Emits the assignment here and now. */
  set(value: Value<T>): void;
}

export type IntVariable = Variable<typeof Type.i32>;

/** The ways out of a loop's body. With a condition, they jump only if it is not 0. */
export interface Loop {
  break(condition?: Int): void;
  /** Goes back to the loop's test. */
  continue(condition?: Int): void;
}

/** Writes the body of one function, statement by statement. Plain TypeScript around the calls unrolls and inlines. */
export class Kernel {
  readonly code: Code = new Code();
  /** The types of the parameters, then of the locals. */
  readonly types: Type[] = [];

  /** A new variable. It is 0 until it is set. */
  variable<T extends Type>(type: T): Variable<T> {
    const index = this.types.push(type) - 1;
    return {
      type,
      emit: (code: Code): void => void code.get(index),
      set: (value: Value<T>): void => {
        emitOperand(this.code, value);
        this.code.set(index);
      },
    };
  }

  /** A new variable, set to `value` here. */
  let(value: Int): IntVariable;
  let<T extends Type>(value: Expression<T>): Variable<T>;
  let(value: Expression<Type> | number): Variable<Type> {
    const variable = this.variable<Type>(typeof value === "number" ? Type.i32 : value.type);
    variable.set(value as Value<Type>);
    return variable;
  }

  /** A constant of 16 bytes that is built here, once. V8 would build a `v128.const` anew in each round of a loop. */
  vector(lanes: ArrayBufferView): V128 {
    const [first, ...others] = new Int32Array(lanes.buffer, lanes.byteOffset, 4);
    return this.let(others.reduce((all, lane, i) => i32x4.replace(all, i + 1, lane), i32x4.splat(first)));
  }

  /** Carries out stores and calls. */
  do(...effects: Effect[]): void {
    for (const effect of effects) effect.emit(this.code);
  }

  if(condition: Int, then: () => void, otherwise?: () => void): void {
    emitOperand(this.code, condition);
    this.code.if();
    then();
    if (otherwise) {
      this.code.op(Op.else);
      otherwise();
    }
    this.code.end();
  }

  /** Repeats `body` while `condition`, tested before each round, is not 0. */
  while(condition: Int, body: (loop: Loop) => void): void {
    const exit = this.code.block();
    const top = this.code.loop();
    this.#jump(exit, int.eqz(condition));
    body({ break: (when) => this.#jump(exit, when), continue: (when) => this.#jump(top, when) });
    this.code.br(top).end().end();
  }

  /** Runs `body` once, and again for as long as the condition that it returns is not 0. */
  doWhile(body: () => Int): void {
    const top = this.code.loop();
    this.#jump(top, body());
    this.code.end();
  }

  /** Runs `body` for `from`, `from + step` and so on, while that is below `end` as a signed number. */
  for(from: Int, end: Int, step: Int, body: (index: I32) => void): void {
    const index = this.let(from);
    this.while(int.ltS(index, end), () => {
      body(index);
      index.set(int.add(index, step));
    });
  }

  /** Leaves the function early. One that has a result must give it. */
  return(value?: Int): void {
    if (value !== undefined) emitOperand(this.code, value);
    this.code.op(Op.return);
  }

  #jump(label: Label, condition: Int | undefined): void {
    if (condition === undefined) return void this.code.br(label);
    emitOperand(this.code, condition);
    this.code.brIf(label);
  }
}

/** A function of a {@link KernelModule}, as another of its functions calls it. */
export interface KernelFunction<T extends Type> {
  (...parameters: Int[]): Expression<T>;
  readonly index: number;
}

export type Procedure = KernelFunction<typeof Type.none>;

/**
 * A module of hand-written functions whose parameters are 32-bit integers.
 *
 * ```ts ignore
 * const module = new KernelModule();
 * const fill = module.procedure((k, address, count) => {
 *   k.for(0, count, 16, (i) => k.do(v128.store(int.add(address, i), i8x16.splat(0xff))));
 * });
 * module.instantiate(arena.memory!, { fill }).fill(view.byteOffset, view.byteLength);
 * ```
 */
export class KernelModule {
  readonly #builder = new ModuleBuilder();
  /**
   * A swizzle for indices that are below 16, or 128 and above for a zero. With those the relaxed instruction gives the
   * same result everywhere, and on x86 it saves a step.
   */
  readonly swizzle: (bytes: V128, indices: V128) => V128;

  constructor(relaxed = hasRelaxedSimd()) {
    this.swizzle = relaxed ? i8x16.relaxedSwizzle : i8x16.swizzle;
  }

  /** Adds a function with no result. It has the parameters of `body` after the first, and for profilers its name. */
  procedure(body: (k: Kernel, ...parameters: IntVariable[]) => void): Procedure {
    return this.#add(Type.none, body);
  }

  /** Adds a function whose result is the integer that `body` returns. */
  function(body: (k: Kernel, ...parameters: IntVariable[]) => Int): KernelFunction<typeof Type.i32> {
    return this.#add(Type.i32, body);
  }

  /** Compiles the module, and gives the chosen functions under their keys. */
  instantiate<K extends string>(
    memory: WebAssembly.Memory,
    chosen: Record<K, { readonly index: number }>,
  ): Record<K, Exported> {
    for (const [key, { index }] of Object.entries<{ index: number }>(chosen)) this.#builder.name(index, key);
    const functions = this.#builder.instantiate(memory);
    const entries = Object.entries<{ index: number }>(chosen).map(([key, { index }]) => [key, functions[index]]);
    return Object.fromEntries(entries);
  }

  #add<T extends Type>(result: T, body: (k: Kernel, ...parameters: IntVariable[]) => Int | void): KernelFunction<T> {
    const kernel = new Kernel();
    const parameters = Array.from({ length: Math.max(body.length - 1, 0) }, () => kernel.variable(Type.i32));
    const value = body(kernel, ...parameters);
    if (result !== Type.none) emitOperand(kernel.code, value as Int);
    const signature = {
      parameters: parameters.map(({ type }) => type),
      results: result === Type.none ? [] : [result],
    };
    const index = this.#builder.add(signature, kernel.types.slice(parameters.length), kernel.code);
    this.#builder.name(index, body.name);
    const call = (...values: Int[]): Expression<T> => instruction(result, values, (code) => code.call(index));
    return Object.assign(call, { index });
  }
}

function hasRelaxedSimd(): boolean {
  const probe = new ModuleBuilder(), body = new Code();
  v128.anyTrue(i8x16.relaxedSwizzle(i8x16.splat(0), i8x16.splat(0))).emit(body);
  probe.add({ parameters: [], results: [Type.i32] }, [], body);
  return WebAssembly.validate(probe.encode());
}
