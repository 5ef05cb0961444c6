/** The opcodes after ED. Each gives its T-states; those that do not exist take 8 and do nothing. */
import { accumulate, addPairWithCarry, Operation, SIGN_ZERO, WITH_PARITY } from "./alu.ts";
import { After, AT_HL, type Datapath, Flag, Pair, Reg, registerOf } from "./datapath.ts";

const RETI = 0x4d;
const INTERRUPT_MODES = [0, 0, 1, 2];

export function executeExtended(cpu: Datapath, opcode: number): number {
  if ((opcode & 0xe4) === 0xa0) return executeBlock(cpu, opcode);
  if (opcode >> 6 !== 1) return 8;
  const { bytes, pairs, state } = cpu;
  const y = opcode >> 3 & 7;
  switch (opcode & 7) {
    case 0: { // IN r,(C)
      pairs[Pair.WZ] = pairs[Pair.BC] + 1;
      const value = cpu.input(pairs[Pair.BC]);
      if (y !== AT_HL) bytes[registerOf(y)] = value;
      cpu.setFlags(WITH_PARITY[value] | bytes[Reg.F] & Flag.C);
      return 12;
    }
    case 1: // OUT (C),r
      pairs[Pair.WZ] = pairs[Pair.BC] + 1;
      cpu.output(pairs[Pair.BC], y === AT_HL ? 0 : bytes[registerOf(y)]);
      return 12;
    case 2:
      addPairWithCarry(cpu, pairs[y >> 1], y & 1 ? 1 : -1);
      return 15;
    case 3:
      if (y & 1) cpu.loadPair(y >> 1);
      else cpu.storePair(y >> 1);
      return 20;
    case 4: { // NEG
      const value = bytes[Reg.A];
      bytes[Reg.A] = 0;
      accumulate(cpu, Operation.SUB, value);
      return 8;
    }
    case 5: // RETN and RETI
      state.iff1[0] = state.iff2[0];
      cpu.jump(cpu.pop());
      if (opcode === RETI) cpu.pins.returnedFromInterrupt?.();
      return 14;
    case 6:
      state.mode[0] = INTERRUPT_MODES[y & 3];
      return 8;
    default:
      return y < 4 ? moveSpecial(cpu, y) : y < 6 ? rotateDigits(cpu, y === 5) : 8;
  }
}

/** LD I,A, LD R,A, LD A,I and LD A,R. */
function moveSpecial(cpu: Datapath, y: number): number {
  const { bytes, state } = cpu;
  const special = y & 1 ? state.r : state.i;
  if (y < 2) {
    special[0] = bytes[Reg.A];
  } else {
    cpu.setFlags(SIGN_ZERO[bytes[Reg.A] = special[0]] | state.iff2[0] * Flag.PV | bytes[Reg.F] & Flag.C);
    state.after[0] = After.READING_IFF2;
  }
  return 9;
}

/** RLD and RRD. */
function rotateDigits(cpu: Datapath, left: boolean): number {
  const { bytes, pairs } = cpu;
  const a = bytes[Reg.A];
  const value = cpu.read(pairs[Pair.HL]);
  cpu.write(pairs[Pair.HL], left ? value << 4 | a & 15 : a << 4 | value >> 4);
  bytes[Reg.A] = a & 0xf0 | (left ? value >> 4 : value & 15);
  pairs[Pair.WZ] = pairs[Pair.HL] + 1;
  cpu.setFlags(WITH_PARITY[bytes[Reg.A]] | bytes[Reg.F] & Flag.C);
  return 18;
}

/** One round of LDI, CPI, INI, OUTI or their kin. A repeating one goes back to itself, so can be interrupted. */
function executeBlock(cpu: Datapath, opcode: number): number {
  const by = opcode & 8 ? -1 : 1;
  const kind = opcode & 3;
  const goesOn = kind === 0 ? copy(cpu, by) : kind === 1 ? search(cpu, by) : transfer(cpu, by, kind === 2);
  if (!goesOn || !(opcode & 0x10)) return 16;
  cpu.pc[0] -= 2;
  cpu.pairs[Pair.WZ] = cpu.pc[0] + 1;
  const flags = cpu.bytes[Reg.F] & ~Flag.XY | cpu.pc[0] >> 8 & Flag.XY;
  cpu.setFlags(kind < 2 ? flags : repeatedTransferFlags(flags, cpu.bytes[Reg.B]));
  return 21;
}

/** X and Y are bits 3 and 1 of a sum that the block instructions make in passing. */
function strayBits(sum: number): number {
  return sum & Flag.X | sum << 4 & Flag.Y;
}

function copy(cpu: Datapath, by: number): boolean {
  const { bytes, pairs } = cpu;
  const value = cpu.read(pairs[Pair.HL]);
  cpu.write(pairs[Pair.DE], value);
  pairs[Pair.HL] += by;
  pairs[Pair.DE] += by;
  const more = --pairs[Pair.BC] !== 0;
  cpu.setFlags(bytes[Reg.F] & (Flag.S | Flag.Z | Flag.C) | strayBits(value + bytes[Reg.A]) | (more ? Flag.PV : 0));
  return more;
}

function search(cpu: Datapath, by: number): boolean {
  const { bytes, pairs } = cpu;
  const value = cpu.read(pairs[Pair.HL]);
  const difference = bytes[Reg.A] - value & 0xff;
  const half = (bytes[Reg.A] ^ value ^ difference) & Flag.H;
  pairs[Pair.HL] += by;
  pairs[Pair.WZ] += by;
  const more = --pairs[Pair.BC] !== 0;
  const flags = SIGN_ZERO[difference] & ~Flag.XY | strayBits(difference - (half >> 4)) | half | Flag.N;
  cpu.setFlags(flags | bytes[Reg.F] & Flag.C | (more ? Flag.PV : 0));
  return more && difference !== 0;
}

function transfer(cpu: Datapath, by: number, inwards: boolean): boolean {
  const { bytes, pairs } = cpu;
  const value = inwards ? cpu.input(pairs[Pair.BC]) : cpu.read(pairs[Pair.HL]);
  // B counts down after an input's port is addressed, and before an output's.
  if (!inwards) bytes[Reg.B]--;
  pairs[Pair.WZ] = pairs[Pair.BC] + by;
  if (inwards) cpu.write(pairs[Pair.HL], value);
  else cpu.output(pairs[Pair.BC], value);
  if (inwards) bytes[Reg.B]--;
  pairs[Pair.HL] += by;
  const b = bytes[Reg.B];
  const sum = value + ((inwards ? bytes[Reg.C] + by : pairs[Pair.HL]) & 0xff);
  const parity = WITH_PARITY[sum & 7 ^ b] & Flag.PV;
  cpu.setFlags(SIGN_ZERO[b] | value >> 6 & Flag.N | (sum > 0xff ? Flag.H | Flag.C : 0) | parity);
  return b !== 0;
}

/** While INIR and its kin repeat, the ALU counts B once more, which shows in H and in the parity. */
function repeatedTransferFlags(flags: number, b: number): number {
  const counted = flags & Flag.C ? b + (flags & Flag.N ? -1 : 1) : b;
  return (flags & ~Flag.H | (b ^ counted) & Flag.H) ^ ~WITH_PARITY[counted & 7] & Flag.PV;
}
