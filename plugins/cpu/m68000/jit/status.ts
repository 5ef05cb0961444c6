/** The status register. What would change the mode, start a trace or let an interrupt in is the interpreter's. */
import { assign, emitted, type I32, int, local } from "../../../../core/wasm/expression.ts";
import { TEMPORARY } from "./locals.ts";
import { Pair, type Tools, type Translation, type Translations } from "./translation.ts";

const Sr = { TRACE: 0x8000, SUPERVISOR: 0x2000, SUPERVISOR_SHIFT: 13, MASK_SHIFT: 8 } as const;

function byteOf({ emitter }: Tools, field: Uint8Array): I32 {
  return emitted(() => emitter.read(field.byteOffset, 1));
}

/** Compiled code never runs with the trace bit set. */
function status(tools: Tools): I32 {
  const { state: { supervisor, mask }, flags } = tools;
  const mode = int.shl(byteOf(tools, supervisor), Sr.SUPERVISOR_SHIFT);
  return int.or(int.or(mode, int.shl(byteOf(tools, mask), Sr.MASK_SHIFT)), flags.byte);
}

/** An operation on SR or, with the size of a byte, on the condition codes. Without `join`, it is a move. */
function onStatus(join?: (old: I32, value: I32) => I32): Translation {
  return (tools, step) => {
    const { emitter, code, operands, flags, state } = tools, word = local(TEMPORARY);
    if (!Pair.peekSource(tools, step, 2)) return;
    if (join) assign(code, TEMPORARY, join(status(tools), word));
    if (step.instruction.size === 2) {
      const mask = int.and(int.shrU(word, Sr.MASK_SHIFT), 7);
      const keepsMode = int.and(
        byteOf(tools, state.supervisor),
        int.eq(int.and(word, Sr.TRACE | Sr.SUPERVISOR), Sr.SUPERVISOR),
      );
      int.and(keepsMode, int.leU(byteOf(tools, state.interruptLevel), mask)).emit(code);
      emitter.require();
      mask.emit(emitter.beginWrite());
      emitter.write(state.mask.byteOffset, 1);
    }
    operands.commit(step.source, 2);
    flags.setByte(word);
  };
}

export const STATUS = {
  MOVE_TO_SR: onStatus(),
  AND_TO_SR: onStatus(int.and),
  OR_TO_SR: onStatus(int.or),
  EOR_TO_SR: onStatus(int.xor),

  MOVE_FROM_SR(tools, step): void {
    const pair = new Pair(tools, step, "changes");
    status(tools).emit(pair.beginPut());
    pair.endPut();
  },
} satisfies Translations;
