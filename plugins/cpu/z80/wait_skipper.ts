import type { Runner } from "../../../core/clock.ts";
import type { CpuBackend } from "../../../core/contracts.ts";
import type { Z80 } from "./z80.ts";

/** A jump that goes back further than this is not taken to close a wait. */
const LONGEST_LOOP = 64;

/**
 * Interprets the Z80, but skips its waits, which are most of what a sound driver does.
 *
 * If two backward jumps reach the same place with the same registers, and nothing was written and no device touched
 * between them, then every further round of the slice will be the same: only the clock and R move on.
 */
export class WaitSkipper implements Runner {
  /** How many rounds have been skipped. */
  skipped = 0;
  readonly #cpu: Z80;
  /** The registers at the last backward jump, where `#head` is not -1. */
  readonly #registers = new Uint16Array(13);
  #head = -1;
  #effects = 0;
  #left = 0;
  #r = 0;

  constructor(cpu: Z80) {
    this.#cpu = cpu;
  }

  run(): void {
    const cpu = this.#cpu;
    const { left } = cpu.clock;
    const { pc } = cpu.state;
    this.#head = -1;
    while (left[0] > 0) {
      const from = pc[0];
      cpu.step();
      if (from - pc[0] >>> 0 <= LONGEST_LOOP) this.#jumpedBack();
    }
  }

  #jumpedBack(): void {
    const { datapath, bus, state, clock: { left } } = this.#cpu;
    const effects = datapath.effects + bus.deviceReads;
    const isQuiet = effects === this.#effects;
    this.#effects = effects;
    if (!isQuiet || state.halted[0]) return void (this.#head = -1);
    if (this.#updateRegisters() && this.#head === state.pc[0] && left[0] > 0) {
      const cycles = this.#left - left[0];
      const rounds = (left[0] - 1) / cycles | 0;
      left[0] -= rounds * cycles;
      datapath.refresh(rounds * (state.r[0] - this.#r & 0x7f));
      this.skipped = this.skipped + rounds | 0;
    }
    this.#head = state.pc[0];
    this.#left = left[0];
    this.#r = state.r[0];
  }

  /** Copies the registers, and says whether they were unchanged. */
  #updateRegisters(): boolean {
    const { datapath: { pairs }, state: { alternates, iff1, iff2, mode, q, after } } = this.#cpu;
    const copy = this.#registers;
    let changes = 0;
    for (let i = 0; i < copy.length; i++) {
      const value = i < 8
        ? pairs[i]
        : i < 12
        ? alternates[i - 8]
        : iff1[0] | iff2[0] << 1 | mode[0] << 2 | after[0] << 4 | q[0] << 8;
      changes |= copy[i] ^ value;
      copy[i] = value;
    }
    return changes === 0;
  }
}

/** The Z80's work is mostly port accesses, which compiling would not speed up, so its `jit` backend only skips waits. */
export const z80Jit: CpuBackend<Z80> = {
  kind: "cpu",
  name: "jit",
  architecture: "z80",
  create: (cpu) => new WaitSkipper(cpu),
};
