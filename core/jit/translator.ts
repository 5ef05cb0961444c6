/** What a CPU adds to the recompiler: how to decode its instructions and what to emit for each. */
import type { Cpu } from "../contracts.ts";
import type { Code } from "../wasm/code.ts";
import type { Emitter } from "./emitter.ts";

/** A CPU that can say when compiled code may take over from its interpreter. */
export interface RecompilableCpu extends Cpu {
  /** True if the next step would simply run an instruction: no interrupt, trace or wait is involved. */
  readonly undisturbed: boolean;
}

/**
 * One instruction, as the framework needs to know it. A *position* is a signed 32-bit number that says where
 * execution is: the program counter, and whatever else decoding depends on.
 */
export interface Step {
  readonly position: number;
  /** Where its bytes are on the bus. */
  readonly address: number;
  /** How many bytes it has. The instruction after it is at `position + length`. */
  readonly length: number;
  /** The most cycles that it can take. */
  readonly mostCycles: number;
  /**
   * How the instruction after it is reached: straight from this one; by coming back later, from a subroutine or from
   * the interpreter; or not at all.
   */
  readonly next: "falls" | "resumes" | "none";
  /** The position that it can jump to within the same routine, if that is known. Not that of a call. */
  readonly target: number | undefined;
  /** Positions that a computed jump may reach, such as those in a jump table. A wrong guess does no harm. */
  readonly guesses: readonly number[] | undefined;
  /** True if it may write to memory. */
  readonly stores: boolean;
  /** True to leave it to the interpreter, because it is rare, reaches a device or can disturb the CPU. */
  readonly interpreted: boolean;
}

/**
 * Flags that an instruction has set, kept as the operands in its locals. They are worked out only where they are read,
 * and stored only if no later instruction replaces them before the code can be left or joined.
 */
export interface LazyFlags {
  /** Stores them, in a form that {@link Translator.settle} understands. `before` was stored last, if that is known. */
  store(emitter: Emitter, before: LazyFlags | undefined): void;
}

/** One instruction set's part of the recompiler. */
export interface Translator<S extends Step = Step> {
  /** Where the CPU is. */
  position: number;
  /**
   * What {@link Emitter.callOut} calls, to reach a device without leaving compiled code. If that disturbs the CPU, it
   * must end the clock's slice.
   */
  readonly callOut?: (a: number, b: number) => number;
  /**
   * Compiled code looks at the clock once in this many cycles, and leaves the last so many of a slice to the
   * interpreter, which ends it on the exact instruction.
   */
  readonly horizon: number;
  /** How many scratch locals `emit` uses, numbered from `FIRST_SCRATCH`. */
  readonly scratchLocals: number;
  /** Decodes the instruction at a position, or gives undefined if there is none. It must not read a device. */
  decode(position: number): S | undefined;
  /**
   * Emits an instruction that is not `interpreted`. It must locate all of its memory operands before it changes any
   * state, since failing to locate one hands the whole instruction to the interpreter.
   */
  emit(emitter: Emitter, step: S): void;
  /** Emits the body of a function that turns stored {@link LazyFlags} into the CPU's own, if they are not. It has four locals. */
  settle?(code: Code): void;
}
