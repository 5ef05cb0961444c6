import { type Debugger, type Fault, type Stop, type Trap, UsageError } from "../../../mod.ts";
import { toHex } from "./packets.ts";
import type { Target } from "./targets.ts";

/** GDB's own numbers, which are the same on every host. */
const Signal = { INT: 2, ILL: 4, TRAP: 5, ABRT: 6, FPE: 8, BUS: 10, SEGV: 11 } as const;
const SIGNALS: Readonly<Record<Fault, number>> = {
  illegal: Signal.ILL,
  misaligned: Signal.BUS,
  arithmetic: Signal.FPE,
  abort: Signal.ABRT,
  runaway: Signal.SEGV,
};
/** By the type in a `Z` packet: the trap, and the word that a stop reply has for it. */
const TRAP_TYPES = [
  ["execute", "swbreak"],
  ["execute", "hwbreak"],
  ["change", "watch"],
  ["read", "rwatch"],
  ["access", "awatch"],
] as const;
const MOST_TRAPS = 1024;

interface TypedTrap extends Trap {
  readonly type: number;
}

/** Moves the debugger as GDB asks, and words the replies that say where it has stopped. */
export class RunControl {
  /** The reply for the latest stop. */
  lastReply: string = signalled(Signal.TRAP);
  readonly #debug: Debugger;
  readonly #target: Target;
  #traps: readonly TypedTrap[] = [];
  /** Set while GDB waits for a stop. It has a `reply` once that is known, and only a last step remains. */
  #motion: { readonly isBackwards: boolean; readonly reply?: string } | undefined;

  constructor(debug: Debugger, target: Target) {
    this.#debug = debug;
    this.#target = target;
  }

  get isMoving(): boolean {
    return this.#motion !== undefined;
  }

  /** Setting a trap twice, or removing one that is not there, does nothing. */
  setTrap(isSet: boolean, type: number, address: number, size: number): void {
    const [kind] = TRAP_TYPES[type], length = kind === "execute" ? 1 : size;
    const others = this.#traps.filter((old) => old.type !== type || old.address !== address || old.length !== length);
    if (isSet && others.length === MOST_TRAPS) throw new UsageError(`There can be ${MOST_TRAPS} traps at most.`);
    this.#traps = isSet ? [...others, { kind, address, length, type }] : others;
  }

  go(how: "continue" | "step", isBackwards: boolean): void {
    this.#motion = { isBackwards };
    this.#move(how, isBackwards, this.#traps);
  }

  /** Gives the reply, if GDB is waiting for one and the debugger has stopped. */
  poll(): string | undefined {
    const motion = this.#motion, { stop } = this.#debug;
    if (!motion || !stop) return undefined;
    const isWatchpoint = stop.reason === "trap" && stop.trap.kind !== "execute";
    if (motion.reply || !isWatchpoint || !this.#target.stopsShortOfAccess) {
      return this.#end(motion.reply ?? replyFor(stop));
    }
    this.#motion = { ...motion, reply: replyFor(stop) };
    this.#move("step", !motion.isBackwards, []);
    return this.poll();
  }

  /** Stops where the newest frame ends: for Ctrl+C, or because no more frames are to come. Gives the reply, if any. */
  halt(why: "interrupt" | "end"): string | undefined {
    if (!this.#motion) return undefined;
    this.#debug.halt();
    return this.#end(why === "end" ? signalled(Signal.TRAP, "replaylog:end;") : signalled(Signal.INT));
  }

  #move(how: "continue" | "step", isBackwards: boolean, traps: readonly Trap[]): void {
    this.#debug.traps = traps;
    if (isBackwards) this.#debug.reverse(how);
    else this.#debug.resume(how);
  }

  #end(reply: string): string {
    this.#motion = undefined;
    return this.lastReply = reply;
  }
}

function replyFor(stop: Stop): string {
  if (stop.reason === "fault") return signalled(SIGNALS[stop.fault]);
  if (stop.reason !== "trap") return signalled(Signal.TRAP, stop.reason === "start" ? "replaylog:begin;" : "");
  const { kind, type, address } = stop.trap as TypedTrap;
  return signalled(Signal.TRAP, `${TRAP_TYPES[type][1]}:${kind === "execute" ? "" : address.toString(16)};`);
}

function signalled(signal: number, details = ""): string {
  return `T${toHex([signal])}${details}thread:1;`;
}
