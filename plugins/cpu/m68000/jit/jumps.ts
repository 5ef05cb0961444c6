import { Op } from "../../../../core/wasm/code.ts";
import { Condition, Mode } from "../instruction.ts";
import { Extra } from "../timing.ts";
import { TEMPORARY } from "./locals.ts";
import { stackTop } from "./operands.ts";
import type { M68000Step } from "./step.ts";
import type { Tools, Translations } from "./translation.ts";

const POPPED = stackTop(Mode.POSTINCREMENT);

/** Keeps the address on the stack for a jump. An odd one is the interpreter's, which takes the address error. */
function holdEven({ code, emitter }: Tools): void {
  code.tee(TEMPORARY).i32(1).op(Op.and).op(Op.eqz);
  emitter.require();
}

/** Calls `address`, or without one what {@link holdEven} kept. */
function call({ emitter, code, operands }: Tools, { position, length, source }: M68000Step, address?: number): void {
  operands.push(source.readAt, () => code.i32(position + length));
  if (address !== undefined) return emitter.call(address);
  code.get(TEMPORARY);
  emitter.callPushed();
}

export const JUMPS = {
  NOP: () => {},

  Bcc({ emitter, flags }, { instruction: { condition }, length }): void {
    if (condition === Condition.TRUE) return emitter.jump();
    const notTaken = length === 2 ? Extra.SHORT_BRANCH_NOT_TAKEN : Extra.LONG_BRANCH_NOT_TAKEN;
    emitter.spend(notTaken);
    flags.test(condition);
    emitter.jumpIf(-notTaken);
  },

  DBcc({ emitter, code, operands, flags }, { instruction: { condition }, destination: { register } }): void {
    const countDown = (): void => {
      emitter.count({ address: operands.addressOf(register), size: 2, by: -1, isUnsigned: true }, () => {
        emitter.beginWrite();
        operands.register(register, 2).tee(TEMPORARY).i32(1).op(Op.sub);
        operands.setRegister(register, 2);
      });
      code.get(TEMPORARY);
      emitter.jumpIf(-Extra.DBCC_RUN_OUT);
    };
    if (condition === Condition.FALSE) {
      emitter.spend(Extra.DBCC_RUN_OUT);
      return countDown();
    }
    emitter.spend(Extra.DBCC_CONDITION_TRUE);
    flags.test(condition ^ 1);
    emitter.when(() => {
      emitter.spend(Extra.DBCC_RUN_OUT - Extra.DBCC_CONDITION_TRUE);
      countDown();
    });
  },

  BSR: (tools, step) => call(tools, step, step.position + 2 + step.source.value | 0),

  JSR(tools, step): void {
    const { source } = step;
    if (source.mode === Mode.ABSOLUTE_LONG && !(source.value & 1)) return call(tools, step, source.value);
    tools.operands.address(source);
    holdEven(tools);
    call(tools, step);
  },

  JMP(tools, { source, target }): void {
    if (target !== undefined) return tools.emitter.jump();
    tools.operands.address(source);
    holdEven(tools);
    tools.code.get(TEMPORARY);
    tools.emitter.jumpToPushed();
  },

  RTS(tools): void {
    const { emitter, code, operands } = tools, place = operands.locate(POPPED, 4, false)!;
    // A device could not be read again, should it give an odd address.
    if (place.isOnBus) return emitter.interpret();
    operands.get(POPPED, 4, place);
    holdEven(tools);
    operands.commit(POPPED, 4);
    code.get(TEMPORARY);
    emitter.jumpToPushed();
  },
} satisfies Translations;
