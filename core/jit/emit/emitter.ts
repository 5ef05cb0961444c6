import { Access, type Label, Op } from "../../wasm/code.ts";
import { type Cells, Exit, Import, Local, type Placing } from "../convention.ts";
import type { Profile } from "../profile.ts";
import { loopEnteredBy, type Node, type Region } from "../region.ts";
import { positionAfter } from "../step.ts";
import type { Zones } from "../zones.ts";
import { Body, loadOf, storeOf } from "./body.ts";
import { Flow } from "./flow.ts";
import { type Counter, IdleWatch } from "./idle_watch.ts";
import { MemoryAccess, type Stack } from "./memory.ts";

/**
 * What a translator emits an instruction with: a {@link Body}, its memory and its jumps.
 *
 * Each of the guest's loops is a WebAssembly loop, and each label is the end of a block that opens at the top of its
 * loop. So every jump is a plain branch. The function's first parameter names an entry; one inside a loop is reached
 * through a test at the head of each loop round it.
 */
export class Emitter extends Body {
  readonly memory: MemoryAccess;
  #region!: Region;
  #placing!: Placing;
  #node!: Node;
  /** By node: the block that ends before it, the loop that starts with it, and what is known on the ways to it so far. */
  readonly #blocks: Label[] = [];
  readonly #loops: Label[] = [];
  #arrivals: (Flow | undefined)[] = [];
  /** For the function and each open loop, how many tests were open when it began. */
  readonly #outerDetours: number[] = [];

  constructor(cells: Cells, horizon: number, zones: Zones, profile: Profile, stack: Stack | undefined) {
    super(cells, horizon);
    this.memory = new MemoryAccess(this, zones, profile, stack);
  }

  // For translators

  /** Jumps to the current instruction's `target`. */
  jump(): void {
    this.#goTo(this.#node.target, this.#node.step.target!);
  }

