import type { Clock } from "../clock.ts";
import { Access, Code, type Label, Op } from "../wasm/code.ts";
import { emitOperand, type Int } from "../wasm/expression.ts";
import { CALL_OUT_FUNCTION, Exit, FIRST_SCRATCH, Local, settleFunctionOf } from "./convention.ts";
import { Flow } from "./flow.ts";
import { InlineMemory, LOADS, type RunTables, type Size, STORES } from "./inline_memory.ts";
import type { Node, Region } from "./region.ts";
import type { LazyFlags, Translator } from "./translator.ts";

/** What a translator emits an instruction with: the CPU's state, its memory, its cycles, its flags and its jumps. */
export class Emitter {
  readonly code: Code = new Code();
  readonly memory: InlineMemory;
  /** What is known here. */
  flow: Flow = new Flow(0);
  /** False after a jump that is always taken, until the next label. */
  reachable = false;
  /** The number of locals, parameters included. */
  locals = 0;

  readonly #translator: Translator;
  readonly #horizon: number;
  readonly #leftAt: number;
  #region!: Region;
  #node!: Node;
  #dispatchLoop: Label = 0;
  /** Cycles that are spent but not yet taken from the local that counts them, now and when the instruction began. */
  #owed = 0;
  #owedBefore = 0;
  /** True while the lazy flags are in locals alone. */
  #flagsOwed = false;

  constructor(translator: Translator, tables: RunTables, horizon: number, clock: Clock) {
    this.#leftAt = clock.left.byteOffset;
    this.#translator = translator;
    this.#horizon = horizon;
    this.memory = new InlineMemory(this, tables);
  }

  // The CPU's state

  /** Pushes a number from the CPU's state. */
  read(address: number, size: Size, signed = false): void {
    this.code.i32(0).access(LOADS[size][+signed], address);
    this.flow.watch?.read(address, size);
  }

  /** Begins a write to the CPU's state. The value comes next, and then {@link Emitter.write}. */
  beginWrite(): Code {
    return this.code.i32(0);
  }

  /** Ends a write to the CPU's state. */
  write(address: number, size: Size): void {
    this.code.access(STORES[size], address);
    this.flow.watch?.write(address, size);
  }

  newLocal(): number {
    return this.locals++;
  }

  // Cycles

  /** Charges a fixed number of cycles. */
  spend(cycles: number): void {
    this.#owed += cycles;
    if (this.flow.watch) this.flow.watch.cycles += cycles;
  }

  /** Charges the cycles on the stack. No memory operand may be located after it. */
  spendComputed(): void {
    this.code.set(Local.ENTRY).get(Local.LEFT).get(Local.ENTRY).op(Op.sub).set(Local.LEFT);
    this.flow.watch = undefined;
  }

  /** Adds to a 32-bit count in the arena that, like time, goes on while a wait is skipped. A CPU may have one. */
  tally(address: number, amount: number): void {
    const { watch } = this.flow;
    this.#addTo(address, () => this.code.i32(amount));
    if (watch) watch.tally = { address, amount: amount + (watch.tally?.amount ?? 0) };
  }

