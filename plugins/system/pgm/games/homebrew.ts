import { family, type PgmGame } from "./game.ts";
import { MiB, rom } from "./rom.ts";

/** Written against the emulators of their day. Frog Feast is reported to hang a real board. */
export const HOMEBREW: readonly PgmGame[] = family({
  pgmdemo: {
    title: "Chaos",
    version: "PGM Demo",
    year: 2005,
    maker: "Raster",
    homebrew: true,
    board: "loose",
    program: [rom("p0103.rom", 2 * MiB, 0xd3f6ec45)],
    tiles: [rom("t0100.rom", 4 * MiB, 0x0596a59a)],
    spriteColors: [rom("a0100.rom", 4 * MiB, 0x5d0e8fa1)],
    spriteMasks: [rom("b0100.rom", 4 * MiB, 0x15dd191f)],
    samples: [rom("m0100.rom", 2 * MiB, 0x8d89877e)],
  },
}, {
  pgmfrog: {
    title: "Frog Feast",
    year: 2006,
    maker: "RasterSoft",
    homebrew: true,
    board: "loose",
    program: [rom("p0103.rom", 2 * MiB, 0xcdec9e8d)],
    tiles: [rom("t0100.rom", 4 * MiB, 0x8f58b6d8)],
    spriteColors: [rom("a0100.rom", 4 * MiB, 0xdc1eafe6)],
    spriteMasks: [rom("b0100.rom", 4 * MiB, 0x3d44b66f)],
    samples: [rom("m0100.rom", 2 * MiB, 0x05e2f761)],
  },
}, {
  pgemeni: {
    title: "P-GeMeni",
    version: "060123",
    year: 2006,
    maker: "blastar",
    homebrew: true,
    board: "loose",
    program: [rom("p0103.rom", 2 * MiB, 0x6cafa56b)],
    tiles: [rom("t0100.rom", 4 * MiB, 0x42b979dd)],
    spriteColors: [rom("a0100.rom", 4 * MiB, 0x105d7cee)],
    spriteMasks: [rom("b0100.rom", 4 * MiB, 0xb4127373)],
    samples: [rom("m0100.rom", 2 * MiB, 0x8d89877e)],
  },
});
