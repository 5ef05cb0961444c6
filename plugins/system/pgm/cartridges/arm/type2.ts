import { KiB, u16, u8 } from "../../../../../core/arena.ts";
import { type Device, mergeLanes } from "../../../../../core/bus.ts";
import type { Cartridge, CartridgeSlot } from "../../cartridge.ts";
import { Igs027a, type Igs027aFacts } from "./igs027a.ts";
import { SharedRam } from "./shared_ram.ts";

/** An IGS027A with an external ROM, 64 KB that both CPUs see, and a byte's latch that interrupts it. */
export interface Type2Hardware extends Igs027aFacts {
  readonly hardware: "igs027a-type2";
}

export function createType2(spec: Type2Hardware, slot: CartridgeSlot): Cartridge {
  const chip = new Igs027a(slot, spec, 64 * KiB);
  const { toArm, to68000, shared } = slot.context.arena.declare("igs027a", {
    toArm: u8(),
    to68000: u8(),
    shared: u16(32 * KiB),
  });

  const sharedRam = new SharedRam(slot.context.arena, chip, shared, 0x4800_0000);
  const armLatch: Device = {
    read: () => (chip.cpu.setFiq(false), toArm[0]),
    write: (_, value, lanes) => chip.post(to68000, 0, mergeLanes(to68000[0], value, lanes)),
    // The 68000 does nothing during a slice of the ARM's.
    steadyFor: (cycles) => cycles,
  };
  chip.bus.map([...sharedRam.armMap, { from: 0x3800_0000, to: 0x3800_0003, device: armLatch }]);

  const latch: Device = {
    ...chip.mailbox(to68000, (reply) => reply[0]),
    ...chip.noticed((_, value) => {
      toArm[0] = value;
      chip.cpu.setFiq(true);
    }),
  };
  return {
    map: [
      { from: 0xd00000, to: 0xd0ffff, mirror: 0x0e0000, device: sharedRam.port },
      { from: 0xd10000, to: 0xd1ffff, mirror: 0x0e0000, device: latch },
    ],
    reset(): void {
      toArm[0] = to68000[0] = 0;
      chip.reset();
    },
  };
}
