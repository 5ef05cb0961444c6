/**
 * A script of bus operations for `script_68000.s` and `script_arm.s`, in labelled steps. The 68000's are:
 *
 *     write A V, writeb A V   stores a word, a byte
 *     read A MASK, readb A    loads a word, a byte
 *     fill A WORDS FIRST      stores a sequence of words; `sum A WORDS` is a checksum of a range
 *     delay TURNS             10 cycles a turn
 *     command A C V           sends an IGS027A command C with argument V under the running key; gives the reply
 *     rekey, key              the next command goes out under key ff; the key that the last reply carried
 *     await A                 waits until the ARM has finished its `fiq`
 *
 * The ARM has the like in words of 32 bits; requests and results cross the latch. Its others are:
 *
 *     call A R0, status A     calls a routine; gives r0, or the CPSR's control byte
 *     table A                 uploads the cartridge's XOR table
 *     upper V                 sets bits 8 to 31 of its replies
 *     fiq A                   waits for a FIQ
 */
import { bigEndianWords, hex, littleEndianLongs, viewOf } from "../../harness/bytes.ts";
import { Fault } from "../../harness/case.ts";
import type { Dice } from "../../harness/dice.ts";
import type { Reading } from "../../harness/reading.ts";

const OPERATIONS = "end write writeb read readb fill sum delay rekey command key arm ask await".split(" ");
const ARM_OPERATIONS = "park write32 write16 write8 read32 read16 read8 fill sum call status table upper fiq".split(
  " ",
);
const WITH_RESULT = "read readb sum command key read32 read16 read8 call status".split(" ");

/** What `script_arm.s` notes at its start and in its FIQ handler, and the two routines that it has for `call`. */
export const Arm = {
  ENTRY_R1: 0x10000200,
  ENTRY_CPSR: 0x10000204,
  ENTRY_SP: 0x10000208,
  ENTRY_FIQ_SP: 0x1000020c,
  FIQ_COUNT: 0x10000210,
  FIQ_LATCH: 0x10000214,
  FIQ_ENTRY: 0x10000218,
  ROUTINES: { ARM: 0xc00, Thumb: 0xc21 },
} as const;

/** The offset in main RAM of the probe's state, which its count of operations and its results follow. */
const STATE = 0x1000;
const STOPS = { MUTE: "the ARM did not answer", TRAP: "the 68000 took an exception", BUSY: "the frames ran out" };

export class Script {
  /** The 68000's address of the IGS027A's latch. */
  latch = 0;
  /** The start of the IGS022's data ROM. */
  dataRom?: Uint8Array;
  readonly #words: number[] = [];
  readonly #armLongs: number[] = [];
  readonly #operations: { what: string; hasResult: boolean }[] = [];
  #label = "";

  constructor(readonly dice: Dice) {}

  get code(): Uint8Array {
    return bigEndianWords([...this.#words, 0, 0, 0, 0]);
  }

  get armCode(): Uint8Array {
    return littleEndianLongs(this.#armLongs);
  }

  bits(count: number): number {
    return this.dice.bits(count);
  }

  step(label: string): void {
    this.#label = label;
  }

  do(name: string, ...operands: number[]): void {
    this.#emit(name, operands, [name, ...operands.map((each) => hex(each))].join(" "), WITH_RESULT.includes(name));
  }

  /** `request` is the upper byte of the word with which the 68000 starts the operation. */
  arm(name: string, address = 0, value = 0, { count = 0, request = 0 } = {}): void {
    this.#armLongs.push(ARM_OPERATIONS.indexOf(name) | count << 8, address, value);
    const hasResult = WITH_RESULT.includes(name);
    this.#emit(hasResult ? "ask" : "arm", [this.latch, request << 8], `ARM ${name} ${hex(address)}`, hasResult);
  }

  read(mainRam: Uint8Array): Reading[] {
    const state = new TextDecoder().decode(mainRam.subarray(STATE, STATE + 4)), ram = viewOf(mainRam);
    if (STOPS[state]) throw new Fault(`${STOPS[state]} at ${this.#operations[ram.getUint32(STATE + 4)]?.what}`);
    if (state !== "DONE") throw new Fault("the 68000's probe did not start");
    const asked = this.#operations.filter(({ hasResult }) => hasResult);
    return asked.map(({ what }, i) => ({ what, value: ram.getUint32(STATE + 8 + 4 * i) }));
  }

  #emit(name: string, [address = 0, first = 0, second = 0]: number[], text: string, hasResult: boolean): void {
    this.#words.push(OPERATIONS.indexOf(name) << 8 | address >> 16, address, first, second);
    this.#operations.push({ what: `${this.#label}: \`${text}\``, hasResult });
  }
}

/** A chip with an index port and a data port. */
export class Indexed {
  constructor(readonly script: Script, readonly index: number, readonly data = index + 2) {}

  put(register: number, value: number): void {
    this.script.do("write", this.index, register);
    this.script.do("write", this.data, value);
  }

  get(register: number, mask = 0xff): void {
    this.script.do("write", this.index, register);
    this.script.do("read", this.data, mask);
  }
}
