import type { Cartridge, CartridgeSlot } from "../cartridge.ts";
import { createType1, type Type1Hardware } from "./arm/type1.ts";
import { createType2, type Type2Hardware } from "./arm/type2.ts";
import { createType3, type Type3Hardware } from "./arm/type3.ts";
import { createAsic3 } from "./asic/asic3.ts";
import { createIgs025Cartridge, type Igs025Hardware } from "./asic/igs025_cartridges.ts";
import { createKovBootleg, createType1Bootleg, type Type1BootlegHardware } from "./bootlegs.ts";
import { createSimulatedCartridge, type SimulatedHardware } from "./simulated/simulated_igs027a.ts";

/** The chips on a game's cartridge, by name, with the facts that differ from game to game. */
export type CartridgeHardware =
  | { readonly hardware: "asic3" | "kov-bootleg" }
  | Igs025Hardware
  | SimulatedHardware
  | Type1Hardware
  | Type1BootlegHardware
  | Type2Hardware
  | Type3Hardware;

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
    case "igs027a-type1":
      return createType1(spec, slot);
    case "igs027a-type1-bootleg":
      return createType1Bootleg(spec, slot);
    case "kov-bootleg":
      return createKovBootleg(slot);
    case "igs027a-type2":
      return createType2(spec, slot);
    case "igs027a-type3":
      return createType3(spec, slot);
  }
}
