import type { Arena } from "../../../../core/arena.ts";
import type { CpuBackend } from "../../../../core/contracts.ts";
import type { Emitter } from "../../../../core/jit/emit/emitter.ts";
import { jitBackend } from "../../../../core/jit/recompiler.ts";
import type { Translator } from "../../../../core/jit/translator.ts";
import { type Operation, STACK_POINTER } from "../instruction.ts";
import type { M68000 } from "../m68000.ts";
import { BUS_CYCLE } from "../timing.ts";
import { ARITHMETIC } from "./arithmetic.ts";
import { CarriedFlags, Flags } from "./flags.ts";
import { JUMPS } from "./jumps.ts";
import { LOCALS } from "./locals.ts";
import { LOGIC } from "./logic.ts";
import { MOVES } from "./moves.ts";
import { Operands } from "./operands.ts";
import { STATUS } from "./status.ts";
import { type M68000Step, StepReader } from "./step.ts";
import type { Tools, Translation } from "./translation.ts";

/** What changes the mode, stops the CPU or checks for an error is the interpreter's. */
const TRANSLATIONS = new Map(
  Object.entries({ ...MOVES, ...ARITHMETIC, ...LOGIC, ...STATUS, ...JUMPS }) as [Operation, Translation][],
);

export class M68000Translator implements Translator<M68000Step> {
  readonly horizon = 400;
  readonly locals: number = LOCALS;
  readonly busCycle: number = BUS_CYCLE;
  readonly carried: Int32Array;
  readonly stack = { register: STACK_POINTER, pointer: (): number => this.#cpu.state.registers[STACK_POINTER] };
  readonly #cpu: M68000;
  readonly #pc: Int32Array;
  readonly #flags: CarriedFlags;
  readonly #reader: StepReader;
  #tools: Tools | undefined;

  constructor(cpu: M68000, arena: Arena) {
    this.#cpu = cpu;
    this.#pc = cpu.state.pc;
    this.#flags = new CarriedFlags(arena, cpu.state);
    this.carried = this.#flags.cells;
    this.#reader = new StepReader(cpu, (operation) => TRANSLATIONS.has(operation));
  }

  get position(): number {
    return this.#pc[0];
  }

  set position(position: number) {
    this.#pc[0] = position;
  }

  noteLateness(cycles: number): void {
    this.#cpu.datapath.lateness = cycles;
  }

  enter(): boolean {
    this.#flags.takeFromCpu();
    return true;
  }

  leave(): void {
    this.#flags.giveToCpu();
  }

  decode(position: number): M68000Step | undefined {
    return this.#reader.read(position);
  }

  emit(emitter: Emitter, step: M68000Step): void {
    const { code } = emitter, { state } = this.#cpu;
    this.#tools ??= {
      emitter,
      code,
      state,
      operands: new Operands(emitter, state.registers),
      flags: new Flags(emitter, state),
    };
    emitter.spend(step.instruction.cycles);
    TRANSLATIONS.get(step.instruction.operation)!(this.#tools, step);
  }
}

export const m68000Jit: CpuBackend<M68000> = jitBackend("m68000", (cpu, arena) => new M68000Translator(cpu, arena));
