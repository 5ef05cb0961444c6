import { puzzleStar } from "./chips/puzlstar.ts";
import { PUZZLE_STAR_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { INFERRED_CHIP } from "./notes.ts";
import { highBytes, KiB, lowBytes, MiB, rom } from "./rom.ts";

export const PUZZLE_STAR: readonly PgmGame[] = family({
  puzlstar: {
    title: "Puzzle Star",
    nativeTitles: ["魔幻星座", "パズルスター"],
    version: "ver. 100MG, 09/30/99 build",
    year: 1999,
    maker: "IGS (Metro license)",
    status: "imperfect",
    note: INFERRED_CHIP,
    cartridge: puzzleStar,
    regions: { values: { China: 0, Taiwan: 1, Japan: 2, Korea: 3, "Hong Kong": 4, World: 5 }, default: "World" },
    program: [
      highBytes("puzzlestar_u1_v100mg.u1", 512 * KiB, 0xc6ee43d7),
      lowBytes("puzzlestar_u2_v100mg.u2", 512 * KiB, 0x42aa03ce),
    ],
    programEnd: 0x4effff,
    cipher: PUZZLE_STAR_CIPHER,
    tiles: [rom("pgm_t0800.u5", 2 * MiB, 0xf9d84e59)],
    spriteColors: [rom("pgm_a0800.u1", 4 * MiB, 0xe1e6ec40)],
    spriteMasks: [rom("pgm_b0800.u3", 2 * MiB, 0x52e7bef5)],
    samples: [rom("pgm_m0800.u2", 4 * MiB, 0xe1a46541)],
  },
  puzlstara: {
    version: "ver. 100MG, 09/20/99 build",
    program: [highBytes("v100mg.u1", 512 * KiB, 0x5788b77d), lowBytes("v100mg.u2", 512 * KiB, 0x4c79d979)],
  },
});
