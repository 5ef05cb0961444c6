import type { Cartridge, CartridgeSlot } from "../cartridge.ts";
import { createAsic3 } from "./asic/asic3.ts";
import { createIgs025Cartridge, type Igs025Hardware } from "./asic/igs025_cartridges.ts";
import { createSimulatedCartridge, type SimulatedHardware } from "./simulated/simulated_igs027a.ts";

/** The chips on a game's cartridge, by name, with the facts that differ from game to game. */
export type CartridgeHardware = { readonly hardware: "asic3" } | Igs025Hardware | SimulatedHardware;

/** Builds a cartridge's chips. */
export function createCartridge(spec: CartridgeHardware, slot: CartridgeSlot): Cartridge {
  switch (spec.hardware) {
    case "asic3":
      return createAsic3(slot);
    case "igs025-igs012":
    case "igs025-igs022":
    case "igs025-igs028":
      return createIgs025Cartridge(spec, slot);
    case "igs027a-simulated":
      return createSimulatedCartridge(spec, slot);
  }
}
