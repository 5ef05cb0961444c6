import type { Arena } from "../../../core/arena.ts";
import type { Bus, BusShape } from "../../../core/bus.ts";
import type { Clock } from "../../../core/clock.ts";
import type { CpuProbe } from "../../../core/debug/probe.ts";
import type { RecompilableCpu } from "../../../core/jit/translator.ts";
import { AddressFault, Datapath, type M68000State, Pending } from "./datapath.ts";
import { decode } from "./decoder.ts";
import { addressError, interrupt, trap } from "./exceptions.ts";
import { type Instruction, type Operation, STACK_POINTER, Vector } from "./instruction.ts";
import { ARITHMETIC } from "./interpreter/arithmetic.ts";
import { CONTROL } from "./interpreter/control.ts";
import type { Handler } from "./interpreter/handler.ts";
import { LOGIC } from "./interpreter/logic.ts";
import { MOVES } from "./interpreter/moves.ts";

export const M68000_BUS: BusShape = { addressBits: 24, pageBits: 12, width: 2, bigEndian: true };

const HANDLERS: Readonly<Record<Operation, Handler>> = { ...MOVES, ...ARITHMETIC, ...LOGIC, ...CONTROL };
const NMI_LEVEL = 7;
const RESET_STATUS = 0x2700;

interface Opcode {
  readonly instruction: Instruction;
  readonly handler: Handler;
}

/**
 * Motorola 68000, with autovectored interrupts. The prefetch queue is not modelled, so a program that rewrites the two
 * words after its current instruction sees the new ones.
 */
export class M68000 implements RecompilableCpu {
  readonly architecture = "m68000";
  readonly datapath: Datapath;
  readonly state: M68000State;
  readonly touched: Int32Array;
  /** Called as an interrupt is taken, for a board whose request drops at that moment. */
  onInterrupt: ((level: number) => void) | undefined;
  /** Filled as opcodes are met. */
  readonly #opcodes = new Array<Opcode | undefined>(0x10000).fill(undefined);

  constructor(arena: Arena, name: string, readonly clock: Clock, readonly bus: Bus) {
    this.datapath = new Datapath(arena, name, bus);
    this.state = this.datapath.state;
    this.touched = this.datapath.touched;
  }

  get undisturbed(): boolean {
    const { pending, trace, interruptLevel, mask } = this.state;
    return (pending[0] | trace[0]) === 0 && interruptLevel[0] <= mask[0];
  }

  reset(): void {
    const { datapath, state } = this;
    datapath.sr = RESET_STATUS;
    state.registers[STACK_POINTER] = datapath.load(0, 4);
    state.pc[0] = datapath.load(4, 4);
    state.pending[0] = state.pc[0] & 1 ? Pending.HALTED : 0;
  }

  /** Sets the level on the interrupt pins. Level 7 cannot be masked, and counts when it begins. */
  setInterruptLevel(level: number): void {
    const { interruptLevel, pending } = this.state;
    if (level === NMI_LEVEL && interruptLevel[0] !== NMI_LEVEL) pending[0] |= Pending.NMI;
    interruptLevel[0] = level;
  }

  /** The decoder's result for an opcode word. */
  instructionOf(opcode: number): Instruction {
    return this.#lookUp(opcode).instruction;
  }

  async probe(): Promise<CpuProbe> {
    return (await import("./probe.ts")).probeM68000(this.datapath);
  }

  run(): void {
    const { left } = this.clock;
    while (left[0] > 0) this.step();
  }

  step(): void {
    const { datapath } = this;
    datapath.start = this.state.pc[0];
    datapath.lateness = 0;
    try {
      if (this.undisturbed) this.#execute();
      else this.#attend();
    } catch (fault) {
      this.#recover(fault);
    }
    this.clock.left[0] -= datapath.cycles;
  }

  #lookUp(opcode: number): Opcode {
    const known = this.#opcodes[opcode];
    if (known) return known;
    const instruction = decode(opcode);
    return this.#opcodes[opcode] = { instruction, handler: HANDLERS[instruction.operation] };
  }

  #execute(): void {
    const { datapath } = this;
    const { instruction, handler } = this.#lookUp(datapath.fetch() & 0xffff);
    datapath.cycles = instruction.cycles;
    // On the chip, the instruction before this one fetched the opcode.
    datapath.lateness = 0;
    handler(datapath, instruction);
  }

  /** Deals with whatever disturbs the CPU, in the chip's order of priority. */
  #attend(): void {
    const { datapath, state: { pending, interruptLevel, mask } } = this;
    datapath.cycles = 0;
    if (pending[0] & Pending.HALTED) {
      datapath.cycles = this.clock.left[0];
    } else if (pending[0] & Pending.TRACE) {
      pending[0] &= ~Pending.TRACE;
      trap(datapath, Vector.TRACE);
    } else if (pending[0] & Pending.NMI || interruptLevel[0] > mask[0]) {
      const level = pending[0] & Pending.NMI ? NMI_LEVEL : interruptLevel[0];
      this.onInterrupt?.(level);
      interrupt(datapath, level);
    } else if (pending[0] & Pending.STOPPED) {
      datapath.cycles = this.clock.left[0];
    } else {
      pending[0] |= Pending.TRACE;
      this.#execute();
    }
  }

  /** Takes an address error. A second one while doing so halts the CPU until it is reset. */
  #recover(fault: unknown): void {
    if (!(fault instanceof AddressFault)) throw fault;
    try {
      addressError(this.datapath, fault);
    } catch (second) {
      if (!(second instanceof AddressFault)) throw second;
      this.state.pending[0] |= Pending.HALTED;
    }
  }
}
