import type { Arena } from "../../../../core/arena.ts";
import type { Emitter } from "../../../../core/jit/emit/emitter.ts";
import type { Translator } from "../../../../core/jit/translator.ts";
import { Op } from "../../../../core/wasm/code.ts";
import type { Arm7 } from "../arm7.ts";
import { Condition, Cycles, Kind, LR, PC, SP } from "../instruction.ts";
import { chooseData, isChoice, multiply, multiplyLong, processData } from "./computing.ts";
import { CarriedFlags, LOCALS, TEMPORARY } from "./flags.ts";
import { Operands } from "./operands.ts";
import { type Arm7Step, readStep } from "./step.ts";
import { transfer, transferBlock } from "./transfers.ts";

function link(operands: Operands): void {
  const { position, length } = operands.step;
  operands.beginSet(LR).i32(position + length);
  operands.endSet(LR);
}

function branch(operands: Operands): void {
  const { emitter, step: { target, pc, instruction } } = operands;
  if (target !== undefined) return emitter.jump();
  link(operands);
  emitter.call(pc + instruction.immediate | 0);
}

/** An odd address is a Thumb position as it is; an even one loses bit 1. */
function exchange(operands: Operands): void {
  operands.get(operands.step.instruction.rm).tee(TEMPORARY).get(TEMPORARY).i32(~3).op(Op.and);
  operands.code.get(TEMPORARY).i32(1).op(Op.and).op(Op.select);
  operands.jumpToPushed();
}

/** The first half of the call, which nearly always comes just before, has left a constant in LR. */
function linkSuffix(operands: Operands): void {
  const { emitter, step: { instruction: { immediate } } } = operands, base = emitter.memory.constantIn(LR);
  if (base === undefined) operands.get(LR).i32(immediate).op(Op.add);
  link(operands);
  if (base === undefined) operands.endSet(PC);
  else emitter.call(base + immediate | 1);
}

/** By kind. The kinds after these are the interpreter's. */
const TRANSLATIONS = [processData, transfer, branch, transferBlock, multiply, multiplyLong, exchange, linkSuffix];

/** Compiled code keeps the T bit in the position alone; the CPU gets it back when that code is left. */
export class Arm7Translator implements Translator<Arm7Step> {
  readonly horizon = 64;
  readonly locals: number = LOCALS;
  readonly busCycle = 1;
  readonly carried: Int32Array;
  readonly stack = { register: SP, pointer: (): number => this.#cpu.state.registers[SP] };
  readonly #cpu: Arm7;
  readonly #flags: CarriedFlags;
  #operands: Operands | undefined;

  constructor(cpu: Arm7, arena: Arena) {
    this.#cpu = cpu;
    this.#flags = new CarriedFlags(arena, cpu.state);
    this.carried = this.#flags.cells;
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

  enter(): boolean {
    return this.#flags.takeFromCpu();
  }

  leave(): void {
    this.#flags.giveToCpu();
  }

  decode(position: number): Arm7Step | undefined {
    return readStep(this.#cpu, position);
  }

  emit(emitter: Emitter, step: Arm7Step): void {
    const operands = this.#operands ??= new Operands(emitter, this.#cpu.state);
    const { kind, condition, cycles } = step.instruction;
    operands.step = step;
    emitter.spend(Cycles.SKIPPED);
    if (condition === Condition.AL) return this.#perform();
    if (isChoice(step.instruction)) return chooseData(operands);
    operands.flags.test(condition);
    if (kind === Kind.BRANCH && step.target !== undefined) emitter.jumpIf(cycles - Cycles.SKIPPED);
    else emitter.when(this.#perform);
  }

  readonly #perform = (): void => {
    const operands = this.#operands!, { kind, cycles } = operands.step.instruction;
    operands.emitter.spend(cycles - Cycles.SKIPPED);
    TRANSLATIONS[kind](operands);
  };
}
