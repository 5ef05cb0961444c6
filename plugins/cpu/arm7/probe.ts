/** The ARM7, as the debugger sees it. */
import type { Fault } from "../../../core/debug/api.ts";
import { type CpuProbe, Next, registerAt } from "../../../core/debug/probe.ts";
import type { Datapath } from "./datapath.ts";
import { PC, SP } from "./instruction.ts";

export function probeArm7(datapath: Datapath): CpuProbe {
  const { registers, lines, control, thumb } = datapath.state, { onUndefined } = datapath;
  let fault: Fault | undefined;
  datapath.onUndefined = () => {
    fault = "illegal";
    onUndefined?.();
  };
  /** The interpreter counts on an aligned PC. */
  const jump = (address: number): void => void (registers[PC] = address & (thumb[0] ? ~1 : ~3));
  return {
    registers: {
      cpsr: { read: () => datapath.cpsr, write: (value) => (datapath.cpsr = value, jump(registers[PC])) },
      ...Object.fromEntries(Array.from({ length: PC }, (_, n) => [`r${n}`, registerAt(registers, n)])),
      pc: { read: () => registers[PC], write: jump },
    },
    workingRegisters: registers,
    longestInstruction: 4,
    pc: () => registers[PC],
    sp: () => registers[SP],
    next: () => lines[0] & ~control[0] ? Next.INTERRUPT : Next.INSTRUCTION,
    takeFault(): Fault | undefined {
      const taken = fault;
      fault = undefined;
      return taken;
    },
  };
}
