import type { Arena } from "../arena.ts";
import { Access, type Code, Op } from "../wasm/code.ts";
import { type Cells, Exit, type Placing } from "./convention.ts";
import { loadOf } from "./emit/body.ts";
import { Emitter } from "./emit/emitter.ts";
import type { Profile } from "./profile.ts";
import type { Node, Region } from "./region.ts";
import type { Step } from "./step.ts";
import type { Translator } from "./translator.ts";
import type { Zones } from "./zones.ts";

/** Has the translator emit a region, instruction by instruction, as the body of one WebAssembly function. */
export class RegionWriter {
  readonly #emitter: Emitter;
  readonly #translator: Translator;
  readonly #zones: Zones;
  readonly #arena: DataView;

  constructor(arena: Arena, translator: Translator, cells: Cells, horizon: number, zones: Zones, profile: Profile) {
    this.#emitter = new Emitter(cells, horizon, zones, profile, translator.stack);
    this.#translator = translator;
    this.#zones = zones;
    this.#arena = new DataView(arena.buffer);
  }

  /** The result lasts until the next call. */
  write(region: Region, placing: Placing): { readonly code: Code; readonly locals: number } {
    const emitter = this.#emitter, { nodes } = region;
    emitter.beginFunction(region, this.#translator.locals, placing);
    for (let i = 0, guardedEnd = 0; i < nodes.length; i++) {
      const node = nodes[i];
      emitter.reach(node);
      if (emitter.reachable) {
        emitter.beginInstruction(node);
        if (i >= guardedEnd) guardedEnd = this.#mayChange(node.step) ? this.#guard(nodes, i) : i + 1;
        const { deviceCalls } = emitter;
        if (node.step.interpreted) emitter.interpret();
        else this.#translator.emit(emitter, node.step);
        if (emitter.deviceCalls !== deviceCalls) guardedEnd = i + 1;
      }
      emitter.pass(node);
    }
    emitter.endFunction(placing.number);
    return emitter;
  }

  #mayChange({ address, interpreted }: Step): boolean {
    return !interpreted && this.#zones.at(address, false)!.kind !== "rom";
  }

  /**
   * Code in RAM or in a bank checks that it is still what was compiled, so it does not matter who changes it or how. One
   * check covers the instructions from `first` to the next store or label; the result is the index after them.
   */
  #guard(nodes: readonly Node[], first: number): number {
    const emitter = this.#emitter, { code } = emitter, zones = this.#zones;
    const { address } = nodes[first].step, zone = zones.at(address, false)!;
    let end = first + 1, length = nodes[first].step.length;
    for (; this.#continuesGuard(nodes[end - 1], nodes[end]); end++) length += nodes[end].step.length;
    const start = zones.locate(address, length, false);
    for (let at = start; at < start + length;) {
      const size = start + length - at >= 4 ? 4 : start + length - at >= 2 ? 2 : 1;
      code.loadAt(loadOf(size, false), at).i32(this.#arena.getInt32(at, true) & -1 >>> 32 - size * 8).op(Op.xor);
      if (at > start) code.op(Op.or);
      at += size;
    }
    if (zone.kind === "bank") {
      code.loadAt(Access.load, zone.pageEntry).i32(this.#arena.getInt32(zone.pageEntry, true)).op(Op.xor).op(Op.or);
    }
    code.op(Op.eqz);
    emitter.require(Exit.STALE);
    return end;
  }

  #continuesGuard({ step, after }: Node, next: Node | undefined): boolean {
    if (!next || next !== after || next.isLabelled || step.stores || step.next !== "falls") return false;
    return !next.step.interpreted && this.#zones.at(next.step.address, false) === this.#zones.at(step.address, false);
  }
}
