import type { Bus } from "../bus.ts";
import type { Stop, Trap } from "./api.ts";
import { type Trace, Use } from "./trace.ts";

const USES: Readonly<Record<Trap["kind"], number>> = {
  execute: Use.EXECUTE,
  change: Use.CHANGE,
  read: Use.READ,
  access: Use.READ | Use.WRITE,
};

/** A trap's addresses, without the bits that the bus does not decode there. */
export class Span {
  readonly uses: number;
  readonly #decoded: number;
  readonly #from: number;
  readonly #end: number;

  constructor(readonly trap: Trap, bus: Bus) {
    this.uses = USES[trap.kind];
    this.#decoded = 2 ** bus.shape.addressBits - 1 & ~(bus.rangeAt(trap.address)?.mirror ?? 0);
    this.#from = (trap.address & this.#decoded) >>> 0;
    this.#end = this.#from + trap.length;
  }

  /** Whether it has any of the `size` bytes at `address`, which is a multiple of that power of two. */
  overlaps(address: number, size: number): boolean {
    const first = (address & this.#decoded) >>> 0;
    return first < this.#end && first + size > this.#from;
  }
}

/** Finds what there is to stop at in a trace. */
export class TrapSet {
  readonly spans: readonly Span[];
  readonly #breakpoints: readonly Span[];
  readonly #watchpoints: readonly Span[];

  constructor(traps: readonly Trap[], bus: Bus) {
    this.spans = traps.map((trap) => new Span(trap, bus));
    this.#breakpoints = this.spans.filter(({ uses }) => uses === Use.EXECUTE);
    this.#watchpoints = this.spans.filter(({ uses }) => uses !== Use.EXECUTE);
  }

  /** The fault or breakpoint that the CPU meets as it comes to a row. */
  onArrival(trace: Trace, row: number): Stop | undefined {
    const fault = trace.faults.size > 0 ? trace.faults.get(row) : undefined;
    if (fault) return { reason: "fault", fault };
    if (trace.isInterrupt(row)) return undefined;
    for (const span of this.#breakpoints) {
      if (span.overlaps(trace.pc(row), 1)) return { reason: "trap", trap: span.trap };
    }
  }

  /** The watchpoint that one of a row's accesses springs. */
  onAccess(trace: Trace, row: number): Stop | undefined {
    for (const span of this.#watchpoints) {
      for (let access = trace.firstAccess(row), end = trace.firstAccess(row + 1); access < end; access++) {
        if (trace.use(access) & span.uses && span.overlaps(trace.address(access), trace.size(access))) {
          return { reason: "trap", trap: span.trap };
        }
      }
    }
  }
}
