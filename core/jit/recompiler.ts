import type { Arena } from "../arena.ts";
import type { Runner } from "../clock.ts";
import type { BackendContext, CpuBackend } from "../contracts.ts";
import { hasWebAssembly } from "../wasm/module.ts";
import { CodeCache } from "./code_cache.ts";
import { Exit, exitOf } from "./convention.ts";
import type { RecompilableCpu, Translator } from "./translator.ts";

/** When to compile. None of this changes what the machine does; tests use it to force compilation. */
export interface Tuning {
  /** How often the interpreter must arrive at a place by a short jump before it is translated. */
  readonly heat: number;
  /** How many instructions are interpreted while a batch of regions waits to be compiled. */
  readonly patience: number;
  /** How many instructions may be translated in a second of the CPU's time. This keeps any one frame short. */
  readonly rate: number;
  /** Overrides {@link Translator.horizon}. With 1, compiled code runs to the very end of a slice. */
  readonly horizon?: number;
  /** Overrides the size of the code cache, in bytes of WebAssembly. */
  readonly capacity?: number;
}

const DEFAULT_TUNING: Tuning = { heat: 48, patience: 4000, rate: 120_000 };
const HEAT_SLOTS = 1 << 16;
/** No instruction is longer, so a greater step is a jump. */
const LONGEST_INSTRUCTION = 10;
/**
 * A jump further than this is most likely a call, and warms its target faster. So a routine is translated whole, from
 * its start, before the places inside it become regions that repeat parts of it.
 */
const SHORT_JUMP = 512;
const LONG_JUMP_HEAT = 16;
/** A slice can begin in the middle of a region. So many instructions are given to reach one of its entries. */
const GRACE = 48;

/**
 * Runs a CPU as WebAssembly where it can, and through its interpreter elsewhere: in cold code, for rare instructions,
 * for accesses to devices and for the last few cycles of a slice. Between any two calls the CPU's state is exactly the
 * interpreter's.
 */
export class Recompiler implements Runner {
  /** How many times compiled code was entered. */
  dispatches = 0;
  readonly #cpu: RecompilableCpu;
  readonly #translator: Translator;
  readonly #tuning: Tuning;
  readonly #horizon: number;
  readonly #cache: CodeCache;
  /** By a hash of the position, the interpreter's arrivals. */
  readonly #heat = new Uint8Array(HEAT_SLOTS);
  #generation = -1;
  #grace = 0;
  #patience = 0;
  /** The CPU's cycles, saved up to be spent on translating. */
  #credit = 0;
  readonly #mostCredit: number;
  readonly #cyclesPerTranslation: number;

  constructor(arena: Arena, cpu: RecompilableCpu, translator: Translator, tuning: Tuning = DEFAULT_TUNING) {
    this.#cpu = cpu;
    this.#translator = translator;
    this.#tuning = tuning;
    this.#horizon = tuning.horizon ?? translator.horizon;
    this.#cache = new CodeCache(arena, cpu, translator, this.#horizon, tuning.capacity);
    this.#mostCredit = cpu.clock.hz / 240 | 0;
    this.#cyclesPerTranslation = cpu.clock.hz / tuning.rate | 0;
  }

  run(): void {
    const cpu = this.#cpu;
    const { left } = cpu.clock;
    const cache = this.#cache;
    this.#credit = Math.min(this.#credit, this.#mostCredit) + left[0];
    let previous = this.#translator.position;
    while (left[0] >= this.#horizon) {
      if (cpu.bus.generation !== this.#generation) {
        this.#generation = cpu.bus.generation;
        cache.reset();
      }
      if (cpu.undisturbed) {
        const position = this.#translator.position;
        if (cache.entries.regionAt(position) !== 0 || this.#warm(position, position - previous | 0)) {
          this.#runCompiled(position);
          previous = this.#translator.position;
          continue;
        }
        previous = position;
      }
      cpu.step();
    }
    if (left[0] > 0) this.#grace = GRACE;
    cpu.run();
  }

  #runCompiled(position: number): void {
    const { entries } = this.#cache;
    const { left } = this.#cpu.clock;
    const next = entries.dispatch(position, left[0]);
    const exit = exitOf(entries.result[0]);
    left[0] = entries.result[0] + exit;
    this.#translator.position = next;
    this.#grace = 0;
    this.dispatches = this.dispatches + 1 | 0;
    if (exit === Exit.STALE) this.#cache.invalidate(entries.result[1], next);
    if (exit !== Exit.JUMP) this.#cpu.step();
  }

  /**
   * Counts an instruction that is about to be interpreted, `distance` bytes from the last one, or 0 if compiled code
   * led here. Says whether there is now code for it after all.
   */
  #warm(position: number, distance: number): boolean {
    const cache = this.#cache;
    if (this.#grace > 0) {
      this.#grace--;
    } else if (distance <= 0 || distance > LONGEST_INSTRUCTION) {
      const slot = (position >> 1 ^ position >> 17 ^ position << 15) & HEAT_SLOTS - 1;
      if (this.#heat[slot] < this.#tuning.heat) {
        this.#heat[slot] += distance === 0 || Math.abs(distance) > SHORT_JUMP ? LONG_JUMP_HEAT : 1;
      } else if (this.#credit > 0) {
        this.#heat[slot] = 0;
        if (!cache.hasBatch) this.#patience = this.#tuning.patience;
        this.#credit -= cache.translate(position) * this.#cyclesPerTranslation;
      }
    }
    if (!cache.hasBatch || this.#patience-- > 0) return false;
    cache.compileBatch();
    return cache.entries.regionAt(position) !== 0;
  }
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
