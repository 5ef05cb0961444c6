import { type Arena, KiB, MiB, u8 } from "../../arena.ts";
import { Code } from "../../wasm/code.ts";
import type { Exported } from "../../wasm/module.ts";
import type { Placing } from "../convention.ts";
import type { Region } from "../region.ts";
import { Batch } from "./batch.ts";
import { EntryTable } from "./entry_table.ts";
import type { Fingerprint, RamCode } from "./ram_code.ts";

/** A module costs the same to set up whatever it holds, so regions wait for one another, up to this many bytes. */
const BATCH_BYTES = 128 * KiB;
const MOST_REGIONS = 1 << 16;
/** A module that has not run for so many calls of {@link CodeCache.age} may be dropped to make room. */
const OLD_AGE = 2;
/** Beyond this many bytes, the regions that run are worth the runtime's optimiser at once. */
const LARGE_PROGRAM = 4 * MiB;
/** A region of so many instructions is made ready for that in any case, which costs it little. */
const LARGE_REGION = 64;
/** V8 optimises a function when its jumps back have spanned 13 MB of machine code, which is larger than WebAssembly. */
const IDLING_BYTES = 10_000_000;
const MOST_IDLING = 30_000;
/** Direct calls do not count towards the dispatcher's depth, so they nest no deeper than this. */
const MOST_HEIGHT = 4;
/** So many routines are remembered that have been at one place in RAM. */
const MOST_SHELVED = 64;

/** Regions are compiled together, and the runtime frees their code only together. */
class Module {
  readonly regions = new Set<Compiled>();
  bytes = 0;
  age = 0;
}

/** A region that has been translated. */
export interface Compiled {
  readonly number: number;
  readonly module: Module;
  /** The positions of its entries, starting with the one from which it was found. */
  readonly entries: readonly number[];
  readonly fingerprint: Fingerprint | undefined;
  readonly instructions: number;
  readonly bytes: number;
  /** True if it can idle, and has not yet been made to. */
  awaitsPromotion: boolean;
  /** The regions that call it directly, and cannot outlive it; those that it calls so; and how deep those calls can go. */
  readonly callers: Set<Compiled>;
  readonly callees: ReadonlySet<Compiled>;
  readonly height: number;
  /** How often an operand was not where it expected. */
  misjudgements: number;
}

/** Writes a region's function. */
export type Writer = (region: Region, placing: Placing) => { readonly code: Code; readonly locals: number };

/** The compiled code of one CPU. When it is full, what has not run for longest makes room; what is in use stays. */
export class CodeCache {
  readonly entries: EntryTable;
  /** By number, the regions' functions. */
  readonly functions = new WebAssembly.Table({ element: "anyfunc", initial: 256 });
  /** What a module of regions imports. */
  imports: readonly Exported[] = [];
  readonly #arena: Arena;
  readonly #ramCode: RamCode;
  readonly #capacity: number;
  /** By number, a byte that a region sets whenever it runs. */
  readonly #used: Uint8Array;
  /** By number. 0 is no region's. */
  readonly #regions: (Compiled | undefined)[] = [undefined];
  readonly #freeRegions: number[] = [];
  readonly #modules = new Set<Module>();
  /** The regions that wait for {@link CodeCache.promoteNext}. */
  readonly #proven: Compiled[] = [];
  /** By the position of their first entry, regions whose code has been replaced and may come back. */
  readonly #shelves = new Map<number, Compiled[]>();
  /** One buffer serves each batch in turn. */
  readonly #workspace = new Code();
  #bytes = 0;
  /** The regions that are translated but not yet compiled. */
  #batch: { readonly module: Module; readonly code: Batch } | undefined;

  /** `capacity` is in bytes of WebAssembly. */
  constructor(arena: Arena, ramCode: RamCode, capacity: number) {
    this.#arena = arena;
    this.#ramCode = ramCode;
    this.#capacity = capacity;
    this.#used = arena.allocate(u8(MOST_REGIONS));
    this.entries = new EntryTable(arena);
  }

  /** True if there are regions waiting for {@link CodeCache.compileBatch}. */
  get hasBatch(): boolean {
    return this.#batch !== undefined;
  }

  regionOf(number: number): Compiled {
    return this.#regions[number]!;
  }

  /** Whether a region can be entered at a position, or soon can. */
  readonly isEntry = (position: number): boolean =>
    this.entries.regionAt(position) !== 0 || this.#batch?.code.entries.has(position) === true;

