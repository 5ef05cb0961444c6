import type { Cartridge, CartridgeSlot } from "../cartridge.ts";
import type { Type1Hardware } from "./arm/type1.ts";
import type { Type2Hardware } from "./arm/type2.ts";
import type { Type3Hardware } from "./arm/type3.ts";
import type { Igs025Hardware } from "./asic/igs025_cartridges.ts";
import type { Type1BootlegHardware } from "./bootlegs.ts";
import type { SimulatedHardware } from "./simulated/simulated_igs027a.ts";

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
export type ChipBuilder = (slot: CartridgeSlot) => Cartridge;

/** Loads the code for a cartridge's chips, and no others, which would only delay the first frame. */
export async function loadChips(spec: CartridgeHardware): Promise<ChipBuilder> {
  const of = <S>(create: (spec: S, slot: CartridgeSlot) => Cartridge, spec: S): ChipBuilder => (slot) =>
    create(spec, slot);
  switch (spec.hardware) {
    case "asic3":
      return (await import("./asic/asic3.ts")).createAsic3;
    case "igs025-igs012":
    case "igs025-igs022":
    case "igs025-igs028":
      return of((await import("./asic/igs025_cartridges.ts")).createIgs025Cartridge, spec);
    case "igs027a-simulated":
      return of((await import("./simulated/simulated_igs027a.ts")).createSimulatedCartridge, spec);
    case "igs027a-type1":
      return of((await import("./arm/type1.ts")).createType1, spec);
    case "igs027a-type1-bootleg":
      return of((await import("./bootlegs.ts")).createType1Bootleg, spec);
    case "kov-bootleg":
      return (await import("./bootlegs.ts")).createKovBootleg;
    case "igs027a-type2":
      return of((await import("./arm/type2.ts")).createType2, spec);
    case "igs027a-type3":
      return of((await import("./arm/type3.ts")).createType3, spec);
  }
}
