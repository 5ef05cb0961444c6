import { Code, Op, Type } from "./code.ts";

/** A function's parameters and results. */
export interface Signature {
  readonly parameters: readonly Type[];
  readonly results: readonly Type[];
}

/** A function of a module, as JavaScript calls it. */
export type Exported = (...parameters: number[]) => number;

/** A function that a module imports. */
export interface Imported {
  readonly signature: Signature;
  readonly call: Exported;
}

const SectionId = { CUSTOM: 0, TYPE: 1, IMPORT: 2, FUNCTION: 3, EXPORT: 7, ELEMENT: 9, CODE: 10 } as const;
const Kind = { FUNCTION: 0, TABLE: 1, MEMORY: 2 } as const;
const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const WASM_PAGE = 0x10000;
const FUNCTION_NAMES = 1;
const LIKELY = 1;
const HAS_MAXIMUM = 1;
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;

/** Every module is encoded here in turn. A buffer for each would pile up before the collector came. */
const binary = new Code();

/**
 * A module of functions over an imported memory and, if they call one another through it, an imported table. Its
 * functions are numbered after its imports.
 */
export class ModuleBuilder {
  readonly #imports: Imported[];
  /** In the order of the functions, what profilers should call them. */
  readonly #names: string[] = [];
  readonly #types: string[] = [];
  readonly #typeSection = new Code();
  readonly #functionSection = new Code();
  readonly #codeSection: Code;
  /** For each function that has any, its place in that order and the offsets of its likely branches. */
  readonly #hints: { readonly order: number; readonly offsets: readonly number[] }[] = [];
  /** In the same order, the functions' slots in the table. */
  readonly #slots: number[] = [];

  /** `workspace` is emptied, and holds the code until the module is compiled. */
  constructor(imports: readonly Imported[] = [], workspace: Code = new Code()) {
    this.#imports = [...imports];
    this.#codeSection = workspace.clear();
  }

  /** Adds an import and gives its index. That renumbers the functions, so they must not call one another. */
  import(imported: Imported): number {
    return this.#imports.push(imported) - 1;
  }

  /** Says what profilers should call a function. */
  name(index: number, text: string): void {
    this.#names[index - this.#imports.length] = text;
  }

  /** The index of a signature, for {@link Code.callIndirect}. */
  type({ parameters, results }: Signature): number {
    const key = `${parameters}:${results}`;
    if (!this.#types.includes(key)) {
      this.#types.push(key);
      this.#typeSection.byte(FUNCTION_TYPE).unsigned(parameters.length).append(parameters);
      this.#typeSection.unsigned(results.length).append(results);
    }
    return this.#types.indexOf(key);
  }

  /** Adds a function and gives its index. Its locals are numbered after its parameters; `body` lacks the last `end`. */
  add(signature: Signature, locals: readonly Type[], body: Code): number {
    const runs = new Code();
    let count = 0;
    for (let start = 0, end = 1; start < locals.length; end++) {
      if (locals[end] === locals[start]) continue;
      runs.unsigned(end - start).byte(locals[start]);
      start = end;
      count++;
    }
    const head = new Code().unsigned(count).append(runs.bytes);
    this.#functionSection.unsigned(this.type(signature));
    this.#codeSection.unsigned(head.length + body.length + 1).append(head.bytes).append(body.bytes).byte(Op.end);
    const order = this.#names.push("") - 1;
    if (body.likely.length > 0) this.#hints.push({ order, offsets: body.likely.map((offset) => head.length + offset) });
    return this.#imports.length + order;
  }

  /** Has the next function in order put into the table on instantiation. It is then not exported. */
  place(slot: number): void {
    this.#slots.push(slot);
  }

