/** The Z80, as the debugger sees it. It has no faults. */
import { type CpuProbe, Next, registerAt } from "../../../core/debug/probe.ts";
import { After, type Datapath, Pair } from "./datapath.ts";

export function probeZ80({ pairs, state }: Datapath): CpuProbe {
  const { pc, alternates, i, r, nmiPending, interruptLine, iff1, after, halted } = state;
  const main = (["AF", "BC", "DE", "HL", "SP", "IX", "IY"] as const)
    .map((name) => [name.toLowerCase(), registerAt(pairs, Pair[name])]);
  return {
    registers: {
      ...Object.fromEntries(main),
      ...Object.fromEntries(["bc'", "de'", "hl'", "af'"].map((name, n) => [name, registerAt(alternates, n)])),
      pc: registerAt(pc),
      ir: { read: () => i[0] << 8 | r[0], write: (value) => void (i[0] = value >> 8, r[0] = value) },
    },
    workingRegisters: new Int32Array(pairs.buffer, pairs.byteOffset, pairs.length / 2),
    longestInstruction: 4,
    pc: () => pc[0],
    sp: () => pairs[Pair.SP],
    next(): number {
      if (nmiPending[0] || interruptLine[0] & iff1[0] && after[0] !== After.ENABLE) return Next.INTERRUPT;
      return halted[0] ? Next.SLEEP : Next.INSTRUCTION;
    },
    takeFault: () => undefined,
  };
}
