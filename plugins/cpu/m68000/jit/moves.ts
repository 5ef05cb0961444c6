import { Op } from "../../../../core/wasm/code.ts";
import { Mode, STACK_POINTER } from "../instruction.ts";
import { countOnes, Extra } from "../timing.ts";
import { A, PUSHED, signExtend, TEMPORARY } from "./operands.ts";
import { Pair, type Translation, type Translations } from "./translation.ts";

/** An operation that writes a value which is also the source of the flags. `value` pushes it. */
export function logical(value: (pair: Pair) => unknown): Translation {
  return (tools, step) => {
    const pair = new Pair(tools, step, true);
    pair.beginPut();
    value(pair);
    tools.code.tee(A);
    pair.endPut();
    tools.emitter.setFlags(tools.flags.logic);
  };
}

function movem(toMemory: boolean): Translation {
  return ({ emitter, operands }, { instruction: { size }, source, destination }) => {
    const span = size * countOnes(source.value & 0xffff);
    const descends = destination.mode === Mode.PREDECREMENT;
    const place = operands.locate(destination, size, toMemory, span)!;
    let further = 0;
    for (let register = 0; register < 16; register++) {
      if (!(source.value >> (descends ? 15 - register : register) & 1)) continue;
      if (toMemory) {
        emitter.memory.address(place);
        operands.register(register);
        emitter.memory.store(place, further);
      } else if (register !== destination.register || destination.mode !== Mode.POSTINCREMENT) {
        emitter.beginWrite();
        emitter.memory.load(place, true, further);
        operands.setRegister(register);
      }
      further += size;
    }
    if (descends || destination.mode === Mode.POSTINCREMENT) {
      operands.move(destination.register, descends ? -span : span);
    }
    emitter.spend(Extra.PER_BYTE_MOVED * span);
  };
}

export const MOVES = {
  MOVE: logical((pair) => pair.takeSource()),
  CLR: logical(({ tools }) => tools.code.i32(0)),
  SWAP: logical((pair) => pair.getDestination().i32(16).op(Op.rotl)),
  EXT: logical((pair) => signExtend(pair.getDestination(), pair.size >> 1)),
  MOVEM_TO_MEMORY: movem(true),
  MOVEM_TO_REGISTERS: movem(false),

  MOVEA(tools, step): void {
    const pair = new Pair(tools, step, false);
    tools.emitter.beginWrite();
    pair.takeSource();
    tools.operands.setRegister(step.destination.register);
  },

  LEA({ emitter, operands }, { source, destination: { register } }): void {
    if (source.mode === Mode.DISPLACED && source.register === register) return operands.move(register, source.value);
    emitter.beginWrite();
    operands.address(source);
    operands.setRegister(register);
  },

  PEA({ operands }, { source }): void {
    const place = operands.locate(PUSHED, 4, true);
    operands.beginPut(place);
    operands.address(source);
    operands.endPut(PUSHED, 4, place);
  },

  EXG({ emitter, operands }, { source, destination }): void {
    emitter.beginWrite();
    operands.register(source.register);
    emitter.beginWrite();
    operands.register(destination.register);
    operands.setRegister(source.register);
    operands.setRegister(destination.register);
  },

  LINK({ emitter, operands }, { source, destination: { register } }): void {
    const place = operands.locate(PUSHED, 4, true);
    operands.beginPut(place);
    operands.register(register);
    operands.endPut(PUSHED, 4, place);
    emitter.beginWrite();
    operands.register(STACK_POINTER);
    operands.setRegister(register);
    operands.move(STACK_POINTER, source.value);
  },

  UNLK({ emitter, operands }, { destination }): void {
    const frame = { ...destination, mode: Mode.INDIRECT };
    const place = operands.locate(frame, 4, false);
    emitter.beginWrite();
    operands.get(frame, 4, place);
    emitter.beginWrite();
    operands.register(frame.register).i32(4).op(Op.add);
    operands.setRegister(STACK_POINTER);
    operands.setRegister(frame.register);
  },

  Scc(tools, step): void {
    const { emitter, code, flags } = tools;
    const pair = new Pair(tools, step, true);
    flags.test(emitter, step.instruction.condition);
    code.set(TEMPORARY);
    pair.beginPut().i32(0).get(TEMPORARY).op(Op.sub);
    pair.endPut();
    if (pair.destination) return;
    code.get(TEMPORARY).i32(Extra.CONDITION_TRUE).op(Op.mul);
    emitter.spendComputed();
  },
} satisfies Translations;
