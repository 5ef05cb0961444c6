/** Translates the opcodes of `../main_opcodes.ts`, by the same fields: `xxyyyzzz`. */
import { type I32, type Int, int } from "../../../../core/wasm/expression.ts";
import { AT_HL, Flag, Pair, Reg, registerOf } from "../datapath.ts";
import { Opcode } from "../main_opcodes.ts";
import { accumulate, addPair, count, shift } from "./alu.ts";
import { bitOpcode, extendedOpcode, movePair } from "./prefixed_opcodes.ts";
import { type Cursor, type Meaning, RARE } from "./step.ts";
import { type Operands, READ_PORT } from "./operands.ts";

export function mainOpcode(cursor: Cursor): Meaning {
  const opcode = cursor.opcode(), y = opcode >> 3 & 7, z = opcode & 7, { hl } = cursor;
  if (opcode < 0x40) return low(cursor, y, z);
  if (opcode >= 0xc0) return high(cursor, y, z);
  if (opcode === Opcode.HALT) return RARE;
  const use = (t: Operands, value: I32, pair: number): void =>
    opcode >= 0x80 ? accumulate(t, y, value) : t.setByte(registerOf(y, pair), value);
  if (z !== AT_HL && (y !== AT_HL || opcode >= 0x80)) {
    return {
      cycles: 4,
      emit: (t) => use(t, t.byte(registerOf(z, hl)), hl),
    };
  }
  const operand = cursor.indirect();
  if (z === AT_HL) return { cycles: 7, emit: (t) => use(t, operand(t, false).value, Pair.HL) };
  return { cycles: 7, stores: true, emit: (t) => operand(t, true).set(t.byte(registerOf(z))) };
}

function low(cursor: Cursor, y: number, z: number): Meaning {
  const { hl } = cursor, pair = y >> 1 === Pair.HL ? hl : y >> 1;
  if (z === 0) return jumpRelative(cursor, y);
  if (z === 1 && y & 1) return { cycles: 11, emit: (t) => addPair(t, hl, t.pair(pair)) };
  if (z === 1) {
    const value = cursor.word();
    return { cycles: 10, emit: (t) => t.setPair(pair, value) };
  }
  if (z === 2) return y >> 1 === 2 ? movePair(cursor, hl, y, 16) : moveAccumulator(cursor, y);
  if (z === 3) return { cycles: 6, emit: (t) => t.setPair(pair, int.add(t.pair(pair), y & 1 ? -1 : 1)) };
  if (z === 7) return adjustAccumulator(y);

  const operand = y === AT_HL ? cursor.indirect() : undefined, immediate = z === 6 ? cursor.byte() : 0;
  const result = (t: Operands, old: I32): Int => z === 6 ? immediate : count(t, old, z === 4 ? 1 : -1);
  const register = registerOf(y, hl);
  if (!operand) return { cycles: z === 6 ? 7 : 4, emit: (t) => t.setByte(register, result(t, t.byte(register))) };
  return {
    cycles: z !== 6 ? 11 : hl === Pair.HL ? 10 : 7,
    stores: true,
    emit(t): void {
      const { value, set } = operand(t, true);
      set(result(t, value));
    },
  };
}

/** The four rotates and CPL. DAA, SCF and CCF are the interpreter's. */
function adjustAccumulator(y: number): Meaning {
  const kept = Flag.S | Flag.Z | Flag.PV;
  if (y < 4) return { cycles: 4, emit: (t) => t.setByte(Reg.A, shift(t, y, t.byte(Reg.A), kept)) };
  return y !== 5 ? RARE : {
    cycles: 4,
    emit(t): void {
      t.setByte(Reg.A, int.xor(t.byte(Reg.A), -1));
      t.setFlags(t.flags(kept | Flag.C), int.and(t.byte(Reg.A), Flag.XY), Flag.H | Flag.N);
    },
  };
}

function exchange(t: Operands, pair: number, otherAt: number): void {
  const value = t.let(t.pair(pair));
  t.setPair(pair, t.at(otherAt, 2));
  t.setAt(otherAt, 2, value);
}

function jumpRelative(cursor: Cursor, y: number): Meaning {
  if (y === 0) return { cycles: 4, emit: () => {} };
  if (y === 1) return { cycles: 4, emit: (t) => exchange(t, Pair.AF, t.state.alternates.byteOffset + 6) };
  const target = cursor.signed() + cursor.at & 0xffff;
  const jump = (t: Operands): void => {
    t.setPair(Pair.WZ, target);
    t.emitter.spend(5);
    t.emitter.jump();
  };
  if (y === 3) return { cycles: 7, target, next: "none", emit: jump };
  return {
    cycles: y === 2 ? 8 : 7,
    target,
    emit(t): void {
      if (y === 2) t.setByte(Reg.B, int.sub(t.byte(Reg.B), 1));
      t.when(y === 2 ? t.byte(Reg.B) : t.holds(y - 4), () => jump(t));
    },
  };
}

/** What a store of A, or an output of it, leaves in WZ. */
function afterStore(t: Operands, address: Int): I32 {
  return int.or(int.shl(t.byte(Reg.A), 8), int.and(int.add(address, 1), 0xff));
}

