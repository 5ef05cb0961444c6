/** The ways in which compilers write `switch`. A case that is guessed shares its routine's region; others get their own. */
import type { Bus } from "../../../../core/bus.ts";
import { Alu, type Instruction, Kind, LR, NO_REGISTER, PC } from "../instruction.ts";

const MOST_CASES = 48;
/** No case is taken to lie further than this from its jump. */
const REACH = 0x4000;
/** Thumb loads its table's address no more than so many instructions before it jumps. */
const LOOK_BACK = 4;

/** The positions that the jump at `position` may reach through a table, if it looks like one that does. */
export function guessCases(bus: Bus, position: number, { kind, operation, rn, rm }: Instruction): number[] | undefined {
  if (rm === NO_REGISTER || rm === LR) return undefined;
  if (position & 1) return kind === Kind.DATA && operation === Alu.MOV ? behindLiteral(bus, position) : undefined;
  if (rn !== PC) return undefined;
  if (kind === Kind.TRANSFER) return addresses(bus, position + 8, position);
  return kind === Kind.DATA && operation === Alu.ADD ? branches(bus, position + 8) : undefined;
}

/** A table of addresses, as behind `LDR PC,[PC,Rm,LSL #2]`, for as long as they lie near the jump. */
function addresses(bus: Bus, table: number, jump: number): number[] {
  const cases: number[] = [], thumb = jump & 1;
  for (let at = table; cases.length < MOST_CASES && bus.isMemory(at); at += 4) {
    const target = bus.read32(at);
    if (target & (thumb ? 1 : 3) || Math.abs(target - jump) > REACH) break;
    cases.push(target | thumb);
  }
  return cases;
}

/** The row of `B` instructions behind `ADD PC,PC,Rm,LSL #2`. */
function branches(bus: Bus, row: number): number[] {
  const cases: number[] = [];
  for (let at = row; cases.length < MOST_CASES && bus.isMemory(at) && bus.read32(at) >>> 24 === 0xea; at += 4) {
    cases.push(at);
  }
  return cases;
}

/** Thumb's `MOV PC,Rm`, shortly after an `LDR Rd,[PC,#n]` that gave the table's address. */
function behindLiteral(bus: Bus, jump: number): number[] | undefined {
  for (let back = 1, at = jump - 3; back <= LOOK_BACK && bus.isMemory(at); back++, at -= 2) {
    const word = bus.read16(at), literal = (at + 4 & ~3) + 4 * (word & 0xff);
    if (word >> 11 === 0x09 && bus.isMemory(literal)) return addresses(bus, bus.read32(literal) & ~3, jump);
  }
  return undefined;
}
