import { type Datapath, Pending } from "../datapath.ts";
import { isPrivileged, refuse, trap } from "../exceptions.ts";
import { type Instruction, Mode, Vector } from "../instruction.ts";
import { ExceptionCycles, Extra } from "../timing.ts";
import { type Handler, type Handlers, unary } from "./handler.ts";

/** Displacements count from the word after the opcode. */
function branchTarget(cpu: Datapath, { source }: Instruction): number {
  return cpu.start + 2 + cpu.read(source, 2) | 0;
}

function call(cpu: Datapath, address: number): void {
  cpu.push(4, cpu.state.pc[0]);
  cpu.jump(address);
}

function privileged(handler: Handler): Handler {
  return (cpu, instruction) => isPrivileged(cpu) ? handler(cpu, instruction) : undefined;
}

/** An operation on SR or, with the size of a byte, on the condition codes. */
function onStatus(compute: (status: number, value: number) => number): Handler {
  return (cpu, { source, size }) => {
    if (size === 1) cpu.setConditionCodes(compute(cpu.sr, cpu.read(source, 2)));
    else if (isPrivileged(cpu)) cpu.sr = compute(cpu.sr, cpu.read(source, 2));
  };
}

export const CONTROL = {
  NOP: () => {},
  BSR: (cpu, instruction) => call(cpu, branchTarget(cpu, instruction)),
  JMP: (cpu, { source }) => cpu.jump(cpu.address(source, 4)),
  JSR: (cpu, { source }) => call(cpu, cpu.address(source, 4)),
  RTS: (cpu) => cpu.jump(cpu.pop(4)),

  Bcc(cpu, instruction): void {
    const address = branchTarget(cpu, instruction);
    if (cpu.holds(instruction.condition)) return cpu.jump(address);
    cpu.cycles += instruction.source.mode === Mode.QUICK ? Extra.SHORT_BRANCH_NOT_TAKEN : Extra.LONG_BRANCH_NOT_TAKEN;
  },

  DBcc(cpu, instruction): void {
    const address = branchTarget(cpu, instruction);
    if (cpu.holds(instruction.condition)) return void (cpu.cycles += Extra.DBCC_CONDITION_TRUE);
    const count = cpu.read(instruction.target, 2);
    if (count !== 0) cpu.jump(address);
    else cpu.cycles += Extra.DBCC_RUN_OUT;
    cpu.writeBack(instruction.target, 2, count - 1);
  },

  RTR(cpu): void {
    cpu.setConditionCodes(cpu.pop(2));
    cpu.jump(cpu.pop(4));
  },

  RTE: privileged((cpu) => {
    const status = cpu.pop(2);
    const address = cpu.pop(4);
    cpu.sr = status;
    cpu.jump(address);
  }),

  MOVE_FROM_SR: unary((cpu) => cpu.sr),
  MOVE_TO_SR: onStatus((_, value) => value),
  AND_TO_SR: onStatus((status, value) => status & value),
  OR_TO_SR: onStatus((status, value) => status | value),
  EOR_TO_SR: onStatus((status, value) => status ^ value),
  MOVE_TO_USP: privileged(({ state }, { source }) =>
    void (state.otherStackPointer[0] = state.registers[source.register])
  ),
  MOVE_FROM_USP: privileged(({ state }, { target }) =>
    void (state.registers[target.register] = state.otherStackPointer[0])
  ),
  /** It pulses the reset pin, to which no board here connects anything. */
  RESET: privileged(() => {}),

  STOP: privileged((cpu) => {
    cpu.sr = cpu.fetch();
    cpu.state.pending[0] |= Pending.STOPPED;
  }),

  ILLEGAL: (cpu, { source }) => refuse(cpu, source.register),
  TRAP: (cpu, { source }) => trap(cpu, source.register),
  TRAPV: (cpu, { cycles }) => cpu.state.v[0] ? trap(cpu, Vector.TRAPV, ExceptionCycles.TRAP - cycles) : undefined,

  CHK(cpu, { source, target }): void {
    const bound = cpu.read(source, 2);
    const value = cpu.setFlags(cpu.read(target, 2));
    if (value >= 0 && value <= bound) return;
    // The microcode tests the upper bound first, by the sign of a 16-bit difference, and the lower two cycles later.
    const late = value <= bound && bound - value < 0x8000;
    trap(cpu, Vector.CHK, ExceptionCycles.CHK - 10 + (late ? 2 : 0));
  },
} satisfies Handlers;