function moveAccumulator(cursor: Cursor, y: number): Meaning {
  const fixed = y < 4 ? undefined : cursor.word(), stores = !(y & 1);
  return {
    cycles: y < 4 ? 7 : 13,
    stores,
    emit(t): void {
      const address = fixed ?? t.pair(y >> 1), place = t.locate(address, 1, stores);
      if (stores) t.store(place, t.byte(Reg.A));
      else t.setByte(Reg.A, t.load(place));
      t.setPair(Pair.WZ, stores ? afterStore(t, address) : int.add(address, 1));
    },
  };
}

function high(cursor: Cursor, y: number, z: number): Meaning {
  const { hl } = cursor, stacked = y >> 1 === Pair.HL ? hl : y >> 1 === 3 ? Pair.AF : y >> 1;
  if (z === 0 || z === 1 && y === 1) return returnIf(z === 0 ? y : undefined);
  if (z === 2 || z === 3 && y === 0) return jumpIf(cursor.word(), z === 2 ? y : undefined);
  if (z === 4 || z === 5 && y === 1) return callIf(cursor.word(), cursor.at, 10, z === 4 ? y : undefined);
  if (z === 7) return callIf(y * 8, cursor.at, 4, undefined);
  if (z === 3) return assorted(cursor, y);
  if (z === 6) {
    const value = cursor.byte();
    return { cycles: 7, emit: (t) => accumulate(t, y, value) };
  }
  if (z === 5 && y & 1) return hl !== Pair.HL ? RARE : y === 5 ? extendedOpcode(cursor) : indexed(cursor, y);
  if (z === 5) return { cycles: 11, stores: true, emit: (t) => t.pusher()(t.pair(stacked)) };
  if (y === 5) return { cycles: 4, next: "none", emit: (t) => t.jumpTo(t.pair(hl)) };
  if (y === 7) return { cycles: 6, emit: (t) => t.setPair(Pair.SP, t.pair(hl)) };
  if (y !== 3) return { cycles: 10, emit: (t) => t.setPair(stacked, t.popper()()) };
  const pairs = [Pair.BC, Pair.DE, Pair.HL];
  return {
    cycles: 4,
    emit: (t) => pairs.forEach((pair) => exchange(t, pair, t.state.alternates.byteOffset + 2 * pair)),
  };
}

function indexed(cursor: Cursor, y: number): Meaning {
  cursor.hl = y === 3 ? Pair.IX : Pair.IY;
  cursor.cycles += 4;
  return mainOpcode(cursor);
}

function onCondition(t: Operands, condition: number | undefined, body: () => void): void {
  if (condition === undefined) body();
  else t.when(t.holds(condition), body);
}

function jumpIf(target: number, condition: number | undefined): Meaning {
  return {
    cycles: 10,
    target,
    next: condition === undefined ? "none" : "falls",
    emit(t): void {
      t.setPair(Pair.WZ, target);
      onCondition(t, condition, () => t.emitter.jump());
    },
  };
}

/** What follows a conditional call is no entry, so that a wait which holds one can still be skipped. */
function callIf(target: number, after: number, cycles: number, condition: number | undefined): Meaning {
  return {
    cycles,
    next: condition === undefined ? "resumes" : "falls",
    emit(t): void {
      const push = t.pusher();
      t.setPair(Pair.WZ, target);
      onCondition(t, condition, () => {
        push(after);
        t.emitter.spend(7);
        if (condition !== undefined) return t.jumpTo(target);
        t.emitter.call(target);
      });
    },
  };
}

function returnIf(condition: number | undefined): Meaning {
  return {
    cycles: condition === undefined ? 4 : 5,
    next: condition === undefined ? "none" : "falls",
    emit(t): void {
      const pop = t.popper();
      onCondition(t, condition, () => {
        t.setPair(Pair.WZ, pop());
        t.emitter.spend(6);
        t.jumpTo(t.pair(Pair.WZ));
      });
    },
  };
}

/** The CB prefix, OUT (n), IN (n), EX DE,HL and DI. EX (SP),HL and EI are the interpreter's. */
function assorted(cursor: Cursor, y: number): Meaning {
  if (y === 1) return bitOpcode(cursor);
  if (y === 5) return { cycles: 4, emit: (t) => exchange(t, Pair.DE, t.state.registers.byteOffset + 2 * Pair.HL) };
  if (y === 6) {
    return {
      cycles: 4,
      emit: (t) => [t.state.iff1, t.state.iff2].forEach((iff) => t.setAt(iff.byteOffset, 1, 0)),
    };
  }
  if (y > 3) return RARE;
  const lowByte = cursor.byte();
  return {
    cycles: 11,
    stores: true,
    emit(t): void {
      const port = int.or(int.shl(t.byte(Reg.A), 8), lowByte);
      t.setPair(Pair.WZ, y === 2 ? afterStore(t, lowByte) : int.add(port, 1));
      if (y === 2) t.port(port, t.byte(Reg.A));
      else t.setByte(Reg.A, t.port(port, READ_PORT));
    },
  };
}
