import * as op from "../../cartridges/simulated/operations.ts";
import type { SimulatedHardware } from "../../cartridges/simulated/simulated_igs027a.ts";

/** For command 80. */
// deno-fmt-ignore
const TABLE_80 = [
  3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 6, 6, 3, 3, 4, 4, 5, 5, 5, 5, 6, 6, 7, 7, 3, 3, 4, 4, 5, 5, 5, 5, 6, 6, 7, 7, 6, 6, 6,
  6, 6, 6, 6, 7, 7, 7, 7, 7, 6, 6, 6, 6, 6, 6, 7, 7, 7, 7, 8, 8, 5, 5, 5, 5, 5, 5, 5, 6, 6, 6, 7, 7, 6, 6, 6, 7, 7, 7,
  8, 8, 9, 9, 9, 9, 7, 7, 7, 7, 7, 8, 8, 8, 8, 9, 9, 9, 6, 6, 7, 7, 7, 8, 8, 8, 8, 8, 9, 9, 5, 5, 6, 6, 6, 7, 7, 8, 8,
  8, 8, 9, 7, 7, 7, 7, 7, 8, 8, 8, 8, 9, 9, 9, 6, 6, 7, 3, 7, 6, 7, 7, 8, 7, 5, 4, 3, 3, 4, 4, 5, 5, 6, 6, 6, 6, 6, 6,
  3, 4, 4, 4, 4, 5, 5, 6, 6, 6, 6, 7, 4, 4, 5, 5, 6, 6, 6, 6, 6, 7, 7, 8, 5, 5, 6, 7, 7, 8, 8, 8, 8, 8, 8, 8, 5, 5, 5,
  7, 7, 7, 7, 7, 7, 8, 8, 8, 8, 8, 9, 9, 9, 9, 3, 4, 4, 5, 5, 5, 6, 6, 7, 7, 7, 7, 8, 8, 8, 9, 9, 9, 3, 4, 5, 5, 4, 3,
  4, 4, 4, 5, 5, 4, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 3, 3, 3, 3, 3, 3, 0, 0, 0, 0, 0, 0,
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  0, 0, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
];

/** For command 8C. */
// deno-fmt-ignore
const TABLE_8C = [
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 3, 3, 3,
];

/** For command BA. */
// deno-fmt-ignore
const TABLE_BA = [
  2, 0, 0, 1, 0, 3, 0, 0, 2, 0, 6, 0, 34, 4, 0, 3, 0, 0, 6, 0, 32, 7, 0, 3, 0, 33, 1, 0, 0, 99,
];

export const puzzleStar: SimulatedHardware = {
  hardware: "igs027a-simulated",
  latch: 0x500000,
  status: 0x89,
  reset: { command: 0x99, status: 0x88, key: 2 },
  sharedRam: "timers",
  commands: {
    ...op.withoutResult(0xb1, 0xce),
    0x80: op.table(TABLE_80),
    0x8c: op.table(TABLE_8C),
    0x90: op.table([12, 16, 14, 12]),
    0x9d: op.table([5, 3]),
    0xa0: op.table([2, 3, 4, 5, 6, 1, 10, 11, 12, 13, 14, 9]),
    0xae: op.table([93, 134, 140, 139, 224, 139, 98, 175, 182, 175, 266, 175]),
    0xb0: op.table([9, 10, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8]),
    0xba: op.table(TABLE_BA),
    0xbf: op.times(0xb1),
    0xc1: op.constant(0),
    0xcf: op.loadTimer(0xce),
    0xd0: op.textPalette,
    0xdc: op.backgroundPalette,
    0xe0: op.spritePalette(),
    0xe5: op.setSlotLow,
    0xe7: op.selectSlotAndSetHigh,
    0xf8: op.readSlot(0xff),
  },
};
