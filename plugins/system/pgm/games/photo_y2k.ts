import { TYPE_1 } from "./chips/igs027a.ts";
import { PHOTO_Y2K_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { highBytes, KiB, lowBytes, MiB, rom } from "./rom.ts";

const COUNTRIES = { Taiwan: 0, China: 1, Japan: 2, World: 3, Korea: 4, "Hong Kong": 5, Unchanged: undefined };

export const PHOTO_Y2K: readonly PgmGame[] = family({
  photoy2k: {
    title: "Photo Y2K",
    nativeTitles: ["大家来找碴", "超級比一比", "リアルアンドフェイク"],
    version: "ver. 105",
    year: 1999,
    cartridge: TYPE_1,
    regions: { values: COUNTRIES, default: "Unchanged" },
    program: [rom("pgm_p0701_v105.u2", 2 * MiB, 0xfab142e0)],
    programEnd: 0x4effff,
    cipher: PHOTO_Y2K_CIPHER,
    tiles: [rom("pgm_t0700.u11", 512 * KiB, 0x93943b4d)],
    spriteColors: [
      rom("pgm_a0700.u2", 8 * MiB, 0x503c855b),
      rom("pgm_a0701.u4", 8 * MiB, 0x845e11a8),
      rom("pgm_a0702.u3", 512 * KiB, 0x42239e1b),
    ],
    spriteMasks: [rom("pgm_b0700.u7", 8 * MiB, 0x8cd027f6), rom("photo_y2k_cg_v101_u6.u6", 128 * KiB, 0xda02ec3e)],
    samples: [rom("pgm_m0700.u5", 512 * KiB, 0xacc7afce)],
    armInternal: [rom("igs027a_photoy2k_v100_china.asic", 16 * KiB, 0x1a0b68f6)],
  },
  photoy2k102j: {
    version: "ver. 102, Japanese Board",
    program: [
      lowBytes("photo_y2k_v102_u4.u4", 512 * KiB, 0xa65eda9f),
      highBytes("photo_y2k_v102_u6.u6", 512 * KiB, 0xb9ca5504),
      lowBytes("photo_y2k_v102_u5.u5", 512 * KiB, 0x9201621b),
      highBytes("photo_y2k_v102_u8.u8", 512 * KiB, 0x3be22b8f),
    ],
    armInternal: [rom("igs027a_photoy2k_v100_china_alt.asic", 16 * KiB, 0x6dd7f257)],
  },
  photoy2k103j: {
    version: "ver. 103, Japanese Board",
    regions: { values: COUNTRIES, default: "Japan" },
    program: [
      lowBytes("photo_y2k_v103_u4.u4", 512 * KiB, 0xc16dc699),
      highBytes("photo_y2k_v103_u6.u6", 512 * KiB, 0x2e2671a4),
      lowBytes("photo_y2k_v103_u5.u5", 512 * KiB, 0x97839a61),
      highBytes("photo_y2k_v103_u8.u8", 512 * KiB, 0x43af9664),
    ],
  },
  photoy2k104: { like: "photoy2k102j", version: "ver. 104", program: [rom("v104.16m", 2 * MiB, 0xe051070f)] },
});
