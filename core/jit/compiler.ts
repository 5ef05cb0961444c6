import type { Arena } from "../arena.ts";
import type { Exported } from "../wasm/module.ts";
import { Cells } from "./convention.ts";
import { Profile } from "./profile.ts";
import { findRegion } from "./region.ts";
import { RegionWriter } from "./region_writer.ts";
import { BusFunctions } from "./run/bus_functions.ts";
import { CodeCache, type Writer } from "./run/code_cache.ts";
import { buildDispatcher } from "./run/dispatcher.ts";
import { RamCode } from "./run/ram_code.ts";
import type { Step } from "./step.ts";
import type { RecompilableCpu, Translator } from "./translator.ts";
import { Zones } from "./zones.ts";

/** Compiling a region again costs about as much as this many misjudged operands, and one more for each instruction. */
const MISJUDGEMENTS = 32;

/** Makes and keeps one CPU's compiled code. The {@link Recompiler} decides when. */
export class Compiler {
  readonly cells: Cells;
  readonly profile: Profile;
  readonly cache: CodeCache;
  readonly bus: BusFunctions;
  /** Runs compiled code: see `Import.DISPATCH`. */
  readonly dispatch: Exported;
  readonly #translator: Translator;
  readonly #zones: Zones;
  readonly #ramCode: RamCode;
  readonly #write: Writer;
  /** The positions whose operands have already caused a region to be compiled again. */
  readonly #misjudged = new Set<number>();

  constructor(arena: Arena, cpu: RecompilableCpu, translator: Translator, horizon: number, capacity: number) {
    const zones = this.#zones = new Zones(cpu.bus);
    this.#translator = translator;
    this.#ramCode = new RamCode(arena.buffer, zones);
    this.cells = new Cells(arena, cpu.clock, translator.carried);
    this.profile = new Profile(zones, cpu.touched);
    this.cache = new CodeCache(arena, this.#ramCode, capacity);
    this.bus = new BusFunctions(arena, cpu, translator);
    this.dispatch = buildDispatcher(arena, this.cells, this.cache.entries, this.cache.functions, horizon);
    const writer = new RegionWriter(arena, translator, this.cells, horizon, zones, this.profile);
    this.#write = (region, placing) => writer.write(region, placing);
  }

  /** Throws away all that was worked out from the bus's map and its ROMs. */
  reset(): void {
    this.cache.clear();
    this.cache.imports = [];
    this.profile.clear();
    this.#zones.clear();
    this.#ramCode.clear();
    this.#misjudged.clear();
  }

  /** Translates the region that starts at `root`, unless that was done or there is no room. Gives its instructions. */
  translate(root: number): number {
    const { cache } = this;
    const region = cache.isEntry(root) || !cache.makeRoom() ? undefined : findRegion(root, this.#decode, cache.isEntry);
    if (!region) return 0;
    if (cache.imports.length === 0) cache.imports = [this.dispatch, ...this.bus.build(), this.#callOut];
    cache.add(region, this.#write);
    return region.nodes.length;
  }

  /** The region that was just left has found its code changed. Gives how many routines have now been in its place. */
  noteStale(): number {
    const region = this.cache.regionOf(this.cells.region[0]);
    this.#ramCode.noteChanges(region.fingerprint!);
    return this.cache.shelve(region);
  }

  /**
   * The region that was just left has misjudged an operand at `position`, which the profile has since seen. If that
   * keeps happening the region is thrown away, and the result is the position at which it started.
   */
  noteMisjudged(position: number): number | undefined {
    const region = this.cache.regionOf(this.cells.region[0]);
    if (++region.misjudgements < MISJUDGEMENTS + region.instructions) return undefined;
    if (this.#misjudged.has(position)) this.profile.doubt(position);
    this.#misjudged.add(position);
    this.cache.discard(region);
    return region.entries[0];
  }

  readonly #callOut = (a: number, b: number): number => this.bus.afterDevice(this.#translator.callOut!(a, b));

  readonly #decode = (position: number): Step | undefined => {
    const step = this.#translator.decode(position);
    if (!step || this.#zones.locate(step.address, step.length, false) === 0) return undefined;
    return this.#ramCode.isRewritten(position)
      ? { ...step, interpreted: true, next: "resumes", target: undefined }
      : step;
  };
}
