/** Opcodes of WebAssembly's integer instructions that take no immediate, by their names in the specification. */
// deno-fmt-ignore
export const Op = {
  unreachable: 0x00, const: 0x41, else: 0x05, end: 0x0b, return: 0x0f, drop: 0x1a, select: 0x1b,
  eqz: 0x45, eq: 0x46, ne: 0x47, ltS: 0x48, ltU: 0x49, gtS: 0x4a, gtU: 0x4b, leS: 0x4c, leU: 0x4d, geS: 0x4e, geU: 0x4f,
  clz: 0x67, ctz: 0x68, popcnt: 0x69, add: 0x6a, sub: 0x6b, mul: 0x6c, divS: 0x6d, divU: 0x6e, remS: 0x6f, remU: 0x70,
  and: 0x71, or: 0x72, xor: 0x73, shl: 0x74, shrS: 0x75, shrU: 0x76, rotl: 0x77, rotr: 0x78,
  extend8: 0xc0, extend16: 0xc1,
  i64Eqz: 0x50, i64Popcnt: 0x7b, i64Add: 0x7c, i64Sub: 0x7d, i64Mul: 0x7e, i64And: 0x83, i64Or: 0x84, i64Xor: 0x85,
  i64Shl: 0x86, i64ShrS: 0x87, i64ShrU: 0x88, wrapI64: 0xa7, i64ExtendS: 0xac, i64ExtendU: 0xad,
} as const;
export type Op = typeof Op[keyof typeof Op];

/** Opcodes of the loads and stores, which take an offset. */
// deno-fmt-ignore
export const Access = {
  load: 0x28, load64: 0x29, loadF32: 0x2a, load8S: 0x2c, load8U: 0x2d, load16S: 0x2e, load16U: 0x2f,
  store: 0x36, store64: 0x37, storeF32: 0x38, store8: 0x3a, store16: 0x3b,
} as const;
export type Access = typeof Access[keyof typeof Access];

/** Value types, and the type of a block that leaves no value. */
export const Type = { i32: 0x7f, i64: 0x7e, f32: 0x7d, v128: 0x7b, none: 0x40 } as const;
export type Type = typeof Type[keyof typeof Type];

/** An open block, loop or if, as the target of a branch: its depth from the function's body. */
export type Label = number;

/** A growing run of WebAssembly bytes. Instruction methods chain, in stack order: `code.get(a).i32(1).op(Op.add)`. */
export class Code {
  length = 0;
  #bytes = new Uint8Array(256);
  #depth = 0;
  /** The offsets of the `if`s whose condition nearly always holds, in order. */
  readonly likely: number[] = [];

  /** What was written, as a view that the next write may leave behind. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.#bytes.subarray(0, this.length);
  }

  /** Forgets what was written, and keeps the buffer. */
  clear(): this {
    this.length = this.#depth = this.likely.length = 0;
    return this;
  }

  byte(value: number): this {
    if (this.length === this.#bytes.length) this.#grow(1);
    this.#bytes[this.length++] = value;
    return this;
  }

  append(bytes: ArrayLike<number>): this {
    if (this.length + bytes.length > this.#bytes.length) this.#grow(bytes.length);
    this.#bytes.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** An unsigned LEB128 number. */
  unsigned(value: number): this {
    for (; value >>> 7 !== 0; value >>>= 7) this.byte(value & 0x7f | 0x80);
    return this.byte(value);
  }

  /** A signed LEB128 number of 32 bits. */
  signed(value: number): this {
    for (value |= 0; value >> 6 !== value >> 31; value >>= 7) this.byte(value & 0x7f | 0x80);
    return this.byte(value & 0x7f);
  }

  /** Writes a LEB128 number that is not negative as exactly `width` bytes at `at`: to make room, or to fill it later. */
  padded(value: number, width: number, at = this.length): this {
    while (this.length < at + width) this.byte(0);
    for (let i = 0; i < width; i++) this.#bytes[at + i] = value >>> 7 * i & 0x7f | (i < width - 1 ? 0x80 : 0);
    return this;
  }

  op(op: Op): this {
    if (op === Op.end) this.#depth--;
    return this.byte(op);
  }

  i32(value: number): this {
    return this.byte(Op.const).signed(value);
  }

  /** A 64-bit constant, sign-extended from 32 bits. */
  i64(value: number): this {
    return this.byte(0x42).signed(value);
  }

  get(local: number): this {
    return this.byte(0x20).unsigned(local);
  }

  set(local: number): this {
    return this.byte(0x21).unsigned(local);
  }

  tee(local: number): this {
    return this.byte(0x22).unsigned(local);
  }

  /** A load or store at the address on the stack plus `offset`. No alignment is promised. */
  access(access: Access, offset = 0): this {
    return this.byte(access).byte(0).unsigned(offset);
  }

  /** A load from a fixed address, which needs no check of its bounds. */
  loadAt(access: Access, address: number): this {
    return this.i32(0).access(access, address);
  }

  /** A SIMD instruction, by its number after the prefix. */
  simd(op: number): this {
    return this.byte(0xfd).unsigned(op);
  }

  call(index: number): this {
    return this.byte(0x10).unsigned(index);
  }

  /** Calls the function of a type whose place in the table is on the stack. */
  callIndirect(type: number): this {
    return this.byte(0x11).unsigned(type).byte(0);
  }

  /** Opens a block; a branch to it goes to its end. Like loops and ifs, it is closed with {@link Code.end}. */
  block(result: Type = Type.none): Label {
    return this.#open(0x02, result);
  }

  /** Opens a loop; a branch to it goes to its start. */
  loop(result: Type = Type.none): Label {
    return this.#open(0x03, result);
  }

  if(result: Type = Type.none): Label {
    return this.#open(0x04, result);
  }

  /** An `if` that is nearly always taken. An optimiser then puts the other way out of line. */
  ifLikely(): Label {
    this.likely.push(this.length);
    return this.if();
  }

  end(): this {
    return this.op(Op.end);
  }

  br(label: Label): this {
    return this.byte(0x0c).unsigned(this.#depth - label);
  }

  brIf(label: Label): this {
    return this.byte(0x0d).unsigned(this.#depth - label);
  }

  brTable(labels: readonly Label[], otherwise: Label): this {
    this.byte(0x0e).unsigned(labels.length);
    for (const label of labels) this.unsigned(this.#depth - label);
    return this.unsigned(this.#depth - otherwise);
  }

  #open(opcode: number, result: Type): Label {
    this.byte(opcode).byte(result);
    return ++this.#depth;
  }

  #grow(needed: number): void {
    const bytes = new Uint8Array(Math.max(this.#bytes.length * 2, this.length + needed));
    bytes.set(this.#bytes);
    this.#bytes = bytes;
  }
}
