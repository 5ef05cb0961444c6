import type { Bus } from "../../../../core/bus.ts";
import type { Step } from "../../../../core/jit/step.ts";
import { type I32, int } from "../../../../core/wasm/expression.ts";
import { Pair } from "../datapath.ts";
import type { Operands } from "./operands.ts";

/** What an opcode does. Without `emit`, it is left to the interpreter. */
export interface Meaning extends Partial<Pick<Step, "next" | "target" | "stores">> {
  /** T-states, without a prefix's or those of a jump that is taken. */
  readonly cycles: number;
  emit?(t: Operands): void;
}

export const RARE: Meaning = { cycles: 0 };

export interface Z80Step extends Step {
  readonly meaning: Meaning;
  readonly cycles: number;
  readonly fetches: number;
}

/** Reads through one instruction. It never touches a device. */
export class Cursor {
  /** Opcode fetches; and the T-states of a prefix and a displacement. */
  fetches = 0;
  cycles = 0;
  /** The pair that stands for HL. */
  hl: number = Pair.HL;
  isInMemory = true;

  constructor(readonly bus: Bus, public at: number) {}

  byte(): number {
    this.isInMemory &&= this.at <= 0xffff && this.bus.isMemory(this.at);
    return this.isInMemory ? this.bus.read8(this.at++) : 0;
  }

  opcode(): number {
    this.fetches++;
    return this.byte();
  }

  signed(): number {
    return this.byte() << 24 >> 24;
  }

  word(): number {
    return this.byte() | this.byte() << 8;
  }

  /** Takes `(HL)`, `(IX+d)` or `(IY+d)`. The result locates it, and gives ways to read and write it. */
  indirect(): (t: Operands, writing: boolean) => { value: I32; set(value: I32 | number): void } {
    const { hl } = this, displacement = hl === Pair.HL ? 0 : this.signed();
    if (hl !== Pair.HL) this.cycles += 8;
    return (t, writing) => {
      const address = int.add(t.pair(hl), displacement), place = t.locate(address, 1, writing);
      if (hl !== Pair.HL) t.setPair(Pair.WZ, address);
      return { value: t.load(place), set: (value) => t.store(place, value) };
    };
  }
}
