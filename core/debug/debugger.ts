import { MiB } from "../arena.ts";
import type { Cpu } from "../contracts.ts";
import { hex } from "../diagnostics.ts";
import { UsageError } from "../errors.ts";
import type { FrameWrapper, RunningGame } from "../running_game.ts";
import type { Debugger, Stop, Trap } from "./api.ts";
import { continueBackwards, stepBackwards } from "./backward_search.ts";
import { isWritable, readBytes, writeBytes } from "./bus_bytes.ts";
import { cpuNamed } from "./cpu_names.ts";
import { ForwardSearch, type Landing } from "./forward_search.ts";
import { FRAME_START, type Position } from "./history.ts";
import type { CpuProbe } from "./probe.ts";
import { TimeMachine } from "./time_machine.ts";
import { TrapSet } from "./trap_set.ts";

/** The most that is read or written in one call. */
const MOST_BYTES = 16 * MiB;

/** Attaches a debugger to the CPU of a name: `main`, or the architecture of one of the others. */
export async function attachDebugger(game: RunningGame, name: string): Promise<Debugger> {
  const cpu = cpuNamed(game, name), probe = await cpu.probe!();
  if (game.hooks.atStop) throw new UsageError("This game has a debugger already. Detach that one first.");
  return new ReplayingDebugger(game, cpu, probe);
}

class ReplayingDebugger implements Debugger {
  readonly architecture: string;
  traps: readonly Trap[] = [];
  readonly #game: RunningGame;
  readonly #cpu: Cpu;
  readonly #probe: CpuProbe;
  #time: TimeMachine | undefined;
  #landing: Landing = { position: { frame: 0, cycle: FRAME_START }, stop: { reason: "halt" } };
  /** Set while it goes forwards and waits for new frames. */
  #search: ForwardSearch | undefined;

  constructor(game: RunningGame, cpu: Cpu, probe: CpuProbe) {
    this.architecture = cpu.architecture;
    this.#game = game;
    this.#cpu = cpu;
    this.#probe = probe;
    this.#time = new TimeMachine(game, cpu, probe);
    game.scheduler.allowsTrials = false;
    game.hooks.wrappers.push(this.#wrapFrame);
    game.hooks.atStop = (look) => this.#search ? look() : this.#visit(look);
  }

  get stop(): Stop | undefined {
    return this.#search ? undefined : this.#landing.stop;
  }

  get frame(): number {
    return this.#position.frame;
  }

  resume(how: "continue" | "step" = "continue"): void {
    const time = this.#timeMachine, { history } = time, origin = this.#position;
    const search = this.#search = new ForwardSearch(origin, this.#trapSet(), how === "step");
    for (let frame = origin.frame; frame < history.end && this.#search; frame++) {
      const { first, frames, footprint } = history.chapterOf(frame);
      if (search.isStep ? footprint.isEmpty : !footprint.meets(search.traps)) frame = first + frames.length - 1;
      else this.#land(search.scan(frame, time.traceOf(frame)));
    }
    if (this.#search) time.show(history.end - 1);
  }

  reverse(how: "continue" | "step" = "continue"): void {
    const time = this.#timeMachine, from = this.#position, probe = this.#probe;
    if (how === "continue") return this.#land(continueBackwards(time, from, this.#trapSet()));
    const place = this.#visit(() => ({ pc: probe.pc(), sp: probe.sp() }));
    this.#land(stepBackwards(time, from, place, this.#trapSet()));
  }

  halt(): void {
    this.#land({ position: { frame: this.#timeMachine.history.end, cycle: FRAME_START }, stop: { reason: "halt" } });
  }

  readRegisters(): Record<string, number> {
    const registers = Object.entries(this.#probe.registers);
    return this.#visit(() => Object.fromEntries(registers.map(([name, { read }]) => [name, read() >>> 0])));
  }

  readMemory(address: number, length: number): Uint8Array {
    checkSpan(address, length);
    return this.#visit(() => readBytes(this.#cpu.bus, address, length));
  }

  writeRegisters(values: Readonly<Record<string, number>>): void {
    const { registers } = this.#probe, names = Object.keys(registers), wanted = { ...values };
    const unknown = Object.keys(wanted).find((name) => !names.includes(name));
    if (unknown) throw new UsageError(`This CPU has no register "${unknown}". It has: ${names.join(", ")}.`);
    this.#edit(() => names.filter((name) => name in wanted).forEach((name) => registers[name].write(wanted[name])));
  }

  writeMemory(address: number, bytes: Uint8Array): void {
    const { bus, clock } = this.#cpu, copy = bytes.slice();
    checkSpan(address, copy.length);
    const refused = copy.findIndex((_, at) => !isWritable(bus, address + at));
    if (refused >= 0) throw new UsageError(`Nothing can be written at ${hex(address + refused, 4)}.`);
    this.#edit(() => {
      const before = clock.cpuNow;
      writeBytes(bus, address, copy);
      // The CPU does not pay for the wait states.
      clock.left[0] += clock.cpuNow - before;
    });
  }

  detach(): void {
    if (!this.#time) return;
    const { hooks, scheduler } = this.#game;
    this.#time.show(this.#time.history.end - 1);
    this.#time.release();
    this.#time = hooks.atStop = undefined;
    hooks.wrappers.splice(hooks.wrappers.indexOf(this.#wrapFrame), 1);
    scheduler.allowsTrials = true;
  }

  get #timeMachine(): TimeMachine {
    if (this.#time) return this.#time;
    throw new UsageError("This debugger has been detached.");
  }

  /** While it goes forwards that is the end of the newest frame. A frame that was forgotten gives way to the oldest. */
  get #position(): Position {
    const { start, end } = this.#timeMachine.history, { position } = this.#landing;
    if (this.#search) return { frame: end, cycle: FRAME_START };
    return position.frame < start ? { frame: start, cycle: FRAME_START } : position;
  }

  readonly #wrapFrame: FrameWrapper = (runFrame) => {
    const time = this.#timeMachine, frame = time.history.end, trace = time.record(runFrame);
    this.#land(this.#search?.scan(frame, trace));
  };

  #land(landing: Landing | undefined): void {
    if (!landing) return;
    this.#landing = landing;
    this.#search = undefined;
  }

  #trapSet(): TrapSet {
    return new TrapSet(this.traps, this.#cpu.bus);
  }

  #visit<T>(look: () => T): T {
    return this.#timeMachine.visit(this.#position, look);
  }

  #edit(change: () => void): void {
    this.#timeMachine.edit(this.#position, change);
  }
}

function checkSpan(address: number, length: number): void {
  if (address >>> 0 === address && Number.isInteger(length) && length >= 0 && length <= MOST_BYTES) return;
  throw new UsageError(
    `A debugger moves up to ${MOST_BYTES / MiB} MB at a 32-bit address, not ${length} at ${address}.`,
  );
}
