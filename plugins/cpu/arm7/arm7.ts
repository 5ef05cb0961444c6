import type { Arena } from "../../../core/arena.ts";
import type { Bus, BusShape } from "../../../core/bus.ts";
import type { Clock } from "../../../core/clock.ts";
import type { CpuProbe } from "../../../core/debug/probe.ts";
import type { RecompilableCpu } from "../../../core/jit/translator.ts";
import { decodeArm } from "./arm_decoder.ts";
import { type Arm7State, Control, Datapath, ProcessorMode } from "./datapath.ts";
import { executeOther, processData, transfer, Vector } from "./execute.ts";
import { Condition, EXCEPTION_CYCLES, type Instruction, Kind, PC, SKIPPED_CYCLES } from "./instruction.ts";
import { decodeThumb } from "./thumb_decoder.ts";

export const ARM7_BUS: BusShape = { addressBits: 32, pageBits: 10, width: 4, bigEndian: false };

const NEVER = 0x3fff_ffff;
/**
 * So many decoded instructions are kept for each instruction set. That serves a loop. A larger store would lie outside the
 * host's caches, where it is slower than decoding.
 */
const SLOT_BITS = 8;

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
  /** By a hash of their bits, decoded instructions and those bits: ARM's, and then Thumb's. */
  readonly #decoded = Array.from(
    { length: 2 << SLOT_BITS },
    (_, slot) => (slot >> SLOT_BITS ? decodeThumb : decodeArm)(0) as Instruction,
  );
  readonly #words = new Int32Array(2 << SLOT_BITS);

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

  /** Fetches and decodes. The result lasts until the next call. */
  #instructionAt(address: number, thumb: number): Instruction {
    const word = thumb ? this.bus.read16(address) : this.bus.read32(address);
    const slot = Math.imul(word, 0x9e37_79b1 | 0) >>> 32 - SLOT_BITS | (thumb ? 1 << SLOT_BITS : 0);
    const instruction = this.#decoded[slot];
    if (this.#words[slot] === word) return instruction;
    this.#words[slot] = word;
    return thumb ? decodeThumb(word, instruction.blank()) : decodeArm(word, instruction.blank());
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

  /** Runs one instruction, and more while over `least` cycles are left. One loop does it all, as calls cost here. */
  #runDownTo(least: number): void {
    const { datapath, clock: { left }, state: { registers, lines, control, thumb } } = this;
    do {
      if (lines[0] & ~control[0]) {
        this.#interrupt();
      } else {
        const address = registers[PC], length = 4 >> thumb[0];
        const instruction = this.#instructionAt(address, length & 2);
        datapath.next = address + length | 0;
        if (instruction.condition === Condition.AL || datapath.holds(instruction.condition)) {
          registers[PC] = address + 2 * length;
          datapath.cycles = instruction.cycles;
          if (instruction.kind === Kind.DATA) processData(datapath, instruction);
          else if (instruction.kind === Kind.TRANSFER) transfer(datapath, instruction);
          else executeOther(datapath, instruction);
        } else {
          datapath.cycles = SKIPPED_CYCLES;
        }
      }
      registers[PC] = datapath.next;
    } while ((left[0] -= datapath.cycles) > least);
  }

  #interrupt(): void {
    const { datapath, state: { lines, control, registers } } = this;
    const returnAddress = registers[PC] + 4 | 0;
    datapath.cycles = EXCEPTION_CYCLES;
    if (!(lines[0] & ~control[0] & Control.NO_FIQ)) return datapath.enter(Vector.IRQ, ProcessorMode.IRQ, returnAddress);
    datapath.enter(Vector.FIQ, ProcessorMode.FIQ, returnAddress, Control.NO_FIQ);
    this.onFiq?.();
  }

  #setLine(line: number, asserted: boolean): void {
    const { lines } = this.state;
    lines[0] = asserted ? lines[0] | line : lines[0] & ~line;
  }
}
