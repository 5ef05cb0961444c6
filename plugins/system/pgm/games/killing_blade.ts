import { killingBlade } from "./chips/igs025.ts";
import { KILLING_BLADE_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { HACK } from "./notes.ts";
import { highBytes, KiB, lowBytes, MiB, rom } from "./rom.ts";

export const KILLING_BLADE: readonly PgmGame[] = family({
  killbld: {
    title: "The Killing Blade",
    nativeTitles: ["傲剑狂刀", "傲劍狂刀"],
    version: "ver. 109, Chinese Board",
    year: 1998,
    cartridge: killingBlade,
    regions: {
      values: { Taiwan: 0x16, China: 0x17, "Hong Kong": 0x18, Japan: 0x19, Korea: 0x20, World: 0x21 },
      default: "World",
    },
    program: [rom("p0300_v109.u9", 2 * MiB, 0x2fcee215)],
    programEnd: 0x2fffff,
    cipher: KILLING_BLADE_CIPHER,
    tiles: [rom("pgm_t0300.u14", 4 * MiB, 0x0922f7d9)],
    spriteColors: [
      rom("pgm_a0300.u9", 4 * MiB, 0x3f9455d3),
      rom("pgm_a0301.u10", 4 * MiB, 0x92776889),
      rom("pgm_a0303.u11", 4 * MiB, 0x33f5cc69),
      rom("pgm_a0306.u12", 4 * MiB, 0xcc018a8e),
      rom("pgm_a0307.u2", 4 * MiB, 0xbc772e39),
    ],
    spriteMasks: [
      rom("pgm_b0300.u13", 4 * MiB, 0x7f876981),
      rom("pgm_b0302.u14", 4 * MiB, 0xeea9c502),
      rom("pgm_b0303.u15", 2 * MiB, 0x77a9652e),
    ],
    samples: [rom("pgm_m0300.u1", 4 * MiB, 0x93159695)],
    protectionData: rom("kb_u2_v109.u2", 64 * KiB, 0xde3eae63),
  },
  killbld100: {
    version: "ver. 100",
    program: [
      lowBytes("kb_u3_v100.u3", 512 * KiB, 0xba3233a9),
      highBytes("kb_u6_v100.u6", 512 * KiB, 0x55ae1d39),
      lowBytes("kb_u4_v100.u4", 512 * KiB, 0xd56a8407),
      highBytes("kb_u5_v100.u5", 512 * KiB, 0x99afff2b),
    ],
    protectionData: rom("kb_u2_v100.u2", 64 * KiB, 0x6fbbdcb7),
  },
  killbld104: {
    version: "ver. 104",
    program: [
      lowBytes("kb_u3_v104.u3", 512 * KiB, 0x6db1d719),
      highBytes("kb_u6_v104.u6", 512 * KiB, 0x31ecc978),
      lowBytes("kb_u4_v104.u4", 512 * KiB, 0x1ed8b2e7),
      highBytes("kb_u5_v104.u5", 512 * KiB, 0xa0bafc29),
    ],
    protectionData: rom("kb_u2_v104.u2", 64 * KiB, 0xc970f6d5),
  },
  killbld106: {
    version: "ver. 106",
    program: [
      lowBytes("kb_u3_v106.u3", 512 * KiB, 0x33b9111a),
      highBytes("kb_u6_v106.u6", 512 * KiB, 0x1c957bd7),
      lowBytes("kb_u4_v106.u4", 512 * KiB, 0x169bbaaf),
      highBytes("kb_u5_v106.u5", 512 * KiB, 0xdf85abd4),
    ],
    protectionData: rom("kb_u2_v106.u2", 64 * KiB, 0x5df8cf51),
  },
  killbld109: {
    version: "ver. 109 alt, Chinese Board",
    program: [
      lowBytes("kb_u3_v109.u3", 512 * KiB, 0xfe028dd5),
      highBytes("kb_u6_v109.u6", 512 * KiB, 0xe50dba01),
      lowBytes("kb_u4_v109.u4", 512 * KiB, 0x6ac58bb3),
      highBytes("kb_u5_v109.u5", 512 * KiB, 0x7dabf576),
    ],
  },
  killbldqy: {
    title: "The Killing Blade - Heroes",
    nativeTitles: ["傲剑狂刀 群英", "傲劍狂刀 群英"],
    version: "hack",
    year: 2018,
    maker: "hack",
    status: "imperfect",
    note: HACK,
    program: [rom("kbqy_v109.u9", 2 * MiB, 0x98c85d0e)],
  },
  killbldjq: {
    title: "The Killing Blade - Infinite Energy",
    nativeTitles: ["傲剑狂刀 无限气", "傲劍狂刀 無限氣"],
    version: "hack",
    year: 2023,
    maker: "hack",
    status: "imperfect",
    note: HACK,
    program: [rom("kbjq_v109.u9", 2 * MiB, 0x612ce0f1)],
  },
});
