/** How some cartridges rewire their ROMs, as MAME's and FinalBurn Neo's authors worked it out. */
import type { Scramble } from "../../roms/scramble.ts";

export const HAPPY_SCRAMBLE: Scramble = {
  address: [19, 16, 15, 18, 17, 14, 13, 12, 11, 10, 9, 8, 21, 20, 7, 6, 5, 4, 3, 2, 1, 0],
};

export const BOOTLEG_SPRITES: Scramble = {
  address: [19, 15, 16, 18, 17, 14, 13, 12, 11, 10, 9, 8, 21, 20, 7, 6, 5, 4, 3, 2, 1, 0],
};

export const BOOTLEG_TILES: Scramble = {
  address: [19, 5, 6, 18, 4, 13, 12, 11, 10, 9, 8, 7, 21, 20, 3, 2, 1, 0, 14, 15, 16, 17],
  data: [1, 14, 8, 7, 0, 15, 6, 9, 13, 2, 5, 10, 12, 3, 4, 11],
};

export const QUAN_HUANG_PROGRAM: Scramble = {
  address: [20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10, 9, 8, 6, 7, 5, 4, 3, 2, 1, 0],
  data: [15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 4, 5, 3, 2, 1, 0],
};

export const LUAN_SHI_PROGRAM: Scramble = {
  address: [20, 19, 2, 1, 18, 17, 16, 15, 14, 13, 12, 11, 10, 0, 3, 4, 5, 6, 7, 8, 9],
};

export const AO_SHI_PROGRAM: Scramble = {
  address: [5, 0, 3, 4, 1, 7, 8, 6, 2, 9],
  data: [4, 7, 11, 2, 5, 15, 10, 12, 0, 13, 3, 6, 1, 14, 8, 9],
  inverted: { address: 0x0f9, data: 0x43df },
  inner: {
    from: 0x300000,
    end: 0x3f0000,
    address: [7, 9, 5, 4, 6, 1, 2, 0, 8, 3],
    data: [9, 15, 14, 7, 10, 6, 12, 4, 2, 0, 8, 11, 3, 13, 1, 5],
    inverted: { address: 0x0cf, data: 0x107d },
  },
};
