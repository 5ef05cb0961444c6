/** The 68000, as the debugger sees it. */
import type { Fault } from "../../../core/debug/api.ts";
import { type CpuProbe, Next, registerAt } from "../../../core/debug/probe.ts";
import { type Datapath, Pending } from "./datapath.ts";
import { STACK_POINTER, Vector } from "./instruction.ts";

/** GCC puts this `TRAP` where a program must not go on, as after a null pointer. */
const COMPILERS_TRAP = Vector.TRAP + 7;

const FAULTS: Readonly<Record<number, Fault>> = {
  [Vector.ADDRESS_ERROR]: "misaligned",
  [Vector.ILLEGAL]: "illegal",
  [Vector.PRIVILEGE]: "illegal",
  [Vector.LINE_A]: "illegal",
  [Vector.LINE_F]: "illegal",
  [Vector.ZERO_DIVIDE]: "arithmetic",
  [Vector.CHK]: "arithmetic",
  [Vector.TRAPV]: "arithmetic",
  [COMPILERS_TRAP]: "abort",
};

export function probeM68000(datapath: Datapath): CpuProbe {
  const { registers, pc, pending, interruptLevel, mask } = datapath.state, { onException } = datapath;
  let fault: Fault | undefined;
  datapath.onException = (vector) => {
    fault ??= FAULTS[vector];
    onException?.(vector);
  };
  const numbered = [...registers.keys()].map((n) => [n < 8 ? `d${n}` : `a${n - 8}`, registerAt(registers, n)]);
  return {
    registers: {
      sr: { read: () => datapath.sr, write: (value) => void (datapath.sr = value) },
      ...Object.fromEntries(numbered),
      pc: registerAt(pc),
    },
    workingRegisters: registers,
    longestInstruction: 10,
    pc: () => pc[0],
    sp: () => registers[STACK_POINTER],
    next(): number {
      if (pending[0] & Pending.HALTED) return Next.SLEEP;
      if (pending[0] & (Pending.TRACE | Pending.NMI) || interruptLevel[0] > mask[0]) return Next.INTERRUPT;
      return pending[0] & Pending.STOPPED ? Next.SLEEP : Next.INSTRUCTION;
    },
    takeFault(): Fault | undefined {
      // With an odd stack pointer, the CPU halts before any exception has begun.
      const taken = fault ?? (pending[0] & Pending.HALTED ? "misaligned" : undefined);
      fault = undefined;
      return taken;
    },
  };
}
