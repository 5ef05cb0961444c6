import { Access, Code, type Label, Op, Type } from "../../wasm/code.ts";
import { type Cells, Exit, FIRST_LOCAL, Local, type Placing, type Size } from "../convention.ts";
import { Flow, NO_BASES } from "./flow.ts";
import type { Counter } from "./idle_watch.ts";

/** By size, unsigned and then signed. */
const LOADS = [0, 0, Access.load8U, Access.load8S, Access.load16U, Access.load16S, 0, 0, Access.load, Access.load];
const STORES = [0, Access.store8, Access.store16, 0, Access.store];

export const loadOf = (size: Size, signed: boolean): Access => LOADS[2 * size + (signed ? 1 : 0)] as Access;
export const storeOf = (size: Size): Access => STORES[size] as Access;

/** What runs where a test fails: the region is left at `position` with `less` taken from its cycles, or else `emit`. */
interface Detour {
  readonly position: number;
  readonly less: number;
  readonly emit: (() => void) | undefined;
}

/**
 * The function that is being written: the CPU's state, its cycles, and the ways out.
 *
 * A test that nearly always passes opens an `if` round the rest of the straight code, and its way out is written after
 * that. So the usual path takes no branch and is dense, even before the runtime has optimised it.
 */
export class Body {
  readonly code: Code = new Code();
  /** What is known here. */
  flow: Flow = new Flow(0);
  /** False after a jump that is always taken, until the next label. */
  reachable = false;
  /** The number of locals, parameters included. */
  locals = 0;
  /** How many calls of devices have been emitted. */
  deviceCalls = 0;
  /** The position of the current instruction. */
  position = 0;
  /** Cycles that are spent but not yet taken from the local that counts them, now and when the instruction began. */
  protected owed = 0;
  protected owedBefore = 0;
  /** The tests whose `if` is open, outermost first. */
  protected readonly detours: Detour[] = [];
  #exit: Label = 0;
  #idling: Label | undefined;

  constructor(protected readonly cells: Cells, protected readonly horizon: number) {}

  // The CPU's state

  /** Pushes a number from the CPU's state. */
  read(address: number, size: Size, signed = false): Code {
    this.flow.watch?.read(address, size);
    return this.code.loadAt(loadOf(size, signed), address);
  }

  /** Begins a write to the CPU's state. The value comes next, and then {@link Body.write}. */
  beginWrite(): Code {
    return this.code.i32(0);
  }

  /** Ends a write to the CPU's state. */
  write(address: number, size: Size): void {
    this.code.access(storeOf(size), address);
    this.flow.watch?.write(address, size);
  }

  /** Emits `step`, which does nothing to the CPU's state but add a constant to a register. See {@link Counter}. */
  count(counter: Counter, step: () => void): void {
    const { flow, flow: { watch } } = this;
    if (!watch || watch.counter) return step();
    flow.watch = undefined;
    step();
    flow.watch = watch;
    watch.counter = counter;
  }

  newLocal(): number {
    return this.locals++;
  }

  // Cycles

  /** Charges a fixed number of cycles. */
  spend(cycles: number): void {
    this.owed += cycles;
    if (this.flow.watch) this.flow.watch.cycles += cycles;
  }

  /** Charges the cycles on the stack. No memory operand may be located or accessed after it. */
  spendComputed(): void {
    this.code.set(Local.SCRATCH).get(Local.LEFT).get(Local.SCRATCH).op(Op.sub).set(Local.LEFT);
    this.flow.watch = undefined;
  }

  /** Adds to a 32-bit count in the arena that, like time, goes on while a wait is skipped. A CPU may have one. */
  tally(address: number, amount: number): void {
    const { watch } = this.flow;
    this.code.i32(0).loadAt(Access.load, address).i32(amount).op(Op.add).access(Access.store, address);
    if (watch) watch.tally = { address, amount: amount + (watch.tally?.amount ?? 0) };
  }

  // Devices

