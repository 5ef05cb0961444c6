import { puzzli2 } from "./chips/puzzli2.ts";
import { PUZZLI_2_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { highBytes, KiB, lowBytes, MiB, rom } from "./rom.ts";

export const PUZZLI_2: readonly PgmGame[] = family({
  puzzli2: {
    title: "Puzzli 2",
    nativeTitles: ["泡泡鱼", "パヅリ II"],
    version: "ver. 100",
    year: 1999,
    maker: "IGS (Metro license)",
    cartridge: puzzli2(0),
    regions: { values: { Taiwan: 0, China: 1, Japan: 2, Korea: 3, "Hong Kong": 4, World: 5 }, default: "World" },
    timerInterrupt: false,
    program: [rom("v100_u5.u5", 2 * MiB, 0x1abb4595)],
    programEnd: 0x4effff,
    cipher: PUZZLI_2_CIPHER,
    tiles: [rom("pgm_t0900.u9", 2 * MiB, 0x70615611)],
    spriteColors: [rom("pgm_a0900.u3", 4 * MiB, 0x14911251)],
    spriteMasks: [rom("pgm_b0900.u4", 2 * MiB, 0x6f0638b6)],
    samples: [rom("pgm_m0900.u2", 4 * MiB, 0x9ea7af2e)],
  },
  puzzli2s: {
    title: "Puzzli 2 Super",
    nativeTitles: ["泡泡鱼 Super"],
    version: "ver. 200",
    year: 2001,
    cartridge: puzzli2(0x26dd2),
    program: [highBytes("2sp_v200.u3", 512 * KiB, 0x2a5ba8a6), lowBytes("2sp_v200.u4", 512 * KiB, 0xfa5c86c1)],
  },
});
