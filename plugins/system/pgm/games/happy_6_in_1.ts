import { EXECUTE_ONLY, type3 } from "./chips/igs027a.ts";
import { HAPPY_6_IN_1_CIPHER } from "./ciphers/arm.ts";
import { HAPPY_SCRAMBLE } from "./ciphers/scrambles.ts";
import { family, type PgmGame } from "./game.ts";
import { KiB, MiB, rom } from "./rom.ts";

const COUNTRIES = { China: 0, Taiwan: 1, "Hong Kong": 2, Singapore: 3, World: 4, Unchanged: undefined };

export const HAPPY_6_IN_1: readonly PgmGame[] = family({
  happy6: {
    title: "Happy 6-in-1",
    nativeTitles: ["欢乐六合一", "歡樂六合一"],
    version: "M68K ver. V101, ARM ver. V102CN",
    year: 2004,
    cartridge: type3(24, { standIn: EXECUTE_ONLY, regionAt: 0x3586 }),
    regions: { values: COUNTRIES, default: "China" },
    program: [rom("s101xx_u5.u5", 512 * KiB, 0xaa4646e3)],
    programEnd: 0x1fffff,
    tiles: [rom("t01w64m_u29.u29", 8 * MiB, 0x2d3feb8b)],
    spriteColors: [rom("a01w64m_u5.u5", 8 * MiB, 0xbbaa3df3), rom("a02w64m_u6.u6", 8 * MiB, 0xf8c9cd36)],
    spriteMasks: [rom("b01w64m_u19.u19", 8 * MiB, 0x73f5f225)],
    samples: [rom("w01w64m_u17.u17", 8 * MiB, 0x7e23e2be)],
    armInternal: [rom("happy6_igs027a_v100_china.bin", 0x3e78, 0xed530445, { at: 0x188 })],
    armExternal: [rom("v-102cn_u26.u26", 4 * MiB, 0x310510fb)],
    armCipher: HAPPY_6_IN_1_CIPHER,
    scrambles: {
      tiles: HAPPY_SCRAMBLE,
      spriteColors: HAPPY_SCRAMBLE,
      spriteMasks: HAPPY_SCRAMBLE,
      samples: HAPPY_SCRAMBLE,
    },
  },
  happy6100cn: {
    version: "M68K ver. V100, ARM ver. V100CN",
    program: [rom("v100cn_u5.u5", 512 * KiB, 0xa25418e8)],
    armExternal: [rom("v100cn_u26.u26", 4 * MiB, 0x9c29e482)],
  },
  happy6100hk: {
    version: "M68K ver. V100HK, ARM ver. V100HK",
    regions: { values: COUNTRIES, default: "Hong Kong" },
    program: [rom("v100hk_u5.u5", 512 * KiB, 0xa25418e8)],
    armExternal: [rom("v100hk_u26.u26", 4 * MiB, 0x8f2feb1f)],
  },
  happy6101: {
    version: "M68K ver. V100, ARM ver. V101CN",
    program: [rom("v100cn_u5.u5", 512 * KiB, 0xa25418e8)],
    armExternal: [rom("v101cn_u26.u26", 4 * MiB, 0x4a48ca1c)],
  },
});
