/** A test of a word's index: whether its bits in `mask` equal `value`, or differ from it. */
export interface Condition {
  readonly mask: number;
  readonly value: number;
  readonly equal: boolean;
}

/** The bits to flip in each word whose index meets all the conditions. */
export type Rule = readonly [bits: number, ...conditions: Condition[]];

/** An XOR on 16-bit words that depends only on a word's index. */
export interface Cipher {
  readonly rules: readonly Rule[];
  /** 256 bytes in hexadecimal, which are XORed into the words' high bytes in turn. */
  readonly table?: string;
  /** 1 if each byte of the table serves two words, as on the ARM's 32-bit bus. */
  readonly tableShift?: 0 | 1;
}

export const when = (mask: number, value: number): Condition => ({ mask, value, equal: true });
export const unless = (mask: number, value: number): Condition => ({ mask, value, equal: false });

/** Words after which every table repeats. */
const BLOCK = 512;

/** Decrypts, or encrypts, `words` in place. The first of them has index 0. */
export function applyCipher(cipher: Cipher, words: Uint16Array): void {
  const conditions = cipher.rules.flatMap(([, ...conditions]) => conditions);
  const table = (cipher.table?.match(/../g) ?? []).map((byte) => parseInt(byte, 16));
  // Blocks whose high index bits pass the same tests have the same key, so few keys need working out.
  const keys = new Map<number, Uint16Array>();
  for (let start = 0; start < words.length; start += BLOCK) {
    let passed = 0;
    for (const { mask, value } of conditions) passed = passed * 2 + +(((start ^ value) & mask) < BLOCK);
    let key = keys.get(passed);
    if (!key) keys.set(passed, key = blockKey(cipher, table, start));
    const length = Math.min(BLOCK, words.length - start);
    for (let i = 0; i < length; i++) words[start + i] ^= key[i];
  }
}

function blockKey({ rules, tableShift = 0 }: Cipher, table: readonly number[], start: number): Uint16Array {
  const key = new Uint16Array(BLOCK).map((_, i) => (table[i >> tableShift & 0xff] ?? 0) << 8);
  for (const [bits, ...conditions] of rules) {
    for (let i = 0; i < BLOCK; i++) if (meets(conditions, start + i)) key[i] ^= bits;
  }
  return key;
}

function meets(conditions: readonly Condition[], index: number): boolean {
  for (let i = 0; i < conditions.length; i++) {
    const { mask, value, equal } = conditions[i];
    if (((index & mask) === value) !== equal) return false;
  }
  return true;
}
