/** Our own ARM code for the parts of IGS027A ROMs that nobody could dump, written to what the games expect of them. */
import { EXTERNAL_ROM } from "./igs027a.ts";

export type StandIn =
  /** Nothing is dumped: start the external ROM, and return from any call. */
  | { readonly replaces: "whole ROM" }
  /** The first 0x188 bytes can only be executed. `restartVia` is a word of the ROM that says where a soft reset goes. */
  | { readonly replaces: "execute-only area"; readonly fiqHandler: number; readonly restartVia?: number };

const [R0, R1, SP, PC] = [0, 1, 13, 15];
/** Control bytes: a mode with both interrupts masked, or supervisor mode with neither. */
const Mode = { FIQ: 0xd1, IRQ: 0xd2, SUPERVISOR: 0xd3, ABORT: 0xd7, UNDEFINED: 0xdb, RUNNING: 0x13 } as const;
const STACKS = [
  [Mode.IRQ, 0x1801_fa00],
  [Mode.FIQ, 0x1801_f600],
  [Mode.ABORT, 0x1801_ff00],
  [Mode.UNDEFINED, 0x1801_fe00],
  [Mode.RUNNING, 0x1801_f200],
];

/** Addresses that the dumped code and the games know. */
const Routine = { FIQ: 0x1c, MASK: 0xe8, UNMASK: 0xfc, SOFT_RESET: 0x110, NOTHING: 0x150, DUMPED: 0x188 } as const;
const Word = { FIQ_STACK: 0x1d8, SUPERVISOR_STACK: 0x1dc, FLAG_ADDRESS: 0x1e8 } as const;
/** Where our start-up code and our constants go. */
const START = 0x20;
const CONSTANTS = 0xa0;

const HANG = 0xeaff_fffe;
const RETURN = 0xe12f_ff1e;
const CLEAR_WORD_AT_R1 = [0xe3a0_0000 | R0 << 12, 0xe581_0000 | R0 << 12]; // MOV R0,#0; STR R0,[R1]

/** Just enough of an assembler. */
class Assembler {
  #at = 0;
  #nextConstant = CONSTANTS;

  constructor(readonly words: Int32Array) {}

  at(address: number): this {
    this.#at = address;
    return this;
  }

  emit(...instructions: number[]): this {
    this.words.set(instructions, this.#at >> 2);
    this.#at += 4 * instructions.length;
    return this;
  }

  setControl(byte: number): this {
    return this.emit(0xe321_f000 | byte);
  }

  branch(address: number): this {
    return this.emit(0xea00_0000 | address - this.#at - 8 >> 2 & 0xff_ffff);
  }

  /** Loads a register from an address in the ROM. */
  load(register: number, address: number): this {
    const offset = address - this.#at - 8;
    return this.emit(0xe51f_0000 | (offset < 0 ? -offset : 1 << 23 | offset) | register << 12);
  }

  set(register: number, value: number): this {
    this.words[this.#nextConstant >> 2] = value;
    return this.load(register, (this.#nextConstant += 4) - 4);
  }
}

export function writeStandIn(rom: Uint8Array, standIn: StandIn): void {
  const words = new Int32Array(rom.buffer, rom.byteOffset, rom.length >> 2);
  const code = new Assembler(words);
  if (standIn.replaces === "whole ROM") {
    words.fill(RETURN);
    code.set(SP, 0x1000_0400).set(PC, EXTERNAL_ROM);
    return;
  }
  words.fill(HANG, 0, Routine.DUMPED >> 2);
  code.branch(START).at(Routine.FIQ).set(PC, standIn.fiqHandler);
  for (const [mode, stack] of STACKS) code.setControl(mode).set(SP, stack);
  // The dump begins in mid-routine, and is known to run with the last control byte in R0.
  code.set(R0, Mode.RUNNING).load(R1, Word.FLAG_ADDRESS).branch(Routine.DUMPED);

  code.at(Routine.MASK).setControl(Mode.SUPERVISOR).emit(RETURN);
  code.at(Routine.UNMASK).setControl(Mode.RUNNING).emit(RETURN);
  code.at(Routine.NOTHING).emit(RETURN);
  code.at(Routine.SOFT_RESET).setControl(Mode.FIQ).load(SP, Word.FIQ_STACK);
  code.setControl(Mode.SUPERVISOR).load(SP, Word.SUPERVISOR_STACK).load(R1, Word.FLAG_ADDRESS).emit(
    ...CLEAR_WORD_AT_R1,
  );
  if (standIn.restartVia === undefined) code.set(PC, EXTERNAL_ROM);
  else code.load(PC, standIn.restartVia);
}
