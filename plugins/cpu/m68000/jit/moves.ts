import { Op } from "../../../../core/wasm/code.ts";
import { Mode, STACK_POINTER } from "../instruction.ts";
import { ADDRESS_SUM, BUS_CYCLE, countOnes, Extra } from "../timing.ts";
import { PLACE, RESULT, TEMPORARY } from "./locals.ts";
import { Pair, type Translation, type Translations, type Use } from "./translation.ts";

/** An operation that writes a value which is also the source of the flags. `value` pushes it. */
export function logical(use: Use, value: (pair: Pair) => unknown): Translation {
  return (tools, step) => {
    const pair = new Pair(tools, step, use);
    pair.beginPut();
    value(pair);
    tools.code.tee(RESULT);
    pair.endPut();
    tools.flags.setLogical();
  };
}

/** Predecrement goes downwards from A7, and its mask is reversed to suit. */
function movem(toMemory: boolean): Translation {
  return ({ emitter, operands }, { instruction: { size }, source, destination }) => {
    const { memory } = emitter, span = size * countOnes(source.value & 0xffff);
    const descends = destination.mode === Mode.PREDECREMENT, increments = destination.mode === Mode.POSTINCREMENT;
    if (span === 0) return;
    const place = operands.locate(destination, size, toMemory, PLACE, span)!;
    for (let bit = 0, moved = 0; bit < 16; bit++) {
      if (!(source.value >> bit & 1)) continue;
      const register = descends ? 15 - bit : bit, further = descends ? span - size - moved : moved;
      const lateness = destination.readAt - (descends ? ADDRESS_SUM : 0) + Extra.PER_BYTE_MOVED * moved;
      if (toMemory) {
        memory.beginStore(place, further, lateness);
        operands.register(register, size);
        memory.endStore(place, further);
      } else {
        const isLost = increments && register === destination.register;
        if (!isLost) emitter.beginWrite();
        memory.load(place, true, further, lateness);
        if (isLost) emitter.code.op(Op.drop);
        else operands.setRegister(register);
      }
      moved += size;
    }
    if (descends || increments) operands.move(destination.register, descends ? -span : span);
    emitter.spend(Extra.PER_BYTE_MOVED * span);
  };
}

/** MOVEP's bytes lie at every other address, the highest first. It is made for devices, so always goes through the bus. */
function movep(toMemory: boolean): Translation {
  return ({ emitter, emitter: { memory }, operands }, { instruction: { size }, source, destination }) => {
    const [{ register }, operand] = toMemory ? [source, destination] : [destination, source];
    memory.usesBus = true;
    operands.address(operand);
    const place = memory.computed(1, toMemory, PLACE);
    for (let i = 0; i < size; i++) {
      const byte = operands.addressOf(register) + size - 1 - i, lateness = operand.readAt + i * BUS_CYCLE;
      if (toMemory) {
        memory.beginStore(place, 2 * i, lateness);
        emitter.read(byte, 1);
        memory.endStore(place, 2 * i);
      } else {
        emitter.beginWrite();
        memory.load(place, false, 2 * i, lateness);
        emitter.write(byte, 1);
      }
    }
  };
}

export const MOVES = {
  MOVEP_TO_MEMORY: movep(true),
  MOVEP_TO_REGISTER: movep(false),
  MOVE: logical("writes", (pair) => pair.takeSource()),
  CLR: logical("changes", ({ tools }) => tools.code.i32(0)),
  EXT: logical(
    "changes",
    ({ tools, step, size }) => tools.operands.register(step.destination.register, size === 4 ? 2 : 1),
  ),
  MOVEM_TO_MEMORY: movem(true),
  MOVEM_TO_REGISTERS: movem(false),

  SWAP: logical("changes", ({ tools: { emitter, operands }, step: { destination: { register } } }) => {
    operands.register(register, 2, false).i32(16).op(Op.shl);
    emitter.read(operands.addressOf(register) + 2, 2).op(Op.or);
  }),

  MOVEA(tools, step): void {
    const { source, destination: { register } } = step;
    if (source.mode === Mode.IMMEDIATE) return tools.operands.point(register, source.value);
    const pair = new Pair(tools, step, "reads");
    tools.emitter.beginWrite();
    pair.takeSource();
    tools.operands.setRegister(register);
  },

  LEA({ emitter, operands }, { source, destination: { register } }): void {
    if (source.mode === Mode.DISPLACED && source.register === register) return operands.move(register, source.value);
    if (source.mode === Mode.ABSOLUTE_LONG) return operands.point(register, source.value);
    emitter.beginWrite();
    operands.address(source);
    operands.setRegister(register);
  },

  PEA: ({ operands }, { source }) => operands.push(source.readAt, () => operands.address(source)),

  EXG({ emitter, operands }, { source, destination }): void {
    emitter.beginWrite();
    operands.register(source.register);
    emitter.beginWrite();
    operands.register(destination.register);
    operands.setRegister(source.register);
    operands.setRegister(destination.register);
  },

  LINK({ emitter, operands }, { source, destination: { register } }): void {
    operands.push(0, () => operands.register(register));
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
    const pair = new Pair(tools, step, "changes");
    flags.test(step.instruction.condition);
    code.set(TEMPORARY);
    pair.beginPut().i32(0).get(TEMPORARY).op(Op.sub);
    pair.endPut();
    if (pair.destination) return;
    code.get(TEMPORARY).i32(Extra.CONDITION_TRUE).op(Op.mul);
    emitter.spendComputed();
  },
} satisfies Translations;
