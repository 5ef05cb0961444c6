/** Writes a probe for one of the MCR's two Z80s: straight-line assembly, in which each result has its description. */
import { hex, viewOf } from "../../harness/bytes.ts";
import { Fault } from "../../harness/case.ts";
import type { Reading, Tolerance } from "../../harness/reading.ts";
import { sourceOf } from "../../harness/supplies.ts";

/** Offsets in RAM. Results lie below `COUNTS`, and everything from `SPARE` up is free for tests of the RAM itself. */
export const Ram = { COUNTS: 0x300, TRACE: 0x310, STACK: 0x37e, DONE: 0x37f, SPARE: 0x380 } as const;
const FINISHED = 0xa5, TRACE_SIZE = 16;

/** Instructions are separated by `/` or by lines. */
const statements = (code: string) => code.split(/[/\n]/).map((each) => each.trim()).filter(Boolean);

export class Program {
  readonly #body: string[] = [];
  readonly #routines: string[] = [];
  readonly #readers: ((ram: Uint8Array) => Reading)[] = [];
  #nextResult = 0;

  /** `ram` is the address of the RAM that Coindoor calls `region`. */
  constructor(readonly region: "main_ram" | "sound_ram", readonly ram: number) {}

  get source(): string {
    const symbols = Object.entries(Ram).map(([name, offset]) => `${name}: equ ${this.ram + offset}`);
    const frame = sourceOf("frame.asm", import.meta)
      .replace(/^ +@routines/m, () => this.#routines.join("\n")).replace(/^ +@body/m, () => this.#body.join("\n"));
    return [`MAIN: equ ${Number(this.region === "main_ram")}`, ...symbols, frame].join("\n");
  }

  do(code: string): void {
    this.#body.push(...statements(code));
  }

  /** The first routine lies where the sound CPU's interrupt goes. */
  routine(code: string): void {
    this.#routines.push(...statements(code));
  }

  out(port: number, ...values: number[]): void {
    for (const value of values) this.do(`ld a,${value} / out (${port}),a`);
  }

  poke(address: number, value: number): void {
    this.do(`ld a,${value} / ld (${address}),a`);
  }

  wait(cycles: number): void {
    this.do(`ld bc,${Math.round(cycles / 100)} / call wait`);
  }

  /** Keeps A as `code` leaves it. */
  byte(what: string, code: string, { mask = 0xff, ...tolerance } = {}): void {
    this.do(`${code} / ld (${this.#result(1, (ram, at) => ({ what, value: ram[at] & mask, ...tolerance }))}),a`);
  }

  /** Keeps HL as `code` leaves it. */
  count(what: string, code: string, tolerance: Tolerance = { slack: 0 }): void {
    const read = (ram: Uint8Array, at: number) => ({ what, value: viewOf(ram).getUint16(at, true), ...tolerance });
    this.do(`${code} / ld (${this.#result(2, read)}),hl`);
  }

  /** Keeps what the routine `trace` has been given since `clear`. */
  trace(what: string): void {
    const read = (ram: Uint8Array, at: number) => ({
      what,
      value: Array.from(ram.subarray(at + 1, at + 1 + ram[at]), (byte) => hex(byte)).join(" "),
    });
    this.do(`ld hl,TRACE / ld de,${this.#result(TRACE_SIZE, read)} / ld bc,${TRACE_SIZE} / ldir`);
  }

  /** A word of RAM as it is when the run ends. */
  finalCount(what: string, offset: number, tolerance: Tolerance): void {
    this.#readers.push((ram) => ({ what, value: viewOf(ram).getUint16(offset, true), ...tolerance }));
  }

  read(ram: Uint8Array): Reading[] {
    if (this.#readers.length && ram[Ram.DONE] !== FINISHED) throw new Fault(`the probe in ${this.region} did not end`);
    return this.#readers.map((read) => read(ram));
  }

  #result(size: number, read: (ram: Uint8Array, at: number) => Reading): number {
    const at = this.#nextResult;
    this.#nextResult += size;
    if (this.#nextResult > Ram.COUNTS) throw new Error("a probe has too many results");
    this.#readers.push((ram) => read(ram, at));
    return this.ram + at;
  }
}
