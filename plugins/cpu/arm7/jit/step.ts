import type { Step } from "../../../../core/jit/step.ts";
import type { Arm7 } from "../arm7.ts";
import { decodeArm } from "../arm_decoder.ts";
import { Condition, type Instruction, Kind, NO_REGISTER, PC, writesPc } from "../instruction.ts";
import { decodeThumb } from "../thumb_decoder.ts";
import { guessCases } from "./switches.ts";

/** A position is an address, plus 1 in Thumb. */
export interface Arm7Step extends Step {
  readonly instruction: Instruction;
  /** What the instruction reads in the PC. */
  readonly pc: number;
  /** True if it jumps, and execution is expected back at the next instruction. */
  readonly calls: boolean;
}

const MOST_MULTIPLY_CYCLES = 4;
/** `MOV LR,PC` under any condition, which comes before a call through a register. */
const SET_LINK = 0x01a0_e00f;

export function readStep(cpu: Arm7, position: number): Arm7Step | undefined {
  const thumb = position & 1;
  const address = position - thumb;
  if (!cpu.bus.isMemory(address)) return undefined;
  const length = 4 >> thumb;
  const instruction = thumb ? decodeThumb(cpu.bus.read16(address)) : decodeArm(cpu.bus.read32(address));
  const { kind, condition, links, loads, immediate } = instruction;
  const interpreted = isRare(instruction);
  const jumps = kind === Kind.BRANCH || kind === Kind.EXCHANGE || kind === Kind.UNDEFINED || writesPc(instruction);
  const isLinked = jumps && !thumb && cpu.bus.isMemory(address - 4) &&
    (cpu.bus.read32(address - 4) & 0x0fff_ffff) === SET_LINK;
  const calls = kind === Kind.LINK_SUFFIX || (kind === Kind.BRANCH ? links : isLinked);
  return {
    position,
    address,
    length,
    mostCycles: instruction.cycles + (kind === Kind.MULTIPLY || kind === Kind.MULTIPLY_LONG ? MOST_MULTIPLY_CYCLES : 0),
    next: calls ? "resumes" : jumps && condition === Condition.AL ? "none" : interpreted ? "resumes" : "falls",
    target: kind === Kind.BRANCH && !links && !interpreted ? position + 2 * length + immediate | 0 : undefined,
    guesses: jumps && !calls ? guessCases(cpu.bus, position, instruction) : undefined,
    stores: (kind === Kind.TRANSFER || kind === Kind.BLOCK) && !loads,
    interpreted,
    instruction,
    calls,
    pc: address + 2 * length & (instruction.alignsPc ? ~3 : -1),
  };
}

/** What changes modes, and the corners that the manual calls unpredictable, are left to the interpreter. */
function isRare(instruction: Instruction): boolean {
  const { kind, condition, rd, rn, rm, rs, setsFlags, writesBack, immediate } = instruction;
  if (condition === Condition.NV) return true;
  switch (kind) {
    case Kind.DATA:
      return setsFlags && rd === PC || rs !== NO_REGISTER && (rn === PC || rm === PC || rs === PC);
    case Kind.TRANSFER:
      return writesBack && rn === PC;
    case Kind.BLOCK:
      return setsFlags || immediate === 0 || rn === PC;
    case Kind.MULTIPLY:
    case Kind.MULTIPLY_LONG:
      return [rd, rn, rm, rs].includes(PC) || kind === Kind.MULTIPLY_LONG && rd === rn;
    default:
      return kind >= Kind.SWAP;
  }
}
