/** One trial of the ARM7: a few lines of assembly, drawn at random, and the state that they start from. */
import { range } from "../../harness/bytes.ts";
import { Dice } from "../../harness/dice.ts";

/** The part of the internal ROM that holds trials. Emulators put kov2's region into one word of it. */
export const FIRST_TRIAL = 0x200, ROM_END = 0x3ff8, REGION_WORD = 0x23e4;
/** The 16 words of RAM that a trial may use, as `harness.s` has them. */
export const WINDOW = 0x18000100;
export const Flag = {
  Z: 1 << 30,
  C: 1 << 29,
  V: 1 << 28,
  NO_IRQ: 0x80,
  NO_FIQ: 0x40,
  MASKED: 0xc0,
  THUMB: 0x20,
} as const;
export const Mode = { USER: 0x10, FIQ: 0x11, SYSTEM: 0x1f } as const;
export const BANKED_MODES = [Mode.FIQ, 0x12, 0x13, 0x17, 0x1b];
export const CONDITIONS = "eq ne cs cc mi pl vs vc hi ls ge lt gt le al".split(" ");
export const BLOCK_MODES = ["ia", "ib", "da", "db"];
export const LOW = range(0, 8), ALL = range(0, 15);

const EDGES = [0, 1, 2, -1, -2, 0x7fffffff, 0x7ffffffe, 0x80000000, 0x80000001];
const SHIFT_AMOUNTS = [0, 1, 31, 32, 33, 63, 64, 96, 128, 255, 256, 257, 0x120, 0xffffff00];

/** A class of trials, which makes one case. */
export interface Kind {
  readonly thumb?: boolean;
  /** Whether the window is part of the state. */
  readonly memory?: boolean;
  /** The most trials, if fewer than fit. */
  readonly limit?: number;
  /** How often each runs, if not often enough to be recompiled. */
  readonly passes?: number;
  draw(t: Trial): void;
}

export const listed = (registers: readonly number[]) =>
  `{${[...new Set(registers)].sort((a, b) => a - b).map((r) => r === 15 ? "pc" : `r${r}`).join(", ")}}`;

export class Trial extends Dice {
  /** The address of its first instruction. */
  readonly at: number;
  readonly lines: string[] = [];
  readonly r = ALL.map(() => this.value());
  memory: number[];
  flags = this.bits(4) << 28;
  control: number;
  /** The bits of the CPSR that are not compared. */
  ignored = 0;

  constructor(name: string, kind: Kind, readonly number: number, readonly slot: number) {
    super(`${name} ${number}`);
    this.at = slot + (kind.thumb ? 2 * this.bits(1) : 0);
    this.control = Flag.MASKED | (kind.thumb ? Flag.THUMB : 0) | Mode.SYSTEM;
    this.memory = range(0, kind.memory ? 16 : 0).map(() => this.bits(32));
    kind.draw(this);
  }

  /** r0 to r15, the CPSR, and the window. */
  get state(): number[] {
    return [...this.r, this.at, this.flags | this.control, ...this.memory].map((word) => word >>> 0);
  }

  /** The room that it takes in the ROM, with the SWI that ends it. */
  get size(): number {
    return 4 * (this.lines.length + 1);
  }

  emit(...lines: string[]): void {
    this.lines.push(...lines);
  }

  value(): number {
    const bit = 1 << this.bits(5);
    return this.chance(0.4)
      ? this.bits(32)
      : this.pick([this.pick(EDGES), this.pick(EDGES), bit, bit - 1, ~bit, this.bits(8)]);
  }

  /** An immediate, often at an end of its range. */
  field(bits: number): number {
    return this.chance(0.6) ? this.bits(bits) : this.pick([0, 1, 2 ** bits - 1]);
  }

  shiftAmount(): number {
    return this.pick([this.pick(SHIFT_AMOUNTS), this.pick(SHIFT_AMOUNTS.slice(0, 5)), this.bits(5)]);
  }

  /** Each of the options in turn, from one trial to the next. */
  turn<T>(options: readonly T[]): T {
    return options[this.number % options.length];
  }

  maybe(text: string): string {
    return this.pick([text, ""]);
  }

  psr(mode: number): number {
    return this.bits(4) << 28 | this.bits(2) << 6 | mode;
  }

  /** Makes two registers' sum or difference lie at, or one off, a carry or an overflow. */
  nearACarry(a: number, b: number): void {
    this.r[a] = this.pick([this.pick(EDGES), this.value()]) | 0;
    const near = this.pick([1, -1]) * this.r[a] + this.pick([0, 0, 2 ** 31]) + this.between(-1, 2);
    this.r[b] = this.pick([this.pick(EDGES), near | 0]);
  }

  /** An address in the window, a multiple of `size`, with room for `count` items. */
  place(size: number, count = 1): number {
    return WINDOW + size * this.below(64 / size - count + 1);
  }

  /** Points a register so that a block of `count` words falls in the window. Gives the index of the lowest. */
  aimBlock(base: number, mode: string, count: number): number {
    const lowest = this.place(4, count);
    this.r[base] = lowest + { ia: 0, ib: -4, da: 4 * count - 4, db: 4 * count }[mode];
    return (lowest - WINDOW) / 4;
  }

  /** A SWI within `reach` bytes, in a case whose trials are all of one instruction. */
  landing(reach: number): number {
    const first = Math.max(this.slot - reach + 16, FIRST_TRIAL), last = Math.min(this.slot + reach - 16, ROM_END - 8);
    const slot = this.pick([first, last, this.between(first, last, 8), this.between(first, last, 8)]);
    return (slot === (REGION_WORD & ~7) ? this.slot : slot) + (this.control & Flag.THUMB ? 6 : 4);
  }
}
