import { type Datapath, extend } from "../datapath.ts";
import { Mode, type Size } from "../instruction.ts";
import { Extra } from "../timing.ts";
import { binary, type Handler, type Handlers, unary } from "./handler.ts";

function bitOperation(change?: (value: number, bit: number) => number): Handler {
  return (cpu, { source, target, size }) => {
    const number = cpu.read(source, 2) & size * 8 - 1;
    const value = cpu.read(target, size);
    cpu.state.z[0] = ~value >> number & 1;
    if (!change) return;
    cpu.writeBack(target, size, change(value, 1 << number));
    if (number >= 16) cpu.cycles += Extra.BIT_IN_HIGH_WORD;
  };
}

/** What a shift feeds in, given the bit that leaves, the sign and X. */
type Feed = (out: number, sign: number, x: number) => number;

/** Shifts a bit at a time, as the chip does. */
function shift(direction: "left" | "right", feed: Feed, kind: "shift" | "signed" | "rotate" | "through X"): Handler {
  const run = (cpu: Datapath, value: number, count: number, size: Size): number => {
    const { x } = cpu.state;
    const top = size * 8 - 1;
    let carry = kind === "through X" ? x[0] : 0;
    let signChanges = 0;
    for (let i = 0; i < count; i++) {
      const sign = value >>> 31;
      carry = direction === "left" ? sign : value & 1;
      const fed = feed(carry, sign, x[0]);
      value = direction === "left" ? extend(value << 1 | fed, size) : value >> 1 & ~(-1 << top) | -fed << top;
      signChanges |= sign ^ value >>> 31;
      if (kind !== "rotate") x[0] = carry;
    }
    return cpu.setFlags(value, kind === "signed" ? signChanges : 0, carry);
  };
  return (cpu, { source, target, size }) => {
    const count = source.mode === Mode.QUICK ? source.register : cpu.registers[source.register] & 63;
    cpu.cycles += Extra.PER_SHIFT * count;
    cpu.writeBack(target, size, run(cpu, cpu.read(target, size), count, size));
  };
}

export const LOGIC = {
  AND: binary((cpu, a, b) => cpu.setFlags(a & b)),
  OR: binary((cpu, a, b) => cpu.setFlags(a | b)),
  EOR: binary((cpu, a, b) => cpu.setFlags(a ^ b)),
  NOT: unary((cpu, value) => cpu.setFlags(~value)),
  TST: (cpu, { source, size }) => void cpu.setFlags(cpu.read(source, size)),
  TAS: unary((cpu, value) => cpu.setFlags(value) | 0x80),
  BTST: bitOperation(),
  BCHG: bitOperation((value, bit) => value ^ bit),
  BCLR: bitOperation((value, bit) => value & ~bit),
  BSET: bitOperation((value, bit) => value | bit),
  ASL: shift("left", () => 0, "signed"),
  ASR: shift("right", (_, sign) => sign, "signed"),
  LSL: shift("left", () => 0, "shift"),
  LSR: shift("right", () => 0, "shift"),
  ROL: shift("left", (out) => out, "rotate"),
  ROR: shift("right", (out) => out, "rotate"),
  ROXL: shift("left", (_out, _sign, x) => x, "through X"),
  ROXR: shift("right", (_out, _sign, x) => x, "through X"),
} satisfies Handlers;
