import { type Arena, i32 } from "../arena.ts";
import { Access, Code, Op, Type } from "../wasm/code.ts";
import { type Exported, ModuleBuilder } from "../wasm/module.ts";
import { REGION_SIGNATURE, settleFunctionOf } from "./convention.ts";
import type { Translator } from "./translator.ts";

const SLOTS = 1 << 17;
const SLOT_MASK = SLOTS - 1;
/** A slot's value is `region << 8 | entry`, region numbers starting at 1; or one of these. */
const Slot = { EMPTY: 0, NO_CODE: -1 } as const;
export const MOST_REGIONS = 1 << 14;

/**
 * Finds the compiled code for a position, and runs from region to region without leaving WebAssembly.
 * It is a hash table with linear probing, in the arena, of pairs: a position and its value.
 */
export class EntryTable {
  /** How many slots are taken. */
  size = 0;
  /** Runs from a position with so many cycles left. Gives the next position; {@link EntryTable.result} has the rest. */
  readonly dispatch: Exported;
  /** After `dispatch`: the last region's first result (cycles left, less the reason for leaving), and its number. */
  readonly result: Int32Array;
  readonly #slots: Int32Array;
  readonly #functions = new WebAssembly.Table({ element: "anyfunc", initial: MOST_REGIONS });

  constructor(arena: Arena, translator: Translator, horizon: number) {
    this.#slots = arena.allocate(i32(SLOTS * 2));
    this.result = arena.allocate(i32(2));
    const module = moduleWithSettle(translator);
    const body = this.#dispatcher(module.type(REGION_SIGNATURE), horizon, settleFunctionOf(translator));
    const index = module.add({ parameters: [Type.i32, Type.i32], results: [Type.i32] }, [Type.i32, Type.i32], body);
    module.names[index] = "dispatch";
    this.dispatch = module.instantiate(arena.memory!, this.#functions).at(-1)!;
  }

  get isCrowded(): boolean {
    return this.size > SLOTS / 2;
  }

  /** The number of the region that can be entered at a position, or 0. */
  regionAt(position: number): number {
    return Math.max(this.#slots[this.#find(position) + 1] >> 8, 0);
  }

  add(position: number, region: number, entry: number): void {
    const slot = this.#find(position);
    if (this.#slots[slot + 1] === Slot.EMPTY) this.size++;
    this.#slots[slot] = position;
    this.#slots[slot + 1] = region << 8 | entry;
  }

  remove(position: number): void {
    this.#slots[this.#find(position) + 1] = Slot.NO_CODE;
  }

  setFunction(region: number, code: Exported | null): void {
    this.#functions.set(region, code);
  }

  clear(): void {
    if (this.size > 0) this.#slots.fill(0);
    this.size = 0;
  }

  /** The index of the position's slot, or of the empty one where it would go. */
  #find(position: number): number {
    const slots = this.#slots;
    let slot = (position >> 1 & SLOT_MASK) << 1;
    while (slots[slot] !== position && slots[slot + 1] !== Slot.EMPTY) slot = slot + 2 & SLOT_MASK << 1;
    return slot;
  }

  #dispatcher(regionType: number, horizon: number, settle: number): Code {
    const [position, left, slot, value] = [0, 1, 2, 3];
    const table = this.#slots.byteOffset;
    const code = new Code();
    const done = code.block();
    const next = code.loop();
    code.get(position).i32(2).op(Op.shl).set(slot);
    const probe = code.loop();
    code.get(slot).i32(SLOT_MASK << 3).op(Op.and).tee(slot).access(Access.load, table + 4).tee(value);
    code.op(Op.eqz).brIf(done);
    code.get(slot).access(Access.load, table).get(slot).i32(8).op(Op.add).set(slot);
    code.get(position).op(Op.ne).brIf(probe).end();
    code.get(value).i32(0).op(Op.ltS).brIf(done);
    code.get(value).i32(0xff).op(Op.and).get(left).get(value).i32(8).op(Op.shrU).callIndirect(regionType);
    code.set(position).tee(left).i32(horizon).op(Op.geS).brIf(next).end().end();
    code.i32(0).get(left).access(Access.store, this.result.byteOffset);
    code.i32(0).get(value).i32(8).op(Op.shrU).access(Access.store, this.result.byteOffset + 4);
    return code.call(settle).get(position);
  }
}

/** A new module, with the translator's `settle` as its first function. */
export function moduleWithSettle(translator: Translator): ModuleBuilder {
  const module = new ModuleBuilder(translator.callOut);
  const body = new Code();
  translator.settle?.(body);
  module.add({ parameters: [], results: [] }, [Type.i32, Type.i32, Type.i32, Type.i32], body);
  return module;
}
