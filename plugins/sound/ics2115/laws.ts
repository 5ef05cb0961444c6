/** The ICS2115's curves. Gain, pan and ramp speed are as the MiSTer core's author measured them on a board. */

/** A position has 20 bits of address and these of fraction. */
export const FRACTION_BITS = 9;

/** The gain, of 32768, at a 12-bit level: four bits of exponent and eight of mantissa. */
export function gain(level: number): number {
  if (level <= 0) return 0;
  return level < 0x100 ? level >> 7 : ((0x100 | level & 0xff) << (level >> 8)) + 511 >> 9;
}

/** What pan takes from the right side's level. The left side has the same in reverse. */
// deno-fmt-ignore
export const PAN_ATTENUATION: readonly number[] = [
  4096, 508, 364, 304, 248, 200, 168, 140, 116, 96, 76, 56, 40, 28, 12, 0,
];

/** 2^(n / 32), as whole numbers of 2^-20, so that every engine gets the same steps. */
const POWERS = Int32Array.from({ length: 32 }, (_, n) => Math.round(2 ** (20 + n / 32)));

/** What a ramp adds to the 26-bit volume at each sample. */
export function rampStep(law: number, increment: number): number {
  if (law === 2) return increment << 10;
  return POWERS[increment & 31] >> 20 - (increment >> 5) - (law === 0 ? 0 : 8);
}

/** A byte's sample in each of the four formats. On an 8-bit bus, 16-bit samples are 8-bit ones; noise is taken as u-law. */
export function decode(format: number, byte: number): number {
  if (!(format & 1)) return byte << 24 >> 16;
  const magnitude = (((~byte & 15) << 3) + 0x84 << (~byte >> 4 & 7)) - 0x84;
  return byte & 0x80 ? magnitude : -magnitude;
}
