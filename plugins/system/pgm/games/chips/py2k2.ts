import * as op from "../../cartridges/simulated/operations.ts";
import type { SimulatedHardware } from "../../cartridges/simulated/simulated_igs027a.ts";

const SCRAMBLES: readonly op.Scramble[] = [
  [0x030, [0, 2, 3, 9, 5, 4, 8, 7, 6, 1]],
  [0x3c0, [9, 8, 7, 6, 1, 2, 0, 5, 3, 4]],
  [0x000, [0, 3, 4, 6, 8, 7, 5, 9, 2, 1]],
  [0x001, [6, 5, 4, 3, 2, 1, 9, 8, 7, 0]],
  [0x1c0, [2, 8, 7, 6, 4, 3, 5, 9, 0, 1]],
  [0x141, [4, 8, 2, 6, 1, 7, 9, 5, 3, 0]],
  [0x090, [5, 3, 7, 2, 1, 4, 0, 9, 8, 6]],
  [0x2a1, [9, 1, 7, 8, 5, 6, 2, 4, 3, 0]],
  [0x000, [3, 2, 1, 0, 9, 8, 7, 6, 5, 4]],
  [0x000, [6, 7, 8, 9, 0, 1, 2, 3, 4, 5]],
];
/** Which of them each 64 pictures have. */
const SCRAMBLE_ORDER = [0, 1, 2, 3, 0, 4, 5, 6, 7, 8, 7, 2, 1, 0, 3, 6, 7, 1, 5, 4, 5, 0, 1, 6, 2, 9];

/** Two runs of four pictures have their sprites 0x100 before and after where the scramble puts them. */
const pieces = op.picturePieces(
  0x32,
  SCRAMBLE_ORDER.map((index) => SCRAMBLES[index]),
  (picture) => picture >> 2 === 0x674 >> 2 ? -0x100 : picture >> 2 === 0x678 >> 2 ? 0x100 : 0,
);

/** For command BA. */
// deno-fmt-ignore
const TABLE_BA = [
  42, 40, 38, 36, 34, 30, 28, 26, 22, 38, 36, 34, 32, 30, 26, 24, 22, 20, 34, 33, 32, 30, 28, 26, 22, 20, 20, 30, 30,
  30, 28, 26, 24, 22, 20, 20, 30, 30, 28, 26, 24, 22, 20, 20, 20, 0, 10, 20, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  0, 0,
];

/** Flash 3-in-1 has the same chip. The tables are those that FinalBurn Neo's authors found. */
export const photoY2k2: SimulatedHardware = {
  hardware: "igs027a-simulated",
  latch: 0x500000,
  status: 0x88,
  reset: { command: 0x99, status: 0x88, key: 1 },
  sharedRam: "signature",
  commands: {
    ...op.withoutResult(0xc0, 0xc7, 0xcb, 0xcf),
    0x30: pieces.next,
    0x32: pieces.first,
    0x3a: op.clearSlot(),
    0x40: op.table([224, 168, 128, 128, 256, 128, 384, 128], 0x7),
    0x4d: op.table([2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 0, 1, 13, 14], 0xf),
    0x50: op.table([108, 168, 0, 0, 340, 68, 0, 0, 108, 68], 0xf),
    0x5e: op.table([0, 0, 0, 0, 416, 100, 0, 8, 32, 100, 0, 8], 0xf),
    0x60: op.table([100, 192, 0, 0, 416, 60, 0, 0, 8192, 15360], 0xf),
    0x6a: op.table([224, 141, 18, 0, 352, 105, 0, 10, 92, 105, 0, 10], 0xf),
    0x70: op.table([224, 156, 74, 0, 330, 105, 0, 32, 118, 105, 0, 32], 0xf),
    0x7b: op.table([227, 182, 18, 0, 416, 100, 0, 6, 32, 100, 0, 6], 0xf),
    0x80: op.table([2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 0, 1, 13, 14], 0xf),
    0x8c: op.table([0, 0, 0, 0, 410, 121, 0, 10, 226, 60, 22, 0, 43, 121, 0, 10], 0xf),
    0x9d: op.table([224, 160], 0x1),
    0xa0: op.table([32, 197, 12, 0, 428, 197, 65524, 0, 428, 70, 65524, 0, 32, 70, 12], 0xf),
    0xae: op.table([226, 142, 16, 0, 333, 121, 16, 0, 226, 101, 16, 0, 120, 121, 16], 0xf),
    0xb0: op.table([226, 182, 22, 0, 410, 121, 0, 6, 226, 60, 22, 0, 43, 121, 0, 6], 0xf),
    0xba: op.table(TABLE_BA, 0x3f),
    0xc1: op.clampBoth(0xc7, 0xcf),
    0xc3: op.textCell(0xc0),
    0xc5: op.countSlot(-1),
    0xcc: op.backgroundCell(0xcb, "wraps"),
    0xd0: op.textPalette,
    0xd6: op.countSlot(+1),
    0xdc: op.backgroundPalette,
    0xe0: op.spritePalette(0x1f),
    0xe5: op.setSlotLow,
    0xe7: op.selectSlotAndSetHigh,
    0xf8: op.readSlot(0xf),
  },
};
