import { type Code, Type } from "../../wasm/code.ts";
import { type Exported, ModuleBuilder } from "../../wasm/module.ts";
import { Import, IMPORT_SIGNATURES, REGION_SIGNATURE } from "../convention.ts";

/** A module's imports come before its functions, so there is a fixed number of places for the regions that it calls. */
const MOST_CALLEES = 48;

/** Regions that are on their way to becoming one WebAssembly module. */
export class Batch {
  /** The positions of their entries. */
  readonly entries: Set<number> = new Set();
  readonly #builder: ModuleBuilder;
  readonly #places: { readonly signature: typeof REGION_SIGNATURE; call: Exported }[];
  readonly #callees: Exported[] = [];

  /** `imports` are the functions of {@link Import}. */
  constructor(imports: readonly Exported[]) {
    // A place that stays free keeps a function of the right signature, which nothing calls.
    this.#places = Array.from(
      { length: MOST_CALLEES },
      () => ({ signature: REGION_SIGNATURE, call: imports[Import.READ] }),
    );
    const fixed = imports.map((call, i) => ({ signature: IMPORT_SIGNATURES[i], call }));
    this.#builder = new ModuleBuilder([...fixed, ...this.#places]);
  }

  /** The index under which the module has another's region, unless it has no place left for one. */
  importOf(callee: Exported): number | undefined {
    let place = this.#callees.indexOf(callee);
    if (place < 0 && this.#callees.length === MOST_CALLEES) return undefined;
    if (place < 0) this.#places[place = this.#callees.push(callee) - 1].call = callee;
    return IMPORT_SIGNATURES.length + place;
  }

  /** Adds a region's function, which has `locals` with its parameters, and goes into the table at `number`. */
  add(number: number, entries: readonly number[], code: Code, locals: number): void {
    const builder = this.#builder, types = new Array(locals - REGION_SIGNATURE.parameters.length).fill(Type.i32);
    const index = builder.add(REGION_SIGNATURE, types, code);
    builder.names[index] = `region_${(entries[0] >>> 0).toString(16)}`;
    builder.place(index, number);
    for (const position of entries) this.entries.add(position);
  }

  compile(memory: WebAssembly.Memory, table: WebAssembly.Table): void {
    this.#builder.instantiate(memory, table);
  }
}
