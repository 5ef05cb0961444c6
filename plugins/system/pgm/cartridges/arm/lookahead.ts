import { type Arena, bytesOf, i32, KiB, type View } from "../../../../../core/arena.ts";
import type { Clock } from "../../../../../core/clock.ts";
import type { Scheduler } from "../../../../../core/scheduler.ts";
import { type I32, int } from "../../../../../core/wasm/expression.ts";
import type { Kernel } from "../../../../../core/wasm/kernel.ts";

/** Accesses that are fewer than this many of the ARM's cycles apart belong to one burst. */
const LONGEST_GAP = 2000;
/** A trial costs about as much as so many accesses without one, and one more for so many bytes of its copy. */
const ACCESSES_A_TRIAL = 4;
const BYTES_AN_ACCESS = 16 * KiB;
/** A wait's skipped cycles count as one access for so many. */
const CYCLES_AN_ACCESS = 32;
/** A burst's first trial is this many of the ARM's cycles long. Each further one is twice as long, up to a limit. */
const FIRST_SPAN = 8192;
const LONGEST_SPAN = 65_536;
/** After trials that did not pay, a burst must be up to this many times as long before the next. */
const MOST_RELUCTANCE = 64;
/** Before any time. */
const NO_TRIAL = -1 << 30;

/** What a cartridge does round a trial. */
export interface TrialHooks {
  /** Called just before the ARM runs ahead, and just after. */
  starting?(): void;
  stopped?(): void;
  /** Called when the ARM's state has been put back. */
  undone?(): void;
}

interface Piece {
  readonly live: Uint8Array;
  readonly copy: Uint8Array;
  readonly isNeeded: (() => boolean) | undefined;
  isCopied: boolean;
}

/**
 * Lets the ARM run in long slices while the 68000 keeps touching what they share.
 *
 * Bringing the ARM up to the 68000's time at each access is exact, but slices of a few cycles are slow. So in a burst
 * of accesses there is a *trial*: the ARM's state is copied, and it runs ahead until it changes something that the
 * 68000 can see. Until the 68000's time gets there, it reads the values from before the trial. If it does something that
 * the ARM would have noticed, such as raising FIQ, the copy is put back and the ARM runs again. Whether and when there
 * are trials has no effect on what either CPU does, and none outlasts its frame.
 */
export class Lookahead {
  hooks: TrialHooks = {};
  /** True from the start of a trial until an access finds it over. */
  isInTrial = false;
  readonly #arena: Arena;
  readonly #scheduler: Scheduler;
  readonly #clock: Clock;
  readonly #pieces: Piece[] = [];
  /** The last of the ARM's cycles for which the trial holds, and the first of the 68000's for which it does not. */
  #end = 0;
  readonly #expiry: Int32Array;
  /** The accesses that the trial has served, and those that it must to pay for itself. */
  readonly #served: Int32Array;
  #cost = ACCESSES_A_TRIAL;
  #reluctance = 1;
  /** The ARM's time at the last access, how many the burst has had, and how long its next trial is. */
  #lastAccess = 0;
  #burst = 0;
  #span = FIRST_SPAN;

  /** `clock` is the ARM's. It must be signalled whenever the ARM changes a register that the 68000 can read. */
  constructor(arena: Arena, scheduler: Scheduler, clock: Clock) {
    this.#arena = arena;
    this.#scheduler = scheduler;
    this.#clock = clock;
    [this.#expiry, this.#served] = [arena.allocate(i32()), arena.allocate(i32())];
    this.#expiry[0] = NO_TRIAL;
    scheduler.afterFrame.push(() => this.#conclude());
  }

  /** Adds to what the ARM can change, in those trials at whose start `isNeeded`. Gives the copy. */
  keep<V extends View>(live: V, isNeeded?: () => boolean): V {
    const copy = this.#arena.allocate({ type: live.constructor as never, length: live.length }) as V;
    this.#pieces.push({ live: bytesOf(live), copy: bytesOf(copy), isNeeded, isCopied: false });
    return copy;
  }

  /** The ARM's cycle that the 68000's time has reached. */
  get now(): number {
    return this.#scheduler.timeOf(this.#clock);
  }

  /** Before an access that the ARM need not notice. True if the ARM is ahead, so that the copies hold the present values. */
  approach(): boolean {
    const { now } = this;
    if (this.isInTrial && now <= this.#end) return ++this.#served[0] > 0;
    const gap = now - (this.isInTrial ? this.#end : this.#lastAccess);
    this.#lastAccess = now;
    this.#conclude();
    if (gap < 0 || gap > LONGEST_GAP) this.#endBurst();
    this.#scheduler.sync(this.#clock);
    return ++this.#burst > this.#cost * this.#reluctance && this.#tryAhead(now);
  }

  /** For compiled code: emits `access` for where {@link Lookahead.approach} would find a trial that holds `now`. */
  emitInTrial(k: Kernel, now: I32, access: () => void): void {
    const served = this.#served.byteOffset;
    k.if(int.ltS(now, int.load(0, this.#expiry.byteOffset)), () => {
      k.do(int.store(0, int.add(int.load(0, served), 1), served));
      access();
    });
  }

  /** Brings the ARM to exactly the 68000's time, before an access that it may notice. */
  meet(): void {
    if (this.isInTrial && this.now <= this.#end) this.#undo();
    this.#conclude();
    this.#endBurst();
    this.#scheduler.sync(this.#clock);
  }

  /** In a trial: at how many of the 68000's next `cycles` it holds, and the ARM has not passed its cycle `last`. */
  holdsFor(cycles: number, last: number = this.#end): number {
    const held = this.#scheduler.cyclesUpTo(this.#clock, Math.min(last, this.#end), cycles);
    this.#served[0] += held / CYCLES_AN_ACCESS;
    return held;
  }

  #tryAhead(now: number): boolean {
    const target = Math.min(now + this.#span, this.#scheduler.frameEndOf(this.#clock));
    if (target - now < LONGEST_GAP || !this.#scheduler.allowsTrials) return false;
    let copied = 0;
    for (let i = 0; i < this.#pieces.length; i++) {
      const piece = this.#pieces[i];
      piece.isCopied = piece.isNeeded?.() ?? true;
      if (piece.isCopied) piece.copy.set(piece.live);
      if (piece.isCopied) copied += piece.live.length;
    }
    this.#cost = ACCESSES_A_TRIAL + (copied / BYTES_AN_ACCESS | 0);
    this.#span = Math.min(2 * this.#span, LONGEST_SPAN);
    this.#served[0] = 0;
    this.isInTrial = true;
    this.hooks.starting?.();
    this.#end = this.#clock.runToSignal(target);
    // Once the 68000 has what it waited for, it is likely to do something that the ARM notices.
    if (this.#end < target) this.#endBurst();
    this.#expiry[0] = this.#scheduler.timePassing(this.#clock, this.#end);
    this.hooks.stopped?.();
    return true;
  }

  #undo(): void {
    for (let i = 0; i < this.#pieces.length; i++) {
      const { live, copy, isCopied } = this.#pieces[i];
      if (isCopied) live.set(copy);
    }
    this.hooks.undone?.();
  }

  #conclude(): void {
    if (!this.isInTrial) return;
    const paid = this.#served[0] >= this.#cost;
    this.isInTrial = false;
    this.#expiry[0] = NO_TRIAL;
    this.#reluctance = paid ? 1 : Math.min(2 * this.#reluctance, MOST_RELUCTANCE);
    if (!paid) this.#endBurst();
  }

  #endBurst(): void {
    this.#burst = 0;
    this.#span = FIRST_SPAN;
  }
}