  /**
   * Pushes what the translator's `callOut` gives. That sees the time at which the instruction began. Where it reads a
   * device that has `steadyFor`, give the `question` for which `callOut(question, cycles)` asks that.
   */
  callOut(a: Int, b: Int, question?: number): void {
    const { code, flow, flow: { watch } } = this;
    this.#setClock(this.#owedBefore);
    for (const operand of [a, b]) emitOperand(code, operand);
    code.call(CALL_OUT_FUNCTION).i32(0).access(Access.load, this.#leftAt).i32(this.#owedBefore).op(Op.add).set(
      Local.LEFT,
    );
    // The device may have ended the slice, or switched a bank.
    flow.assured = 0;
    flow.bases = [];
    if (!watch || watch.poll || question === undefined) flow.watch = undefined;
    else watch.poll = { at: watch.cycles - this.#owed + this.#owedBefore, question };
  }

  // Flags

  /** Replaces the flags by lazy ones, whose operands are now in their locals. */
  setFlags(flags: LazyFlags): void {
    this.flow.flags = flags;
    this.#flagsOwed = true;
  }

  /** Stores the lazy flags, unless that was done. */
  storeFlags(): void {
    if (!this.#flagsOwed) return;
    const { flow } = this;
    this.#flagsOwed = false;
    flow.flags!.store(this, flow.storedFlags);
    flow.storedFlags = flow.flags;
  }

  /** Brings the CPU's own flags up to date. `settled` stands for that condition, and must store nothing. */
  settleFlags(settled: LazyFlags): void {
    const { flow } = this;
    if (flow.flags === settled) return;
    this.storeFlags();
    this.code.call(settleFunctionOf(this.#translator));
    flow.flags = flow.storedFlags = settled;
  }

  // Control

  /** Hands the current instruction, which has changed nothing yet, to the interpreter. */
  interpret(): void {
    this.storeFlags();
    this.#leaveBefore(Exit.INTERPRET);
    this.reachable = false;
  }

  /** Does that if the value on the stack is not 0. */
  interpretIf(): void {
    this.leaveIf(Exit.INTERPRET);
  }

  /** Leaves the region in front of the current instruction, if the value on the stack is not 0. */
  leaveIf(reason: Exit): void {
    this.storeFlags();
    this.code.if();
    this.#leaveBefore(reason);
    this.code.end();
  }

  /** Leaves the region for a known position, as a call does. */
  leaveFor(position: number): void {
    this.storeFlags();
    this.#pushLeft(this.#owed).i32(position).op(Op.return);
    this.reachable = false;
  }

  /** Jumps to the current instruction's `target`, or to the instruction after it. */
  jump(position: number): void {
    this.storeFlags();
    this.#transfer(position);
    this.reachable = false;
  }

  /** Jumps to the current instruction's `target`, charging `extraCycles`, if the value on the stack is not 0. */
  jumpIf(position: number, extraCycles: number): void {
    const target = this.#region.byPosition.get(position);
    if (!target?.isLabelled || target.index <= this.#node.index) {
      return this.when(() => {
        this.spend(extraCycles);
        this.jump(position);
      });
    }
    this.storeFlags();
    this.spend(extraCycles);
    this.#arriveAt(target);
    this.code.brIf(target.label);
    this.spend(-extraCycles);
  }

  /** Jumps to the position in a local. */
  jumpTo(local: number): void {
    this.storeFlags();
    this.#pushLeft(this.#owed).get(local).op(Op.return);
    this.reachable = false;
  }

  /** Emits `body` to run only if the value on the stack is not 0. It may spend cycles, set flags and jump. */
  when(body: () => void): void {
    this.storeFlags();
    const skipped = this.flow.fork();
    const owed = this.#owed;
    this.code.if();
    body();
    if (this.reachable) {
      this.storeFlags();
      this.#pay(this.#owed - owed);
      skipped.meet(this.flow);
    }
    this.code.end();
    this.flow = skipped;
    this.#owed = owed;
    this.reachable = true;
  }

  // For the writer of the function

  beginFunction(region: Region): void {
    this.code.clear();
    this.memory.beginFunction();
    this.#region = region;
    this.locals = FIRST_SCRATCH + this.#translator.scratchLocals;
    this.reachable = false;
  }

  /** Opens the loop through which backward jumps reach entries. */
  openDispatchLoop(): void {
    this.#dispatchLoop = this.code.loop();
  }

  /** Closes the block in front of a labelled node, and takes up what is known on all ways to it. */
  join(node: Node): void {
    if (this.reachable) {
      this.storeFlags();
      this.#arriveAt(node);
    }
    this.code.end();
    if (node.entry >= 0) {
      const entered = new Flow(this.#horizon);
      if (node.flow) entered.meet(node.flow);
      node.flow = entered;
    }
    this.reachable = node.flow !== undefined;
    this.flow = node.flow ?? this.flow;
    this.#owed = 0;
  }

  /** Starts an instruction, looking at the clock first unless the slice is sure not to have ended. */
  beginInstruction(node: Node): void {
    this.#node = node;
    this.#owedBefore = this.#owed;
    if (this.flow.assured <= 0) this.lookAtClock();
    this.flow.assured -= node.step.mostCycles;
    if (this.flow.watch && !this.flow.watch.count()) this.flow.watch = undefined;
  }

  /** Leaves, unless a whole horizon of cycles is left. */
  lookAtClock(): void {
    this.code.get(Local.LEFT).i32(this.#owed + this.#horizon).op(Op.ltS);
    this.leaveIf(Exit.JUMP);
    this.flow.assured = this.#horizon;
  }

  #transfer(position: number): void {
    const { code } = this;
    const target = this.#region.byPosition.get(position);
    if (target?.isLabelled && target.index > this.#node.index) {
      this.#arriveAt(target);
      code.br(target.label);
    } else if (target?.headsLoop && target.entry >= 0) {
      this.#pay(this.#owed);
      this.#skipIdleRounds(position);
      if (!target.headsPlainLoop) code.i32(target.entry).set(Local.ENTRY);
      code.get(Local.LEFT).i32(this.#horizon).op(Op.geS);
      code.brIf(target.headsPlainLoop ? target.loop : this.#dispatchLoop);
      code.get(Local.LEFT).i32(position).op(Op.return);
    } else {
      this.leaveFor(position);
    }
  }

  /** If the loop only waits, takes from the clock all the whole rounds that leave at least one cycle. */
  #skipIdleRounds(head: number): void {
    const { code, flow: { watch } } = this;
    if (watch?.head !== head || watch.cycles <= 0 || !watch.repeatsItself) return;
    const { tally, poll, cycles } = watch;
    const rounds = this.newLocal();
    code.get(Local.LEFT).i32(cycles).op(Op.gtS).if();
    this.#pushLeft(1).i32(cycles).op(Op.divU).set(rounds);
    if (poll) {
      // Of the cycles from the first round's read to the last one's, only the steady ones can be skipped.
      this.#setClock(poll.at);
      code.i32(poll.question).get(rounds).i32(cycles).op(Op.mul).i32(cycles - 1).op(Op.sub).call(CALL_OUT_FUNCTION);
      code.i32(cycles - 1).op(Op.add).i32(cycles).op(Op.divU).set(rounds);
    }
    if (tally) this.#addTo(tally.address, () => code.get(rounds).i32(tally.amount).op(Op.mul));
    code.get(Local.LEFT).get(rounds).i32(cycles).op(Op.mul).op(Op.sub).set(Local.LEFT).end();
  }

  /** Lets devices see the time that is `owed` cycles after what the local counts. */
  #setClock(owed: number): void {
    this.code.i32(0);
    this.#pushLeft(owed).access(Access.store, this.#leftAt);
  }

  #addTo(address: number, pushAmount: () => void): void {
    this.code.i32(0).i32(0).access(Access.load, address);
    pushAmount();
    this.code.op(Op.add).access(Access.store, address);
  }

  #arriveAt(target: Node): void {
    this.#pay(this.#owed);
    if (target.flow) target.flow.meet(this.flow);
    else target.flow = this.flow.fork();
  }

  #pay(cycles: number): void {
    if (cycles !== 0) this.#pushLeft(cycles).set(Local.LEFT);
    this.#owed -= cycles;
  }

  #leaveBefore(reason: Exit): void {
    this.#pushLeft(this.#owedBefore + reason).i32(this.#node.step.position).op(Op.return);
  }

  #pushLeft(less: number): Code {
    this.code.get(Local.LEFT);
    return less === 0 ? this.code : this.code.i32(-less).op(Op.add);
  }
}
