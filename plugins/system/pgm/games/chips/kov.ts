import * as op from "../../cartridges/simulated/operations.ts";
import type { SimulatedHardware } from "../../cartridges/simulated/simulated_igs027a.ts";

/** Measured on a cartridge by FinalBurn Neo's authors, as is the table of B0. */
// deno-fmt-ignore
const BA_TABLE = [
  0, 41, 44, 53, 58, 65, 74, 78, 87, 94, 119, 121, 122, 123, 124, 125, 126, 127, 130, 131, 132, 133, 134, 135, 136,
  137, 138, 139, 140, 141, 142, 144, 149, 150, 151, 152, 153, 154, 155, 156, 158, 163, 212, 169, 175, 181, 187, 193,
  209, 210, 211,
];

export const knightsOfValour: SimulatedHardware = {
  hardware: "igs027a-simulated",
  latch: 0x500000,
  status: 0x88,
  reset: { command: 0x99, status: 0x88, key: 1 },
  sharedRam: "signature",
  commands: {
    ...op.withoutResult(0x67, 0x8e, 0xa3, 0x3a, 0xc0, 0xcb, 0xfe),
    0x9d: op.spritePalette(0x1f),
    0xb0: op.table([2, 0, 1, 4, 3, 7, 5, 6], 0xf), // Portraits
    0xb4: op.addSlots(4),
    0xba: op.table(BA_TABLE, 0x3f),
    0xc3: op.textCell(0xc0),
    0xc5: op.countSlot(-1),
    0xcc: op.backgroundCell(0xcb, "wraps"),
    0xd0: op.textPalette,
    0xd6: op.countSlot(+1),
    0xdc: op.backgroundPalette,
    0xe0: op.spritePalette(0x1f),
    0xe5: op.setSlotLow,
    0xe7: op.selectSlotAndSetHigh,
    0xf0: op.constant(0x00c000),
    0xf8: op.readSlot(0xf),
    0xfc: op.times(0xfe, 6), // Damage, by the character's level
  },
};

const { commands } = knightsOfValour;

/** The bootlegs have second numbers for six commands. */
export const knightsOfValourBootleg: SimulatedHardware = {
  ...knightsOfValour,
  commands: {
    ...commands,
    0x11: commands[0xdc],
    0x33: commands[0xa3],
    0x9e: commands[0xe0],
    0xab: commands[0xf8],
    0xb7: commands[0xb4],
    0xcd: commands[0xd0],
  },
};
