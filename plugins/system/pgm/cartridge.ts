import type { AddressMap, Bus } from "../../../core/bus.ts";
import type { MachineContext } from "../../../core/contracts.ts";

/** A game's ROMs in the arena, decrypted and descrambled: what the chips see. */
export interface PgmRoms {
  /** The 128 KB boot ROM, in the host's word order. Absent where the game's own program starts at address 0. */
  readonly bios: Uint8Array | undefined;
  /** The cartridge's 68000 program, in the host's word order and cut to its window or banks. Empty with no cartridge. */
  readonly program: Uint8Array;
  /** Where the 68000 sees the program: 0x100000, or 0. */
  readonly programStart: number;
  /** The tile space of both layers, the BIOS's tiles included. */
  readonly tiles: Uint8Array;
  /** The A ROMs, padded with zeros to a power of two. */
  readonly spriteColors: Uint8Array;
  /** The B ROMs, padded with zeros to a power of two. */
  readonly spriteMasks: Uint8Array;
  /** The ICS2115's whole 16 MB space. */
  readonly samples: Uint8Array;
  /** The IGS027A's own ROM, with a partial dump at its place and zeros where nothing is dumped. */
  readonly armInternal: Uint8Array | undefined;
  /** The IGS027A's external ROM. */
  readonly armExternal: Uint8Array | undefined;
  /** The data ROM of the IGS022 or IGS028. */
  readonly protectionData: Uint8Array | undefined;
  /** Main RAM as it left the factory, in the host's word order. */
  readonly factoryRam: Uint8Array | undefined;
  /** The ROMs of a former edition, each with the part of a space above that it takes the place of. */
  readonly former: readonly { readonly spare: Uint8Array; readonly socket: Uint8Array }[];
  /** Puts the version that the `bios` option names into `bios`. True if that changed it. */
  selectBios(): boolean;
}

/** What a cartridge's chips are plugged into. */
export interface CartridgeSlot {
  readonly context: MachineContext;
  readonly roms: PgmRoms;
  /** The 68000's bus, for switching a bank or reporting a changed ROM. */
  readonly bus: Bus;
  /** The 68000's work RAM, as words. */
  readonly mainRam: Uint16Array;
  /** The number that the `region` option gives at the moment; undefined to leave the chip's own ROM alone. */
  region(): number | undefined;
}

/** A cartridge's chips, as the motherboard sees them. Their state is declared in the arena. */
export interface Cartridge {
  /** Their windows in the 68000's map, which win over the program ROM and the motherboard's mirrors. */
  readonly map: AddressMap;
  /** The reset line, which is also pulsed at power-on, before the 68000 fetches its vectors. */
  reset(): void;
  /** Called after a state was loaded. */
  restored?(): void;
}
