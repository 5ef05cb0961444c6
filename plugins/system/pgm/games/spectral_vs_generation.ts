import { EXECUTE_ONLY, type3 } from "./chips/igs027a.ts";
import { SPECTRAL_BOARD_CIPHER, SPECTRAL_CIPHER } from "./ciphers/arm.ts";
import { family, type PgmGame } from "./game.ts";
import { BORROWED_ROM } from "./notes.ts";
import { KiB, MiB, rom } from "./rom.ts";

const COUNTRIES = {
  China: 0,
  Taiwan: 1,
  Japan: 2,
  Korea: 3,
  "Hong Kong": 4,
  "Spanish Territories": 5,
  World: 6,
  Unchanged: undefined,
};

const FIRST_CHIP = type3(33, { standIn: EXECUTE_ONLY, regionAt: 0x3a8e });

export const SPECTRAL_VS_GENERATION: readonly PgmGame[] = family({
  svg: {
    title: "S.V.G. - Spectral vs Generation",
    nativeTitles: ["圣魔世纪", "聖魔世紀", "スペクトラル vs ジェネレーション"],
    version: "M68k label V200; ARM label V200, ROM 10/11/05 S.V.G V201",
    year: 2005,
    maker: "IGS / Idea Factory",
    cartridge: type3(33, {
      standIn: { ...EXECUTE_ONLY, fiqHandler: 0x0800_0038, restartVia: 0x1ec },
      regionAt: 0x3c3e,
    }),
    regions: { values: COUNTRIES, default: "Unchanged" },
    program: [rom("svg_v200_u30.u30", 512 * KiB, 0x34c18f3f)],
    programEnd: 0x1fffff,
    tiles: [rom("igs_t05601w016.u29", 2 * MiB, 0x03e110dc)],
    spriteColors: [
      rom("igs_a05601w064.u3", 8 * MiB, 0xea6453e4),
      rom("igs_a05602w064.u4", 8 * MiB, 0x6d00621b),
      rom("igs_a05603w064.u6", 8 * MiB, 0x7b71c64f),
      rom("igs_a05604w032.u8", 4 * MiB, 0x9452a567),
    ],
    spriteMasks: [rom("igs_b05601w064.u9", 8 * MiB, 0x35c0a489), rom("igs_b05602w064.u11", 8 * MiB, 0x8aad3f85)],
    samples: [rom("igs_w05601b064.u5", 8 * MiB, 0xbfe61a71), rom("igs_w05602b032.u7", 4 * MiB, 0x0685166d)],
    armInternal: [rom("svg_igs027a_v200_china.bin", 0x3e78, 0x72b73169, { at: 0x188 })],
    armExternal: [rom("epr.u26", 4 * MiB, 0x46826ec8), rom("epr.u36", 4 * MiB, 0xfa5f3901)],
    armCipher: SPECTRAL_CIPHER,
  },
  svghk: {
    version: "M68k label V101HK; ARM label V101HK, ROM 06/20/05 S.V.G V100",
    cartridge: FIRST_CHIP,
    regions: { values: COUNTRIES, default: "Hong Kong" },
    program: [rom("v101hk_u30.u30", 512 * KiB, 0x8d0405e4)],
    armInternal: [rom("svgcpb_igs027a_v100_japan.bin", 0x3e78, 0x7a59da5d, { at: 0x188 })],
    armExternal: [rom("v101hk_u26.u26", 4 * MiB, 0x42b0d5a9), rom("v101hk_u36.u36", 4 * MiB, 0xbf15a47a)],
    armCipher: SPECTRAL_BOARD_CIPHER,
  },
  svgpcb: {
    version: "M68k label V100JP; ARM label V100JP, ROM 05/12/05 S.V.G V100; Japan, JAMMA PCB",
    maker: "IGS / Idea Factory (AMI license)",
    cartridge: FIRST_CHIP,
    bios: rom("svg_bios.u49", 128 * KiB, 0x3346401f),
    program: [rom("svg_v100jp_u50.u50", 512 * KiB, 0x8d0405e4)],
    armInternal: [rom("svgcpb_igs027a_v100_japan.bin", 0x3e78, 0x7a59da5d, { at: 0x188 })],
    armExternal: [rom("svg_v100jp_u64.u64", 4 * MiB, 0x399d4a8b), rom("svg_v100jp_u65.u65", 4 * MiB, 0x6e1c33b1)],
    armCipher: SPECTRAL_BOARD_CIPHER,
  },
  svgtw: {
    like: "svghk",
    version: "M68k label V101TW; ARM label V101TW, ROM 06/20/05 S.V.G V100",
    status: "imperfect",
    note: BORROWED_ROM,
    cartridge: FIRST_CHIP,
    regions: { values: COUNTRIES, default: "Taiwan" },
    armExternal: [rom("v101tw_u26.u26", 4 * MiB, 0xcc24f542), rom("v101tw_u36.u36", 4 * MiB, 0xf18283e2)],
  },
});
