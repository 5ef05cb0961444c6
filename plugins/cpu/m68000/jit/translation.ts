import type { Emitter } from "../../../../core/jit/emit/emitter.ts";
import type { Place } from "../../../../core/jit/emit/memory.ts";
import type { Code } from "../../../../core/wasm/code.ts";
import type { M68000State } from "../datapath.ts";
import { isMemory, type Operation, type Size } from "../instruction.ts";
import type { Flags } from "./flags.ts";
import { TEMPORARY } from "./locals.ts";
import type { Operands } from "./operands.ts";
import type { M68000Step } from "./step.ts";

/** What an operation is translated with. */
export interface Tools {
  readonly emitter: Emitter;
  readonly code: Code;
  readonly operands: Operands;
  readonly flags: Flags;
  readonly state: M68000State;
}

/** Emits one operation. The instruction's fixed cycles are already charged. */
export type Translation = (tools: Tools, step: M68000Step) => void;
export type Translations = { readonly [Name in Operation]?: Translation };

/** What an instruction does with its destination. The 68000 reads one that it only sets, as CLR does. */
export type Use = "reads" | "writes" | "changes";

/** The two operands of an instruction, located. Those that may be devices have also been read, once and in order. */
export class Pair {
  readonly destination: Place | undefined;
  readonly #source: Place | undefined;
  /** True if the source is in `TEMPORARY`. */
  readonly #isHeld: boolean;
  /** The local that the destination was read into, or 0. */
  readonly #old: number = 0;

  constructor(readonly tools: Tools, readonly step: M68000Step, use: Use, readonly size: Size = step.instruction.size) {
    const { emitter, operands } = tools;
    const source = this.#source = operands.locate(step.source, size, false, TEMPORARY);
    this.#isHeld = source !== undefined && (source.isOnBus || isMemory(step.destination));
    // Reading a device may move the destination's bank. Locating the destination may spoil a source in the arena.
    if (source?.isOnBus) emitter.memory.usesBus = true;
    else if (this.#isHeld) operands.get(step.source, size, source).set(TEMPORARY);
    this.destination = operands.locate(step.destination, size, use !== "reads");
    if (source?.isOnBus) operands.get(step.source, size, source).set(TEMPORARY);
    if (this.destination?.isOnBus && use !== "writes") {
      operands.get(step.destination, size, this.destination).set(this.#old = emitter.newLocal());
    }
  }

  /**
   * For an instruction that looks at its source before it is sure to run: loads that into `TEMPORARY`, and gives true.
   * One that may be a device cannot be read twice, so the instruction goes to the interpreter, and the result is false.
   */
  static peekSource({ emitter, operands }: Tools, { source }: M68000Step, size: Size): boolean {
    const place = operands.locate(source, size, false);
    if (place?.isOnBus) emitter.interpret();
    else operands.get(source, size, place).set(TEMPORARY);
    return emitter.reachable;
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
    const { operands, code } = this.tools;
    return this.#old ? code.get(this.#old) : operands.get(this.step.destination, this.size, this.destination);
  }

  beginPut(): Code {
    return this.tools.operands.beginPut(this.step.destination, this.destination);
  }

  endPut(): void {
    this.tools.operands.endPut(this.step.destination, this.size, this.destination);
  }
}
