import { type Trace, Use } from "./trace.ts";
import type { Span, TrapSet } from "./trap_set.ts";

const PAGE_BITS = 8;
const PAGE = 1 << PAGE_BITS;
/** What a page costs beyond its bytes, roughly. */
const PAGE_OVERHEAD = 200;

/** How each address was used in some frames. It lets a search pass over them without running them again. */
export class Footprint {
  /** The instructions and interrupts in its frames. */
  steps = 0;
  /** By the number of a page, bits of `Use` for each of its bytes. */
  readonly #pages = new Map<number, Uint8Array>();
  #hasFault = false;
  #lastNumber = -1;
  #lastPage: Uint8Array = new Uint8Array();

  get isEmpty(): boolean {
    return this.steps === 0;
  }

  get bytes(): number {
    return this.#pages.size * (PAGE + PAGE_OVERHEAD);
  }

  add(trace: Trace): void {
    this.steps += trace.rows;
    this.#hasFault ||= trace.faults.size > 0;
    for (let row = 0; row < trace.rows; row++) {
      const pc = trace.pc(row);
      if (!trace.isInterrupt(row)) this.#pageOf(pc)[pc & PAGE - 1] |= Use.EXECUTE;
    }
    for (let access = 0; access < trace.accesses; access++) {
      const address = trace.address(access), page = this.#pageOf(address), first = address & PAGE - 1;
      for (let at = first; at < first + trace.size(access); at++) page[at] |= trace.use(access);
    }
  }

  /** Whether there is anything to stop at in its frames. */
  meets({ spans }: TrapSet): boolean {
    return this.#hasFault || spans.some((span) => this.#touches(span));
  }

  #touches(span: Span): boolean {
    for (const [number, page] of this.#pages) {
      const start = number << PAGE_BITS;
      if (!span.overlaps(start, PAGE)) continue;
      for (let at = 0; at < PAGE; at++) if (page[at] & span.uses && span.overlaps(start + at, 1)) return true;
    }
    return false;
  }

  #pageOf(address: number): Uint8Array {
    const number = address >>> PAGE_BITS;
    if (number === this.#lastNumber) return this.#lastPage;
    let page = this.#pages.get(number);
    if (!page) this.#pages.set(number, page = new Uint8Array(PAGE));
    this.#lastNumber = number;
    return this.#lastPage = page;
  }
}
