import type { Emitter } from "../../../../core/jit/emitter.ts";
import type { Place } from "../../../../core/jit/inline_memory.ts";
import type { Code } from "../../../../core/wasm/code.ts";
import { isMemory, type Operation, type Size } from "../instruction.ts";
import type { Flags } from "./flags.ts";
import { type Operands, TEMPORARY } from "./operands.ts";
import type { M68000Step } from "./step.ts";

/** What an operation is translated with. */
export interface Tools {
  readonly emitter: Emitter;
  readonly code: Code;
  readonly operands: Operands;
  readonly flags: Flags;
}

/** Emits one operation. The instruction's fixed cycles are already charged. */
export type Translation = (tools: Tools, step: M68000Step) => void;
export type Translations = { readonly [Name in Operation]?: Translation };

/** The two operands of an instruction, located. */
export class Pair {
  readonly destination: Place | undefined;
  readonly #source: Place | undefined;
  readonly #isHeld: boolean;

  /** Where both are in memory the source is loaded at once, since locating the destination may spoil its place. */
  constructor(
    readonly tools: Tools,
    readonly step: M68000Step,
    writing: boolean,
    readonly size: Size = step.instruction.size,
  ) {
    const { operands } = tools;
    this.#source = operands.locate(step.source, size, false);
    this.#isHeld = this.#source !== undefined && isMemory(step.destination);
    if (this.#isHeld) operands.get(step.source, size, this.#source).set(TEMPORARY);
    this.destination = operands.locate(step.destination, size, writing);
  }

  /** Pushes the source, once, and moves its register. */
  takeSource(): Code {
    const { operands, code } = this.tools;
    if (this.#isHeld) code.get(TEMPORARY);
    else operands.get(this.step.source, this.size, this.#source);
    operands.commit(this.step.source, this.size);
    return code;
  }

  getDestination(): Code {
    return this.tools.operands.get(this.step.destination, this.size, this.destination);
  }

  beginPut(): Code {
    return this.tools.operands.beginPut(this.destination);
  }

  endPut(): void {
    this.tools.operands.endPut(this.step.destination, this.size, this.destination);
  }
}
