import * as op from "../../cartridges/simulated/operations.ts";
import type { SimulatedHardware } from "../../cartridges/simulated/simulated_igs027a.ts";

/** The chip of Cave's three shooters only keeps numbers and adds them. */
export const caveShooter = (latch: number): SimulatedHardware => ({
  hardware: "igs027a-simulated",
  latch,
  status: 0x88,
  reset: { command: 0x99, status: 0x88, key: 1 },
  commands: {
    0x40: op.addSlots(5),
    0x67: ({ slots, selectedSlot }, n) => void (slots[selectedSlot[0] = n >> 8] = (n & 0xff) << 16),
    0x8e: op.readSlot(0xff),
    0xe5: ({ slots, selectedSlot }, n) => void (slots[selectedSlot[0]] |= n),
  },
});
