import type { Fault } from "./api.ts";

/** What a CPU's next step will be. */
export const Next = { INSTRUCTION: 0, INTERRUPT: 1, SLEEP: 2 } as const;

/** One of a CPU's registers. */
export interface ProbedRegister {
  read(): number;
  write(value: number): void;
}

/** What the debugger has to know of an instruction set. */
export interface CpuProbe {
  /** By name. One that switches banks of the others comes before them. */
  readonly registers: Readonly<Record<string, ProbedRegister>>;
  /** The registers that hold a program's data, as they lie in the arena. */
  readonly workingRegisters: Int32Array;
  /** In bytes. */
  readonly longestInstruction: number;
  pc(): number;
  sp(): number;
  /** One of {@link Next}. */
  next(): number;
  /** What has gone wrong since the last call, if anything. */
  takeFault(): Fault | undefined;
}

/** The register that is one element of an array. */
export function registerAt(array: Int32Array | Uint16Array | Uint8Array, index = 0): ProbedRegister {
  return { read: () => array[index], write: (value) => void (array[index] = value) };
}
