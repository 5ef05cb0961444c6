import { type3 } from "./chips/igs027a.ts";
import { KILLING_BLADE_PLUS_CIPHER } from "./ciphers/arm.ts";
import { family, type PgmGame } from "./game.ts";
import { KiB, MiB, rom } from "./rom.ts";

export const KILLING_BLADE_PLUS: readonly PgmGame[] = family({
  killbldp: {
    title: "The Killing Blade Plus",
    nativeTitles: ["傲剑狂刀 加强版", "傲劍狂刀 加強版"],
    version: "China, ver. 300",
    year: 2005,
    cartridge: type3(33.8688),
    program: [rom("v300xx_u6.u6", 512 * KiB, 0xb7fb8ec9)],
    programEnd: 0x1fffff,
    tiles: [rom("igs_t05701w032.u33", 4 * MiB, 0x567c714f)],
    spriteColors: [
      rom("igs_a05701w064.u3", 8 * MiB, 0x8c0c992c),
      rom("igs_a05702w064.u4", 8 * MiB, 0x7e5b0f27),
      rom("igs_a05703w064.u6", 8 * MiB, 0xaccbdb44),
    ],
    spriteMasks: [rom("igs_b05701w064.u9", 8 * MiB, 0xa20cdcef), rom("igs_b05702w016.u11", 2 * MiB, 0xfe7457df)],
    samples: [rom("igs_w05701b032.u5", 4 * MiB, 0x2d3ae593)],
    armInternal: [rom("killbldp_igs027a_alt.bin", 16 * KiB, 0x98316b06)],
    armExternal: [rom("v300xx_u26.u26", 2 * MiB, 0x144388c8)],
    armCipher: KILLING_BLADE_PLUS_CIPHER,
  },
});
