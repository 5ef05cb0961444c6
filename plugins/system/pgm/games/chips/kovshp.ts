/** Super Heroes Plus runs on the internal ROM of Super Heroes, since its own is not dumped. */
import type { PgmGame } from "../game.ts";

/** By the game's command, the borrowed ROM's. Worked out by MAME's and FinalBurn Neo's authors. */
// deno-fmt-ignore
const TRANSLATION = {
  0x38: 0xad, 0x43: 0xca, 0x56: 0xac, 0x73: 0x93, 0x84: 0xb3, 0x87: 0xb1, 0x89: 0xb6, 0x93: 0x73, 0x9a: 0x99,
  0xa5: 0xa9, 0xa6: 0xa9, 0xaa: 0x56, 0xac: 0x56, 0xad: 0x38, 0xb1: 0x87, 0xb3: 0x84, 0xb4: 0x90, 0xb6: 0x89,
  0xc5: 0x8c, 0xca: 0x43, 0xcc: 0xf0, 0xd0: 0xe0, 0xe0: 0xd0, 0xe7: 0x70, 0xed: 0xcb, 0xf0: 0xcc, 0xf1: 0xf5,
  0xf2: 0xf1, 0xf4: 0xf2, 0xf5: 0xf4, 0xf8: 0xf3, 0xfc: 0xc0, 0xfe: 0xc3,
};

/** The ROM's table of music has eight bytes an entry, with an address in the program split over two of them. */
const Music = { FIRST: 0x2ce8, END: 0x2e48, SIZE: 8, HIGH: 4, LOW: 7, MOVED_BY: -0x09e0 } as const;

function moveMusic(rom: Uint8Array): void {
  for (let entry: number = Music.FIRST; entry < Music.END; entry += Music.SIZE) {
    const address = (rom[entry + Music.HIGH] << 8 | rom[entry + Music.LOW]) + Music.MOVED_BY;
    rom[entry + Music.HIGH] = address >> 8;
    rom[entry + Music.LOW] = address;
  }
}

/** Besides the music, the ROM's tables of damage differ from the game's in these words. */
export const ON_BORROWED_ROM = {
  cartridge: { hardware: "igs027a-type1", hz: 20_000_000, translation: TRANSLATION, mendRom: moveMusic },
  patches: {
    armInternal: [
      { at: 0x2892, words: [0x0101] },
      { at: 0x289e, words: [0x0107] },
      { at: 0x28a4, words: [0x0108] },
      { at: 0x28a8, words: [0x0101] },
      { at: 0x2bf2, words: [0x4810, 0x800e] },
      { at: 0x2c92, words: [0x400f] },
      { at: 0x2ce0, words: [0x6c1e, 0x0048] },
    ],
  },
} as const satisfies Partial<PgmGame>;
