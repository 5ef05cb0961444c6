import { KiB, u16, u8 } from "../../../../../core/arena.ts";
import { type Device, mergeLanes } from "../../../../../core/bus.ts";
import { type CompiledDevice, writeWord } from "../../../../../core/jit/compiled_device.ts";
import { type I32, int } from "../../../../../core/wasm/expression.ts";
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
    chip.post(bank, 0, value & 1);
    chip.bus.switchBank(armWindow, banks[bank[0]]);
  };
  if (spec.standIn) writeStandIn(chip.internalRom, spec.standIn);

  const armLatch: Device = {
    read: () => toArm[0],
    write: (_, value, lanes) => chip.post(to68000, 0, mergeLanes(to68000[0], value, lanes)),
    // The 68000 does nothing during a slice of the ARM's.
    steadyFor: (cycles) => cycles,
  };
  chip.bus.map([
    armWindow,
    { from: 0x4000_0018, to: 0x4000_001b, device: { write: (_, value) => select(value) } },
    { from: 0x4800_0000, to: 0x4800_0003, device: armLatch },
  ]);
  // A write gives one interrupt, which waits until the ARM can take it.
  chip.cpu.onFiq = () => chip.cpu.setFiq(false);

  // A trial ends when the banks are swapped, so in one each CPU has only its own.
  banks.forEach((words, number) => chip.lookahead.keep(words, () => bank[0] === number));
  chip.lookahead.hooks = { undone: () => select(bank[0]) };
  const selection = chip.mailbox(bank, (selected) => selected[0]);
  const otherBank = (): Uint16Array => banks[selection.read!(0, 0xffff) ^ 1];
  /** The 68000's word, for compiled code during a trial. */
  const wordAt = (offset: I32): I32 =>
    int.add(int.mul(int.xor(int.load8U(0, selection.before.byteOffset), 1), 2 * BANK_WORDS), offset);
  const window: CompiledDevice = {
    read: (offset) => otherBank()[offset >> 1],
    write(offset, value, lanes): void {
      const words = otherBank();
      words[offset >> 1] = mergeLanes(words[offset >> 1], value, lanes);
    },
    steadyFor: selection.steadyFor,
    compiledRead: (k, { offset, now, finish }) =>
      chip.lookahead.emitInTrial(k, now, () => finish(int.load16U(wordAt(offset), shared.byteOffset))),
    compiledWrite: (k, access) =>
      chip.lookahead.emitInTrial(k, access.now, () => writeWord(k, access, wordAt(access.offset), shared)),
  };
  const latch = { ...chip.mailbox(to68000, (reply) => reply[0]), ...chip.noticed((_, value) => toArm[0] = value) };
  return {
    map: [
      { from: 0x500000, to: 0x51ffff, mirror: 0x020000, device: window },
      { from: 0x5c0000, to: 0x5c0001, device: chip.noticed(() => chip.cpu.setFiq(true)) },
      { from: 0x5c0300, to: 0x5c0301, device: latch },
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
