/** What a CPU adds to the recompiler: how to decode its instructions and what to emit for each. */
import type { Cpu } from "../contracts.ts";
import type { Emitter } from "./emit/emitter.ts";
import type { Step } from "./step.ts";

/** A CPU that can say when compiled code may take over from its interpreter, and what that has been accessing. */
export interface RecompilableCpu extends Cpu {
  /** True if the next step would simply run an instruction: no interrupt, trace or wait is involved. */
  readonly undisturbed: boolean;
  /** The interpreter puts the address of each operand that it reads in element 0, and of each that it writes in 1. */
  readonly touched: Int32Array;
}

/** One instruction set's part of the recompiler. */
export interface Translator<S extends Step = Step> {
  /** Where the CPU is. */
  position: number;
  /**
   * Compiled code looks at the clock once in this many cycles, and leaves the last so many of a slice to the
   * interpreter, which ends it on the exact instruction.
   */
  readonly horizon: number;
  /** How many locals `emit` uses, numbered from `FIRST_LOCAL`. */
  readonly locals: number;
  /**
   * The first of those locals are carried from region to region, through this part of the arena. They hold the flags,
   * in whatever form is cheapest to set.
   */
  readonly carried: Int32Array;
  /** The stack pointer's number in `MemoryAccess.based`, and its present value. */
  readonly stack?: { readonly register: number; pointer(): number };
  /** The cycles from one access to the next, where an operand is wider than the bus. */
  readonly busCycle: number;
  /** Tells the CPU how many cycles into its instruction a device's access comes, where devices can ask it. */
  noteLateness?(cycles: number): void;
  /** What `Emitter.callOut` calls, to reach a device that is not on the bus. */
  readonly callOut?: (a: number, b: number) => number;
  /** Fills `carried` from the CPU, before compiled code runs. False if the CPU's flags cannot be put that way. */
  enter(): boolean;
  /** Brings the CPU up to date after compiled code has run. */
  leave(): void;
  /** Decodes the instruction at a position, or gives undefined if there is none. It must not read a device. */
  decode(position: number): S | undefined;
  /**
   * Emits an instruction that is not `interpreted`. It must locate all of its memory operands before it changes any
   * state or accesses a device, since failing to locate one hands the whole instruction to the interpreter.
   */
  emit(emitter: Emitter, step: S): void;
}
