import { KiB, u16, u8 } from "../../../../../core/arena.ts";
import { mergeLanes } from "../../../../../core/bus.ts";
import type { Cartridge, CartridgeSlot } from "../../cartridge.ts";
import { Igs027a, type Igs027aFacts } from "./igs027a.ts";
import { type StandIn, writeStandIn } from "./stand_in.ts";

/** An IGS027A that runs the game. It and the 68000 each have one of two banks of RAM, which it swaps. */
export interface Type3Hardware extends Igs027aFacts {
  readonly hardware: "igs027a-type3";
  /** What takes the place of the internal ROM's undumped part, if there is one. */
  readonly standIn?: StandIn;
  /** The ARM's bank after a reset, if not 0. */
  readonly firstBank?: 1;
  /** By byte offset, words that an undumped internal ROM would leave in both banks. */
  readonly presets?: Readonly<Record<number, readonly number[]>>;
  /** The byte offset at which it would leave the region there. */
  readonly regionPreset?: number;
}

const BANK_WORDS = 64 * KiB;

export function createType3(spec: Type3Hardware, slot: CartridgeSlot): Cartridge {
  const chip = new Igs027a(slot, spec, 256 * KiB);
  const { toArm, to68000, bank, shared } = slot.context.arena.declare("igs027a", {
    toArm: u8(),
    to68000: u8(),
    bank: u8(),
    shared: u16(2 * BANK_WORDS),
  });
  const banks = [shared.subarray(0, BANK_WORDS), shared.subarray(BANK_WORDS)];
  const armWindow = { from: 0x3800_0000, to: 0x3801_ffff, ram: banks[0], banked: true };
  const select = (value: number): void => {
    chip.bus.switchBank(armWindow, banks[bank[0] = value & 1]);
    chip.cpu.clock.signal();
  };
  if (spec.standIn) writeStandIn(chip.internalRom, spec.standIn);

  chip.bus.map([armWindow, { from: 0x4000_0018, to: 0x4000_001b, device: { write: (_, value) => select(value) } }, {
    from: 0x4800_0000,
    to: 0x4800_0003,
    device: {
      read: () => toArm[0],
      write(_, value, lanes): void {
        to68000[0] = mergeLanes(to68000[0], value, lanes);
        chip.cpu.clock.signal();
      },
    },
  }]);
  // A write gives one interrupt, which waits until the ARM can take it.
  chip.cpu.onFiq = () => chip.cpu.setFiq(false);

  const otherBank = chip.mailbox({
    read: (offset) => banks[bank[0] ^ 1][offset >> 1],
    write(offset, value, lanes): void {
      const words = banks[bank[0] ^ 1];
      words[offset >> 1] = mergeLanes(words[offset >> 1], value, lanes);
    },
  });
  return {
    map: [
      { from: 0x500000, to: 0x51ffff, mirror: 0x020000, device: otherBank },
      { from: 0x5c0000, to: 0x5c0001, device: chip.shared({ write: () => chip.cpu.setFiq(true) }) },
      {
        from: 0x5c0300,
        to: 0x5c0301,
        device: chip.mailbox({ read: () => to68000[0], write: (_, value) => void (toArm[0] = value) }),
      },
    ],
    reset(): void {
      toArm[0] = to68000[0] = 0;
      select(spec.firstBank ?? 0);
      const region = spec.regionPreset ? { [spec.regionPreset]: [slot.region() ?? 0] } : {};
      for (const [offset, words] of Object.entries({ ...spec.presets, ...region })) {
        banks.forEach((each) => each.set(words, Number(offset) >> 1));
      }
      chip.reset();
    },
    restored: () => select(bank[0]),
  };
}
