import { i32, u16 } from "../../../../../core/arena.ts";
import { type Device, mergeLanes } from "../../../../../core/bus.ts";
import type { Cartridge, CartridgeSlot } from "../../cartridge.ts";
import { Igs027a, type Igs027aFacts } from "./igs027a.ts";

/** An IGS027A that takes commands through a 32-bit latch, and shows the 68000 sixteen words. */
export interface Type1Hardware extends Igs027aFacts {
  readonly hardware: "igs027a-type1";
  /** For a game that runs on another's internal ROM: what that ROM calls each of its commands. */
  readonly translation?: Readonly<Record<number, number>>;
  /** For the same: mends the ROM, where a patch of fixed bytes cannot. */
  readonly mendRom?: (rom: Uint8Array) => void;
}

const ArmPort = { LATCH: 0x0, COUNTER: 0xc } as const;
const COMMAND = 2;
const REGION = 8;

export function createType1(spec: Type1Hardware, slot: CartridgeSlot): Cartridge {
  const chip = new Igs027a(slot, spec, 0);
  const { toArm, to68000, counter, shared } = slot.context.arena.declare("igs027a", {
    toArm: i32(),
    to68000: i32(),
    counter: i32(),
    shared: u16(32),
  });
  spec.mendRom?.(chip.internalRom);

  /** The command's byte is XORed with the key, which is in the byte above it. */
  function translated(word: number): number {
    const command = (word ^ word >> 8) & 0xff;
    return word ^ command ^ (spec.translation?.[command] ?? command);
  }

  for (const registers of [toArm, counter]) chip.lookahead.keep(registers);
  const armPorts: Device = {
    read: (offset) => offset === ArmPort.LATCH ? toArm[0] : offset === ArmPort.COUNTER ? counter[0]++ : 0,
    write(offset, value, lanes): void {
      if (offset !== ArmPort.LATCH) return;
      // Replying clears the command, which is how the ARM knows a new one.
      chip.post(to68000, 0, mergeLanes(to68000[0], value, lanes));
      toArm[0] &= ~lanes;
    },
    // The 68000 does nothing during a slice of the ARM's.
    steadyFor: (cycles, offset = 0) => offset < ArmPort.COUNTER ? cycles : 0,
  };
  const armWords: Device = {
    write(offset, value, lanes): void {
      const low = offset >> 1, high = low + 1;
      chip.post(shared, low, mergeLanes(shared[low], value, lanes));
      shared[high] = mergeLanes(shared[high], value >>> 16, lanes >>> 16);
    },
  };
  chip.bus.map([
    { from: 0x5080_0000, to: 0x5080_003f, ram: shared },
    { from: 0x5080_0000, to: 0x5080_003f, device: armWords },
    { from: 0x4000_0000, to: 0x4000_000f, device: armPorts },
  ]);

  // Word n is the low half of the ARM's word n.
  const words = chip.mailbox(
    shared,
    (words, offset) => offset === REGION ? slot.region() ?? words[offset] : words[offset],
  );
  const reply = chip.mailbox(to68000, (latch, offset) => latch[0] >> 8 * offset & 0xffff);
  const command = chip.noticed((offset, value, lanes) => {
    toArm[0] = mergeLanes(
      toArm[0],
      (offset === COMMAND ? translated(value) : value) << 8 * offset,
      lanes << 8 * offset,
    );
  });
  return {
    map: [{ from: 0x4f0000, to: 0x4f001f, device: words }, {
      from: 0x500000,
      to: 0x500003,
      device: { ...reply, ...command },
    }],
    reset(): void {
      toArm[0] = to68000[0] = 0;
      counter[0] = 1;
      chip.reset();
    },
  };
}
