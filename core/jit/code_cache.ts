import { type Arena, KiB, MiB } from "../arena.ts";
import type { Cpu } from "../contracts.ts";
import { Type } from "../wasm/code.ts";
import type { ModuleBuilder } from "../wasm/module.ts";
import { REGION_SIGNATURE } from "./convention.ts";
import { EntryTable, moduleWithSettle, MOST_REGIONS } from "./entry_table.ts";
import { RunTables } from "./inline_memory.ts";
import { findRegion } from "./region.ts";
import { RegionWriter } from "./region_writer.ts";
import type { Step, Translator } from "./translator.ts";

/** A module costs the same to set up whatever it holds, so regions wait for one another, up to this many bytes. */
const BATCH_BYTES = 48 * KiB;
/** An instruction in RAM that went stale this often is one that the program rewrites, and is left to the interpreter. */
const MOST_REWRITES = 3;

/** The compiled code of one CPU. When it is full, everything is thrown away and what is still hot is compiled again. */
export class CodeCache {
  readonly entries: EntryTable;
  readonly #arena: Arena;
  readonly #translator: Translator;
  readonly #tables: RunTables;
  readonly #writer: RegionWriter;
  readonly #capacity: number;
  /** By region number, the positions of its entries. Number 0 is not used. */
  #regions: (readonly number[])[] = [[]];
  #bytes = 0;
  /** The regions that are translated but not yet compiled: the last ones. */
  #batch: ModuleBuilder | undefined;
  #batched = 0;
  readonly #batchedEntries = new Set<number>();
  readonly #rewrites = new Map<number, number>();

  /** `capacity` is in bytes of WebAssembly. */
  constructor(arena: Arena, { bus, clock }: Cpu, translator: Translator, horizon: number, capacity: number = 12 * MiB) {
    this.#arena = arena;
    this.#translator = translator;
    this.#capacity = capacity;
    this.#tables = new RunTables(arena, bus);
    this.#writer = new RegionWriter(arena, translator, this.#tables, horizon, clock);
    this.entries = new EntryTable(arena, translator, horizon);
  }

  /** True if there are regions waiting for {@link CodeCache.compileBatch}. */
  get hasBatch(): boolean {
    return this.#batched > 0;
  }

  /** Throws all code away and reads the bus's map anew. */
  reset(): void {
    this.#clear();
    this.#tables.refresh();
  }

  /** Translates the region that starts at `root`, unless that was done. Gives the number of its instructions. */
  translate(root: number): number {
    if (this.#isEntry(root)) return 0;
    if (this.#bytes > this.#capacity || this.#regions.length === MOST_REGIONS || this.entries.isCrowded) this.#clear();
    const region = findRegion(root, this.#decode, this.#isEntry);
    if (!region) return 0;
    this.#writer.write(region);
    const { code, locals } = this.#writer.emitter;
    const batch = this.#batch ??= moduleWithSettle(this.#translator);
    const types = new Array(locals - REGION_SIGNATURE.parameters.length).fill(Type.i32);
    batch.names[batch.add(REGION_SIGNATURE, types, code)] = `region_${(root >>> 0).toString(16)}`;
    const positions = region.entries.map(({ step }) => step.position);
    for (const position of positions) this.#batchedEntries.add(position);
    this.#regions.push(positions);
    this.#batched++;
    this.#bytes += code.length;
    if (batch.size >= BATCH_BYTES) this.compileBatch();
    return region.nodes.length;
  }

  /** Makes the translated regions runnable. */
  compileBatch(): void {
    const functions = this.#batch?.instantiate(this.#arena.memory!).slice(1) ?? [];
    functions.forEach((code, i) => {
      const region = this.#regions.length - functions.length + i;
      this.entries.setFunction(region, code);
      this.#regions[region].forEach((position, entry) => this.entries.add(position, region, entry));
    });
    this.#dropBatch();
  }

  /** Throws away a region that found the code at `position` changed. */
  invalidate(region: number, position: number): void {
    for (const entry of this.#regions[region]) this.entries.remove(entry);
    this.entries.setFunction(region, null);
    this.#rewrites.set(position, (this.#rewrites.get(position) ?? 0) + 1);
  }

  readonly #isEntry = (position: number): boolean =>
    this.entries.regionAt(position) !== 0 || this.#batchedEntries.has(position);

  readonly #decode = (position: number): Step | undefined => {
    const step = this.#translator.decode(position);
    if (!step || this.#tables.locate(step.address, step.length, false) === 0) return undefined;
    if (this.#rewrites.size === 0 || (this.#rewrites.get(position) ?? 0) < MOST_REWRITES) return step;
    return { ...step, interpreted: true, next: "resumes", target: undefined };
  };

  #clear(): void {
    for (let region = 1; region < this.#regions.length; region++) this.entries.setFunction(region, null);
    this.entries.clear();
    this.#regions = [[]];
    this.#bytes = 0;
    this.#rewrites.clear();
    this.#dropBatch();
  }

  #dropBatch(): void {
    this.#batch = undefined;
    this.#batched = 0;
    this.#batchedEntries.clear();
  }
}
