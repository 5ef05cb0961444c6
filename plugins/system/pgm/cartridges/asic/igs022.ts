import { type Arena, i32, u16, u8 } from "../../../../../core/arena.ts";
import type { Reporter } from "../../../../../core/diagnostics.ts";
import { KeyedDma, SHARED_WORDS, Transforms } from "./keyed_dma.ts";

/** Byte offsets in the shared RAM. */
const At = {
  COMMAND: 0x200,
  DONE: 0x202,
  PUSH: 0x288,
  POP: 0x28c,
  DMA: 0x290,
  OPERANDS: 0x298,
  VERSION: 0x2a2,
} as const;
/** Byte offsets in the ROM. */
const Header = { DMA: 0x100, VERSION: 0x114 } as const;

const Command = { PUSH: 0x12, POP: 0x45, DMA: 0x4f, CALCULATE: 0x6d } as const;
/** The code with which each command ends. What 2D and 5A do besides is unknown. */
const DONE = new Map([[0x12, 0x23], [0x2d, 0x3c], [0x45, 0x56], [0x4f, 0x5e], [0x5a, 0x4b], [0x6d, 0x7c]]);
const Operation = { ADD: 0, SUBTRACT: 1, SUBTRACT_FROM: 6, SET: 9, GET: 0xa } as const;

const REGISTERS = 0x300;
/** As a target, this register pushes; as a source, that one pops. */
const Stack = { PUSH: 0x300, POP: 0x400, DEPTH: 0x100 } as const;
const BLANK = 0xa55a;

const { copy, minusKey, plusKey, xorKey, minusName, swapBytes, swapNibbles } = Transforms;
const MODES = [copy, minusKey, plusKey, xorKey, minusName, swapBytes, swapNibbles, undefined];

/** IGS022: a decrypting DMA, a stack and a calculator, commanded through shared RAM. Commands complete at once. */
export class Igs022 {
  readonly ram: Uint16Array;
  readonly #state;
  readonly #dma: KeyedDma;

  constructor(arena: Arena, rom: Uint8Array, readonly reportUnknown: Reporter) {
    this.#state = arena.declare("igs022", {
      ram: u16(SHARED_WORDS),
      registers: i32(REGISTERS),
      stack: i32(Stack.DEPTH),
      top: u8(),
    });
    this.ram = this.#state.ram;
    this.#dma = new KeyedDma(rom, this.ram, 0, MODES);
  }

  /** The chip starts by running a DMA that its ROM describes, with the two bytes of the mode the other way round. */
  reset(): void {
    const dma = this.#dma;
    for (const field of Object.values(this.#state)) field.fill(0);
    this.ram.fill(BLANK);
    const [source, target, size, mode] = [0, 2, 4, 6].map((offset) => dma.romWord(Header.DMA + offset));
    dma.transfer(source, target, size, swapBytes(mode) & 0xffff);
    this.ram[At.VERSION >> 1] = dma.romWord(Header.VERSION);
  }

  execute(): void {
    const dma = this.#dma;
    const command = dma.word(At.COMMAND);
    if (command === Command.PUSH) this.#write(Stack.PUSH, dma.long(At.PUSH));
    if (command === Command.POP) dma.setLong(At.POP, this.#read(Stack.POP));
    if (command === Command.CALCULATE) this.#calculate();
    if (command === Command.DMA) {
      dma.transfer(dma.word(At.DMA), dma.word(At.DMA + 2), dma.word(At.DMA + 4), dma.word(At.DMA + 6));
    }
    if (!DONE.has(command)) this.reportUnknown(command);
    this.ram[At.DONE >> 1] = DONE.get(command) ?? dma.word(At.DONE);
  }

  #calculate(): void {
    const dma = this.#dma;
    const p = dma.word(At.OPERANDS), q = dma.word(At.OPERANDS + 2), target = dma.word(At.OPERANDS + 4);
    switch (dma.word(At.OPERANDS + 6)) {
      case Operation.ADD:
        return this.#write(target, this.#read(p) + this.#read(q));
      case Operation.SUBTRACT:
        return this.#write(target, this.#read(p) - this.#read(q));
      case Operation.SUBTRACT_FROM:
        return this.#write(target, -this.#read(p) + this.#read(q));
      case Operation.SET:
        return this.#write(target, dma.long(At.OPERANDS));
      case Operation.GET:
        return dma.setLong(At.OPERANDS + 4, this.#read(p));
    }
  }

  #read(register: number): number {
    const { registers, stack, top } = this.#state;
    if (register !== Stack.POP) return register < REGISTERS ? registers[register] : 0;
    return stack[top[0] > 0 ? top[0]-- : 0];
  }

  #write(register: number, value: number): void {
    const { registers, stack, top } = this.#state;
    if (register < REGISTERS) registers[register] = value;
    if (register === Stack.PUSH) stack[top[0] < Stack.DEPTH - 1 ? ++top[0] : top[0]] = value;
  }
}