  /** Throws all code away. */
  clear(): void {
    this.#batch = undefined;
    for (const module of this.#modules) this.#dropModule(module);
  }

  /** Lets time pass for the modules that have not run since the last call, and finds the regions that keep running. */
  age(): void {
    for (const module of this.#modules) {
      module.age++;
      for (const region of module.regions) {
        if (!this.#used[region.number]) continue;
        this.#used[region.number] = module.age = 0;
        if (!region.awaitsPromotion || this.#bytes <= LARGE_PROGRAM) continue;
        region.awaitsPromotion = false;
        this.#proven.push(region);
      }
    }
  }

  /** True if there are regions waiting for {@link CodeCache.promoteNext}. */
  get hasProven(): boolean {
    return this.#proven.length > 0;
  }

  /**
   * Has the runtime optimise a region that keeps running, on another thread. Left to itself it waits for thousands of
   * calls, and a large program's code is then too bulky for the host's caches for minutes.
   */
  promoteNext(): void {
    const region = this.#proven.pop()!;
    if (this.#regions[region.number] !== region) return;
    (this.functions.get(region.number) as Exported)(-Math.min(IDLING_BYTES / region.bytes | 0, MOST_IDLING), 0);
  }

  /** Says whether there is room for another region, having dropped the oldest modules if that was needed. */
  makeRoom(): boolean {
    const hasNumbers = this.#regions.length - this.#freeRegions.length < MOST_REGIONS;
    if (hasNumbers && this.#bytes < this.#capacity && !this.entries.isFull) return true;
    let oldest: Module | undefined;
    for (const module of this.#modules) {
      if (module.age >= OLD_AGE && module.age > (oldest?.age ?? 0) && module !== this.#batch?.module) oldest = module;
    }
    if (oldest) this.#dropModule(oldest);
    return oldest !== undefined && this.makeRoom();
  }

  /** Translates a region. It can run once its batch is compiled. */
  add(region: Region, write: Writer): void {
    const { module, code: batch } = this.#batch ??= this.#beginBatch();
    const number = this.#freeRegions.pop() ?? this.#regions.length,
      idles = this.#bytes > LARGE_PROGRAM || region.nodes.length >= LARGE_REGION;
    const callees = new Set<Compiled>();
    const link = (position: number): number | undefined => {
      const callee = this.#regions[this.entries.regionAt(position)];
      if (callee?.entries[0] !== position || callee.fingerprint || callee.height === MOST_HEIGHT) return undefined;
      callees.add(callee);
      return batch.importOf(this.functions.get(callee.number) as Exported);
    };
    const { code, locals } = write(region, { number, used: this.#used.byteOffset + number, idles, link });
    const compiled: Compiled = {
      number,
      module,
      entries: region.entries.map(({ step }) => step.position),
      fingerprint: this.#ramCode.fingerprint(region.nodes),
      instructions: region.nodes.length,
      bytes: code.length,
      awaitsPromotion: idles,
      callers: new Set(),
      callees,
      height: Math.max(0, ...[...callees].map(({ height }) => height + 1)),
      misjudgements: 0,
    };
    for (const callee of callees) callee.callers.add(compiled);
    batch.add(number, compiled.entries, code, locals);
    module.regions.add(this.#regions[number] = compiled);
    module.bytes += code.length;
    this.#bytes += code.length;
    if (module.bytes >= BATCH_BYTES) this.compileBatch();
  }

  /** Makes the translated regions runnable. */
  compileBatch(): void {
    const { module, code } = this.#batch!, { functions } = this;
    if (this.#regions.length > functions.length) functions.grow(this.#regions.length);
    code.compile(this.#arena.memory!, functions);
    for (const region of module.regions) this.#link(region);
    this.#batch = undefined;
  }

  /** Throws a region away, and those that call it directly. */
  discard(region: Compiled): void {
    const { number, module, entries, callers, callees } = region;
    if (module === this.#batch?.module) this.compileBatch();
    for (const callee of callees) callee.callers.delete(region);
    for (const caller of callers) this.discard(caller);
    this.#unlink(region);
    this.#takeFromShelf(entries[0], (other) => other === region);
    if (number < this.functions.length) this.functions.set(number, null);
    this.#regions[number] = undefined;
    this.#used[number] = 0;
    this.#freeRegions.push(number);
    module.regions.delete(region);
    if (module.regions.size > 0) return;
    this.#modules.delete(module);
    this.#bytes -= module.bytes;
  }

  /** Puts aside a region whose code has changed. Gives how many are now on the shelf for its place. */
  shelve(region: Compiled): number {
    const shelf = this.#shelves.get(region.entries[0]) ?? [];
    this.#unlink(region);
    this.#shelves.set(region.entries[0], shelf);
    if (!shelf.includes(region)) shelf.push(region);
    if (shelf.length > MOST_SHELVED) this.discard(shelf[0]);
    return shelf.length;
  }

  /** Brings back the region that starts at a position, if one on the shelf has the code that is there now. */
  unshelve(position: number): boolean {
    const region = this.#takeFromShelf(position, ({ fingerprint }) => this.#ramCode.matches(fingerprint!));
    if (region) this.#link(region);
    return region !== undefined;
  }

  #takeFromShelf(position: number, isWanted: (region: Compiled) => boolean): Compiled | undefined {
    const shelf = this.#shelves.get(position), index = shelf?.findIndex(isWanted) ?? -1;
    if (index >= 0 && shelf!.length === 1) this.#shelves.delete(position);
    return index < 0 ? undefined : shelf!.splice(index, 1)[0];
  }

  #beginBatch(): { module: Module; code: Batch } {
    const module = new Module();
    this.#modules.add(module);
    return { module, code: new Batch(this.imports, this.#workspace) };
  }

  #link({ number, entries }: Compiled): void {
    for (let entry = 0; entry < entries.length; entry++) this.entries.add(entries[entry], number, entry);
  }

  #unlink({ number, entries }: Compiled): void {
    for (const position of entries) this.entries.remove(position, number);
  }

  #dropModule({ regions }: Module): void {
    for (const region of regions) this.discard(region);
  }
}
