import type { Place } from "../../../../core/jit/inline_memory.ts";
import { Op } from "../../../../core/wasm/code.ts";
import { countRegisters, NO_REGISTER, PC } from "../instruction.ts";
import { PLACE } from "./flags.ts";
import type { Tools } from "./tools.ts";

/** Moves one register to or from a located operand. */
function exchange(tools: Tools, register: number, place: Place, further = 0): void {
  const { emitter: { memory }, step: { instruction: { loads, signed } } } = tools;
  if (loads) {
    tools.beginSet(register);
    memory.load(place, signed, further);
    tools.endSet(register);
  } else {
    memory.address(place);
    tools.get(register);
    memory.store(place, further);
  }
}

export function transfer(tools: Tools): void {
  const { emitter: { memory }, step: { pc, instruction } } = tools;
  const { rd, rn, rm, size, loads, before, up, writesBack, immediate } = instruction;
  const offset = up ? immediate : -immediate;
  const pushMoved = (): void => {
    tools.get(rn);
    tools.shifted().op(up ? Op.add : Op.sub);
  };
  let place: Place;
  if (before && rm !== NO_REGISTER) {
    pushMoved();
    place = memory.computed(size, !loads, PLACE);
  } else if (rn === PC) {
    place = memory.fixed(pc + offset | 0, size, !loads, PLACE);
  } else {
    place = memory.based(rn, tools.addressOf(rn), before ? offset : 0, size, !loads);
  }
  // The base is not the register that is moved, so it can be written first, and a load of the PC comes last.
  if (writesBack && rm === NO_REGISTER) {
    tools.move(rn, offset);
  } else if (writesBack) {
    tools.beginSet(rn);
    pushMoved();
    tools.endSet(rn);
  }
  exchange(tools, rd, place);
}

export function transferBlock(tools: Tools): void {
  const { emitter: { memory }, step: { instruction: { rn, loads, before, up, writesBack, immediate: list } } } = tools;
  const span = 4 * countRegisters(list);
  const place = memory.based(rn, tools.addressOf(rn), (up ? 0 : -span) + (before === up ? 4 : 0), 4, !loads, span);
  if (writesBack) tools.move(rn, up ? span : -span);
  for (let register = 0, further = 0; register <= PC; register++) {
    if (!(list >> register & 1)) continue;
    exchange(tools, register, place, further);
    further += 4;
  }
}
