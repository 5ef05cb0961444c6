import type { CpuBackend } from "../../../../core/contracts.ts";
import type { Emitter } from "../../../../core/jit/emitter.ts";
import { jitBackend } from "../../../../core/jit/recompiler.ts";
import type { Translator } from "../../../../core/jit/translator.ts";
import { Op } from "../../../../core/wasm/code.ts";
import type { Arm7 } from "../arm7.ts";
import { Condition, Kind, LR, PC, SKIPPED_CYCLES } from "../instruction.ts";
import { multiply, multiplyLong, processData } from "./computing.ts";
import { SCRATCH_LOCALS, TEMPORARY } from "./flags.ts";
import { type Arm7Step, readStep } from "./step.ts";
import { Tools } from "./tools.ts";
import { transfer, transferBlock } from "./transfers.ts";

function link(tools: Tools): void {
  const { position, length } = tools.step;
  tools.beginSet(LR).i32(position + length);
  tools.endSet(LR);
}

function branch(tools: Tools): void {
  const { emitter, step: { target, pc, instruction } } = tools;
  if (target !== undefined) return emitter.jump(target);
  link(tools);
  emitter.leaveFor(pc + instruction.immediate | 0);
}

/** An odd address is a Thumb position as it is; an even one loses bit 1. */
function exchange(tools: Tools): void {
  tools.get(tools.step.instruction.rm).tee(TEMPORARY).get(TEMPORARY).i32(~3).op(Op.and);
  tools.code.get(TEMPORARY).i32(1).op(Op.and).op(Op.select).set(TEMPORARY);
  tools.emitter.jumpTo(TEMPORARY);
}

function linkSuffix(tools: Tools): void {
  tools.get(LR).i32(tools.step.instruction.immediate).op(Op.add);
  link(tools);
  tools.endSet(PC);
}

/** By kind. The kinds after these are the interpreter's. */
const TRANSLATIONS = [processData, transfer, branch, transferBlock, multiply, multiplyLong, exchange, linkSuffix];

/** Compiled code keeps the T bit in the position alone; the CPU gets it back when that code is left. */
export class Arm7Translator implements Translator<Arm7Step> {
  readonly horizon = 96;
  readonly scratchLocals: number = SCRATCH_LOCALS;
  readonly #cpu: Arm7;
  #tools: Tools | undefined;

  constructor(cpu: Arm7) {
    this.#cpu = cpu;
  }

  get position(): number {
    const { registers, thumb } = this.#cpu.state;
    return registers[PC] | thumb[0];
  }

  set position(position: number) {
    const { registers, thumb } = this.#cpu.state;
    registers[PC] = position & ~1;
    thumb[0] = position & 1;
  }

  decode(position: number): Arm7Step | undefined {
    return readStep(this.#cpu, position);
  }

  emit(emitter: Emitter, step: Arm7Step): void {
    const tools = this.#tools ??= new Tools(emitter, this.#cpu.state);
    const { kind, condition, cycles } = step.instruction;
    const perform = (): void => {
      emitter.spend(cycles - SKIPPED_CYCLES);
      TRANSLATIONS[kind](tools);
    };
    tools.step = step;
    emitter.spend(SKIPPED_CYCLES);
    if (condition === Condition.AL) return perform();
    tools.flags.test(condition);
    if (kind === Kind.BRANCH && step.target !== undefined) emitter.jumpIf(step.target, cycles - SKIPPED_CYCLES);
    else emitter.when(perform);
  }
}

export const arm7Jit: CpuBackend<Arm7> = jitBackend("arm7", (cpu) => new Arm7Translator(cpu));
