import type { Arena } from "../../../core/arena.ts";
import type { Bus, BusShape } from "../../../core/bus.ts";
import type { Clock } from "../../../core/clock.ts";
import type { CpuProbe } from "../../../core/debug/probe.ts";
import type { RecompilableCpu } from "../../../core/jit/translator.ts";
import { After, Datapath, Flag, Pair, Reg, type Z80Pins, type Z80State } from "./datapath.ts";
import { execute } from "./main_opcodes.ts";

export const Z80_BUS: BusShape = { addressBits: 16, pageBits: 8, width: 1, bigEndian: false };

const NMI_ADDRESS = 0x66;
const RST_38 = 0xff;
/** An acknowledge is an opcode fetch with two wait states. */
const ACKNOWLEDGE_WAIT = 2;

/** Zilog Z80 (NMOS), with its undocumented instructions and flags. */
export class Z80 implements RecompilableCpu {
  readonly architecture = "z80";
  readonly datapath: Datapath;
  readonly state: Z80State;
  readonly touched: Int32Array;

  constructor(arena: Arena, name: string, readonly clock: Clock, readonly bus: Bus, pins: Z80Pins) {
    this.datapath = new Datapath(arena, name, bus, pins);
    this.state = this.datapath.state;
    this.touched = this.datapath.touched;
  }

  get undisturbed(): boolean {
    const { nmiPending, interruptLine, iff1, halted, after } = this.state;
    return (nmiPending[0] | interruptLine[0] & iff1[0] | halted[0] | after[0]) === 0;
  }

  reset(): void {
    const { pc, i, r, mode, iff1, iff2, q, after, halted, nmiPending } = this.state;
    for (const field of [pc, i, r, mode, iff1, iff2, q, after, halted, nmiPending]) field[0] = 0;
    this.datapath.pairs[Pair.AF] = this.datapath.pairs[Pair.SP] = 0xffff;
  }

  /** INT is a level. */
  setInterrupt(asserted: boolean): void {
    this.state.interruptLine[0] = asserted ? 1 : 0;
  }

  /** NMI counts when it begins. */
  setNmi(asserted: boolean): void {
    const { nmiLine, nmiPending } = this.state;
    if (asserted && !nmiLine[0]) nmiPending[0] = 1;
    nmiLine[0] = asserted ? 1 : 0;
  }

  async probe(): Promise<CpuProbe> {
    return (await import("./probe.ts")).probeZ80(this.datapath);
  }

  run(): void {
    const { left } = this.clock;
    while (left[0] > 0) this.step();
  }

  step(): void {
    const { datapath, state } = this;
    const after = state.after[0];
    datapath.previousQ = state.q[0];
    state.q[0] = state.after[0] = 0;
    const cycles = (state.nmiPending[0] | state.interruptLine[0] & state.iff1[0] | state.halted[0]) === 0
      ? execute(datapath, datapath.fetchOpcode(), Pair.HL)
      : this.#attend(after);
    this.clock.left[0] -= cycles;
  }

  #attend(after: number): number {
    const { datapath, state } = this;
    if (state.nmiPending[0]) {
      this.#wake();
      state.nmiPending[0] = 0;
      datapath.call(NMI_ADDRESS);
      return 11;
    }
    if (state.interruptLine[0] & state.iff1[0] && after !== After.ENABLE) {
      // The interrupt clears IFF2 before LD A,I has finished copying it.
      if (after === After.READING_IFF2) datapath.bytes[Reg.F] &= ~Flag.PV;
      return this.#interrupt();
    }
    if (!state.halted[0]) return execute(datapath, datapath.fetchOpcode(), Pair.HL);
    const rounds = Math.max(this.clock.left[0] + 3 >> 2, 1);
    datapath.refresh(rounds);
    return 4 * rounds;
  }

  #wake(): void {
    this.state.halted[0] = this.state.iff1[0] = 0;
    this.datapath.refresh(1);
  }

  #interrupt(): number {
    const { datapath, state } = this;
    this.#wake();
    state.iff2[0] = 0;
    const data = datapath.pins.acknowledge?.() ?? 0xff;
    // In mode 0 the device supplies one opcode, in practice an RST.
    if (state.mode[0] < 2) return ACKNOWLEDGE_WAIT + execute(datapath, state.mode[0] === 0 ? data : RST_38, Pair.HL);
    datapath.push(state.pc[0]);
    datapath.jump(datapath.readWord(state.i[0] << 8 | data));
    return 19;
  }
}
