/** Disassembles the Z80, which Debian's GDB cannot, in the words that `z80asm` takes. */
import { toHex } from "./packets.ts";

export const LONGEST_Z80_INSTRUCTION = 4;

const words = (text: string): string[] => text.split(" ");
const REGISTERS = words("b c d e h l (hl) a");
const PAIRS = words("bc de hl sp");
const STACKED_PAIRS = words("bc de hl af");
const CONDITIONS = words("nz z nc c po pe p m");
const SUMS = ["add a,", "adc a,", "sub ", "sbc a,", "and ", "xor ", "or ", "cp "];
const SHIFTS = words("rlc rrc rl rr sla sra sll srl");
const Prefix = { BITS: 0xcb, IX: 0xdd, EXTENDED: 0xed, IY: 0xfd } as const;

/**
 * An opcode's text, from its fields `xxyyyzzz`; undefined if it has none. In a text, `N` stands for a byte that follows
 * the opcode, `W` for a word and `E` for a relative jump's target.
 */
type Table = (x: number, y: number, z: number) => string | undefined;

const MAIN: Table = (x, y, z) => {
  const [pair, isOdd] = [y >> 1, y & 1];
  if (x === 1) return y === 6 && z === 6 ? "halt" : `ld ${REGISTERS[y]},${REGISTERS[z]}`;
  if (x === 2) return SUMS[y] + REGISTERS[z];
  if (x === 0) {
    return [
      ["nop", "ex af,af'", "djnz E", "jr E"][y] ?? `jr ${CONDITIONS[y - 4]},E`,
      isOdd ? `add hl,${PAIRS[pair]}` : `ld ${PAIRS[pair]},W`,
      `ld ${words("(bc),a a,(bc) (de),a a,(de) (W),hl hl,(W) (W),a a,(W)")[y]}`,
      `${isOdd ? "dec" : "inc"} ${PAIRS[pair]}`,
      `inc ${REGISTERS[y]}`,
      `dec ${REGISTERS[y]}`,
      `ld ${REGISTERS[y]},N`,
      words("rlca rrca rla rra daa cpl scf ccf")[y],
    ][z];
  }
  return [
    `ret ${CONDITIONS[y]}`,
    isOdd ? ["ret", "exx", "jp (hl)", "ld sp,hl"][pair] : `pop ${STACKED_PAIRS[pair]}`,
    `jp ${CONDITIONS[y]},W`,
    ["jp W", undefined, "out (N),a", "in a,(N)", "ex (sp),hl", "ex de,hl", "di", "ei"][y],
    `call ${CONDITIONS[y]},W`,
    isOdd ? ["call W"][pair] : `push ${STACKED_PAIRS[pair]}`,
    `${SUMS[y]}N`,
    `rst ${number(8 * y, 1)}`,
  ][z];
};

const BITS: Table = (x, y, z) =>
  `${x === 0 ? `${SHIFTS[y]} ` : `${["bit", "res", "set"][x - 1]} ${y},`}${REGISTERS[z]}`;

const EXTENDED: Table = (x, y, z) => {
  if (x === 2 && y >= 4 && z < 4) {
    return words(["ldi cpi ini outi", "ldd cpd ind outd", "ldir cpir inir otir", "lddr cpdr indr otdr"][y - 4])[z];
  }
  const pair = PAIRS[y >> 1], isOdd = y & 1;
  return x !== 1 ? undefined : [
    `in ${y === 6 ? "f" : REGISTERS[y]},(c)`,
    `out (c),${y === 6 ? "0" : REGISTERS[y]}`,
    `${isOdd ? "adc" : "sbc"} hl,${pair}`,
    isOdd ? `ld ${pair},(W)` : `ld (W),${pair}`,
    "neg",
    y === 1 ? "reti" : "retn",
    `im ${[0, 0, 1, 2][y & 3]}`,
    ["ld i,a", "ld r,a", "ld a,i", "ld a,r", "rrd", "rld"][y],
  ][z];
};

/** The instruction at the start of `bytes`, which lie at `address`. Bytes that mean nothing are given as data. */
export function disassembleZ80(bytes: Uint8Array, address: number): { text: string; length: number } {
  let length = 0;
  const next = (): number => bytes[length++], signed = (): number => next() << 24 >> 24;
  const lookUp = (table: Table, opcode = next()): string | undefined => table(opcode >> 6, opcode >> 3 & 7, opcode & 7);

  function indexed(index: string): string | undefined {
    const operand = (offset = signed()): string => `(${index}${offset < 0 ? "-" : "+"}${number(Math.abs(offset), 1)})`;
    const opcode = next();
    if (opcode === Prefix.BITS) {
      const memory = operand(),
        last = next(),
        copy = (last & 7) === 6 || last >> 6 === 1 ? "" : `,${REGISTERS[last & 7]}`;
      return lookUp(BITS, last & ~7 | 6)!.replace("(hl)", memory) + copy;
    }
    const text = lookUp(MAIN, opcode);
    if (text?.includes("(hl)") && !text.startsWith("jp")) return text.replace("(hl)", operand());
    if (text && text !== "ex de,hl" && /\b(hl|h|l)\b/.test(text)) {
      return text.replace(/\b(hl|h|l)\b/g, (name) => name === "hl" ? index : index + name);
    }
    length = 1;
  }

  const first = next();
  const form = first === Prefix.IX || first === Prefix.IY
    ? indexed(first === Prefix.IX ? "ix" : "iy")
    : first === Prefix.BITS || first === Prefix.EXTENDED
    ? lookUp(first === Prefix.BITS ? BITS : EXTENDED)
    : lookUp(MAIN, first);
  const text = form?.replace(/[NWE]/, (kind) => {
    if (kind === "N") return number(next(), 1);
    return number(kind === "W" ? next() | next() << 8 : signed() + address + length, 2);
  });
  return { text: text ?? `db ${[...bytes.subarray(0, length)].map((byte) => number(byte, 1)).join(",")}`, length };
}

function number(value: number, size: 1 | 2): string {
  return `0x${toHex([value >> 8 & 0xff, value & 0xff].slice(-size))}`;
}
