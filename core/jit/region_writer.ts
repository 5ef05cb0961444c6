import type { Arena } from "../arena.ts";
import type { Clock } from "../clock.ts";
import { Access, Op } from "../wasm/code.ts";
import { Exit, Local } from "./convention.ts";
import { Emitter } from "./emitter.ts";
import { IdleWatch } from "./idle_watch.ts";
import type { RunTables } from "./inline_memory.ts";
import { type Node, positionAfter, type Region } from "./region.ts";
import type { Translator } from "./translator.ts";

/**
 * Lays a region out as one WebAssembly function.
 *
 * Instructions are emitted in the region's order. Every label is the end of a block that opens at the top, so
 * a forward jump is a plain branch, and a table at the top leads to the entries. A backward jump goes round through
 * that table, unless its loop is plain enough to be a WebAssembly loop.
 */
export class RegionWriter {
  readonly emitter: Emitter;
  readonly #translator: Translator;
  readonly #tables: RunTables;
  readonly #arena: DataView;

  constructor(arena: Arena, translator: Translator, tables: RunTables, horizon: number, clock: Clock) {
    this.emitter = new Emitter(translator, tables, horizon, clock);
    this.#translator = translator;
    this.#tables = tables;
    this.#arena = new DataView(arena.buffer);
  }

  /** Leaves the function's body in the emitter. */
  write(region: Region): void {
    const { emitter, emitter: { code } } = this;
    const { nodes, entries } = region;
    const dispatches = nodes.some((node) => node.headsLoop && !node.headsPlainLoop);
    emitter.beginFunction(region);
    if (dispatches) emitter.openDispatchLoop();
    this.#openBlocks(nodes, 0, nodes.length);
    if (entries.length === 1) code.br(entries[0].label);
    else code.get(Local.ENTRY).brTable(entries.slice(0, -1).map(({ label }) => label), entries.at(-1)!.label);

    let loopEnd = -1;
    let guardedEnd = 0;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      if (node.isLabelled) this.#beginBlock(node);
      if (node.headsPlainLoop) {
        node.loop = code.loop();
        loopEnd = node.lastJumper;
        this.#openBlocks(nodes, i + 1, loopEnd + 1);
      }
      if (emitter.reachable) {
        emitter.beginInstruction(node);
        if (i >= guardedEnd) guardedEnd = this.#guard(nodes, i);
        this.#emitInstruction(node, nodes[i + 1]);
      }
      if (i === loopEnd) code.end();
    }
    if (dispatches) code.end();
    code.op(Op.unreachable);
  }

  /** Opens the blocks of the labels from `first` up to `end`, but for those inside plain loops: last label first. */
  #openBlocks(nodes: readonly Node[], first: number, end: number): void {
    const labelled: Node[] = [];
    for (let i = first; i < end; i++) {
      if (nodes[i].isLabelled) labelled.push(nodes[i]);
      if (nodes[i].headsPlainLoop) i = nodes[i].lastJumper;
    }
    for (let i = labelled.length - 1; i >= 0; i--) labelled[i].label = this.emitter.code.block();
  }

  #beginBlock(node: Node): void {
    const { emitter } = this;
    emitter.join(node);
    if (node.headsLoop) emitter.flow.watch = new IdleWatch(node.step.position);
  }

  #emitInstruction({ step }: Node, following: Node | undefined): void {
    const { emitter } = this;
    const after = positionAfter(step);
    if (step.interpreted) emitter.interpret();
    else this.#translator.emit(emitter, step);
    if (emitter.reachable && following?.step.position !== after) emitter.jump(after);
  }

  /**
   * Code in RAM checks that it is still what was compiled, so it does not matter who writes it or how. One check covers
   * the instructions from `first` to the next store or label; the result is the index after them.
   */
  #guard(nodes: readonly Node[], first: number): number {
    const { emitter, emitter: { code } } = this;
    let checked = false;
    let i = first;
    do {
      const { address, length, interpreted } = nodes[i].step;
      if (interpreted || this.#tables.bus.kindAt(address, false) === "rom") return i + 1;
      for (let at = this.#tables.locate(address, length, false), end = at + length; at < end;) {
        const size = end - at >= 4 ? 4 : end - at >= 2 ? 2 : 1;
        code.i32(0).access(size === 4 ? Access.load : size === 2 ? Access.load16U : Access.load8U, at);
        code.i32(this.#arena.getInt32(at, true) & -1 >>> 32 - size * 8).op(Op.xor);
        if (checked) code.op(Op.or);
        checked = true;
        at += size;
      }
    } while (this.#continuesGuard(nodes[i], nodes[++i]));
    emitter.leaveIf(Exit.STALE);
    return i;
  }

  #continuesGuard({ step }: Node, next: Node | undefined): boolean {
    if (!next || next.isLabelled || step.stores || step.next !== "falls" || next.step.interpreted) return false;
    return this.#tables.bus.kindAt(next.step.address, false) !== "rom";
  }
}
