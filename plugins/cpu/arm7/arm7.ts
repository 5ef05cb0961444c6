import type { Arena } from "../../../core/arena.ts";
import type { Bus, BusShape } from "../../../core/bus.ts";
import type { Clock } from "../../../core/clock.ts";
import type { CpuProbe } from "../../../core/debug/probe.ts";
import type { RecompilableCpu } from "../../../core/jit/translator.ts";
import { decodeArm } from "./arm_decoder.ts";
import { runCommonArm, runCommonThumb } from "./common_forms.ts";
import { type Arm7State, Control, Datapath, ProcessorMode } from "./datapath.ts";
import { execute, Vector } from "./execute.ts";
import { Cycles, Instruction, PC } from "./instruction.ts";
import { decodeThumb } from "./thumb_decoder.ts";

export const ARM7_BUS: BusShape = { addressBits: 32, pageBits: 10, width: 4, bigEndian: false };

const NEVER = 0x3fff_ffff;

/**
 * ARM7TDMI, little-endian, on memory with no wait states and no aborts. The pipeline shows in the PC and in the cycle
 * counts, but holds no instructions: a program that rewrites its next two sees the new ones.
 */
export class Arm7 implements RecompilableCpu {
  readonly architecture = "arm7";
  readonly datapath: Datapath;
  readonly state: Arm7State;
  readonly touched: Int32Array;
  /** Called when the FIQ is taken, for a board whose line drops at that moment. */
  onFiq: (() => void) | undefined;
  /** Filled in anew for each instruction that is decoded. */
  readonly #decoded = new Instruction();

  constructor(arena: Arena, name: string, readonly clock: Clock, readonly bus: Bus) {
    this.datapath = new Datapath(arena, name, bus);
    this.state = this.datapath.state;
    this.touched = this.datapath.touched;
  }

  get undisturbed(): boolean {
    return (this.state.lines[0] & ~this.state.control[0]) === 0;
  }

  reset(): void {
    this.datapath.cpsr = Control.NO_IRQ | Control.NO_FIQ | ProcessorMode.SUPERVISOR;
    this.state.registers[PC] = Vector.RESET;
  }

  setFiq(asserted: boolean): void {
    this.#setLine(Control.NO_FIQ, asserted);
  }

  setIrq(asserted: boolean): void {
    this.#setLine(Control.NO_IRQ, asserted);
  }

  async probe(): Promise<CpuProbe> {
    return (await import("./probe.ts")).probeArm7(this.datapath);
  }

  run(): void {
    if (this.clock.left[0] > 0) this.#runDownTo(0);
  }

  step(): void {
    this.#runDownTo(NEVER);
  }

  /** Runs one instruction, and more while over `least` cycles are left. */
  #runDownTo(least: number): void {
    const { datapath, bus, clock: { left }, state: { registers, lines, control, thumb } } = this;
    let cycles: number;
    do {
      const address = registers[PC];
      if (lines[0] & ~control[0]) {
        this.#interrupt();
        cycles = Cycles.EXCEPTION;
      } else if (thumb[0]) {
        const word = bus.read16(address);
        datapath.next = address + 2 | 0;
        registers[PC] = address + 4;
        cycles = runCommonThumb(datapath, word) || execute(datapath, decodeThumb(word, this.#decoded.blank()));
      } else {
        const word = bus.read32(address);
        datapath.next = address + 4 | 0;
        registers[PC] = address + 8;
        cycles = runCommonArm(datapath, word) || execute(datapath, decodeArm(word, this.#decoded.blank()));
      }
      registers[PC] = datapath.next;
    } while ((left[0] -= cycles) > least);
  }

  #interrupt(): void {
    const { datapath, state: { lines, control, registers } } = this;
    const returnAddress = registers[PC] + 4 | 0;
    if (!(lines[0] & ~control[0] & Control.NO_FIQ)) return datapath.enter(Vector.IRQ, ProcessorMode.IRQ, returnAddress);
    datapath.enter(Vector.FIQ, ProcessorMode.FIQ, returnAddress, Control.NO_FIQ);
    this.onFiq?.();
  }

  #setLine(line: number, asserted: boolean): void {
    const { lines } = this.state;
    lines[0] = asserted ? lines[0] | line : lines[0] & ~line;
  }
}
