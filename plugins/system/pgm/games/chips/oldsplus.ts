import * as op from "../../cartridges/simulated/operations.ts";
import type { SimulatedHardware } from "../../cartridges/simulated/simulated_igs027a.ts";

/** For command 5E. */
// deno-fmt-ignore
const TABLE_5E = [
  4, 4, 4, 4, 4, 3, 3, 3, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
];

/** For command 8C. */
// deno-fmt-ignore
const TABLE_8C = [
  50, 50, 100, 150, 150, 250, 300, 350, 50, 100, 150, 200, 200, 300, 350, 400, 100, 150, 200, 250, 250, 350, 400, 450,
  150, 200, 250, 300, 300, 400, 450, 500,
];

/** For command AE. */
// deno-fmt-ignore
const TABLE_AE = [
  80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80,
  80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80,
  80, 80, 80, 80, 80, 80, 30, 31, 32, 33, 34, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35,
  35, 35, 35, 35, 35, 35, 35, 35, 35, 31, 32, 33, 34, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35,
  35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 32, 33, 34, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35,
  35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 33, 34, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35,
  35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35,
  35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35, 35,
];

/** For command B0. */
// deno-fmt-ignore
const TABLE_B0 = [
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2,
  3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
  10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13,
  14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
  16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17,
  18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 31, 31, 31, 31,
];

/** For command FC. */
// deno-fmt-ignore
const TABLE_FC = [
  0, 0, 10, 58, 78, 46, 3, 64, 51, 67, 38, 44, 0, 0, 0, 0, 0, 0, 68, 77, 11, 39, 61, 15, 55, 43, 2, 47, 21, 69, 14,
  48,
];

/** Command 9D has seven curves of 39 points: each rises by 100 a step, then by its own slope, and ends level. */
const CURVES = [60, 70, 90, 110, 140, 200, 80].flatMap((slope) =>
  Array.from({ length: 39 }, (_, x) => x <= 7 ? x * 100 : x < 23 ? 700 + slope * (x - 7) : 1724)
);

const Slot = { B: 0xb, C: 0xc, D: 0xd, F: 0xf } as const;

export const orientalLegend2: SimulatedHardware = {
  hardware: "igs027a-simulated",
  latch: 0x500000,
  status: 0x99,
  reset: { command: 0x88, status: 0x99, key: 1 },
  sharedRam: "signature",
  commands: {
    ...op.withoutResult(0x33, 0x36, 0xe0, 0xf0),
    0x34: op.lastArgument(0x36),
    0x35: op.addToArgument(0x36),
    0x37: op.addToArgument(0x33),
    0x38: op.lastArgument(0x33),
    0x3a: op.clearSlot(Slot.F),
    0x5e: op.table(TABLE_5E),
    0x80: (_, n) => n < 4 ? (n + 1) * 3000 : 1_000_000,
    0x8c: op.table(TABLE_8C),
    0x90: op.table([80, 160, 200, 240, 400, 500, 600]),
    0x9d: op.table(CURVES),
    0xa0: (_, n) => Math.min(n, 15) * 35,
    0xae: op.table(TABLE_AE),
    0xb0: op.table(TABLE_B0),
    0xba: op.table([12600, 9000, 7200, 5400]),
    0xc0: op.spritePalette(),
    0xc3: op.backgroundPalette,
    0xc5: op.countSlot(-1, Slot.D),
    0xcb: op.constant(0x00c000),
    0xd0: op.textPalette,
    0xd6: op.countSlot(+1, Slot.B),
    0xdc: op.textCell(0xe0),
    0xe5: ({ slots, selectedSlot }, n) => {
      slots[selectedSlot[0]] = n;
      if (selectedSlot[0] === Slot.B) slots[Slot.C] = 0;
    },
    0xe7: ({ selectedSlot }, n) => void (selectedSlot[0] = n >> 12),
    0xed: op.backgroundCell(0xf0, "signed"),
    0xf8: op.readSlot(0xff),
    0xfc: op.table(TABLE_FC),
  },
};
