/** The three cartridges built round an IGS025. */
import type { AddressMap } from "../../../../../core/bus.ts";
import type { Cartridge, CartridgeSlot } from "../../cartridge.ts";
import { Igs022 } from "./igs022.ts";
import { Igs025, type Igs025Program } from "./igs025.ts";
import { Igs028 } from "./igs028.ts";

/** An IGS025 and its partner. The IGS012 is emulated nowhere: a game that has one is patched not to call it. */
export interface Igs025Hardware extends Igs025Program {
  readonly hardware: "igs025-igs012" | "igs025-igs022" | "igs025-igs028";
  /** A word of work RAM that reads as another, once the game has begun to use its IGS025. */
  readonly echo?: { readonly address: number; readonly of: number };
}

const IGS028_RAM = { from: 0x400000, to: 0x403fff } as const;
const NO_ROM = new Uint8Array(0);

export function createIgs025Cartridge(spec: Igs025Hardware, slot: CartridgeSlot): Cartridge {
  if (spec.hardware === "igs025-igs022") return withIgs022(spec, slot);
  if (spec.hardware === "igs025-igs028") return withIgs028(spec, slot);
  const chip = new Igs025(slot.context, spec, slot.region);
  return { map: [chip.range], reset: () => chip.reset() };
}

function withIgs022(spec: Igs025Hardware, { context, roms, region }: CartridgeSlot): Cartridge {
  const partner = new Igs022(
    context.arena,
    roms.protectionData ?? NO_ROM,
    context.diagnostics.unknownCommands("IGS022"),
  );
  const chip = new Igs025(context, spec, region, ({ register, swap }, index, data) => {
    if (index === 0) register[0] = data;
    if (index === 3) swap[0] = data;
    // There are two ways to start a command, and one of them counts it.
    if (index === 1 && data === 2) partner.execute();
    if (index === 2 && data === 1) {
      partner.execute();
      register[0]++;
    }
  });
  return paired(chip, partner, [{ from: 0x300000, to: 0x303fff, ram: partner.ram }]);
}

function withIgs028(spec: Igs025Hardware, { context, roms, region, mainRam }: CartridgeSlot): Cartridge {
  const partner = new Igs028(
    context.arena,
    roms.protectionData ?? NO_ROM,
    context.diagnostics.unknownCommands("IGS028"),
  );
  const chip = new Igs025(context, spec, region, ({ register, bits, acknowledge, count }, index, data) => {
    if (index === 0) register[0] = data;
    if (index === 2) bits[0] = (data & 3) << 6 | (data & 4) << 3 | (data & 8) << 1;
    if (index === 4) count[0] = data;
    if (index === 3) {
      partner.execute();
      acknowledge[0] = (data >> 4) + 1 & 3;
    }
  });
  const { echo } = spec;
  const echoMap = echo
    ? [{
      from: echo.address,
      to: echo.address + 1,
      // Until the game speaks to the chip, the word is plain RAM, as the BIOS expects.
      device: { read: (): number => mainRam[((chip.state.count[0] ? echo.of : echo.address) >> 1) % mainRam.length] },
    }]
    : [];
  // The RAM repeats up to 4FFFFF on a cartridge. Old emulators had it once, and hacks put their program after it.
  const mirror = roms.programStart + roms.program.length > IGS028_RAM.to + 1 ? 0 : 0x0fc000;
  return paired(chip, partner, [{ ...IGS028_RAM, mirror, ram: partner.ram }, ...echoMap]);
}

function paired(chip: Igs025, partner: Igs022 | Igs028, map: AddressMap): Cartridge {
  return {
    map: [chip.range, ...map],
    reset(): void {
      chip.reset();
      partner.reset();
    },
  };
}
