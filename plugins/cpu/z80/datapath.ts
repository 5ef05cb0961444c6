import { type Arena, u16, u8, type Views, wordsOf } from "../../../core/arena.ts";
import type { Bus } from "../../../core/bus.ts";

/** What the Z80 is wired to, besides its memory. */
export interface Z80Pins {
  /** Ports have 16-bit addresses. */
  read(port: number): number;
  write(port: number, value: number): void;
  /** An interrupt is taken. Gives the byte on the data bus: a mode 2 vector, or a mode 0 opcode. FF without it. */
  acknowledge?(): number;
  /** RETI has run, which Zilog's peripherals watch for. */
  returnedFromInterrupt?(): void;
}

/** Register pairs, by their place in `registers`. Pair n has its low byte at 2n and its high byte at 2n + 1. */
export const Pair = { BC: 0, DE: 1, HL: 2, SP: 3, AF: 4, IX: 5, IY: 6, WZ: 7 } as const;
export const Reg = { C: 0, B: 1, F: 8, A: 9 } as const;
/** X and Y are undocumented copies of bits 3 and 5, mostly of the result. */
export const Flag = { C: 0x01, N: 0x02, PV: 0x04, X: 0x08, H: 0x10, Y: 0x20, Z: 0x40, S: 0x80, XY: 0x28 } as const;

/** What the instruction before leaves for an interrupt to heed. */
export const After = { ENABLE: 1, READING_IFF2: 2 } as const;

const FIELDS = {
  registers: u8(16),
  /** BC', DE', HL' and AF'. */
  alternates: u16(4),
  pc: u16(),
  i: u8(),
  r: u8(),
  mode: u8(),
  iff1: u8(),
  iff2: u8(),
  /** F if the last instruction worked the flags out, otherwise 0. SCF and CCF show it. */
  q: u8(),
  after: u8(),
  halted: u8(),
  interruptLine: u8(),
  nmiLine: u8(),
  nmiPending: u8(),
};

export type Z80State = Views<typeof FIELDS>;

/** The Z80's registers and its ways to memory. */
export class Datapath {
  readonly state: Z80State;
  readonly bytes: Uint8Array;
  readonly pairs: Uint16Array;
  readonly pc: Uint16Array;
  /** The value of `q` when the current instruction began. */
  previousQ = 0;
  /** The addresses of the last operands that were read and written. */
  readonly touched = new Int32Array(2);

  constructor(arena: Arena, name: string, readonly bus: Bus, readonly pins: Z80Pins) {
    this.state = arena.declare(name, FIELDS);
    this.bytes = this.state.registers;
    this.pairs = wordsOf(this.bytes);
    this.pc = this.state.pc;
  }

  setFlags(flags: number): void {
    this.bytes[Reg.F] = this.state.q[0] = flags;
  }

  /** Counts opcode fetches in the low seven bits of R. */
  refresh(count: number): void {
    const { r } = this.state;
    r[0] = r[0] & 0x80 | r[0] + count & 0x7f;
  }

  fetchOpcode(): number {
    this.refresh(1);
    return this.fetch();
  }

  fetch(): number {
    return this.bus.read8(this.pc[0]++);
  }

  fetchSigned(): number {
    return this.fetch() << 24 >> 24;
  }

  fetchWord(): number {
    return this.fetch() | this.fetch() << 8;
  }

  read(address: number): number {
    return this.bus.read8(this.touched[0] = address);
  }

  readWord(address: number): number {
    return this.read(address) | this.read(address + 1) << 8;
  }

  write(address: number, value: number): void {
    this.bus.write8(this.touched[1] = address, value);
  }

  writeWord(address: number, value: number): void {
    this.write(address, value);
    this.write(address + 1, value >> 8);
  }

  input(port: number): number {
    return this.pins.read(port) & 0xff;
  }

  output(port: number, value: number): void {
    this.pins.write(port, value);
  }

  push(value: number): void {
    const top = this.pairs[Pair.SP] -= 2;
    this.write(top + 1, value >> 8);
    this.write(top, value);
  }

  pop(): number {
    return this.readWord((this.pairs[Pair.SP] += 2) - 2);
  }

  jump(address: number): void {
    this.pc[0] = this.pairs[Pair.WZ] = address;
  }

  call(address: number): void {
    this.push(this.pc[0]);
    this.jump(address);
  }

  /** `LD rr,(nn)`. */
  loadPair(pair: number): void {
    const address = this.fetchWord();
    this.pairs[pair] = this.readWord(address);
    this.pairs[Pair.WZ] = address + 1;
  }

  /** `LD (nn),rr`. */
  storePair(pair: number): void {
    const address = this.fetchWord();
    this.writeWord(address, this.pairs[pair]);
    this.pairs[Pair.WZ] = address + 1;
  }
}

/** The place in `registers` of an opcode's three-bit register field, where H and L are the halves of `hl`. Not for 6. */
export function registerOf(field: number, hl: number = Pair.HL): number {
  return field === 7 ? Reg.A : field >> 1 === Pair.HL ? 2 * hl + (~field & 1) : field ^ 1;
}

/** The three-bit register field that means the byte at HL. */
export const AT_HL = 6;
