import type { Arena } from "../../../core/arena.ts";
import type { Bus, BusShape } from "../../../core/bus.ts";
import type { Clock } from "../../../core/clock.ts";
import type { RecompilableCpu } from "../../../core/jit/translator.ts";
import { decodeArm } from "./arm_decoder.ts";
import { type Arm7State, Control, Datapath, ProcessorMode } from "./datapath.ts";
import { execute, Vector } from "./execute.ts";
import { Condition, EXCEPTION_CYCLES, type Instruction, PC, SKIPPED_CYCLES } from "./instruction.ts";
import { decodeThumb } from "./thumb_decoder.ts";

export const ARM7_BUS: BusShape = { addressBits: 32, pageBits: 10, width: 4, bigEndian: false };

const CACHE_SIZE = 0x10000;

/**
 * ARM7TDMI, little-endian, on memory with no wait states and no aborts. The pipeline shows in the PC and in the cycle
 * counts, but holds no instructions: a program that rewrites its next two sees the new ones.
 */
export class Arm7 implements RecompilableCpu {
  readonly architecture = "arm7";
  readonly datapath: Datapath;
  readonly state: Arm7State;
  /** Called when the FIQ is taken, for a board whose line drops at that moment. */
  onFiq: (() => void) | undefined;
  /** Decoded instructions, by their own bits and not by address, so code that changes needs no care. */
  readonly #thumb = new Array<Instruction | undefined>(CACHE_SIZE).fill(undefined);
  readonly #arm = new Array<Instruction | undefined>(CACHE_SIZE).fill(undefined);
  readonly #armWords = new Int32Array(CACHE_SIZE);

  constructor(arena: Arena, name: string, readonly clock: Clock, readonly bus: Bus) {
    this.datapath = new Datapath(arena, name, bus);
    this.state = this.datapath.state;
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

  /** Fetches and decodes. */
  instructionAt(address: number, thumb: number): Instruction {
    if (thumb) {
      const halfword = this.bus.read16(address);
      return this.#thumb[halfword] ??= decodeThumb(halfword);
    }
    const word = this.bus.read32(address);
    const slot = Math.imul(word, 0x2c1b_3c6d) >>> 16;
    const known = this.#arm[slot];
    if (known && this.#armWords[slot] === word) return known;
    this.#armWords[slot] = word;
    return this.#arm[slot] = decodeArm(word);
  }

  run(): void {
    const { left } = this.clock;
    while (left[0] > 0) this.step();
  }

  step(): void {
    const { datapath, datapath: { registers } } = this;
    if (this.undisturbed) this.#execute();
    else this.#interrupt();
    registers[PC] = datapath.next;
    this.clock.left[0] -= datapath.cycles;
  }

  #execute(): void {
    const { datapath, datapath: { registers } } = this;
    const thumb = this.state.thumb[0];
    const length = 4 >> thumb;
    const instruction = this.instructionAt(registers[PC], thumb);
    datapath.next = registers[PC] + length | 0;
    if (instruction.condition === Condition.AL || datapath.holds(instruction.condition)) {
      registers[PC] += 2 * length;
      datapath.cycles = instruction.cycles;
      execute(datapath, instruction);
    } else {
      datapath.cycles = SKIPPED_CYCLES;
    }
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
