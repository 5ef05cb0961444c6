/** The operations that several games' simulated IGS027As share. A game's entry gives each its command. */
import { pickBits } from "../asic/hold.ts";
import { FIRST_TIMER_SLOT, type Operation } from "./simulated_igs027a.ts";

const EVERY_BIT = 0xffff;

export const constant = (reply: number): Operation => () => reply;

/** Commands that are known, and only leave their argument for another or ask for the status. */
export const withoutResult = (...commands: number[]): Record<number, Operation> =>
  Object.fromEntries(commands.map((command) => [command, () => {}]));

/** Looks `n & mask` up. Past its end a table gives 0. */
export const table = (values: ArrayLike<number>, mask = EVERY_BIT): Operation => (_, n) => values[n & mask] ?? 0;

// Addresses in video memory

export const spritePalette = (mask = EVERY_BIT): Operation => (_, n) => 0xa00000 + (n & mask) * 0x40;
export const backgroundPalette: Operation = (_, n) => 0xa00800 + n * 0x40;
export const textPalette: Operation = (_, n) => 0xa01000 + n * 0x20;

/** The cell of the text map in row `n`, and in the column that command `column` last gave. */
export const textCell = (column: number): Operation => (chip, n) =>
  0x904000 + 4 * (chip.lastArguments[column] + 0x40 * n);

/** The same for the background map, whose row wraps, or is 11 bits with a sign. */
export const backgroundCell = (column: number, row: "wraps" | "signed"): Operation => (chip, n) =>
  0x900000 + 4 * (chip.lastArguments[column] + 0x40 * (row === "wraps" ? n & 0xf : n << 21 >> 21));

// Sums on the arguments of other commands

export const lastArgument = (command: number): Operation => (chip) => chip.lastArguments[command];
export const addToArgument = (command: number): Operation => (chip, n) => void (chip.lastArguments[command] += n);
export const times = (command: number, shift = 0): Operation => (chip, n) =>
  Math.imul(chip.lastArguments[command], n) >>> shift;

/** Limits the signed arguments of two commands to `n` either way, and replies with the second above the first. */
export const clampBoth = (first: number, second: number): Operation => ({ lastArguments }, n) =>
  clamp(lastArguments[first], n) | clamp(lastArguments[second], n) << 8;

function clamp(word: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, word << 16 >> 16)) & 0xffff;
}

/** Loads the timer that command `select` last chose. */
export const loadTimer = (select: number): Operation => ({ slots, lastArguments }, n) => {
  slots[FIRST_TIMER_SLOT + (lastArguments[select] & 3)] = n;
};

// Sixteen slots of 24 bits

export const selectSlotAndSetHigh: Operation = ({ slots, selectedSlot }, n) => {
  const slot = selectedSlot[0] = n >> 12;
  slots[slot] = slots[slot] & 0xffff | (n & 0xff) << 16;
};
export const setSlotLow: Operation = ({ slots, selectedSlot }, n) => {
  slots[selectedSlot[0]] = slots[selectedSlot[0]] & 0xff_0000 | n;
};
export const readSlot = (mask: number): Operation => ({ slots }, n) => slots[n & mask];
export const clearSlot = (slot?: number): Operation => ({ slots }, n) => void (slots[slot ?? n & 0xf] = 0);
export const countSlot = (by: 1 | -1, slot?: number): Operation => ({ slots }, n) =>
  void (slots[slot ?? n & 0xf] += by);

/** `n` is three slot numbers of `bits` each: from the top, that of the sum and those of its terms. */
export const addSlots = (bits: number): Operation => ({ slots }, n) => {
  const mask = (1 << bits) - 1;
  slots[n >> 2 * bits & mask] = slots[n >> bits & mask] + slots[n & mask] & 0xff_ffff;
};

// Pictures that are cut into 16 sprites, whose numbers are scrambled

/** One way of scrambling: an XOR, then the order of the low ten bits, most significant first. */
export type Scramble = readonly [xor: number, bits: readonly number[]];

/**
 * The two commands that give a picture's first and next sprite. `first` is the command of the former. Each 64 pictures
 * have a scramble, and `moved` corrects those whose sprites lie elsewhere.
 */
export function picturePieces(
  first: number,
  scrambles: readonly Scramble[],
  moved: (picture: number) => number,
): { readonly first: Operation; readonly next: Operation } {
  const next: Operation = ({ lastArguments, work }) => {
    const picture = lastArguments[first];
    const scramble = scrambles[picture >> 6];
    const number = picture << 4 | work[0]++ & 0xf;
    return scramble ? (number & 0xfc00 | pickBits(number ^ scramble[0], scramble[1])) + moved(picture) : 0;
  };
  return {
    next,
    first(chip, n): number | void {
      chip.work[0] = 0;
      return next(chip, n);
    },
  };
}