  /** Does that, charging `extraCycles`, if the value on the stack is not 0. */
  jumpIf(extraCycles: number): void {
    const node = this.#node, { target } = node;
    if (!target || target.index <= node.index || loopEnteredBy(node, target)) {
      return this.when(() => {
        this.spend(extraCycles);
        this.jump();
      });
    }
    this.spend(extraCycles);
    this.#arriveAt(target);
    this.code.brIf(this.#blocks[target.index]);
    this.spend(-extraCycles);
  }

  /** Leaves the region for the position on the stack. */
  jumpToPushed(): void {
    this.takeFromLeft(this.owed);
    this.leaveForPushed();
  }

  /**
   * Runs the subroutine whose position is on the stack, until it comes to the instruction after this one. The guest's
   * calls nest on the host's stack, so that the host predicts their returns.
   */
  callPushed(): void {
    this.storeCarried();
    this.pushLeft(this.owed).i32(positionAfter(this.#node.step)).call(Import.DISPATCH);
    this.code.tee(Local.LEFT).i32(this.horizon).op(Op.geS);
    this.#resume();
  }

  /** The same for a known position. A routine that is already compiled is called without the dispatcher. */
  call(position: number): void {
    const { code, horizon, owed } = this, linked = this.#placing.link(position);
    if (linked === undefined) {
      code.i32(position);
      return this.callPushed();
    }
    code.get(Local.LEFT).i32(owed + horizon).op(Op.geS);
    this.unless(() => this.leave(position, owed));
    this.storeCarried();
    code.i32(0);
    this.pushLeft(owed).call(linked).tee(Local.LEFT).i32(horizon).op(Op.geS);
    code.loadAt(Access.load, this.cells.position.byteOffset).i32(positionAfter(this.#node.step)).op(Op.eq).op(Op.and);
    this.#resume();
  }

  /** Pushes what the translator's `callOut` gives for the two values on the stack. */
  callOut(): void {
    this.callDevice(Import.CALL_OUT);
    this.flow.watch = undefined;
  }

  /** Emits `body` to run only if the value on the stack is not 0. It may spend cycles, set flags and jump. */
  when(body: () => void): void {
    const skipped = this.flow.fork(), { owed } = this, open = this.detours.length;
    const end = this.code.if();
    body();
    if (this.reachable) {
      this.pay(this.owed - owed);
      skipped.meet(this.flow);
      if (this.detours.length > open) this.code.br(end);
    }
    this.closeDetours(open);
    this.code.end();
    this.flow = skipped;
    this.owed = owed;
    this.reachable = true;
  }

  // For the writer of the function

  beginFunction(region: Region, locals: number, placing: Placing): void {
    this.#region = region;
    this.#placing = placing;
    this.#arrivals = new Array(region.nodes.length);
    this.openFunction(locals, placing);
    this.memory.beginFunction();
    this.#openScope(undefined, region.nodes.length - 1);
    this.flow = new Flow(this.horizon);
    this.owed = 0;
    this.reachable = true;
  }

  endFunction(number: number): void {
    this.#outerDetours.pop();
    this.closeFunction(number);
  }

  /** Comes to a node: closes the block in front of it, and opens the loop that it heads. */
  reach(node: Node): void {
    if (node.isLabelled) this.#join(node);
    if (node.loopEnd >= 0) {
      this.#loops[node.index] = this.code.loop();
      this.#openScope(node, node.loopEnd);
      this.flow.watch = new IdleWatch(node.step.position);
    }
    // The loops round it test for its number in every round.
    if (node.isEntry && node.loop) this.code.i32(0).set(Local.ENTRY);
  }

  /** Starts an instruction, looking at the clock first unless the slice is sure not to have ended. */
  beginInstruction(node: Node): void {
    const { flow, horizon } = this;
    this.#node = node;
    this.position = node.step.position;
    this.owedBefore = this.owed;
    this.memory.usesBus = false;
    if (flow.assured <= 0) {
      this.code.get(Local.LEFT).i32(this.owed + horizon).op(Op.geS);
      this.require(Exit.JUMP);
      flow.assured = horizon;
    }
    flow.assured -= node.step.mostCycles;
    if (flow.watch && !flow.watch.count()) flow.watch = undefined;
  }

  /** Goes on from a node to the instruction after it, and closes the loops that end with the node. */
  pass(node: Node): void {
    const { after, index } = node;
    let head = node.loopEnd >= 0 ? node : node.loop;
    const falls = after?.index === index + 1 && head?.loopEnd !== index;
    if (this.reachable && !falls) this.#goTo(after, positionAfter(node.step));
    for (; head?.loopEnd === index; head = head.loop) {
      this.closeDetours(this.#outerDetours.pop()!);
      this.code.end().op(Op.unreachable);
    }
  }

  /** Goes on after a call, if the value on the stack says that it has come back with a horizon of cycles left. */
  #resume(): void {
    this.unless(this.#passOn);
    this.loadCarried();
    this.owed = 0;
    this.flow = new Flow(this.horizon);
  }

  /** Gives a failed call's result to the region's own caller. The cells already say where execution goes on. */
  readonly #passOn = (): void => void this.code.get(Local.LEFT).op(Op.return);

  /** Opens the blocks of the labels in the function or in a loop, last label first, and leads to the entries there. */
  #openScope(head: Node | undefined, last: number): void {
    const { code } = this, { nodes, entries } = this.#region;
    const first = head ? head.index + 1 : 1;
    for (let i = last; i >= first; i--) {
      if (nodes[i].isLabelled && nodes[i].loop === head) this.#blocks[i] = code.block();
    }
    this.#outerDetours.push(this.detours.length);
    const inside = entries.filter(({ index }) => index >= first && index <= last);
    // Entries in a loop that starts the function are that loop's to lead to.
    const led = head ? inside : inside.filter((entry) => !nodes[0].holds(entry));
    if (led.length === 0) return;
    const blocks = led.map((entry) => this.#blocks[(loopEnteredBy(head, entry) ?? entry).index]);
    const pushNumber = (): void => void code.get(Local.ENTRY).i32(-led[0].entry).op(Op.add);
    pushNumber();
    code.i32(led.length).op(Op.geU);
    this.unless(() => {
      if (blocks.length === 1) return void code.br(blocks[0]);
      pushNumber();
      code.brTable(blocks.slice(0, -1), blocks.at(-1)!);
    });
  }

  #join(node: Node): void {
    const kept = this.#outerDetours.at(-1)!;
    if (this.reachable) {
      this.#arriveAt(node);
      if (this.detours.length > kept) this.code.br(this.#blocks[node.index]);
    }
    this.closeDetours(kept);
    this.code.end();
    const arrived = this.#arrivals[node.index];
    this.flow = node.isEntry || !arrived ? new Flow(Math.min(this.horizon, arrived?.assured ?? Infinity)) : arrived;
    this.reachable = node.isEntry || arrived !== undefined;
    this.owed = 0;
  }

  #goTo(target: Node | undefined, position: number): void {
    const { code } = this, node = this.#node;
    if (!target) return this.leave(position, this.owed);
    if (target.index <= node.index) {
      this.pay(this.owed);
      this.#skipIdleRounds(position);
      code.get(Local.LEFT).i32(this.horizon).op(Op.geS).brIf(this.#loops[target.index]);
      return this.leave(position, 0);
    }
    const loop = loopEnteredBy(node, target);
    this.#arriveAt(target);
    if (loop) code.i32(target.entry).set(Local.ENTRY);
    code.br(this.#blocks[(loop ?? target).index]);
    this.reachable = false;
  }

  #arriveAt({ index }: Node): void {
    const arrived = this.#arrivals[index];
    this.pay(this.owed);
    if (arrived) arrived.meet(this.flow);
    else this.#arrivals[index] = this.flow.fork();
  }

  /** If the loop only waits, takes from the clock all the whole rounds that leave at least one cycle. */
  #skipIdleRounds(head: number): void {
    const { code, flow: { watch } } = this;
    if (watch?.head !== head || watch.cycles <= 0 || !watch.repeatsItself) return;
    const { tally, poll, counter, cycles } = watch;
    const rounds = this.newLocal();
    const addRounds = (address: number, size: Counter["size"], amount: number): void => {
      code.i32(0).loadAt(loadOf(size, false), address).get(rounds).i32(amount).op(Op.mul).op(Op.add);
      code.access(storeOf(size), address);
    };
    const done = code.block();
    code.get(Local.LEFT).i32(cycles).op(Op.leS).brIf(done);
    this.pushLeft(1).i32(cycles).op(Op.divU).set(rounds);
    if (counter) this.#limitToCounter(counter, rounds, done);
    if (poll) {
      // Of the cycles from the first round's read to the last one's, only the steady ones can be skipped.
      this.setClock(poll.at);
      code.get(poll.local).i32(poll.size).get(rounds).i32(cycles).op(Op.mul).i32(cycles - 1).op(Op.sub);
      code.call(Import.STEADY_FOR).i32(cycles - 1).op(Op.add).i32(cycles).op(Op.divU).set(rounds);
    }
    if (tally) addRounds(tally.address, 4, tally.amount);
    if (counter) addRounds(counter.address, counter.size, counter.by);
    code.get(Local.LEFT).get(rounds).i32(cycles).op(Op.mul).op(Op.sub).set(Local.LEFT).end();
  }

  /**
   * Lowers `rounds` to what the counter allows, and goes to `none` if that is 0. A counter gives the same flags for as
   * long as it is positive before and after each step, the step that was just made included.
   */
  #limitToCounter({ address, size, by, isUnsigned }: Counter, rounds: number, none: Label): void {
    const { code } = this, step = Math.abs(by), largest = -1 >>> 33 - 8 * size;
    const [least, most] = isUnsigned ? [0, 2 * largest] : by < 0 ? [1, largest - step] : [1 + step, largest];
    code.loadAt(loadOf(size, false), address).i32(least).op(Op.sub).tee(Local.SCRATCH);
    code.i32(most - least).op(Op.gtU).brIf(none);
    if (by > 0) code.i32(most - least).get(Local.SCRATCH).op(Op.sub);
    else code.get(Local.SCRATCH);
    code.i32(step).op(Op.divU).tee(Local.SCRATCH).get(rounds);
    code.get(Local.SCRATCH).get(rounds).op(Op.ltU).op(Op.select).tee(rounds).op(Op.eqz).brIf(none);
  }
}
