import type { Place } from "../../../../core/jit/emit/memory.ts";
import { Op } from "../../../../core/wasm/code.ts";
import { countRegisters, NO_REGISTER, PC } from "../instruction.ts";
import { PLACE } from "./flags.ts";
import type { Operands } from "./operands.ts";

function load(operands: Operands, register: number, place: Place, further = 0): void {
  operands.beginSet(register);
  operands.emitter.memory.load(place, operands.step.instruction.signed, further);
  operands.endSet(register);
}

/** Stores a register plus `added`. A stored PC is one instruction further on than a read one. */
function store(operands: Operands, register: number, place: Place, further = 0, added = 0): void {
  const { emitter: { memory }, code, step: { length } } = operands;
  memory.beginStore(place, further);
  operands.get(register);
  if (register === PC || added !== 0) code.i32(register === PC ? length : added).op(Op.add);
  memory.endStore(place, further);
}

export function transfer(operands: Operands): void {
  const { emitter: { memory }, step: { pc, instruction } } = operands;
  const { rd, rn, rm, size, loads, before, up, writesBack, immediate } = instruction;
  const offset = up ? immediate : -immediate;
  const pushMoved = (): void => {
    operands.get(rn);
    operands.shifted().op(up ? Op.add : Op.sub);
  };
  let place: Place;
  if (before && rm !== NO_REGISTER) {
    pushMoved();
    place = memory.computed(size, !loads, PLACE);
  } else if (rn === PC) {
    // Compilers keep constants beside the code, and most of them are the addresses of variables.
    const constant = loads && size === 4 && rd !== PC ? memory.constantAt(pc + offset | 0) : undefined;
    if (constant !== undefined) return operands.point(rd, constant);
    place = memory.fixed(pc + offset | 0, size, !loads, PLACE);
  } else {
    place = memory.based(rn, operands.addressOf(rn), before ? offset : 0, size, !loads, PLACE);
  }
  if (!loads) store(operands, rd, place);
  if (writesBack && rm === NO_REGISTER) {
    operands.move(rn, offset);
  } else if (writesBack) {
    operands.beginSet(rn);
    pushMoved();
    operands.endSet(rn);
  }
  if (loads) load(operands, rd, place);
}

export function transferBlock(operands: Operands): void {
  const { emitter: { memory }, step: { instruction: { rn, loads, before, up, writesBack, immediate: list } } } =
    operands;
  const span = 4 * countRegisters(list), by = up ? span : -span;
  const place = memory.based(
    rn,
    operands.addressOf(rn),
    (up ? 0 : -span) + (before === up ? 4 : 0),
    4,
    !loads,
    PLACE,
    span,
  );
  if (loads && writesBack) operands.move(rn, by);
  for (let register = 0, further = 0; register <= PC; register++) {
    if (!(list >> register & 1)) continue;
    // The base is written back after the first store, so later ones see the new value.
    if (loads) load(operands, register, place, further);
    else store(operands, register, place, further, writesBack && register === rn && further > 0 ? by : 0);
    further += 4;
  }
  if (!loads && writesBack) operands.move(rn, by);
}