  /**
   * The binary form, which lasts until any module is next encoded. Functions are exported under their indexes. Known
   * `pages` spare fixed addresses a check, and a memory that cannot grow need not be found again after a call.
   */
  encode(pages = 0, withTable = false): Uint8Array<ArrayBuffer> {
    const first = this.#imports.length, functions = this.#names.length;
    const [imports, exports, elements, hints, names] = [new Code(), new Code(), new Code(), new Code(), new Code()];
    name(name(imports, "env"), "memory").append([Kind.MEMORY, HAS_MAXIMUM]).unsigned(pages).unsigned(pages);
    if (withTable) name(name(imports, "env"), "table").append([Kind.TABLE, FUNCTION_REFERENCE, 0, 0]);
    this.#imports.forEach(({ signature }, i) => {
      name(name(imports, "calls"), String(i)).byte(Kind.FUNCTION).unsigned(this.type(signature));
    });
    this.#names.forEach((text, order) => {
      const index = first + order, slot = this.#slots[order];
      if (slot === undefined) name(exports, String(index)).byte(Kind.FUNCTION).unsigned(index);
      else elements.byte(0).i32(slot).byte(Op.end).unsigned(1).unsigned(index);
      name(names.unsigned(index), text);
    });
    name(hints, "metadata.code.branch_hint").unsigned(this.#hints.length);
    for (const { order, offsets } of this.#hints) {
      hints.unsigned(first + order).unsigned(offsets.length);
      for (let i = 0; i < offsets.length; i++) hints.unsigned(offsets[i]).byte(1).byte(LIKELY);
    }
    binary.clear().append(HEADER);
    section(binary, SectionId.TYPE, this.#types.length, this.#typeSection);
    section(binary, SectionId.IMPORT, first + (withTable ? 2 : 1), imports);
    section(binary, SectionId.FUNCTION, functions, this.#functionSection);
    section(binary, SectionId.EXPORT, functions - this.#slots.length, exports);
    section(binary, SectionId.ELEMENT, this.#slots.length, elements);
    if (this.#hints.length > 0) binary.byte(SectionId.CUSTOM).unsigned(hints.length).append(hints.bytes);
    section(binary, SectionId.CODE, functions, this.#codeSection);
    const custom = name(new Code(), "name");
    section(custom, FUNCTION_NAMES, functions, names);
    return binary.byte(SectionId.CUSTOM).unsigned(custom.length).append(custom.bytes).bytes;
  }

  /** Compiles the module, for a memory that cannot grow. Gives the functions that are not placed, in order. */
  instantiate(memory: WebAssembly.Memory, table?: WebAssembly.Table): Exported[] {
    const module = new WebAssembly.Module(this.encode(memory.buffer.byteLength / WASM_PAGE, table !== undefined));
    const calls = this.#imports.map(({ call }) => call) as unknown as WebAssembly.ModuleImports;
    const { exports } = new WebAssembly.Instance(module, { env: { memory, table: table! }, calls });
    // Keys that are numbers come in rising order.
    return Object.values(exports) as Exported[];
  }
}

/** Whether this runtime has WebAssembly with sign extension, multiple results and, if asked, with SIMD. */
export function hasWebAssembly(feature: "basic" | "simd"): boolean {
  if (typeof WebAssembly !== "object") return false;
  const I32X4_SPLAT = 0x11;
  const body = new Code().i32(0).op(Op.extend8);
  if (feature === "simd") body.simd(I32X4_SPLAT);
  const probe = new ModuleBuilder();
  probe.add({ parameters: [], results: [Type.i32, Type.i32] }, [], body.op(Op.drop).i32(0).i32(0));
  try {
    // Compiling, unlike validating, also fails where a page's security policy forbids it.
    new WebAssembly.Module(probe.encode());
    return true;
  } catch {
    return false;
  }
}

function name(code: Code, ascii: string): Code {
  code.unsigned(ascii.length);
  for (let i = 0; i < ascii.length; i++) code.byte(ascii.charCodeAt(i));
  return code;
}

function section(module: Code, id: number, count: number, items: Code): void {
  const head = new Code().unsigned(count);
  module.byte(id).unsigned(head.length + items.length).append(head.bytes).append(items.bytes);
}