  /** Calls an import that may reach a device, which sees the time at which the instruction began. */
  callDevice(imported: number): void {
    const { code, flow } = this;
    this.deviceCalls++;
    this.setClock(this.owedBefore);
    code.call(imported).loadAt(Access.load, this.cells.left.byteOffset);
    if (this.owedBefore !== 0) code.i32(this.owedBefore).op(Op.add);
    code.set(Local.LEFT);
    // The device may have ended the slice, made the CPU wait, or switched a bank.
    flow.assured = 0;
    if (flow.bases !== NO_BASES) flow.bases = flow.bases.map((base) => base?.zone?.kind === "bank" ? undefined : base);
  }

  /** Says that the instruction has read what may be a device, at the address in a local that keeps it. */
  polled(local: number, size: Size): void {
    const { watch } = this.flow;
    if (watch && !watch.poll) watch.poll = { at: watch.cycles - this.owed + this.owedBefore, local, size };
    else this.flow.watch = undefined;
  }

  // Ways out

  /** Hands the current instruction, which has changed nothing yet, to the interpreter. */
  interpret(): void {
    this.leave(this.position, this.owedBefore + Exit.INTERPRET);
  }

  /** Leaves the region in front of the current instruction, unless the value on the stack is other than 0. */
  require(reason: Exit = Exit.INTERPRET): void {
    this.code.ifLikely();
    this.detours.push({ position: this.position, less: this.owedBefore + reason, emit: undefined });
  }

  /** Goes on if the value on the stack is not 0. Otherwise the code of `emit` runs, which must end in a jump. */
  unless(emit: () => void): void {
    this.code.ifLikely();
    this.detours.push({ position: 0, less: 0, emit });
  }

  /** Writes the ways out of the open tests, all but the first `kept`. The code before must have ended in a jump. */
  protected closeDetours(kept: number): void {
    while (this.detours.length > kept) {
      const { position, less, emit } = this.detours.pop()!;
      this.code.end();
      if (emit) emit();
      else this.leave(position, less);
    }
  }

  /** Leaves the region for a position, taking `less` from its cycles. */
  protected leave(position: number, less: number): void {
    this.takeFromLeft(less).i32(position);
    this.leaveForPushed();
  }

  protected leaveForPushed(): void {
    this.code.br(this.#exit);
    this.reachable = false;
  }

  // The function's frame

  protected openFunction(locals: number, { used, idles }: Placing): void {
    const code = this.code.clear();
    this.locals = FIRST_LOCAL + locals;
    this.#idling = idles ? code.loop() : undefined;
    if (idles) code.get(Local.ENTRY).i32(0).op(Op.geS).ifLikely();
    code.i32(0).i32(1).access(Access.store8, used);
    this.loadCarried();
    this.#exit = this.code.i32(0).block(Type.i32);
  }

  protected closeFunction(region: number): void {
    const { code, cells } = this;
    this.closeDetours(0);
    code.op(Op.unreachable).end().access(Access.store, cells.position.byteOffset);
    code.i32(0).i32(region).access(Access.store, cells.region.byteOffset);
    this.storeCarried();
    code.get(Local.LEFT);
    if (this.#idling === undefined) return;
    code.op(Op.return).end();
    code.get(Local.ENTRY).i32(1).op(Op.add).tee(Local.ENTRY).brIf(this.#idling).end().get(Local.LEFT);
  }

  protected loadCarried(): void {
    const { length, byteOffset } = this.cells.carried;
    for (let i = 0; i < length; i++) this.code.loadAt(Access.load, byteOffset + 4 * i).set(FIRST_LOCAL + i);
  }

  protected storeCarried(): void {
    const { length, byteOffset } = this.cells.carried;
    for (let i = 0; i < length; i++) this.code.i32(0).get(FIRST_LOCAL + i).access(Access.store, byteOffset + 4 * i);
  }

  /** Lets devices see the time that is `owed` cycles after what the local counts. */
  protected setClock(owed: number): void {
    this.code.i32(0);
    this.pushLeft(owed).access(Access.store, this.cells.left.byteOffset);
  }

  protected pay(cycles: number): void {
    this.takeFromLeft(cycles);
    this.owed -= cycles;
  }

  protected takeFromLeft(cycles: number): Code {
    return cycles === 0 ? this.code : this.pushLeft(cycles).set(Local.LEFT);
  }

  protected pushLeft(less: number): Code {
    this.code.get(Local.LEFT);
    return less === 0 ? this.code : this.code.i32(-less).op(Op.add);
  }
}
