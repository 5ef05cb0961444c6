/** The opcodes with no prefix, or with DD or FD, which put IX or IY in the place of HL. Each gives its T-states. */
import { accumulate, addPair, adjustAccumulator, count, holds } from "./alu.ts";
import { executeBits, executeIndexedBits } from "./bit_opcodes.ts";
import { After, AT_HL, type Datapath, Pair, Reg, registerOf } from "./datapath.ts";
import { executeExtended } from "./extended_opcodes.ts";

export const Opcode = { HALT: 0x76, IX: 0xdd, EXTENDED: 0xed, IY: 0xfd } as const;

/** An opcode's fields are `xxyyyzzz`, and `y` is also `ppq`. */
export function execute(cpu: Datapath, opcode: number, hl: number): number {
  const y = opcode >> 3 & 7;
  const z = opcode & 7;
  if (opcode < 0x40) return executeLow(cpu, y, z, hl);
  if (opcode >= 0xc0) return executeHigh(cpu, y, z, hl);
  const { bytes } = cpu;
  if (opcode === Opcode.HALT) {
    cpu.state.halted[0] = 1;
    return 4;
  }
  if (z === AT_HL) {
    const value = cpu.read(addressOf(cpu, hl));
    if (opcode < 0x80) bytes[registerOf(y)] = value;
    else accumulate(cpu, y, value);
    return 7 + indexCycles(hl);
  }
  if (opcode >= 0x80) {
    accumulate(cpu, y, bytes[registerOf(z, hl)]);
  } else if (y === AT_HL) {
    cpu.write(addressOf(cpu, hl), bytes[registerOf(z)]);
    return 7 + indexCycles(hl);
  } else {
    bytes[registerOf(y, hl)] = bytes[registerOf(z, hl)];
  }
  return 4;
}

/** The address in `(HL)`, `(IX+d)` or `(IY+d)`. */
function addressOf(cpu: Datapath, hl: number): number {
  return hl === Pair.HL ? cpu.pairs[hl] : cpu.pairs[Pair.WZ] = cpu.pairs[hl] + cpu.fetchSigned() & 0xffff;
}

function indexCycles(hl: number): number {
  return hl === Pair.HL ? 0 : 8;
}

function executeLow(cpu: Datapath, y: number, z: number, hl: number): number {
  const { bytes, pairs } = cpu;
  const pair = y >> 1 === Pair.HL ? hl : y >> 1;
  switch (z) {
    case 0:
      return jumpRelative(cpu, y);
    case 1:
      if (y & 1) addPair(cpu, hl, pairs[pair]);
      else pairs[pair] = cpu.fetchWord();
      return 10 + (y & 1);
    case 2:
      return loadIndirect(cpu, y, hl);
    case 3:
      pairs[pair] += y & 1 ? -1 : 1;
      return 6;
    case 4:
    case 5: {
      const by = z === 4 ? 1 : -1;
      if (y !== AT_HL) {
        bytes[registerOf(y, hl)] = count(cpu, bytes[registerOf(y, hl)], by);
        return 4;
      }
      const address = addressOf(cpu, hl);
      cpu.write(address, count(cpu, cpu.read(address), by));
      return 11 + indexCycles(hl);
    }
    case 6:
      if (y !== AT_HL) {
        bytes[registerOf(y, hl)] = cpu.fetch();
        return 7;
      }
      cpu.write(addressOf(cpu, hl), cpu.fetch());
      return hl === Pair.HL ? 10 : 15;
    default:
      adjustAccumulator(cpu, y);
      return 4;
  }
}

/** NOP, EX AF,AF', DJNZ, JR and JR cc. */
function jumpRelative(cpu: Datapath, y: number): number {
  if (y === 1) exchange(cpu, Pair.AF, 3);
  if (y < 2) return 4;
  const displacement = cpu.fetchSigned();
  const taken = y === 2 ? (--cpu.bytes[Reg.B] & 0xff) !== 0 : y === 3 || holds(cpu, y - 4);
  if (taken) cpu.jump(cpu.pc[0] + displacement);
  return (taken ? 12 : 7) + (y === 2 ? 1 : 0);
}

