import { dragonWorld3 } from "./chips/igs025.ts";
import { DRAGON_WORLD_3_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { UNKNOWN_DMA } from "./notes.ts";
import { highBytes, KiB, lowBytes, MiB, rom } from "./rom.ts";

export const DRAGON_WORLD_3: readonly PgmGame[] = family({
  drgw3: {
    title: "Dragon World 3",
    nativeTitles: ["中国龙 3", "中國龍 3", "東方之珠 3"],
    version: "ver. 106",
    year: 1998,
    status: "imperfect",
    note: UNKNOWN_DMA,
    cartridge: dragonWorld3,
    regions: {
      values: { Japan: 1, Korea: 2, Taiwan: 3, "Hong Kong": 4, China: 5, World: 6, Singapore: 7 },
      default: "World",
    },
    program: [
      lowBytes("dw3_v106_u12.u12", 512 * KiB, 0xc3f6838b),
      highBytes("dw3_v106_u13.u13", 512 * KiB, 0x28284e22),
    ],
    programEnd: 0x2fffff,
    cipher: DRAGON_WORLD_3_CIPHER,
    tiles: [rom("pgm_t0400.u18", 4 * MiB, 0xb70f3357)],
    spriteColors: [rom("pgm_a0400.u9", 4 * MiB, 0xdd7bfd40), rom("pgm_a0401.u10", 4 * MiB, 0xcab6557f)],
    spriteMasks: [rom("pgm_b0400.u13", 4 * MiB, 0x4bb87cc0)],
    samples: [rom("pgm_m0400.u1", 4 * MiB, 0x031eb9ce)],
    protectionData: rom("dw3_text_u15.u15", 64 * KiB, 0x03dc4fdf),
  },
  drgw3100: {
    title: "Chuugokuryuu 3 Special",
    nativeTitles: ["中國龍 3 スペシャル"],
    version: "Japan, ver. 100",
    regions: { values: { Japan: 1 }, default: "Japan" },
    program: [
      lowBytes("dw3_v100_u12.u12", 512 * KiB, 0x47243906),
      highBytes("dw3_v100_u13.u13", 512 * KiB, 0xb7cded21),
    ],
  },
  drgw3103: {
    title: "Chuugokuryuu 3 Special",
    nativeTitles: ["中國龍 3 スペシャル"],
    version: "Japan, ver. 103",
    region: "Japan",
    program: [
      lowBytes("dragon_iii_v103j_u12.u12", 512 * KiB, 0x275b39a2),
      highBytes("dragon_iii_v103j_u13.u13", 512 * KiB, 0x9aa56e8f),
    ],
  },
  drgw3105: {
    version: "ver. 105",
    program: [
      lowBytes("dw3_v105_u12.u12", 512 * KiB, 0xc5e24318),
      highBytes("dw3_v105_u13.u13", 512 * KiB, 0x8d6c9d39),
    ],
  },
}, {
  dwex: {
    like: "drgw3",
    title: "Dragon World 3 EX",
    nativeTitles: ["中国龙 3 EX", "中國龍 3 EX", "東方之珠 3 EX"],
    version: "ver. 100",
    year: 2000,
    program: [lowBytes("dwex_v100.u12", 512 * KiB, 0xbc171799), highBytes("dwex_v100.u13", 512 * KiB, 0x7afe6322)],
    tiles: [rom("pgm_t0400.u18", 2 * MiB, 0x9ecc950d)],
    spriteColors: [rom("pgm_a0400.u9", 4 * MiB, 0xdd7bfd40), rom("pgm_a0401.u10", 2 * MiB, 0xd36c06a4)],
    samples: [rom("pgm_m0400.u1", 2 * MiB, 0x42d54fd5)],
  },
  dwex101cn: {
    version: "ver. 101CN",
    year: 2001,
    program: [lowBytes("dwex_v101cn.u12", 512 * KiB, 0x4f951f42), highBytes("dwex_v101cn.u13", 512 * KiB, 0x66172511)],
  },
});
