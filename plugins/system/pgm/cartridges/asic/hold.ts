/** The scrambled 16-bit register that the IGS003 and the IGS025 have in common. */

const STEP_CONSTANT = 0x2bad;
/** The bits of the register that a game can read, most significant first. */
const DIGEST_BITS = [5, 2, 9, 7, 10, 13, 12, 15];

/** The part of a step that both chips share. Each then XORs in taps of its own. */
export function stepHold(hold: number, index: number, data: number): number {
  return (hold << 1 | hold >> 15) & 0xffff ^ STEP_CONSTANT ^ data >> (index & 7) & 1;
}

export function digest(hold: number): number {
  return pickBits(hold, DIGEST_BITS);
}

/** The number made of some bits of `value`, the first listed being the most significant. */
export function pickBits(value: number, bits: readonly number[]): number {
  let picked = 0;
  for (let i = 0; i < bits.length; i++) picked = picked << 1 | value >> bits[i] & 1;
  return picked;
}
