import type { Emitter } from "../../../../core/jit/emit/emitter.ts";
import { type Code, Op } from "../../../../core/wasm/code.ts";
import { emitted, int, long } from "../../../../core/wasm/expression.ts";
import type { Arm7State } from "../datapath.ts";
import { NO_REGISTER, PC, Shift } from "../instruction.ts";
import { Flags } from "./flags.ts";
import type { Arm7Step } from "./step.ts";

const SHIFT_OPS = [Op.shl, Op.shrU, Op.shrS];

/** Emits the ARM7's registers and its barrel shifter, for the instruction in `step`. */
export class Operands {
  readonly code: Code;
  readonly flags: Flags;
  step!: Arm7Step;

  constructor(readonly emitter: Emitter, readonly state: Arm7State) {
    this.code = emitter.code;
    this.flags = new Flags(emitter);
  }

  addressOf(register: number): number {
    return this.state.registers.byteOffset + 4 * register;
  }

  get(register: number): Code {
    return register === PC ? this.code.i32(this.step.pc) : this.emitter.read(this.addressOf(register), 4);
  }

  /** Begins a write to a register. The value comes next, and then {@link Operands.endSet}. */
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
    this.code.i32(isThumb ? 1 : ~3).op(isThumb ? Op.or : Op.and);
    this.jumpToPushed();
  }

  /** Jumps to the position on the stack, or calls it if the instruction looks like a call. */
  jumpToPushed(): void {
    if (this.step.calls) this.emitter.callPushed();
    else this.emitter.jumpToPushed();
  }

  /** Sets a register other than the PC to a constant, and remembers it. */
  point(register: number, value: number): void {
    this.emitter.beginWrite().i32(value);
    this.emitter.write(this.addressOf(register), 4);
    this.emitter.memory.pointed(register, value);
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

  /** Pushes the second operand or the offset. A rotation is two shifts, as V8's baseline compiler would call a function. */
  shifted(): Code {
    const { code, step: { instruction: { rm, rs, shift, amount, immediate } } } = this;
    if (rm === NO_REGISTER) return code.i32(immediate);
    if (rs !== NO_REGISTER) return this.#shiftedByRegister();
    if (shift === Shift.RRX) {
      this.get(rm).i32(1).op(Op.shrU);
      return this.flags.pushCarry().i32(31).op(Op.shl).op(Op.or);
    }
    if (amount === 0) return this.get(rm);
    if (amount === 32) return shift === Shift.ASR ? this.get(rm).i32(31).op(Op.shrS) : code.i32(0);
    if (shift !== Shift.ROR) return this.get(rm).i32(amount).op(SHIFT_OPS[shift]);
    this.get(rm).i32(amount).op(Op.shrU);
    return this.get(rm).i32(32 - amount).op(Op.shl).op(Op.or);
  }

  /** Pushes the shifter's carry, unless it is sure to be the old C. Says whether it did. */
  pushShifterCarry(): boolean {
    const { code, step: { instruction: { rm, rs, shift, amount, immediate } } } = this;
    if (rs === NO_REGISTER && amount === 0 && shift !== Shift.RRX) return false;
    if (rm === NO_REGISTER) code.i32(immediate >>> 31);
    else if (rs !== NO_REGISTER) this.#pushCarryOfRegisterShift();
    else {
      const bit = shift === Shift.RRX ? 0 : shift === Shift.LSL ? 32 - amount : amount - 1;
      this.get(rm).i32(bit).op(Op.shrU).i32(1).op(Op.and);
    }
    return true;
  }

  #shiftedByRegister(): Code {
    const { rm, rs, shift } = this.step.instruction;
    const value = emitted(() => this.get(rm)), count = int.and(emitted(() => this.get(rs)), 0xff);
    const isSmall = int.ltU(count, 32);
    if (shift === Shift.ROR) int.or(int.shrU(value, count), int.shl(value, int.sub(0, count))).emit(this.code);
    else if (shift === Shift.ASR) int.shrS(value, int.select(count, 31, isSmall)).emit(this.code);
    else int.select((shift === Shift.LSL ? int.shl : int.shrU)(value, count), 0, isSmall).emit(this.code);
    return this.code;
  }

  /** In 64 bits, a count of 32 or 33 is no special case, and any greater one is like 33. */
  #pushCarryOfRegisterShift(): void {
    const { rm, rs, shift } = this.step.instruction;
    const value = emitted(() => this.get(rm)), count = int.and(emitted(() => this.get(rs)), 0xff);
    const limited = int.select(count, 33, int.ltU(count, 33));
    const wide = (shift === Shift.ASR ? long.fromIntS : long.fromIntU)(value);
    const out = shift === Shift.ROR
      ? int.shrU(value, int.sub(count, 1))
      : shift === Shift.LSL
      ? int.fromLong(long.shrU(long.shl(wide, long.fromIntU(limited)), long.const(32)))
      : int.fromLong(long.shrS(wide, long.fromIntU(int.sub(limited, 1))));
    int.select(int.and(out, 1), emitted(() => this.flags.pushCarry()), count).emit(this.code);
  }
}
