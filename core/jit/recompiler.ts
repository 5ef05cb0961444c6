import { type Arena, MiB } from "../arena.ts";
import type { Runner } from "../clock.ts";
import type { BackendContext, CpuBackend } from "../contracts.ts";
import { hasWebAssembly } from "../wasm/module.ts";
import { Compiler } from "./compiler.ts";
import { Exit, exitOf } from "./convention.ts";
import type { RecompilableCpu, Translator } from "./translator.ts";

/** When to compile. None of this changes what the machine does; tests use it to force compilation. */
export interface Tuning {
  /** How often the interpreter must arrive at a place by a short jump before it is translated. */
  readonly heat: number;
  /** The interpreter can take over in the middle of a region. So many instructions are given to reach one of its entries. */
  readonly grace: number;
  /** How many instructions are interpreted while a batch of regions waits to be compiled, for a second at most. */
  readonly patience: number;
  /** How many instructions may be translated in a second of the CPU's time. This keeps any one frame short. */
  readonly rate: number;
  /** For so many seconds after power-on nothing is translated: the first picture comes first, and start-up code runs once. */
  readonly delay: number;
  /** Overrides {@link Translator.horizon}. With 1, compiled code runs to the very end of a slice. */
  readonly horizon?: number;
  /** Overrides the size of the code cache, in bytes of WebAssembly. */
  readonly capacity?: number;
}

const DEFAULT_TUNING: Tuning = { heat: 48, grace: 48, patience: 16_000, rate: 40_000, delay: 0.02 };
const CAPACITY = 24 * MiB;
const HEAT_SLOTS = 1 << 16;
/** No instruction is longer, so a greater step is a jump. */
const LONGEST_INSTRUCTION = 10;
/**
 * A jump further than this is most likely a call, and warms its target faster. So a routine is translated whole, from
 * its start, before the places inside it become regions that repeat parts of it.
 */
const SHORT_JUMP = 512;
const LONG_JUMP_HEAT = 12;
/** Each routine that has been at a place in RAM makes the next one need this much more of the usual heat. */
const OVERLAY_CHILL = 1 / 4;
/** What other work costs, as so many instructions translated: any region, compiling a batch, and promoting a region. */
const Cost = { REGION: 16, BATCH: 150, PROMOTION: 6 } as const;
/** Unused time for translating is saved up for no longer than this, in seconds. */
const LONGEST_SAVING = 1 / 60;
/** Until the cache first ages, nobody is playing yet and all code is new, so translating goes this many times as fast. */
const STARTING_HASTE = 12;
/** No region is entered here, so the outermost dispatcher runs for as long as it can. */
const NOWHERE = -1;

/**
 * Runs a CPU as WebAssembly where it can, and through its interpreter elsewhere: in cold code, for rare instructions
 * and for the last few cycles of a slice. Between any two calls the CPU's state is exactly the interpreter's.
 */
export class Recompiler implements Runner {
  /** How many times compiled code was entered, and how many regions were translated. */
  dispatches = 0;
  translations = 0;
  readonly #cpu: RecompilableCpu;
  readonly #translator: Translator;
  readonly #tuning: Tuning;
  readonly #horizon: number;
  readonly #compiler: Compiler;
  /** By a hash of the position, the interpreter's arrivals. */
  readonly #heat = new Int16Array(HEAT_SLOTS);
  #generation = -1;
  #grace = 0;
  #interruptedAt = NOWHERE;
  #patience = 0;
  /** The time at which a region last found its code changed. */
  #replacedAt = -1;
  /** The CPU's cycles that have earned time for translating, less those whose time was spent. */
  #credit: number;
  /** The CPU's cycles until the cache next ages, which it does once a second. */
  #untilAgeing: number;
  #isStarting = true;

  constructor(arena: Arena, cpu: RecompilableCpu, translator: Translator, tuning: Tuning = DEFAULT_TUNING) {
    this.#cpu = cpu;
    this.#translator = translator;
    this.#tuning = tuning;
    this.#horizon = tuning.horizon ?? translator.horizon;
    this.#untilAgeing = 0.75 * cpu.clock.hz | 0;
    this.#credit = -tuning.delay * cpu.clock.hz | 0;
    this.#compiler = new Compiler(arena, cpu, translator, this.#horizon, tuning.capacity ?? CAPACITY);
  }

