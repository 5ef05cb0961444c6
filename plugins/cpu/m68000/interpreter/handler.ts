import type { Datapath } from "../datapath.ts";
import type { Instruction, Operation, Size } from "../instruction.ts";

/** Carries out an instruction whose opcode has been fetched, and adds the cycles that depend on data. */
export type Handler = (cpu: Datapath, instruction: Instruction) => void;
export type Handlers = { readonly [Name in Operation]?: Handler };

/** An operation that replaces its target by a function of the target and the source. */
export function binary(compute: (cpu: Datapath, target: number, source: number, size: Size) => number): Handler {
  return (cpu, { source, target, size }) => {
    const value = cpu.read(source, size);
    cpu.writeBack(target, size, compute(cpu, cpu.read(target, size), value, size));
  };
}

/** An operation that replaces its target by a function of it. The 68000 reads the target even if it only writes. */
export function unary(compute: (cpu: Datapath, target: number, size: Size) => number): Handler {
  return (cpu, { target, size }) => cpu.writeBack(target, size, compute(cpu, cpu.read(target, size), size));
}
