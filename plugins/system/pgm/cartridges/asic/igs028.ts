import { type Arena, u16 } from "../../../../../core/arena.ts";
import type { Reporter } from "../../../../../core/diagnostics.ts";
import { KeyedDma, SHARED_WORDS, type Transform, Transforms } from "./keyed_dma.ts";

/** Byte offsets in the shared RAM. */
// deno-fmt-ignore
const At = {
  NAME: 0x1000, COMMAND: 0x3026, CHECKSUM: 0x3064,
  MODE: 0x303e, SOURCE: 0x306a, TARGET: 0x3084, SIZE: 0x30a2,
  A: 0x3050, B: 0x3082, C: 0x3054, OPERATION: 0x3088,
} as const;
const Command = { DMA: 0x12, CALCULATE: 0x64 } as const;
const Operation = { XOR: 0, A_PLUS_ONE: 1, ADD: 2, AND: 6, A_TO_C: 7, C_TO_A: 0xd, C_PLUS_ONE: 0xe } as const;
/** Numbers are 16.16. */
const ONE = 0x10000;

/** By an operand's low byte, where it lies. Two of the places are arrays, which its high byte indexes. */
const ARRAYS = [0x2a00, 0x2e00];
const OPERANDS = [0x2a00, 0x307e, 0x2e00, 0x3090, 0x309a, 0x2a00, 0x30a4, 0x3000, 0x2e00, 0x306e, 0x2a00, 0x3044];

const KEY_AT = 0x100;
/** Three modes are not understood. What they copy is code, so a 68000 RTS is the safest thing to put there. */
const unknown: Transform = () => 0x4e75;
const { minusKey, plusKey, xorKey, swapBytes, swapNibbles } = Transforms;
const MODES = [minusKey, swapNibbles, xorKey, unknown, unknown, swapBytes, plusKey, unknown, ...new Array(8)];

/** IGS028: a decrypting DMA and a calculator, commanded through shared RAM. Commands complete at once. */
export class Igs028 {
  readonly ram: Uint16Array;
  readonly #dma: KeyedDma;

  constructor(arena: Arena, rom: Uint8Array, readonly reportUnknown: Reporter) {
    ({ ram: this.ram } = arena.declare("igs028", { ram: u16(SHARED_WORDS) }));
    this.#dma = new KeyedDma(rom, this.ram, KEY_AT, MODES);
  }

  /** The real chip goes on to copy code behind its name, by a DMA that nobody has decoded. */
  reset(): void {
    this.ram.set([0x4749, 0x2e53, 0x3832], At.NAME >> 1);
    this.ram[At.CHECKSUM >> 1] = 0xb315;
  }

  execute(): void {
    const dma = this.#dma;
    const command = dma.word(At.COMMAND);
    if (command === Command.CALCULATE) this.#calculate(dma.word(At.A), dma.word(At.B), dma.word(At.C));
    else if (command !== Command.DMA) this.reportUnknown(command);
    else {
      dma.transfer(dma.word(At.SOURCE), dma.word(At.TARGET), dma.word(At.SIZE) & SHARED_WORDS - 1, dma.word(At.MODE));
    }
  }

  #calculate(a: number, b: number, c: number): void {
    const operation = this.#dma.word(At.OPERATION);
    if (b === 0x0002) this.#write(a, this.#read(a) + ONE);
    switch (operation) {
      case Operation.XOR:
        return this.#write(c, this.#read(b) ^ this.#read(a));
      case Operation.A_PLUS_ONE:
        return this.#write(b, this.#read(a) + ONE);
      case Operation.ADD:
        return this.#write(a, this.#read(b) + this.#read(c));
      case Operation.AND:
        return this.#write(c, this.#read(b) & this.#read(a));
      case Operation.A_TO_C:
        return this.#write(c, this.#read(a));
      case Operation.C_TO_A:
        return this.#write(a, this.#read(c));
      case Operation.C_PLUS_ONE:
        return this.#write(c, this.#read(c) + ONE);
    }
  }

  #read(operand: number): number {
    const offset = offsetOf(operand);
    return offset < 0 ? 0 : this.#dma.long(offset);
  }

  #write(operand: number, value: number): void {
    const offset = offsetOf(operand);
    if (offset >= 0) this.#dma.setLong(offset, value);
  }
}

/** Where an operand lies in the RAM, or -1 if its kind is unknown. */
function offsetOf(operand: number): number {
  const base = OPERANDS[operand & 0xff] ?? -1;
  return ARRAYS.includes(base) ? base + 4 * (operand >> 8) : base;
}
