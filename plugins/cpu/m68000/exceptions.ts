import { type AddressFault, type Datapath, Pending } from "./datapath.ts";
import { Vector } from "./instruction.ts";
import { ExceptionCycles } from "./timing.ts";

/** Enters supervisor mode and stacks the return address and the old status. */
function stackFrame(cpu: Datapath): void {
  const { sr, state } = cpu;
  cpu.setSupervisor(1);
  state.trace[0] = 0;
  state.pending[0] &= ~Pending.STOPPED;
  cpu.push(4, state.pc[0]);
  cpu.push(2, sr);
}

/** Takes an exception that returns to the present PC. */
export function trap(cpu: Datapath, vector: number, cycles: number = ExceptionCycles.TRAP): void {
  cpu.cycles += cycles;
  stackFrame(cpu);
  cpu.onException?.(vector);
  cpu.jump(cpu.load(vector * 4, 4));
}

/** Takes an exception in place of the current instruction, which is then not traced. */
export function refuse(cpu: Datapath, vector: number): void {
  cpu.state.pc[0] = cpu.start;
  cpu.state.pending[0] &= ~Pending.TRACE;
  cpu.cycles = 0;
  trap(cpu, vector);
}

/** Whether the CPU is in supervisor mode. If not, it takes a privilege violation. */
export function isPrivileged(cpu: Datapath): boolean {
  if (cpu.state.supervisor[0]) return true;
  refuse(cpu, Vector.PRIVILEGE);
  return false;
}

export function interrupt(cpu: Datapath, level: number): void {
  cpu.state.pending[0] &= ~Pending.NMI;
  cpu.cycles += ExceptionCycles.INTERRUPT;
  stackFrame(cpu);
  // Raised before the jump, which an odd handler abandons: the same level would otherwise interrupt for ever.
  cpu.state.mask[0] = level;
  cpu.jump(cpu.load((Vector.AUTOVECTOR + level) * 4, 4));
}

/** The low bits of an address error's status word: the direction of the access and its function code. */
const ACCESS_CODES = { read: 0x11, write: 0x01, fetch: 0x12 } as const;
/** The aborted access, and the microcode's turn to the exception. */
const ABORT_CYCLES = 8;

/**
 * Stacks the 14-byte frame. On the chip the stacked PC, the half-updated registers and the time depend on how far the
 * microcode had got; here they are those of a fault at the instruction's first access.
 */
export function addressError(cpu: Datapath, { address, access }: AddressFault): void {
  const { state } = cpu;
  const opcode = cpu.bus.read16(cpu.start & ~1);
  const status = opcode & 0xffe0 | ACCESS_CODES[access] | state.supervisor[0] << 2;
  state.pending[0] &= ~Pending.TRACE;
  state.pc[0] = cpu.start + 2;
  cpu.cycles = ABORT_CYCLES + ExceptionCycles.ADDRESS_ERROR;
  stackFrame(cpu);
  cpu.push(2, opcode);
  cpu.push(4, address);
  cpu.push(2, status);
  cpu.onException?.(Vector.ADDRESS_ERROR);
  cpu.jump(cpu.load(Vector.ADDRESS_ERROR * 4, 4));
}
