import { Bus } from "../bus.ts";
import type { Cpu } from "../contracts.ts";
import { type CpuProbe, Next } from "./probe.ts";
import { whileStepping } from "./stepping.ts";
import { type Trace, Use } from "./trace.ts";

/** Something to do just before the step that begins at one of the CPU's cycles, or else before the next step. */
export interface Appointment {
  readonly cycle: number;
  keep(): void;
}

const ACCESSORS = [["read8", "write8", 1], ["read16", "write16", 2], ["read32", "write32", 4]] as const;

/** Interprets a CPU, and notes what it does. It hears of accesses by standing in for the methods of the CPU's bus. */
export class Tracer {
  readonly #cpu: Cpu;
  readonly #probe: CpuProbe;
  /** Set only during a step that is being noted. */
  #trace: Trace | undefined;
  #pc = 0;

  constructor(cpu: Cpu, probe: CpuProbe) {
    this.#cpu = cpu;
    this.#probe = probe;
    for (const [read, write, size] of ACCESSORS) this.#tap(cpu.bus, read, write, size);
  }

  /** Gives the bus its own methods back. */
  release(): void {
    for (const [read, write] of ACCESSORS) {
      Object.assign(this.#cpu.bus, { [read]: Bus.prototype[read], [write]: Bus.prototype[write] });
    }
  }

  /** Calls `runFrame`, keeping `appointments`, which are in order of time, and filling `trace` if there is one. */
  run(runFrame: () => void, appointments: readonly Appointment[], trace?: Trace): void {
    const { clock } = this.#cpu, probe = this.#probe;
    if (!trace && appointments.length === 0) return runFrame();
    let kept = 0;
    trace?.clear();
    probe.takeFault();
    whileStepping(this.#cpu, (step) => {
      const cycle = clock.cpuNow;
      while (kept < appointments.length && appointments[kept].cycle <= cycle) appointments[kept++].keep();
      const next = trace ? probe.next() : Next.SLEEP;
      if (next === Next.SLEEP) return step();
      const pc = this.#pc = probe.pc();
      trace!.addRow(cycle, pc, probe.sp(), next === Next.INTERRUPT);
      this.#trace = trace;
      step();
      this.#trace = undefined;
      const fault = probe.takeFault() ?? (this.#isAstray(probe.pc()) && !this.#isAstray(pc) ? "runaway" : undefined);
      if (fault) trace!.faults.set(trace!.rows - 1, fault);
    }, runFrame);
  }

  #isAstray(pc: number): boolean {
    const { bus } = this.#cpu;
    return !bus.isMemory(pc) && !bus.answersAt(pc);
  }

  #tap(bus: Bus, read: typeof ACCESSORS[number][0], write: typeof ACCESSORS[number][1], size: number): void {
    const plainRead = Bus.prototype[read].bind(bus), plainWrite = Bus.prototype[write].bind(bus);
    const { longestInstruction } = this.#probe, { bigEndian } = bus.shape;
    bus[read] = (address): number => {
      if (address - this.#pc >>> 0 >= longestInstruction) this.#trace?.addAccess(address, size, Use.READ);
      return plainRead(address);
    };
    bus[write] = (address, value): void => {
      const trace = this.#trace;
      if (!trace) return plainWrite(address, value);
      // A device cannot be asked what it holds without its noticing.
      const isMemory = bus.isMemory(address), old = isMemory ? plainRead(address) : 0;
      plainWrite(address, value);
      const changed = isMemory ? old ^ plainRead(address) : -1;
      trace.addAccess(address, size, Use.WRITE);
      for (let i = 0; changed !== 0 && i < size; i++) {
        if (changed >> 8 * (bigEndian ? size - 1 - i : i) & 0xff) trace.addAccess(address + i, 1, Use.CHANGE);
      }
    };
  }
}
