/** Tells a 68000 that has crashed from one that only uses its exceptions. */
import { type Diagnostics, hex } from "../../../core/diagnostics.ts";
import { Pending } from "./datapath.ts";
import { STACK_POINTER, Vector } from "./instruction.ts";
import type { M68000 } from "./m68000.ts";

/** Exceptions that no correct program takes. */
const FAULTS: Readonly<Record<number, string>> = {
  [Vector.ADDRESS_ERROR]: "an address error",
  [Vector.ILLEGAL]: "an illegal instruction",
  [Vector.PRIVILEGE]: "a privilege violation",
  [Vector.LINE_A]: "an illegal instruction (line A)",
  [Vector.LINE_F]: "an illegal instruction (line F)",
};
/** Those that games take and return from. They count only if the handler keeps the CPU; a TRAP never does. */
const SLIPS: Readonly<Record<number, string>> = {
  [Vector.ZERO_DIVIDE]: "a division by zero",
  [Vector.CHK]: "a failed CHK",
  [Vector.TRAPV]: "an overflow",
};

const SOURCE = "68000";
const ADDRESS_MASK = 0xff_ffff;
const EVERY_LEVEL = 7;
/** So many faults in one frame leave time for little else. */
const STORM = 200;
/** How much stack a handler is taken to use. Further down lie other tasks' stacks. */
const HANDLER_STACK = 256;

/** The latest exception, until the CPU is seen to have got over it. */
interface Exception {
  vector: number;
  address: number;
  /** Where its frame was stacked, and a long of that frame. */
  frame: number;
  mark: number;
}

export function watchM68000(cpu: M68000, diagnostics: Diagnostics): void {
  const { datapath, bus, state: { registers, pc, pending, mask, supervisor } } = cpu;
  const latest: Exception = { vector: 0, address: 0, frame: 0, mark: 0 };
  const registersBefore = new Int32Array(registers.length);
  let faults = 0;

  const describe = (address: number, vector: number): string =>
    `${FAULTS[vector] ?? SLIPS[vector]} at ${hex(address, 6)}`;
  const report = diagnostics.reporter("exception", SOURCE, (...what) => `took an exception: ${describe(...what)}`);
  const peek = (address: number): number => bus.isMemory(address) ? bus.read16(address) : 0;
  const markAt = (frame: number): number => peek(frame + 2) << 16 | peek(frame + 4);

  datapath.onException = (vector) => {
    if (!diagnostics.listener || !(vector in FAULTS || vector in SLIPS)) return;
    latest.vector = vector;
    latest.address = datapath.start & ADDRESS_MASK;
    latest.frame = registers[STACK_POINTER];
    latest.mark = markAt(latest.frame);
    if (!(vector in FAULTS)) return;
    faults++;
    report(latest.address, vector);
  };

  /** The exception's frame is still on the stack. */
  function isInHandler(): boolean {
    const depth = latest.frame - registers[STACK_POINTER];
    return supervisor[0] === 1 && depth >= 0 && depth <= HANDLER_STACK && markAt(latest.frame) === latest.mark;
  }

  function exceptionTrouble(): string | undefined {
    const isStorm = faults >= STORM;
    faults = 0;
    if (latest.vector === 0) return undefined;
    // An error screen may set up a stack of its own, and then spins with interrupts masked.
    const isDeaf = latest.vector in FAULTS && mask[0] === EVERY_LEVEL;
    const isSpinning = isDeaf && registers.every((value, i) => value === registersBefore[i]);
    registersBefore.set(registers);
    if (isStorm || isSpinning || isInHandler()) {
      return `loops in an exception: ${describe(latest.address, latest.vector)}`;
    }
    if (!isDeaf) latest.vector = 0;
    return undefined;
  }

  diagnostics.watchCpu(SOURCE, () => {
    const trouble = exceptionTrouble();
    if (pending[0] & Pending.HALTED) return "has halted on a double bus fault";
    if (trouble) return trouble;
    const at = pc[0] & ADDRESS_MASK;
    if (pending[0] & Pending.STOPPED && mask[0] === EVERY_LEVEL) {
      return `has halted at ${hex(at, 6)}, with interrupts masked`;
    }
    return bus.answersAt(at) ? undefined : `has run away to ${hex(at, 6)}, where there is no memory`;
  });
}
