import { type Code, Type } from "../../wasm/code.ts";
import { type Exported, ModuleBuilder } from "../../wasm/module.ts";
import { IMPORT_SIGNATURES, REGION_SIGNATURE } from "../convention.ts";

/** Regions that are on their way to becoming one WebAssembly module. */
export class Batch {
  /** The positions of their entries. */
  readonly entries: Set<number> = new Set();
  readonly #builder: ModuleBuilder;
  /** The indexes of the other modules' regions that it calls. */
  readonly #callees = new Map<Exported, number>();

  /** `imports` are the functions of `Import`. `workspace` is the batch's until it is compiled. */
  constructor(imports: readonly Exported[], workspace: Code) {
    this.#builder = new ModuleBuilder(imports.map((call, i) => ({ signature: IMPORT_SIGNATURES[i], call })), workspace);
  }

  /** The index under which the module has another's region. */
  importOf(call: Exported): number {
    if (!this.#callees.has(call)) this.#callees.set(call, this.#builder.import({ signature: REGION_SIGNATURE, call }));
    return this.#callees.get(call)!;
  }

  /** Adds a region's function, which has `locals` with its parameters, and goes into the table at `number`. */
  add(number: number, entries: readonly number[], code: Code, locals: number): void {
    const builder = this.#builder, types = new Array(locals - REGION_SIGNATURE.parameters.length).fill(Type.i32);
    builder.name(builder.add(REGION_SIGNATURE, types, code), `region_${(entries[0] >>> 0).toString(16)}`);
    builder.place(number);
    for (const position of entries) this.entries.add(position);
  }

  compile(memory: WebAssembly.Memory, table: WebAssembly.Table): void {
    this.#builder.instantiate(memory, table);
  }
}
