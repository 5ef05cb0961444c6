import { photoY2k2 } from "./chips/py2k2.ts";
import { FLASH_3_IN_1_CIPHER, PHOTO_Y2K_2_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { INFERRED_CHIP } from "./notes.ts";
import { MiB, rom } from "./rom.ts";

export const PHOTO_Y2K_2: readonly PgmGame[] = family({
  py2k2: {
    title: "Photo Y2K 2",
    nativeTitles: ["大家来找碴 2", "超級比一比 2", "リアルアンドフェイク 2"],
    version: "M101XX 05/25/01 11:02:54",
    year: 2001,
    status: "imperfect",
    note: INFERRED_CHIP,
    cartridge: photoY2k2,
    regions: {
      values: { Taiwan: 0, China: 1, Japan: 2, World: 3, Korea: 4, "Hong Kong": 5, Singapore: 6 },
      default: "World",
    },
    program: [rom("y2k2_m-101xx.u1", 2 * MiB, 0xc47795f1)],
    programEnd: 0x4effff,
    cipher: PHOTO_Y2K_2_CIPHER,
    spriteColors: [
      rom("pgm_a1100.u6", 8 * MiB, 0xe32ce499),
      rom("pgm_a1101.u7", 8 * MiB, 0x4e7568bc),
      rom("pgm_a1102.u8", 8 * MiB, 0x6da7c143),
      rom("pgm_a1103.u9", 8 * MiB, 0x0ebebfdc),
    ],
    spriteMasks: [rom("pgm_b1100.u4", 8 * MiB, 0xfa53d6f6), rom("pgm_b1101.u5", 8 * MiB, 0x001e4c81)],
    samples: [rom("pgm_m1100.u3", 2 * MiB, 0xfb1515f8)],
  },
  py2k2100: { version: "ver. 100, Japanese Board", year: 2000, program: [rom("y2kii_v100.u1", MiB, 0x7a1e36ac)] },
}, {
  pgm3in1: {
    title: "Flash 3-in-1",
    nativeTitles: ["闪亮三合一", "閃亮三合一"],
    version: "V102 08/23/04 13:03:26",
    year: 2004,
    status: "imperfect",
    note: INFERRED_CHIP,
    cartridge: photoY2k2,
    regions: { values: { China: 0, Taiwan: 1, "Hong Kong": 2, World: 3 }, default: "World" },
    timerInterrupt: false,
    program: [rom("v-102cn.u3", 2 * MiB, 0x72e06b2b)],
    programEnd: 0x4effff,
    cipher: FLASH_3_IN_1_CIPHER,
    tiles: [rom("u5.u5", 2 * MiB, 0xda375a50)],
    spriteColors: [
      rom("pgm_a1100.u4", 8 * MiB, 0xe32ce499),
      rom("pgm_a1101.u5", 8 * MiB, 0x4e7568bc),
      rom("pgm_a1102.u6", 8 * MiB, 0x6da7c143),
      rom("pgm_a1103.u7", 8 * MiB, 0x0ebebfdc),
      rom("ext_bit_cg.u20", 4 * MiB, 0xfe314754),
    ],
    spriteMasks: [
      rom("pgm_b1100.u8", 8 * MiB, 0xfa53d6f6),
      rom("pgm_b1101.u9", 8 * MiB, 0x001e4c81),
      rom("ext_bit_map.u21", 2 * MiB, 0xfe31dca6, { at: 0xf00000, take: MiB }),
    ],
    samples: [
      rom("pgm_m1100.u17", 2 * MiB, 0xfb1515f8),
      rom("u16.u16", 8 * MiB, 0x714c33e5),
      rom("u16.u16", 8 * MiB, 0x714c33e5, { at: 0x800000 }),
    ],
  },
  pgm3in1c100: { version: "V100 07/13/04 12:09:20", program: [rom("v-100cn.u3", 2 * MiB, 0xa39f59b4)] },
});
