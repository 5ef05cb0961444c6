import type { Arena } from "../../../../core/arena.ts";
import type { CpuBackend } from "../../../../core/contracts.ts";
import type { Emitter } from "../../../../core/jit/emit/emitter.ts";
import { jitBackend } from "../../../../core/jit/recompiler.ts";
import type { Translator } from "../../../../core/jit/translator.ts";
import type { Z80 } from "../z80.ts";
import { mainOpcode } from "./main_opcodes.ts";
import { Cursor, type Z80Step } from "./step.ts";
import { LOCALS, Operands, READ_PORT, Workspace } from "./operands.ts";

/** What a jump, call or return adds at most when it is taken. */
const TAKEN_CYCLES = 7;

export class Z80Translator implements Translator<Z80Step> {
  readonly horizon = 64;
  readonly locals: number = LOCALS;
  readonly busCycle = 3;
  /** The flags stay in the CPU. */
  readonly carried = new Int32Array(0);
  readonly #cpu: Z80;
  readonly #workspace: Workspace;
  #operands: Operands | undefined;

  constructor(cpu: Z80, arena: Arena) {
    this.#cpu = cpu;
    this.#workspace = new Workspace(arena);
  }

  get position(): number {
    return this.#cpu.state.pc[0];
  }

  set position(position: number) {
    this.#cpu.state.pc[0] = position;
  }

  /** A sound driver is mostly port accesses, so compiled code makes them itself. */
  readonly callOut = (port: number, value: number): number => {
    const { pins } = this.#cpu.datapath;
    return value === READ_PORT ? pins.read(port) & 0xff : (pins.write(port, value), 0);
  };

  decode(position: number): Z80Step | undefined {
    const cursor = new Cursor(this.#cpu.bus, position), meaning = mainOpcode(cursor);
    // An instruction at the very top of memory would be followed by address 0, which no position can say.
    if (!cursor.isInMemory || cursor.at > 0xffff) return undefined;
    const cycles = cursor.cycles + meaning.cycles;
    return {
      position,
      address: position,
      length: cursor.at - position,
      mostCycles: cycles + TAKEN_CYCLES,
      next: meaning.next ?? (meaning.emit ? "falls" : "resumes"),
      target: meaning.target,
      guesses: undefined,
      stores: meaning.stores ?? false,
      interpreted: !meaning.emit,
      meaning,
      cycles,
      fetches: cursor.fetches,
    };
  }

  emit(emitter: Emitter, { meaning, cycles, fetches }: Z80Step): void {
    const operands = this.#operands ??= new Operands(emitter, this.#cpu.state, this.#workspace);
    operands.begin(fetches);
    emitter.spend(cycles);
    meaning.emit!(operands);
    operands.commit();
  }

  enter(): boolean {
    return true;
  }

  leave(): void {
    const { fetches } = this.#workspace;
    this.#cpu.datapath.refresh(fetches[0]);
    fetches[0] = 0;
  }
}

export const z80Jit: CpuBackend<Z80> = jitBackend("z80", (cpu, arena) => new Z80Translator(cpu, arena));
