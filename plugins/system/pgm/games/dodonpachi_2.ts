import { type2 } from "./chips/igs027a.ts";
import { BEE_STORM_CIPHER } from "./ciphers/arm.ts";
import { family, type PgmGame } from "./game.ts";
import { KiB, MiB, rom } from "./rom.ts";

export const DODONPACHI_2: readonly PgmGame[] = family({
  ddp2: {
    title: "DoDonPachi II - Bee Storm",
    nativeTitles: ["怒首领蜂 蜂暴", "怒首領蜂 蜂暴", "怒首領蜂 II"],
    version: "World, ver. 102",
    year: 2001,
    buttonNames: ["Shot", "Bomb"],
    cartridge: type2(20),
    rotation: 270,
    program: [rom("v102.u8", 2 * MiB, 0x5a9ea040)],
    programEnd: 0x5fffff,
    tiles: [rom("pgm_t1300.u21", 8 * MiB, 0xe748f0cb)],
    spriteColors: [rom("pgm_a1300.u1", 8 * MiB, 0xfc87a405), rom("pgm_a1301.u2", 8 * MiB, 0x0c8520da)],
    spriteMasks: [rom("pgm_b1300.u7", 8 * MiB, 0xef646604)],
    samples: [rom("pgm_m1300.u5", 4 * MiB, 0x82d4015d)],
    armInternal: [rom("ddp2_igs027a_world.bin", 16 * KiB, 0x3654e20b)],
    armExternal: [rom("v100_210.u23", 128 * KiB, 0x06c3dd29)],
    armCipher: BEE_STORM_CIPHER,
  },
  ddp2100: { version: "World, ver. 100", program: [rom("v100_u8.u8", 2 * MiB, 0x0c8aa8ea)] },
  ddp2100c: {
    title: "DoDonPachi - Feng Bao",
    version: "China, ver. 100",
    program: [rom("v100_u8.u8", 2 * MiB, 0x0c8aa8ea)],
    armInternal: [rom("ddp2_igs027a_china.bin", 16 * KiB, 0x8c566319)],
  },
  ddp2100hk: {
    title: "DoDonPachi II - Fung Bou",
    version: "Hong Kong, ver. 100",
    program: [rom("v100_u8.u8", 2 * MiB, 0x0c8aa8ea)],
    armInternal: [rom("ddp2_igs027a_hong_kong.bin", 16 * KiB, 0xa7d1cace)],
  },
  ddp2100j: {
    title: "DoDonPachi II",
    version: "Japan, ver. 100",
    maker: "IGS (Cave license)",
    program: [rom("v100_u8.u8", 2 * MiB, 0x0c8aa8ea)],
    armInternal: [rom("ddp2_igs027a_japan.bin", 16 * KiB, 0x742d34d2)],
  },
  ddp2100k: {
    version: "Korea, ver. 100",
    program: [rom("v100_u8.u8", 2 * MiB, 0x0c8aa8ea)],
    armInternal: [rom("ddp2_igs027a_korea.bin", 16 * KiB, 0xe5a81c17)],
  },
  ddp2100t: {
    like: "ddp2100c",
    version: "Taiwan, ver. 100",
    armInternal: [rom("ddp2_igs027a_taiwan.bin", 16 * KiB, 0x1dd34bdc)],
  },
  ddp2101: { version: "World, ver. 101", program: [rom("v101_16m.u8", 2 * MiB, 0x5e5786fd)] },
  ddp2101c: { like: "ddp2100c", version: "China, ver. 101", program: [rom("v101_16m.u8", 2 * MiB, 0x5e5786fd)] },
  ddp2101hk: { like: "ddp2100hk", version: "Hong Kong, ver. 101", program: [rom("v101_16m.u8", 2 * MiB, 0x5e5786fd)] },
  ddp2101j: { like: "ddp2100j", version: "Japan, ver. 101", program: [rom("v101_16m.u8", 2 * MiB, 0x5e5786fd)] },
  ddp2101k: { like: "ddp2100k", version: "Korea, ver. 101", program: [rom("v101_16m.u8", 2 * MiB, 0x5e5786fd)] },
  ddp2101t: { like: "ddp2100t", version: "Taiwan, ver. 101", program: [rom("v101_16m.u8", 2 * MiB, 0x5e5786fd)] },
  ddp2c: {
    title: "DoDonPachi - Feng Bao",
    version: "China, ver. 102",
    armInternal: [rom("ddp2_igs027a_china.bin", 16 * KiB, 0x8c566319)],
  },
  ddp2hk: {
    title: "DoDonPachi II - Fung Bou",
    version: "Hong Kong, ver. 102",
    armInternal: [rom("ddp2_igs027a_hong_kong.bin", 16 * KiB, 0xa7d1cace)],
  },
  ddp2j: { like: "ddp2100j", version: "Japan, ver. 102", program: [rom("v102.u8", 2 * MiB, 0x5a9ea040)] },
  ddp2k: { version: "Korea, ver. 102", armInternal: [rom("ddp2_igs027a_korea.bin", 16 * KiB, 0xe5a81c17)] },
  ddp2t: {
    title: "DoDonPachi - Feng Bao",
    version: "Taiwan, ver. 102",
    armInternal: [rom("ddp2_igs027a_taiwan.bin", 16 * KiB, 0x1dd34bdc)],
  },
});
