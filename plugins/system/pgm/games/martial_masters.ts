import { type2 } from "./chips/igs027a.ts";
import { MARTIAL_MASTERS_CIPHER } from "./ciphers/arm.ts";
import { family, type PgmGame } from "./game.ts";
import { HACK } from "./notes.ts";
import { KiB, MiB, rom } from "./rom.ts";

export const MARTIAL_MASTERS: readonly PgmGame[] = family({
  martmast: {
    title: "Martial Masters",
    nativeTitles: ["形意拳"],
    version: "ver. 104, 102, 102US",
    year: 2001,
    cartridge: type2(22, 0x37c1),
    regions: {
      values: { China: 0, Taiwan: 1, Japan: 2, Korea: 3, "Hong Kong": 4, World: 5, USA: 6, Unchanged: undefined },
      default: "Unchanged",
    },
    program: [rom("v104_32m.u9", 4 * MiB, 0xcfd9dff4)],
    programEnd: 0x5fffff,
    tiles: [rom("pgm_t1000.u3", 8 * MiB, 0xbbf879b5)],
    spriteColors: [
      rom("pgm_a1000.u3", 8 * MiB, 0x43577ac8),
      rom("pgm_a1001.u4", 8 * MiB, 0xfe7a476f),
      rom("pgm_a1002.u6", 8 * MiB, 0x62e33d38),
      rom("pgm_a1003.u8", 8 * MiB, 0xb2c4945a),
      rom("pgm_a1004.u10", 4 * MiB, 0x9fd3f5fd),
    ],
    spriteMasks: [rom("pgm_b1000.u9", 8 * MiB, 0xc5961f6f), rom("pgm_b1001.u11", 8 * MiB, 0x0b7e1c06)],
    samples: [rom("pgm_m1000.u5", 8 * MiB, 0xed407ae8), rom("pgm_m1001.u7", 4 * MiB, 0x662d2d48)],
    armInternal: [rom("martial_masters_v102_usa.asic", 16 * KiB, 0xa6c0828c)],
    armExternal: [rom("v102_16m.u10", 2 * MiB, 0x18b745e6)],
    armCipher: MARTIAL_MASTERS_CIPHER,
  },
  martmast102c: {
    version: "ver. 102, 101, 101CN",
    cartridge: type2(22, 0x2cb5),
    program: [rom("mm_v102_u9.u9", 4 * MiB, 0xbb24b92a)],
    armInternal: [rom("martial_masters_v101_cn.asic", 16 * KiB, 0xb3e25b7d)],
    armExternal: [rom("mm_v101_u10.u10", 4 * MiB, 0x41b9497c)],
  },
  martmast103c: {
    version: "ver. 103, 102, 101CN",
    cartridge: type2(22, 0x2cb5),
    program: [rom("v103_32m.u9", 4 * MiB, 0xdf5ffbe9)],
    armInternal: [rom("martial_masters_v101_cn.asic", 16 * KiB, 0xb3e25b7d)],
  },
  martmast104c: {
    version: "ver. 104, 102, 101CN",
    cartridge: type2(22, 0x2cb5),
    armInternal: [rom("martial_masters_v101_cn.asic", 16 * KiB, 0xb3e25b7d)],
  },
  martmasttw: {
    version: "ver. 102, 101, 101TW",
    status: "not-working",
    note: "The ROM in its chip is not dumped.",
    program: [rom("mm_v102_u9.u9", 4 * MiB, 0x7eb41ed4)],
    armInternal: [],
    armExternal: [rom("mm_v101_u10.u10", 4 * MiB, 0x917beb91)],
  },
  marmatcp: {
    title: "Martial Masters - Community Patch",
    version: "hack",
    year: undefined,
    maker: "hack",
    status: "imperfect",
    note: HACK,
    program: [rom("v104_32m_cp.u9", 4 * MiB, 0x29d89916)],
  },
  marmatsc: {
    title: "Martial Masters - Secret Characters",
    version: "hack",
    year: 2017,
    maker: "hack",
    status: "imperfect",
    note: HACK,
    program: [rom("v104_32m_sc.u9", 4 * MiB, 0xda10c8d1)],
  },
});