  run(): void {
    const cpu = this.#cpu, { bus, clock: { left } } = cpu, translator = this.#translator, horizon = this.#horizon;
    this.#passTime(left[0]);
    // How far the last instruction has moved the position; 0 where it is not known.
    let distance = 0;
    while (left[0] >= horizon) {
      if (bus.generation !== this.#generation) {
        this.#generation = bus.generation;
        this.#compiler.reset();
      }
      const position = translator.position;
      if (!cpu.undisturbed) {
        this.#interruptedAt = position;
        cpu.step();
        distance = 0;
      } else if (
        (distance <= 0 || distance > LONGEST_INSTRUCTION || this.#grace > 0) && this.#arrive(position, distance)
      ) {
        distance = this.#runCompiled(position);
      } else {
        distance = this.#interpret(position);
      }
    }
    if (left[0] > 0) this.#grace = this.#tuning.grace;
    cpu.run();
  }

  #passTime(cycles: number): void {
    const { hz } = this.#cpu.clock, { cache } = this.#compiler;
    const earned = this.#isStarting && this.#credit + cycles > 0 ? STARTING_HASTE : 1;
    this.#credit = Math.min(this.#credit + earned * cycles, earned * hz * LONGEST_SAVING) | 0;
    if ((this.#untilAgeing -= cycles) <= 0) {
      this.#untilAgeing = hz;
      this.#isStarting = false;
      this.#patience = 0;
      cache.age();
    }
    while (cache.hasProven && this.#credit > 0) {
      cache.promoteNext();
      this.#charge(Cost.PROMOTION);
    }
  }

  /** Runs one instruction, and gives how far that has moved the position. */
  #interpret(position: number): number {
    const { profile } = this.#compiler;
    profile.beginInstruction();
    this.#cpu.step();
    profile.record(position);
    this.#patience--;
    return this.#translator.position - position | 0;
  }

  /** Runs for as long as it can. Gives 0, or how far the interpreter has then gone in code that a region should hold. */
  #runCompiled(position: number): number {
    const compiler = this.#compiler, translator = this.#translator, { left } = this.#cpu.clock;
    compiler.bus.prepare();
    compiler.cells.depth[0] = 0;
    const result = compiler.dispatch(position, left[0], NOWHERE);
    const exit = exitOf(result), next = compiler.cells.position[0];
    left[0] = result + exit;
    translator.position = next;
    translator.leave();
    this.dispatches = this.dispatches + 1 | 0;
    this.#grace = exit === Exit.MISJUDGED ? this.#tuning.grace : 0;
    if (exit === Exit.STALE) return this.#replace(next);
    if (exit === Exit.INTERPRET || exit === Exit.MISJUDGED) this.#interpret(next);
    const root = exit === Exit.MISJUDGED ? compiler.noteMisjudged(next) : undefined;
    if (root !== undefined) this.#heat[heatSlot(root)] = this.#tuning.heat;
    return 0;
  }

  /** The code at a position has changed under a region. */
  #replace(position: number): number {
    const routines = this.#compiler.noteStale();
    this.#heat[heatSlot(position)] = -OVERLAY_CHILL * this.#tuning.heat * (routines - 1);
    // A fingerprint that matches where it should not would otherwise bring the same region back for ever.
    const isRepeat = this.#cpu.clock.now === this.#replacedAt;
    this.#replacedAt = this.#cpu.clock.now;
    return isRepeat || !this.#compiler.cache.unshelve(position) ? this.#interpret(position) : 0;
  }

  /** The CPU has come to a position, `distance` bytes from the last one. Says whether compiled code can take over. */
  #arrive(position: number, distance: number): boolean {
    const { cache } = this.#compiler;
    if (cache.entries.regionAt(position) === 0) {
      if (position === this.#interruptedAt) this.#resumeAfterInterrupt();
      if (this.#grace > 0) this.#grace--;
      else this.#warm(position, distance);
      if (cache.hasBatch && this.#patience <= 0) {
        cache.compileBatch();
        this.#charge(Cost.BATCH);
      }
      if (cache.entries.regionAt(position) === 0) return false;
    }
    return this.#translator.enter();
  }

  /** An interrupt returns to anywhere, which would otherwise look like the start of a routine. */
  #resumeAfterInterrupt(): void {
    this.#interruptedAt = NOWHERE;
    this.#grace = this.#tuning.grace;
  }

  #warm(position: number, distance: number): void {
    const heat = this.#heat, slot = heatSlot(position), { cache } = this.#compiler;
    if (heat[slot] < this.#tuning.heat) {
      heat[slot] += distance === 0 || Math.abs(distance) > SHORT_JUMP ? LONG_JUMP_HEAT : 1;
    } else if (this.#credit > 0) {
      heat[slot] = 0;
      if (cache.isEntry(position) || cache.unshelve(position)) return;
      if (!cache.hasBatch) this.#patience = this.#tuning.patience;
      this.translations++;
      this.#charge(Cost.REGION + this.#compiler.translate(position));
    }
  }

  #charge(instructions: number): void {
    this.#credit -= instructions * this.#cpu.clock.hz / this.#tuning.rate | 0;
  }
}

function heatSlot(position: number): number {
  return (position >> 1 ^ position >> 17 ^ position << 15) & HEAT_SLOTS - 1;
}

/** The `jit` backend of an architecture. Where WebAssembly is missing, it is the interpreter, and says so. */
export function jitBackend<C extends RecompilableCpu>(
  architecture: string,
  translatorFor: (cpu: C, arena: Arena) => Translator,
): CpuBackend<C> {
  return {
    kind: "cpu",
    name: "jit",
    architecture,
    create(cpu: C, { arena, warn }: BackendContext): Runner {
      if (hasWebAssembly("basic")) return new Recompiler(arena, cpu, translatorFor(cpu, arena));
      warn(`This runtime lacks the WebAssembly that the recompiler needs, so the ${architecture} is interpreted.`);
      return cpu;
    },
  };
}
