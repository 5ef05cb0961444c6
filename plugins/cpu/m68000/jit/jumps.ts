import { Op } from "../../../../core/wasm/code.ts";
import { Condition, Mode } from "../instruction.ts";
import { Extra } from "../timing.ts";
import { POPPED, PUSHED, TEMPORARY } from "./operands.ts";
import type { M68000Step } from "./step.ts";
import type { Tools, Translations } from "./translation.ts";

/** Keeps the address on the stack for a jump. An odd one is the interpreter's, which takes the address error. */
function holdEven({ code, emitter }: Tools): void {
  code.tee(TEMPORARY).i32(1).op(Op.and);
  emitter.interpretIf();
}

function pushReturnAddress({ operands }: Tools, { position, length }: M68000Step): void {
  const place = operands.locate(PUSHED, 4, true);
  operands.beginPut(place).i32(position + length);
  operands.endPut(PUSHED, 4, place);
}

export const JUMPS = {
  NOP: () => {},

  Bcc({ emitter, flags }, { instruction: { condition }, target, length }): void {
    if (condition === Condition.TRUE) return emitter.jump(target!);
    const notTaken = length === 2 ? Extra.SHORT_BRANCH_NOT_TAKEN : Extra.LONG_BRANCH_NOT_TAKEN;
    emitter.spend(notTaken);
    emitter.storeFlags();
    flags.test(emitter, condition);
    emitter.jumpIf(target!, -notTaken);
  },

  DBcc({ emitter, code, operands, flags }, { instruction: { condition }, destination: { register }, target }): void {
    const countDown = (): void => {
      emitter.beginWrite();
      operands.register(register, 2).tee(TEMPORARY).i32(1).op(Op.sub);
      operands.setRegister(register, 2);
      code.get(TEMPORARY);
      emitter.jumpIf(target!, -Extra.DBCC_RUN_OUT);
    };
    if (condition === Condition.FALSE) {
      emitter.spend(Extra.DBCC_RUN_OUT);
      return countDown();
    }
    emitter.spend(Extra.DBCC_CONDITION_TRUE);
    flags.test(emitter, condition ^ 1);
    emitter.when(() => {
      emitter.spend(Extra.DBCC_RUN_OUT - Extra.DBCC_CONDITION_TRUE);
      countDown();
    });
  },

  BSR(tools, step): void {
    pushReturnAddress(tools, step);
    tools.emitter.leaveFor(step.position + 2 + step.source.value | 0);
  },

  JSR(tools, step): void {
    const { emitter, operands } = tools;
    const { source } = step;
    const isFixed = source.mode === Mode.ABSOLUTE_LONG && !(source.value & 1);
    if (!isFixed) {
      operands.address(source);
      holdEven(tools);
    }
    pushReturnAddress(tools, step);
    if (isFixed) emitter.leaveFor(source.value);
    else emitter.jumpTo(TEMPORARY);
  },

  JMP(tools, { source, target }): void {
    if (target !== undefined) return tools.emitter.jump(target);
    tools.operands.address(source);
    holdEven(tools);
    tools.emitter.jumpTo(TEMPORARY);
  },

  RTS(tools): void {
    const { emitter, operands } = tools;
    operands.get(POPPED, 4, operands.locate(POPPED, 4, false));
    holdEven(tools);
    operands.commit(POPPED, 4);
    emitter.jumpTo(TEMPORARY);
  },
} satisfies Translations;
