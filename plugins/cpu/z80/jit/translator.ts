import type { Arena } from "../../../../core/arena.ts";
import type { CpuBackend } from "../../../../core/contracts.ts";
import type { Emitter } from "../../../../core/jit/emitter.ts";
import { jitBackend } from "../../../../core/jit/recompiler.ts";
import type { Translator } from "../../../../core/jit/translator.ts";
import type { Code } from "../../../../core/wasm/code.ts";
import { int } from "../../../../core/wasm/expression.ts";
import type { Z80 } from "../z80.ts";
import { mainOpcode } from "./main_opcodes.ts";
import { Cursor, type Z80Step } from "./step.ts";
import { READ_PORT, SCRATCH_LOCALS, Tools, Workspace } from "./tools.ts";

/** What a jump, call or return adds at most when it is taken. */
const TAKEN_CYCLES = 7;

export class Z80Translator implements Translator<Z80Step> {
  readonly horizon = 64;
  readonly scratchLocals: number = SCRATCH_LOCALS;
  readonly #cpu: Z80;
  readonly #workspace: Workspace;
  #tools: Tools | undefined;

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
    const cpu = this.#cpu, { pins } = cpu.datapath;
    const result = value === READ_PORT ? pins.read(port) & 0xff : (pins.write(port, value), 0);
    if (!cpu.undisturbed) cpu.clock.endSlice();
    return result;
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
    const tools = this.#tools ??= new Tools(emitter, this.#cpu.state, this.#workspace);
    tools.begin(fetches);
    emitter.spend(cycles);
    meaning.emit!(tools);
    tools.commit();
  }

  /** Counts the opcode fetches in the low seven bits of R. */
  settle(code: Code): void {
    const { fetches } = this.#workspace, r = this.#cpu.state.r.byteOffset, old = int.load8U(r);
    int.store8(r, int.or(int.and(old, 0x80), int.and(int.add(old, int.load(fetches)), 0x7f))).emit(code);
    int.store(fetches, 0).emit(code);
  }
}

export const z80Jit: CpuBackend<Z80> = jitBackend("z80", (cpu, arena) => new Z80Translator(cpu, arena));
