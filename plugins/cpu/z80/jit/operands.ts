import { type Arena, i32, u8 } from "../../../../core/arena.ts";
import { FIRST_LOCAL } from "../../../../core/jit/convention.ts";
import type { Emitter } from "../../../../core/jit/emit/emitter.ts";
import type { Place } from "../../../../core/jit/emit/memory.ts";
import { assign, emitOperand, emitted, type I32, type Int, int } from "../../../../core/wasm/expression.ts";
import { CONDITION_FLAGS, SIGN_ZERO, WITH_PARITY } from "../alu.ts";
import { Pair, Reg, type Z80State } from "../datapath.ts";

export const LOCALS = 6;
/** What a call out gives as its value in order to read a port. */
export const READ_PORT = -1;

/** What compiled code needs in the arena besides the CPU's state. */
export class Workspace {
  /** Opcode fetches that are not yet counted in R. */
  readonly fetches: Int32Array;
  readonly signZero: number;
  readonly withParity: number;

  constructor(arena: Arena) {
    this.fetches = arena.allocate(i32());
    [this.signZero, this.withParity] = [SIGN_ZERO, WITH_PARITY].map((table) => {
      const copy = arena.allocate(u8(table.length));
      copy.set(table);
      return copy.byteOffset;
    });
  }
}

/**
 * Emits the Z80's registers, memory and ports as expressions. Flags are worked out at once: a Z80 runs so few
 * instructions that putting them off would gain nothing.
 */
export class Operands {
  #locals = 0;
  /** The present instruction's opcode fetches, until it first changes something. */
  #fetches = 0;

  constructor(readonly emitter: Emitter, readonly state: Z80State, readonly workspace: Workspace) {}

  begin(fetches: number): void {
    this.#locals = 0;
    this.#fetches = fetches;
  }

  /** Counts the fetches and clears Q. Until then, the instruction can still be handed to the interpreter. */
  commit(): void {
    const fetches = this.#fetches;
    if (fetches === 0) return;
    this.#fetches = 0;
    this.emitter.tally(this.workspace.fetches.byteOffset, fetches);
    this.setAt(this.state.q.byteOffset, 1, 0);
  }

  /** Works a value out now, to be used later or more than once. */
  let(value: Int): I32 {
    return assign(this.emitter.code, FIRST_LOCAL + this.#locals++, value);
  }

  at(address: number, size: 1 | 2): I32 {
    return emitted(() => this.emitter.read(address, size));
  }

  setAt(address: number, size: 1 | 2, value: Int): void {
    this.commit();
    emitOperand(this.emitter.beginWrite(), value);
    this.emitter.write(address, size);
  }

  byte(register: number): I32 {
    return this.at(this.state.registers.byteOffset + register, 1);
  }

  setByte(register: number, value: Int): void {
    this.setAt(this.state.registers.byteOffset + register, 1, value);
  }

  pair(pair: number): I32 {
    return this.at(this.state.registers.byteOffset + 2 * pair, 2);
  }

  setPair(pair: number, value: Int): void {
    this.setAt(this.state.registers.byteOffset + 2 * pair, 2, value);
  }

  /** Some bits of F. */
  flags(mask: number): I32 {
    return int.and(this.byte(Reg.F), mask);
  }

  setFlags(...parts: Int[]): void {
    const flags = this.let(parts.reduce((a, b) => int.or(a, b)));
    this.setByte(Reg.F, flags);
    this.setAt(this.state.q.byteOffset, 1, flags);
  }

  signZero(result: Int): I32 {
    return int.load8U(int.and(result, 0xff), this.workspace.signZero);
  }

  withParity(result: Int): I32 {
    return int.load8U(int.and(result, 0xff), this.workspace.withParity);
  }

  holds(condition: number): I32 {
    const flag = this.flags(CONDITION_FLAGS[condition >> 1]);
    return condition & 1 ? flag : int.eqz(flag);
  }

  /** It must come before the instruction changes anything. */
  locate(address: Int, size: 1 | 2, writing: boolean): Place {
    const { code, memory } = this.emitter, scratch = FIRST_LOCAL + this.#locals++;
    if (typeof address !== "number") address.emit(code);
    const place = typeof address === "number"
      ? memory.fixed(address, size, writing, scratch)
      : memory.computed(size, writing, scratch);
    // Reading a device may move the bank of another operand.
    memory.usesBus = place.isOnBus;
    return place;
  }

  /** The operand is read once, where its value is first used. */
  load(place: Place): I32 {
    const { code, memory } = this.emitter;
    let kept = 0;
    return emitted(() => {
      if (kept) return code.get(kept);
      memory.load(place, false);
      code.tee(kept = FIRST_LOCAL + this.#locals++);
    });
  }

  store(place: Place, value: Int): void {
    const { memory } = this.emitter;
    this.commit();
    emitOperand(memory.beginStore(place), value);
    memory.endStore(place);
  }

  /** Locates the top of the stack, and gives what pushes there. A device gets the high byte first. */
  pusher(): (value: Int) => void {
    const top = this.let(int.sub(this.pair(Pair.SP), 2)), place = this.locate(top, 2, true);
    const { memory } = this.emitter, byte: Place = { ...place, size: 1 };
    return (value) => {
      if (place.isOnBus) {
        emitOperand(memory.beginStore(byte, 1), int.shrU(value, 8));
        memory.endStore(byte, 1);
      }
      this.store(place.isOnBus ? byte : place, value);
      this.setPair(Pair.SP, top);
    };
  }

  /** Locates the top of the stack, and gives what pops from there. */
  popper(): () => I32 {
    const place = this.locate(this.pair(Pair.SP), 2, false);
    return () => (this.setPair(Pair.SP, int.add(this.pair(Pair.SP), 2)), this.load(place));
  }

  /** Writes a port or, with {@link READ_PORT}, reads it. */
  port(port: Int, value: Int): I32 {
    this.commit();
    for (const operand of [port, value]) emitOperand(this.emitter.code, operand);
    return this.let(emitted(() => this.emitter.callOut()));
  }

  when(condition: I32, body: () => void): void {
    this.commit();
    condition.emit(this.emitter.code);
    this.emitter.when(body);
  }

  jumpTo(address: Int): void {
    this.commit();
    emitOperand(this.emitter.code, address);
    this.emitter.jumpToPushed();
  }
}
