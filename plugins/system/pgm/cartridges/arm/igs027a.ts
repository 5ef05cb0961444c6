import { KiB, u8, type View } from "../../../../../core/arena.ts";
import { type AddressMap, Bus, type Device } from "../../../../../core/bus.ts";
import type { Clock } from "../../../../../core/clock.ts";
import { Arm7, ARM7_BUS } from "../../../../cpu/arm7/arm7.ts";
import { watchArm7 } from "../../../../cpu/arm7/watch.ts";
import type { CartridgeSlot } from "../../cartridge.ts";
import { HARMLESS_FOR_ARM } from "../../harmless_addresses.ts";
import { Lookahead } from "./lookahead.ts";

/** What the three ways of wiring an IGS027A have in common. */
export interface Igs027aFacts {
  readonly hz: number;
  /** The byte of the internal ROM that holds the region, where the `region` option changes it there. */
  readonly regionAt?: number;
}

export const EXTERNAL_ROM = 0x0800_0000;
/** The sections of the state that the chip declares here. */
const OWN_STATE = /^(arm_clock|arm7|igs027a)\./;

/** IGS027A: an ARM7TDMI with 16 KB of ROM and 1 KB of RAM inside. It follows the 68000 in time. */
export class Igs027a {
  readonly cpu: Arm7;
  readonly bus: Bus;
  readonly internalRom: Uint8Array;
  readonly lookahead: Lookahead;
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
    this.lookahead = new Lookahead(arena, context.scheduler, this.#clock);
    for (const { name, bytes } of arena.sections) if (OWN_STATE.test(name)) this.lookahead.keep(bytes);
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

  /**
   * The 68000's side of registers that the ARM changes only through {@link Igs027a.post}. `read` is given the registers
   * as they are at the 68000's time, which during a trial are those of the copy `before`.
   */
  mailbox<V extends View>(
    registers: V,
    read: (registers: V, offset: number) => number,
  ): Device & { readonly before: V } {
    const { lookahead } = this, { scheduler } = this.#slot.context, before = lookahead.keep(registers);
    return {
      before,
      read: (offset) => read(lookahead.approach() ? before : registers, offset),
      steadyFor: (cycles) => lookahead.isInTrial ? lookahead.holdsFor(cycles) : scheduler.runAhead(this.#clock, cycles),
    };
  }

  /** The ARM's write to a register of a mailbox. */
  post(registers: View, index: number, value: number): void {
    const old = registers[index];
    registers[index] = value;
    if (registers[index] !== old) this.#clock.signal();
  }

  /** A write of the 68000's that the ARM can notice. */
  noticed(write: NonNullable<Device["write"]>): Device {
    return { write: (offset, value, lanes) => (this.lookahead.meet(), write(offset, value, lanes)) };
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