/** A to or from (BC), (DE) or (nn), and HL to or from (nn). */
function loadIndirect(cpu: Datapath, y: number, hl: number): number {
  const { bytes, pairs } = cpu;
  if (y >> 1 === 2) {
    if (y & 1) cpu.loadPair(hl);
    else cpu.storePair(hl);
    return 16;
  }
  const address = y < 4 ? pairs[y >> 1] : cpu.fetchWord();
  if (y & 1) bytes[Reg.A] = cpu.read(address);
  else cpu.write(address, bytes[Reg.A]);
  pairs[Pair.WZ] = y & 1 ? address + 1 : bytes[Reg.A] << 8 | address + 1 & 0xff;
  return y < 4 ? 7 : 13;
}

function exchange({ pairs, state: { alternates } }: Datapath, pair: number, alternate: number): void {
  const value = pairs[pair];
  pairs[pair] = alternates[alternate];
  alternates[alternate] = value;
}

function executeHigh(cpu: Datapath, y: number, z: number, hl: number): number {
  const { pairs } = cpu;
  const stacked = y >> 1 === Pair.HL ? hl : y >> 1 === 3 ? Pair.AF : y >> 1;
  switch (z) {
    case 0: // RET cc
      if (!holds(cpu, y)) return 5;
      cpu.jump(cpu.pop());
      return 11;
    case 1:
      if (y === 1) cpu.jump(cpu.pop());
      else if (y === 3) { for (let pair = Pair.BC; pair <= Pair.HL; pair++) exchange(cpu, pair, pair); }
      else if (y === 5) cpu.pc[0] = pairs[hl];
      else if (y === 7) pairs[Pair.SP] = pairs[hl];
      else pairs[stacked] = cpu.pop();
      return y === 7 ? 6 : y === 3 || y === 5 ? 4 : 10;
    case 2: // JP cc
      pairs[Pair.WZ] = cpu.fetchWord();
      if (holds(cpu, y)) cpu.pc[0] = pairs[Pair.WZ];
      return 10;
    case 3:
      return executeAssorted(cpu, y, hl);
    case 4: // CALL cc
      pairs[Pair.WZ] = cpu.fetchWord();
      if (!holds(cpu, y)) return 10;
      cpu.call(pairs[Pair.WZ]);
      return 17;
    case 5:
      if (y === 3 || y === 7) return executeIndexed(cpu, y === 3 ? Pair.IX : Pair.IY);
      if (y === 5) return executeExtended(cpu, cpu.fetchOpcode());
      if (y === 1) cpu.call(cpu.fetchWord());
      else cpu.push(pairs[stacked]);
      return y === 1 ? 17 : 11;
    case 6:
      accumulate(cpu, y, cpu.fetch());
      return 7;
    default: // RST
      cpu.call(y * 8);
      return 11;
  }
}

/** JP, the CB prefix, OUT (n), IN (n), EX (SP),HL, EX DE,HL, DI and EI. */
function executeAssorted(cpu: Datapath, y: number, hl: number): number {
  const { bytes, pairs, state } = cpu;
  switch (y) {
    case 0:
      cpu.jump(cpu.fetchWord());
      return 10;
    case 1:
      return hl === Pair.HL
        ? executeBits(cpu, cpu.fetchOpcode())
        : executeIndexedBits(cpu, addressOf(cpu, hl), cpu.fetch());
    case 2:
    case 3: {
      const port = bytes[Reg.A] << 8 | cpu.fetch();
      pairs[Pair.WZ] = y === 2 ? port & 0xff00 | port + 1 & 0xff : port + 1;
      if (y === 2) cpu.output(port, bytes[Reg.A]);
      else bytes[Reg.A] = cpu.input(port);
      return 11;
    }
    case 4:
      pairs[Pair.WZ] = cpu.pop();
      cpu.push(pairs[hl]);
      pairs[hl] = pairs[Pair.WZ];
      return 19;
    case 5: {
      const de = pairs[Pair.DE];
      pairs[Pair.DE] = pairs[Pair.HL];
      pairs[Pair.HL] = de;
      return 4;
    }
    default:
      state.iff1[0] = state.iff2[0] = y & 1;
      if (y & 1) state.after[0] = After.ENABLE;
      return 4;
  }
}

/** A prefix that another follows is an instruction of its own, which does nothing but hold interrupts off. */
function executeIndexed(cpu: Datapath, index: number): number {
  const next = cpu.bus.read8(cpu.pc[0]);
  if (next === Opcode.IX || next === Opcode.IY || next === Opcode.EXTENDED) {
    cpu.state.after[0] = After.ENABLE;
    return 4;
  }
  cpu.pc[0]++;
  cpu.refresh(1);
  return 4 + execute(cpu, next, index);
}
