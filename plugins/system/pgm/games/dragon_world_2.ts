import { dragonWorld2 } from "./chips/igs025.ts";
import { DRAGON_WORLD_2_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { KiB, MiB, rom } from "./rom.ts";

const JSR_A3 = 0x4e93;

/** Nobody knows how the IGS012 works, so the three calls through A0 that depend on it are made through A3. */
function withoutIgs012(...calls: number[]): PgmGame["patches"] {
  return { program: calls.map((at) => ({ at, words: [JSR_A3] })) };
}

export const DRAGON_WORLD_2: readonly PgmGame[] = family({
  drgw2: {
    title: "Dragon World II",
    nativeTitles: ["中国龙 II", "中國龍 II"],
    version: "ver. 110X, Export",
    year: 1997,
    cartridge: dragonWorld2(6),
    program: [rom("dragon_ii_v-110x.u2", 512 * KiB, 0x1978106b)],
    programEnd: 0x1fffff,
    cipher: DRAGON_WORLD_2_CIPHER,
    tiles: [rom("pgm_t0200.u7", 4 * MiB, 0xb0f6534d)],
    spriteColors: [rom("pgm_a0200.u5", 4 * MiB, 0x13b95069)],
    spriteMasks: [rom("pgm_b0200.u9", 4 * MiB, 0x932d0f13)],
    patches: withoutIgs012(0x131098, 0x13113e, 0x1311ce),
  },
  drgw2100c: {
    title: "Zhongguo Long II",
    version: "ver. 100C, China",
    cartridge: dragonWorld2(5),
    program: [rom("dragon_ii_v-100c.u2", 512 * KiB, 0x67467981)],
    patches: withoutIgs012(0x1303bc, 0x130462, 0x1304f2),
  },
  drgw2100hk: {
    title: "Dungfong Zi Zyu II",
    nativeTitles: ["东方之珠 II", "東方之珠 II"],
    version: "ver. 100H, Hong Kong",
    status: "imperfect",
    note: "The key table of its chip is in doubt.",
    cartridge: dragonWorld2(1),
    program: [rom("dragon_ii_v-100-h.u2", 512 * KiB, 0xc6e2e6ec)],
    patches: withoutIgs012(0x12f520, 0x12f5c6, 0x12f656),
  },
  drgw2100j: {
    title: "Chuugokuryuu II",
    version: "ver. 100J, Japan",
    maker: "IGS (Alta license)",
    cartridge: dragonWorld2(1),
    program: [rom("dragon_ii_v100j.u2", 512 * KiB, 0xf8f8393e)],
    patches: withoutIgs012(0x1302c0, 0x130366, 0x1303f6),
  },
  drgw2100x: {
    version: "ver. 100X, Export",
    program: [rom("dragon_ii_v-100x.u2", 512 * KiB, 0x5e71851d)],
    patches: withoutIgs012(0x131084, 0x13112a, 0x1311ba),
  },
  drgw2101c: {
    title: "Zhongguo Long II",
    version: "ver. 101C, China",
    cartridge: dragonWorld2(5),
    program: [rom("dragon_ii_v-101c.u2", 512 * KiB, 0xb0c592fa)],
    patches: withoutIgs012(0x1306e4, 0x13078a, 0x13081a),
  },
  drgw2101j: { like: "drgw2100j", version: "ver. 101J, Japan", maker: "IGS" },
});
