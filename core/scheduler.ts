import { type Arena, i32 } from "./arena.ts";
import { Clock } from "./clock.ts";

interface Follower {
  readonly clock: Clock;
  /** The fraction of a cycle that had passed when the frame began, in units of 1 / the leader's rate. */
  readonly phase: Int32Array;
}

/**
 * Runs a machine's clocks a frame at a time.
 *
 * The first clock leads: it runs from event to event. The others follow and are never ahead of it, so they may
 * read and write what they share with it at any time, while the leader must {@link Scheduler.sync} one before it
 * touches what they share. That is exact with no time slicing. A follower that can interrupt the leader needs a
 * periodic timer on the leader which syncs it.
 */
export class Scheduler {
  /** @internal What is called when every clock has reached the end of a frame. */
  readonly afterFrame: (() => void)[] = [];
  /** @internal False while a debugger looks on, which must see no follower run ahead on trial and be put back. */
  allowsTrials = true;
  readonly #arena: Arena;
  readonly #followers: Follower[] = [];
  #leader: Clock | undefined;
  #frameCycles = 0;

  /** Makes a scheduler with no clocks. */
  constructor(arena: Arena) {
    this.#arena = arena;
  }

  /** @internal The first clock. */
  get leader(): Clock | undefined {
    return this.#leader;
  }

  /** Makes a clock of a whole number of cycles a second. `name` prefixes its part of the saved state. */
  clock(name: string, hz: number): Clock {
    const clock = new Clock(this.#arena, name, hz);
    if (this.#leader) this.#followers.push({ clock, ...this.#arena.declare(name, { phase: i32() }) });
    else this.#leader = clock;
    return clock;
  }

  /** Brings a follower up to the leader's time. Only the leader's devices and timers may call it. */
  sync(clock: Clock): void {
    clock.runTo(this.timeOf(clock));
  }

  /**
   * Runs a follower through the leading CPU's next `cycles`, or up to its first {@link Clock.signal}. Gives at how many of
   * those cycles a `sync` would not yet have reached the signal. The leader must touch nothing shared until they are over.
   */
  runAhead(clock: Clock, cycles: number): number {
    const leader = this.#leader!;
    const target = this.#cyclesAt(this.#followerOf(clock), leader.fromCpu(leader.cpuNow + cycles - 1));
    return this.cyclesUpTo(clock, clock.runToSignal(target), cycles);
  }

  /** @internal The cycle of a follower to which a `sync` would now bring it. */
  timeOf(clock: Clock): number {
    return this.#cyclesAt(this.#followerOf(clock), Math.min(this.#leader!.now, this.#frameCycles));
  }

  /** @internal The cycle of a follower at which the frame ends. */
  frameEndOf(clock: Clock): number {
    return this.#cyclesAt(this.#followerOf(clock), this.#frameCycles);
  }

  /** @internal At how many of the leading CPU's next `cycles` a `sync` would not take a follower past its cycle `last`. */
  cyclesUpTo(clock: Clock, last: number, cycles: number): number {
    return Math.max(0, Math.min(cycles, this.timePassing(clock, last) - this.#leader!.cpuNow));
  }

  /** @internal The leading CPU's first cycle at which a `sync` would take a follower past its cycle `last`. */
  timePassing(clock: Clock, last: number): number {
    const leader = this.#leader!;
    return leader.toCpu(Math.ceil(((last + 1) * leader.hz - this.#followerOf(clock).phase[0]) / clock.hz));
  }

  /** Runs every clock to the end of a frame that is `cycles` of the leader long, then starts time anew. */
  runFrame(cycles: number): void {
    const leader = this.#leader!;
    this.#frameCycles = cycles;
    leader.runTo(cycles);
    for (let i = 0; i < this.#followers.length; i++) {
      const follower = this.#followers[i];
      const { clock, phase } = follower;
      const own = this.#cyclesAt(follower, cycles);
      clock.runTo(own);
      clock.rebase(own);
      phase[0] += cycles * clock.hz - own * leader.hz;
    }
    leader.rebase(cycles);
    this.#frameCycles = 0;
    for (let i = 0; i < this.afterFrame.length; i++) this.afterFrame[i]();
  }

  #followerOf(clock: Clock): Follower {
    let i = 0;
    while (this.#followers[i].clock !== clock) i++;
    return this.#followers[i];
  }

  #cyclesAt({ clock, phase }: Follower, leaderCycles: number): number {
    return (leaderCycles * clock.hz + phase[0]) / this.#leader!.hz | 0;
  }
}
