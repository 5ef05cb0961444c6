/** How a cartridge's program ROM appears in the 68000's map. */
import { MiB, u8, wordsOf } from "../../../../core/arena.ts";
import type { AddressMap, Range } from "../../../../core/bus.ts";
import type { Cartridge, CartridgeSlot, PgmRoms } from "../cartridge.ts";

/**
 * `fourth-megabyte-repeats`: 400000 to 4FFFFF is seen again at 600000, unless the program itself reaches there.
 * `four-banks`: 4 MB at a time, chosen by a write to 500008.
 */
export type ProgramWiring = "fourth-megabyte-repeats" | "four-banks";

const LAST_ADDRESS = 0x7fffff;
const BANK_SIZE = 4 * MiB;

/** The program ROM, which lies under the cartridge's chips. */
export function createProgramRom(wiring: ProgramWiring | undefined, slot: CartridgeSlot): Cartridge {
  if (wiring === "four-banks") return createBanks(slot);
  const { program, programStart } = slot.roms;
  const repeated = wiring ? program.subarray(3 * MiB) : program.subarray(0, 0);
  const map = [{ from: 0x600000, to: 0x6fffff, rom: repeated }, { from: programStart, to: LAST_ADDRESS, rom: program }];
  return { map: map.filter(({ rom }) => rom.length > 0), reset(): void {} };
}

function createBanks({ context: { arena }, roms: { program, programStart }, bus }: CartridgeSlot): Cartridge {
  const { bank } = arena.declare("program", { bank: u8() });
  const banks = [0, 1, 2, 3].map((n) => program.subarray(n * BANK_SIZE, (n + 1) * BANK_SIZE));
  const window = { from: programStart, to: LAST_ADDRESS, rom: banks[0], banked: true };
  const select = (value: number): void => bus.switchBank(window, banks[bank[0] = value & 3]);
  return {
    map: [window, { from: 0x500008, to: 0x500009, device: { write: (_, value) => select(value) } }],
    reset: () => select(0),
    restored: () => select(bank[0]),
  };
}

/**
 * A chip's map, in which its registers give way to the program under them when the 68000 fetches from there. A real
 * cartridge has no program under its chip, but old emulators ran hacks that have code at the latch's address.
 */
export function withCodeUnder(map: AddressMap, { program, programStart }: PgmRoms, pc: () => number): AddressMap {
  const words = wordsOf(program);
  return map.map((range): Range => {
    const { from, device } = range;
    if (!device?.read || range.mirror || from < programStart || from >= programStart + program.length) return range;
    const read = (offset: number, lanes: number): number =>
      pc() === from + offset ? words[from + offset - programStart >> 1] : device.read!(offset, lanes);
    return { ...range, device: { ...device, read } };
  });
}
