import type { Stop } from "./api.ts";
import { FRAME_START, type Position } from "./history.ts";
import type { Trace } from "./trace.ts";
import type { TrapSet } from "./trap_set.ts";

/** A step passes over an interrupt's handler, unless that has not returned after so many frames have ended. */
export const HANDLER_FRAMES = 2;

/** Where a search has ended, and why. */
export interface Landing {
  readonly position: Position;
  readonly stop: Stop;
}

/** Looks for the next stop, in one frame after another. */
export class ForwardSearch {
  readonly #origin: Position;
  #hasRunInstruction = false;
  /** The interrupt whose handler is being passed over. */
  #interrupt: { readonly frame: number; readonly pc: number; readonly sp: number } | undefined;

  constructor(origin: Position, readonly traps: TrapSet, readonly isStep: boolean) {
    this.#origin = origin;
  }

  scan(frame: number, trace: Trace): Landing | undefined {
    const isFirstFrame = frame === this.#origin.frame, first = isFirstFrame ? trace.rowFrom(this.#origin.cycle) : 0;
    for (let row = first; row < trace.rows; row++) {
      const hasStepped = this.isStep && this.#endsStep(frame, trace, row);
      const arrival = isFirstFrame && row === first ? undefined : this.traps.onArrival(trace, row);
      if (arrival || hasStepped) return { position: { frame, cycle: trace.cycle(row) }, stop: arrival ?? STEPPED };
      const access = this.traps.onAccess(trace, row);
      if (!access) continue;
      const isLast = row + 1 === trace.rows;
      const position = isLast ? { frame: frame + 1, cycle: FRAME_START } : { frame, cycle: trace.cycle(row + 1) };
      return { position, stop: access };
    }
  }

  /** Follows the CPU to a row, and says whether a step ends before it. */
  #endsStep(frame: number, trace: Trace, row: number): boolean {
    const interrupt = this.#interrupt, pc = trace.pc(row), sp = trace.sp(row);
    if (interrupt && frame - interrupt.frame >= HANDLER_FRAMES) return true;
    if (interrupt && (pc !== interrupt.pc || sp !== interrupt.sp)) return false;
    this.#interrupt = trace.isInterrupt(row) ? { frame, pc, sp } : undefined;
    if (this.#interrupt) return false;
    if (this.#hasRunInstruction) return true;
    this.#hasRunInstruction = true;
    return false;
  }
}

export const STEPPED: Stop = { reason: "step" };
