/** The status register, TRAP and RTE. What would change the mode, start a trace or let an interrupt in is the interpreter's. */
import type { Place } from "../../../../core/jit/emit/memory.ts";
import { Op } from "../../../../core/wasm/code.ts";
import { assign, emitted, type I32, int, local } from "../../../../core/wasm/expression.ts";
import { Mode, STACK_POINTER } from "../instruction.ts";
import { ExceptionCycles } from "../timing.ts";
import { A, PLACE, TEMPORARY } from "./locals.ts";
import { stackTop } from "./operands.ts";
import { Pair, type Tools, type Translation, type Translations } from "./translation.ts";

const Sr = { TRACE: 0x8000, SUPERVISOR: 0x2000, SUPERVISOR_SHIFT: 13, MASK_SHIFT: 8 } as const;
const FRAME_BYTES = 6;

function byteOf({ emitter }: Tools, field: Uint8Array): I32 {
  return emitted(() => emitter.read(field.byteOffset, 1));
}

/** Compiled code never runs with the trace bit set. */
function status(tools: Tools): I32 {
  const { state: { supervisor, mask }, flags } = tools;
  const mode = int.shl(byteOf(tools, supervisor), Sr.SUPERVISOR_SHIFT);
  return int.or(int.or(mode, int.shl(byteOf(tools, mask), Sr.MASK_SHIFT)), flags.byte);
}

/** Sets the interrupt mask from a status word, or leaves for the interpreter if that word would do any more. */
function setSystemByte(tools: Tools, word: I32): void {
  const { emitter, code, state } = tools, mask = int.and(int.shrU(word, Sr.MASK_SHIFT), 7);
  const staysSupervisor = int.eq(int.and(word, Sr.TRACE | Sr.SUPERVISOR), Sr.SUPERVISOR);
  const keepsMode = int.and(byteOf(tools, state.supervisor), staysSupervisor);
  int.and(keepsMode, int.leU(byteOf(tools, state.interruptLevel), mask)).emit(code);
  emitter.require();
  mask.emit(emitter.beginWrite());
  emitter.write(state.mask.byteOffset, 1);
}

/** An operation on SR or, with the size of a byte, on the condition codes. Without `join`, it is a move. */
function onStatus(join?: (old: I32, value: I32) => I32): Translation {
  return (tools, step) => {
    const { code, operands, flags } = tools, word = local(TEMPORARY);
    if (!Pair.peekSource(tools, step, 2)) return;
    if (join) assign(code, TEMPORARY, join(status(tools), word));
    if (step.instruction.size === 2) setSystemByte(tools, word);
    operands.commit(step.source, 2);
    flags.setByte(word);
  };
}

/** The frame of an exception is the status word and the return address, on the supervisor's stack. */
function locateFrame(
  { emitter, operands }: Tools,
  mode: typeof Mode.PREDECREMENT | typeof Mode.POSTINCREMENT,
): Place | undefined {
  const place = operands.locate(stackTop(mode), 2, mode === Mode.PREDECREMENT, PLACE, FRAME_BYTES)!;
  if (place.isOnBus) emitter.interpret();
  return emitter.reachable ? place : undefined;
}

/** Keeps the address on the stack in the local A. An odd one is the interpreter's, which takes the address error. */
function requireEven({ emitter, code }: Tools): void {
  code.tee(A).i32(1).op(Op.and).op(Op.eqz);
  emitter.flow.flags = 0;
  emitter.require();
}

export const STATUS = {
  TRAP(tools, { position, length, source }): void {
    const { emitter, emitter: { memory }, code, operands, state } = tools;
    byteOf(tools, state.supervisor).emit(code);
    emitter.require();
    // The frame could lie over a vector in RAM.
    if (!memory.isRom(4 * source.value)) return emitter.interpret();
    const vector = memory.fixed(4 * source.value, 4, false, TEMPORARY);
    const frame = locateFrame(tools, Mode.PREDECREMENT);
    if (!frame) return;
    memory.load(vector, true);
    requireEven(tools);
    status(tools).emit(memory.beginStore(frame));
    memory.endStore(frame);
    memory.beginStore(frame).i32(position + length);
    memory.endStore({ ...frame, size: 4 }, 2);
    operands.move(STACK_POINTER, -FRAME_BYTES);
    emitter.spend(ExceptionCycles.TRAP);
    code.get(A);
    emitter.callPushed();
  },

  RTE(tools): void {
    const { emitter, emitter: { memory }, code, operands, flags } = tools;
    const frame = locateFrame(tools, Mode.POSTINCREMENT);
    if (!frame) return;
    memory.load({ ...frame, size: 4 }, true, 2);
    requireEven(tools);
    memory.load(frame, false);
    code.set(TEMPORARY);
    setSystemByte(tools, local(TEMPORARY));
    flags.setByte(local(TEMPORARY));
    operands.move(STACK_POINTER, FRAME_BYTES);
    code.get(A);
    emitter.jumpToPushed();
  },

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
