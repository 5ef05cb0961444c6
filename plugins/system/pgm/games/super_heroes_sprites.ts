/** The first sprite ROMs of kovsh and kovshp, which most of their hacks keep. */
import { MiB, type Rom, rom } from "./rom.ts";

export const KOVSH_COLORS: readonly Rom[] = [
  rom("pgm_a0600.u1", 8 * MiB, 0xd8167834),
  rom("pgm_a0601.u3", 8 * MiB, 0xff7a4373),
  rom("pgm_a0602.u5", 8 * MiB, 0xe7a32959),
  rom("pgm_a0613.u7", 4 * MiB, 0xec31abda),
];
export const KOVSH_MASKS: readonly Rom[] = [
  rom("pgm_b0600.u6", 8 * MiB, 0x7d3cd059),
  rom("pgm_b0601.u8", 4 * MiB, 0xa0bb1c2f),
];
export const KOVSHP_COLORS: readonly Rom[] = [
  rom("pgm_a0600.u3", 8 * MiB, 0xd8167834),
  rom("pgm_a0601.u4", 8 * MiB, 0xff7a4373),
];
export const KOVSHP_MASK: Rom = rom("pgm_b0600.u9", 8 * MiB, 0x7d3cd059);
