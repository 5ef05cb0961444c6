/** What bootleg cartridges have in place of the original's chip. */
import { KiB, u16 } from "../../../../core/arena.ts";
import type { Cartridge, CartridgeSlot } from "../cartridge.ts";
import { createType1, type Type1Hardware } from "./arm/type1.ts";

/** A type 1 IGS027A whose latch also answers at 600000, as FinalBurn Neo has it for the bootlegs that only it runs. */
export interface Type1BootlegHardware extends Omit<Type1Hardware, "hardware"> {
  readonly hardware: "igs027a-type1-bootleg";
}

const Latch = { FIRST: 0x500000, SECOND: 0x600000 } as const;

export function createType1Bootleg(spec: Type1BootlegHardware, slot: CartridgeSlot): Cartridge {
  const chip = createType1({ ...spec, hardware: "igs027a-type1" }, slot);
  const latch = chip.map.find(({ from }) => from === Latch.FIRST)!;
  return { ...chip, map: [...chip.map, { ...latch, from: Latch.SECOND, to: latch.to - Latch.FIRST + Latch.SECOND }] };
}

/** Knights of Valour with no chip: the program does its work, given a word that holds the region and 32 KB of RAM. */
export function createKovBootleg({ context: { arena }, region }: CartridgeSlot): Cartridge {
  const { ram } = arena.declare("bootleg", { ram: u16(16 * KiB) });
  return {
    map: [
      { from: 0x4f0000, to: 0x4f0001, device: { read: () => region() ?? 0 } },
      { from: 0x4f8000, to: 0x4fffff, ram },
    ],
    reset(): void {},
  };
}
