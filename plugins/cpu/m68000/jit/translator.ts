import type { Arena } from "../../../../core/arena.ts";
import type { CpuBackend } from "../../../../core/contracts.ts";
import type { Emitter } from "../../../../core/jit/emitter.ts";
import { jitBackend } from "../../../../core/jit/recompiler.ts";
import type { Translator } from "../../../../core/jit/translator.ts";
import type { Code } from "../../../../core/wasm/code.ts";
import type { Operation, Size } from "../instruction.ts";
import type { M68000 } from "../m68000.ts";
import { COMPUTING } from "./computing.ts";
import { Flags } from "./flags.ts";
import { JUMPS } from "./jumps.ts";
import { MOVES } from "./moves.ts";
import { Call, Operands, SCRATCH_LOCALS } from "./operands.ts";
import { type M68000Step, StepReader } from "./step.ts";
import type { Tools, Translation } from "./translation.ts";

/** Division, decimal and multi-precision arithmetic, and all that touches SR or traps, are the interpreter's. */
const TRANSLATIONS = new Map(Object.entries({ ...MOVES, ...COMPUTING, ...JUMPS }) as [Operation, Translation][]);

export class M68000Translator implements Translator<M68000Step> {
  readonly horizon = 400;
  readonly scratchLocals: number = SCRATCH_LOCALS;
  readonly #cpu: M68000;
  readonly #pc: Int32Array;
  readonly #flags: Flags;
  readonly #reader: StepReader;
  #tools: Tools | undefined;

  constructor(cpu: M68000, arena: Arena) {
    this.#cpu = cpu;
    this.#pc = cpu.state.pc;
    this.#flags = new Flags(arena, cpu.state);
    this.#reader = new StepReader(cpu, (operation) => TRANSLATIONS.has(operation));
  }

  get position(): number {
    return this.#pc[0];
  }

  set position(position: number) {
    this.#pc[0] = position;
  }

  readonly callOut = (access: number, value: number): number => {
    const cpu = this.#cpu, { datapath, bus: { generation } } = cpu;
    const address = access & Call.WRITE - 1, size = access >> Call.SIZE_SHIFT as Size;
    if (access & Call.STEADY_FOR) return cpu.bus.deviceAt(address)!.steadyFor!(value);
    const result = access & Call.WRITE ? (datapath.store(address, size, value), 0) : datapath.load(address, size);
    if (!cpu.undisturbed || cpu.bus.generation !== generation) cpu.clock.endSlice();
    return result;
  };

  decode(position: number): M68000Step | undefined {
    return this.#reader.read(position);
  }

  emit(emitter: Emitter, step: M68000Step): void {
    const { code } = emitter, { state, bus } = this.#cpu;
    this.#tools ??= { emitter, code, operands: new Operands(emitter, state.registers, bus), flags: this.#flags };
    emitter.spend(step.instruction.cycles);
    TRANSLATIONS.get(step.instruction.operation)!(this.#tools, step);
  }

  settle(code: Code): void {
    this.#flags.settle(code);
  }
}

export const m68000Jit: CpuBackend<M68000> = jitBackend("m68000", (cpu, arena) => new M68000Translator(cpu, arena));
