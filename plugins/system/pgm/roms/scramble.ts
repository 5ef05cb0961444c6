import { wordsOf } from "../../../../core/arena.ts";

/** A rewiring of a ROM's address lines, and perhaps its data lines. Both lists go from the top bit down. */
export interface Scramble {
  /** For each bit of a 16-bit word's index in the chip, the bit of the index that the board gives which drives it. */
  readonly address: readonly number[];
  /** For each bit of the word that the board gets, the bit of the chip's word that it is. */
  readonly data?: readonly number[];
  /** The lines that are inverted, at the chip's pins. */
  readonly inverted?: { readonly address: number; readonly data: number };
  /** A second scramble of no greater span, which lies under this one in a range of bytes. */
  readonly inner?: Scramble & { readonly from: number; readonly end: number };
}

/** Index bits that one look-up table covers. */
const LOW_BITS = 8;

/** The bytes after which a scramble repeats. */
export function scrambleSpan({ address }: Scramble): number {
  return 2 << address.length;
}

/** Undoes a scramble in place, in each whole span of `bytes`. `scratch` must hold one span. */
export function descramble(scramble: Scramble, bytes: Uint8Array, scratch: Uint8Array): void {
  const { address, data, inverted, inner } = scramble;
  const span = scrambleSpan(scramble);
  const invertedData = inverted?.data ?? 0;
  const low = wiring(address, 0, LOW_BITS).map((index) => index ^ (inverted?.address ?? 0));
  const high = wiring(address, LOW_BITS, address.length - LOW_BITS);
  const source = wordsOf(scratch);
  const lowInPlace = low.every((index, i) => index === i);
  const values = data && wiring(data, 0, 16);
  for (let start = 0; start + span <= bytes.length; start += span) {
    const target = wordsOf(bytes.subarray(start, start + span));
    source.set(target);
    for (let row = 0; row < high.length; row++) {
      const from = high[row], to = row << LOW_BITS;
      if (lowInPlace) target.set(source.subarray(from, from + low.length), to);
      else for (let i = 0; i < low.length; i++) target[to + i] = source[from ^ low[i]];
    }
    if (!values) continue;
    for (let i = 0; i < target.length; i++) target[i] = values[target[i] ^ invertedData];
  }
  if (inner) descramble(inner, bytes.subarray(inner.from, inner.end), scratch);
}

/** What comes out of `lines` for each value of the `count` input bits from `first` up. */
function wiring(lines: readonly number[], first: number, count: number): Int32Array {
  const table = new Int32Array(1 << count);
  for (let bit = 0; bit < count; bit++) {
    const output = 1 << lines.length - 1 - lines.indexOf(first + bit);
    for (let i = 0; i < 1 << bit; i++) table[1 << bit | i] = table[i] | output;
  }
  return table;
}
