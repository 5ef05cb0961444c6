import { KiB, u8 } from "../../../../../core/arena.ts";
import { type AddressMap, Bus, type Device } from "../../../../../core/bus.ts";
import type { Clock } from "../../../../../core/clock.ts";
import { Arm7, ARM7_BUS } from "../../../../cpu/arm7/arm7.ts";
import { watchArm7 } from "../../../../cpu/arm7/watch.ts";
import type { CartridgeSlot } from "../../cartridge.ts";
import { HARMLESS_FOR_ARM } from "../../harmless_addresses.ts";

/** What the three ways of wiring an IGS027A have in common. */
export interface Igs027aFacts {
  readonly hz: number;
  /** The byte of the internal ROM that holds the region, where the `region` option changes it there. */
  readonly regionAt?: number;
}

export const EXTERNAL_ROM = 0x0800_0000;

/** IGS027A: an ARM7TDMI with 16 KB of ROM and 1 KB of RAM inside. It follows the 68000 in time. */
export class Igs027a {
  readonly cpu: Arm7;
  readonly bus: Bus;
  readonly internalRom: Uint8Array;
  readonly #slot: CartridgeSlot;
  readonly #clock: Clock;
  readonly #regionAt: number | undefined;
  readonly #ownRegion: number;

  /** `externalRam` is in bytes, and 0 on a cartridge that has neither that nor an external ROM. */
  constructor(slot: CartridgeSlot, { hz, regionAt }: Igs027aFacts, externalRam: number) {
    const { context, context: { arena }, roms } = this.#slot = slot;
    this.#clock = context.scheduler.clock("arm_clock", hz);
    this.bus = new Bus(arena, ARM7_BUS);
    this.cpu = new Arm7(arena, "arm7", this.#clock, this.bus);
    this.internalRom = roms.armInternal ?? arena.allocate(u8(16 * KiB));
    this.#regionAt = regionAt;
    this.#ownRegion = this.internalRom[regionAt ?? 0];
    context.attachCpu(this.cpu);
    watchArm7(this.cpu, context.diagnostics);
    context.diagnostics.watchBus("ARM7", this.bus, HARMLESS_FOR_ARM);
    // The ROMs are decrypted when they are loaded, so the key that the ARM uploads is only kept.
    const state = arena.declare("igs027a", { ram: u8(KiB), key: u8(KiB), externalRam: u8(externalRam) });
    const external: AddressMap = [
      ...roms.armExternal ? [{ from: EXTERNAL_ROM, to: 0x087f_ffff, rom: roms.armExternal }] : [],
      { from: 0x1800_0000, to: 0x1803_ffff, ram: state.externalRam },
    ];
    this.bus.map([
      { from: 0x0000_0000, to: 0x0000_7fff, rom: this.internalRom },
      { from: 0x1000_0000, to: 0x1000_03ff, ram: state.ram },
      { from: 0x5000_0000, to: 0x5000_03ff, ram: state.key },
      ...externalRam > 0 ? external : [],
    ]);
  }

  /** The 68000's side of something that the ARM shares: the ARM is brought up to the 68000's time before each access. */
  shared({ read, write }: Device): Device {
    const { scheduler } = this.#slot.context;
    const clock = this.#clock;
    return {
      read: read && ((offset, lanes) => (scheduler.sync(clock), read(offset, lanes))),
      write: write && ((offset, value, lanes) => (scheduler.sync(clock), write(offset, value, lanes))),
    };
  }

  /** The same for registers whose value the ARM changes only where it calls its clock's `signal`. */
  mailbox(device: Device): Device {
    const { scheduler } = this.#slot.context;
    return { ...this.shared(device), steadyFor: (cycles) => scheduler.runAhead(this.#clock, cycles) };
  }

  reset(): void {
    const region = this.#slot.region() ?? this.#ownRegion;
    if (this.#regionAt !== undefined && this.internalRom[this.#regionAt] !== region) {
      this.internalRom[this.#regionAt] = region;
      this.bus.romChanged();
    }
    this.cpu.setFiq(false);
    this.cpu.reset();
  }
}
