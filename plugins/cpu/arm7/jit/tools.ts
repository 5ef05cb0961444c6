import type { Emitter } from "../../../../core/jit/emitter.ts";
import { type Code, Op } from "../../../../core/wasm/code.ts";
import type { Arm7State } from "../datapath.ts";
import { NO_REGISTER, PC, Shift } from "../instruction.ts";
import { CARRY, Flags, PLACE, TEMPORARY } from "./flags.ts";
import type { Arm7Step } from "./step.ts";

const SHIFT_OPS = [Op.shl, Op.shrU, Op.shrS, Op.rotr];

/** Emits the ARM7's registers and its barrel shifter, for the instruction in `step`. */
export class Tools {
  readonly code: Code;
  readonly flags: Flags;
  step!: Arm7Step;

  constructor(readonly emitter: Emitter, readonly state: Arm7State) {
    this.code = emitter.code;
    this.flags = new Flags(emitter, state);
  }

  addressOf(register: number): number {
    return this.state.registers.byteOffset + 4 * register;
  }

  get(register: number): Code {
    if (register === PC) this.code.i32(this.step.pc);
    else this.emitter.read(this.addressOf(register), 4);
    return this.code;
  }

  /** Begins a write to a register. The value comes next, and then {@link Tools.endSet}. */
  beginSet(register: number): Code {
    return register === PC ? this.code : this.emitter.beginWrite();
  }

  /** Writing the PC jumps, so must be the last thing that an instruction does. */
  endSet(register: number): void {
    if (register !== PC) {
      this.emitter.write(this.addressOf(register), 4);
      return this.emitter.memory.forget(register);
    }
    const isThumb = this.step.position & 1;
    this.code.i32(isThumb ? 1 : ~3).op(isThumb ? Op.or : Op.and).set(TEMPORARY);
    this.emitter.jumpTo(TEMPORARY);
  }

  /** Adds a constant to a register, and remembers where it points. */
  move(register: number, by: number): void {
    this.emitter.beginWrite();
    this.get(register).i32(by).op(Op.add);
    this.endMove(register, by);
  }

  /** Ends a write whose value is the register's own plus a constant. */
  endMove(register: number, by: number): void {
    this.emitter.write(this.addressOf(register), 4);
    this.emitter.memory.moved(register, by);
  }

  /** Leaves a shift by a register's 32 or more to the interpreter. It must come before {@link Tools.shifted}. */
  guardShift(): void {
    const { rs } = this.step.instruction;
    if (rs === NO_REGISTER) return;
    this.get(rs).i32(0xff).op(Op.and).tee(PLACE).i32(32).op(Op.geU);
    this.emitter.interpretIf();
  }

  /** Pushes the second operand or the offset. */
  shifted(): Code {
    const { rm, rs, shift, amount, immediate } = this.step.instruction;
    if (rm === NO_REGISTER) return this.code.i32(immediate);
    if (amount === 32) return shift === Shift.ASR ? this.get(rm).i32(31).op(Op.shrS) : this.code.i32(0);
    if (rs !== NO_REGISTER) return this.get(rm).get(PLACE).op(SHIFT_OPS[shift]);
    return amount === 0 ? this.get(rm) : this.get(rm).i32(amount).op(SHIFT_OPS[shift]);
  }

  /** Puts the shifter's carry into `CARRY`, unless it is sure to be the old C. Says whether it did. */
  takeShifterCarry(): boolean {
    const { code, step: { instruction: { rm, rs, shift, amount, immediate } } } = this;
    if (rs === NO_REGISTER && amount === 0) return false;
    if (rm === NO_REGISTER) code.i32(immediate >>> 31);
    else if (rs === NO_REGISTER) {
      this.get(rm).i32(shift === Shift.LSL ? 32 - amount : amount - 1).op(Op.shrU).i32(1).op(Op.and);
    } else {
      this.get(rm);
      if (shift === Shift.LSL) code.i32(32).get(PLACE);
      else code.get(PLACE).i32(1);
      code.op(Op.sub).op(Op.shrU).i32(1).op(Op.and);
      this.flags.pushCarry().get(PLACE).op(Op.select);
    }
    code.set(CARRY);
    return true;
  }
}
