/** Translates the opcodes after CB, and the common ones after ED. */
import { int } from "../../../../core/wasm/expression.ts";
import { AT_HL, Flag, Pair, Reg, registerOf } from "../datapath.ts";
import { addPairWithCarry, onBits } from "./alu.ts";
import { type Cursor, type Meaning, RARE } from "./step.ts";
import { READ_PORT } from "./operands.ts";

export function bitOpcode(cursor: Cursor): Meaning {
  const isIndexed = cursor.hl !== Pair.HL, operand = cursor.indirect();
  const opcode = isIndexed ? cursor.byte() : cursor.opcode(), stores = opcode >> 6 !== 1;
  const register = (opcode & 7) === AT_HL ? undefined : registerOf(opcode & 7);
  if (register !== undefined && !isIndexed) {
    return {
      cycles: 8,
      emit(t): void {
        const result = onBits(t, opcode, t.byte(register), t.byte(register));
        if (result) t.setByte(register, result);
      },
    };
  }
  return {
    cycles: (stores ? 15 : 12) - (isIndexed ? 4 : 0),
    stores,
    emit(t): void {
      const { value, set } = operand(t, stores), result = onBits(t, opcode, value, int.shrU(t.pair(Pair.WZ), 8));
      if (result) set(result);
      if (result && register !== undefined) t.setByte(register, result);
    },
  };
}

/** `LD rr,(nn)` for an odd `y`, and `LD (nn),rr` for an even one. */
export function movePair(cursor: Cursor, pair: number, y: number, cycles: number): Meaning {
  const address = cursor.word(), stores = !(y & 1);
  return {
    cycles,
    stores,
    emit(t): void {
      const place = t.locate(address, 2, stores);
      if (stores) t.store(place, t.pair(pair));
      else t.setPair(pair, t.load(place));
      t.setPair(Pair.WZ, address + 1);
    },
  };
}

export function extendedOpcode(cursor: Cursor): Meaning {
  const opcode = cursor.opcode(), y = opcode >> 3 & 7, z = opcode & 7;
  if ((opcode & 0xe7) === 0xa0) return copy(opcode & 8 ? -1 : 1, opcode & 0x10 ? cursor.at - 2 : undefined);
  if (opcode >> 6 === 1 && z === 5) return { ...RARE, next: "none" };
  if (opcode >> 6 !== 1 || z > 3) return RARE;
  if (z === 3) return movePair(cursor, y >> 1, y, 20);
  if (z === 2) return { cycles: 15, emit: (t) => addPairWithCarry(t, t.pair(y >> 1), y & 1 ? 1 : -1) };
  return {
    cycles: 12,
    stores: true,
    emit(t): void {
      t.setPair(Pair.WZ, int.add(t.pair(Pair.BC), 1));
      const value = t.port(t.pair(Pair.BC), z === 0 ? READ_PORT : y === AT_HL ? 0 : t.byte(registerOf(y)));
      if (z === 0) t.setFlags(t.withParity(value), t.flags(Flag.C));
      if (z === 0 && y !== AT_HL) t.setByte(registerOf(y), value);
    },
  };
}

/** LDI and LDD; or LDIR and LDDR, which go back to themselves at `target`. */
function copy(by: number, target: number | undefined): Meaning {
  return {
    cycles: 16,
    stores: true,
    target,
    emit(t): void {
      const [from, to] = [t.locate(t.pair(Pair.HL), 1, false), t.locate(t.pair(Pair.DE), 1, true)];
      const value = t.load(from);
      t.store(to, value);
      for (const [pair, step] of [[Pair.HL, by], [Pair.DE, by], [Pair.BC, -1]]) {
        t.setPair(pair, int.add(t.pair(pair), step));
      }
      const sum = int.add(value, t.byte(Reg.A)), more = int.select(Flag.PV, 0, t.pair(Pair.BC));
      t.setFlags(t.flags(Flag.S | Flag.Z | Flag.C), int.and(sum, Flag.X), int.and(int.shl(sum, 4), Flag.Y), more);
      if (target === undefined) return;
      t.when(t.pair(Pair.BC), () => {
        t.setPair(Pair.WZ, target + 1);
        t.setFlags(t.flags(~Flag.XY), target >> 8 & Flag.XY);
        t.emitter.spend(5);
        t.emitter.jump();
      });
    },
  };
}
