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
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;

/** A module of functions over an imported memory and, if they call one another through it, an imported table. */
export class ModuleBuilder {
  /** By index, what profilers should call the functions. */
  readonly names: string[] = [];
  readonly #types: string[] = [];
  readonly #typeSection = new Code();
  readonly #functionSection = new Code();
  readonly #codeSection = new Code();
  readonly #elementSection = new Code();
  #functions = 0;
  #placed = 0;
  readonly #hints = new Code();
  #hinted = 0;

  /** `imports` become the first functions. */
  constructor(readonly imports: readonly Imported[] = []) {}

  /** The bytes of code so far. */
  get size(): number {
    return this.#codeSection.length;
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
    if (body.likely.length > 0) {
      this.#hints.unsigned(this.#first + this.#functions).unsigned(body.likely.length);
      for (const offset of body.likely) this.#hints.unsigned(head.length + offset).byte(1).byte(LIKELY);
      this.#hinted++;
    }
    return this.#first + this.#functions++;
  }

  /** Has a function put into the table when the module is instantiated. A module that does so exports nothing. */
  place(index: number, slot: number): void {
    this.#elementSection.byte(0).i32(slot).byte(Op.end).unsigned(1).unsigned(index);
    this.#placed++;
  }

  /** The binary form. Functions are exported under their indexes. Known `pages` spare fixed addresses a check. */
  encode(pages = 0, withTable = false): Uint8Array<ArrayBuffer> {
    const imports = name(name(new Code(), "env"), "memory").append([Kind.MEMORY, 0]).unsigned(pages);
    if (withTable) name(name(imports, "env"), "table").append([Kind.TABLE, FUNCTION_REFERENCE, 0, 0]);
    this.imports.forEach(({ signature }, i) => {
      name(name(imports, "calls"), String(i)).byte(Kind.FUNCTION).unsigned(this.type(signature));
    });
    const [exports, names] = [new Code(), new Code()];
    for (let i = this.#first; i < this.#first + this.#functions; i++) {
      if (i < this.#first + this.#exported) name(exports, String(i)).byte(Kind.FUNCTION).unsigned(i);
      name(names.unsigned(i), this.names[i] ?? "");
    }
    const module = new Code().append(HEADER);
    section(module, SectionId.TYPE, this.#types.length, this.#typeSection);
    section(module, SectionId.IMPORT, this.#first + (withTable ? 2 : 1), imports);
    section(module, SectionId.FUNCTION, this.#functions, this.#functionSection);
    section(module, SectionId.EXPORT, this.#exported, exports);
    section(module, SectionId.ELEMENT, this.#placed, this.#elementSection);
    if (this.#hinted > 0) {
      const hints = name(new Code(), "metadata.code.branch_hint").unsigned(this.#hinted).append(this.#hints.bytes);
      module.byte(SectionId.CUSTOM).unsigned(hints.length).append(hints.bytes);
    }
    section(module, SectionId.CODE, this.#functions, this.#codeSection);
    const custom = name(new Code(), "name");
    section(custom, FUNCTION_NAMES, this.#functions, names);
    return module.byte(SectionId.CUSTOM).unsigned(custom.length).append(custom.bytes).bytes;
  }

  /** Compiles the module, once, and gives its functions, in the order in which they were added. */
  instantiate(memory: WebAssembly.Memory, table?: WebAssembly.Table): Exported[] {
    const binary = this.encode(memory.buffer.byteLength / WASM_PAGE, table !== undefined);
    const module = new WebAssembly.Module(binary);
    this.#codeSection.free();
    binary.buffer.transfer?.(0);
    const calls = Object.fromEntries(this.imports.map(({ call }, i) => [i, call]));
    const { exports } = new WebAssembly.Instance(module, { env: { memory, table: table! }, calls });
    return Array.from({ length: this.#exported }, (_, i) => exports[this.#first + i] as Exported);
  }

  /** The index of the first function that is added. */
  get #first(): number {
    return this.imports.length;
  }

  get #exported(): number {
    return this.#placed > 0 ? 0 : this.#functions;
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
