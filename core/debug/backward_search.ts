/** Looks for the last stop before a position. */
import type { Footprint } from "./footprint.ts";
import { HANDLER_FRAMES, type Landing, STEPPED } from "./forward_search.ts";
import { FRAME_START, type Position } from "./history.ts";
import type { TimeMachine } from "./time_machine.ts";
import type { Trace } from "./trace.ts";
import type { TrapSet } from "./trap_set.ts";

/** Where a CPU is in its program. A handler has returned when both are as they were. */
export interface Place {
  readonly pc: number;
  readonly sp: number;
}

interface Row extends Place {
  readonly position: Position;
  readonly isInterrupt: boolean;
}

interface Search {
  readonly before: Position;
  /** The earliest frame to look in. */
  readonly oldest?: number;
  /** False for frames that need no look. */
  isWorthIt?(footprint: Footprint): boolean;
  matches(trace: Trace, row: number, frame: number): unknown;
}

/** Goes back to the last trap or fault, but not beyond `limit`. */
export function continueBackwards(time: TimeMachine, from: Position, traps: TrapSet, limit?: Landing): Landing {
  let stop: Landing["stop"] | undefined;
  const { frame: oldest, cycle } = limit?.position ?? { frame: time.history.start, cycle: FRAME_START };
  const found = lastRow(time, {
    before: from,
    oldest,
    isWorthIt: (footprint) => footprint.meets(traps),
    matches(trace, row, frame): boolean {
      if (frame === oldest && trace.cycle(row) < cycle) return true;
      stop = traps.onAccess(trace, row) ?? traps.onArrival(trace, row);
      return stop !== undefined;
    },
  });
  if (found && stop) return { position: found.position, stop };
  return limit ?? { position: { frame: oldest, cycle }, stop: { reason: "start" } };
}

/** Goes back by one instruction from where the CPU is at `place`, passing over interrupt handlers. */
export function stepBackwards(time: TimeMachine, from: Position, place: Place, traps: TrapSet): Landing {
  for (let before = from;;) {
    const previous = lastRow(time, { before, isWorthIt: ({ isEmpty }) => !isEmpty, matches: () => true });
    if (!previous) return continueBackwards(time, from, traps);
    const interrupt = previous.isInterrupt
      ? previous
      : previous.sp === place.sp
      ? undefined
      : interruptAt(time, before, place);
    if (!interrupt) return continueBackwards(time, from, traps, { position: previous.position, stop: STEPPED });
    [before, place] = [interrupt.position, interrupt];
  }
}

/** The interrupt from whose handler the CPU has just come back to `place`, if it has. */
function interruptAt(time: TimeMachine, before: Position, { pc, sp }: Place): Row | undefined {
  const lastVisit = lastRow(time, {
    before,
    oldest: before.frame - HANDLER_FRAMES + 1,
    matches: (trace, row) => trace.pc(row) === pc && trace.sp(row) === sp,
  });
  return lastVisit?.isInterrupt ? lastVisit : undefined;
}

function lastRow(time: TimeMachine, { before, oldest = 0, isWorthIt, matches }: Search): Row | undefined {
  const { history } = time;
  const newest = before.cycle === FRAME_START ? before.frame - 1 : before.frame;
  for (let frame = newest; frame >= Math.max(oldest, history.start); frame--) {
    const { first, footprint } = history.chapterOf(frame);
    if (isWorthIt && !isWorthIt(footprint)) {
      frame = first;
      continue;
    }
    const trace = time.traceOf(frame);
    for (let row = (frame === before.frame ? trace.rowFrom(before.cycle) : trace.rows) - 1; row >= 0; row--) {
      if (!matches(trace, row, frame)) continue;
      const position = { frame, cycle: trace.cycle(row) };
      return { position, pc: trace.pc(row), sp: trace.sp(row), isInterrupt: trace.isInterrupt(row) };
    }
  }
}
