import { orientalLegend2 } from "./chips/oldsplus.ts";
import { ORIENTAL_LEGEND_2_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { LOOSE_HACK } from "./hacks.ts";
import { INFERRED_CHIP } from "./notes.ts";
import { MiB, rom } from "./rom.ts";

export const ORIENTAL_LEGEND_2: readonly PgmGame[] = family({
  oldsplus: {
    title: "Oriental Legend 2",
    nativeTitles: ["西游释厄传 群魔乱舞", "西遊釋厄傳 群魔亂舞"],
    version: "ver. 205",
    year: 2004,
    buttonNames: ["Attack", "Jump", "Choose item", "Use item"],
    status: "imperfect",
    note: INFERRED_CHIP,
    cartridge: orientalLegend2,
    regions: { values: { China: 1, Japan: 2, Korea: 3, "Hong Kong": 4, World: 5, Taiwan: 6 }, default: "China" },
    program: [rom("v-205cn.u10", 4 * MiB, 0x923f7246)],
    programEnd: 0x4effff,
    cipher: ORIENTAL_LEGEND_2_CIPHER,
    tiles: [rom("igs_t05301w064.u2", 8 * MiB, 0x8257bbb0)],
    spriteColors: [
      rom("igs_a05301w064.u3", 8 * MiB, 0x57946fd2),
      rom("igs_a05302w064.u4", 8 * MiB, 0x3459a0b8),
      rom("igs_a05303w064.u6", 8 * MiB, 0x13475d85),
      rom("igs_a05304w064.u8", 8 * MiB, 0xf03ef7a6),
    ],
    spriteMasks: [rom("igs_b05301w064.u9", 8 * MiB, 0xfd98f503), rom("igs_b05302w064.u11", 8 * MiB, 0x9f6094a8)],
    samples: [rom("igs_w05301b032.u5", 4 * MiB, 0x86ec83bc)],
  },
  oldsplus203: { version: "ver. 203", program: [rom("v-203cn.u10", 4 * MiB, 0xc728cadc)] },
  oldsplusok: {
    version: "One Key Edition, hack",
    year: 2021,
    ...LOOSE_HACK,
    program: [rom("ok_v-205cn.u10", 4 * MiB, 0x80eb8fda)],
    programEnd: 0x4fffff,
  },
  oldsplusnr: {
    like: "oldsplusok",
    title: "Xiyou Shi E Zhuan Xin Qunmo Luanwu",
    nativeTitles: ["西游释厄传 新群魔乱舞"],
    version: "ver. 211, hack",
    year: 2024,
    program: [rom("v-211cn.u10", 4 * MiB, 0x89c0afdf)],
    tiles: [rom("igs_t05301naw064.u2", 8 * MiB, 0xbf3db9be)],
    spriteColors: [
      rom("igs_a05301naw064.u3", 8 * MiB, 0x0f456049),
      rom("igs_a05302nw064.u4", 8 * MiB, 0x4ed9028c),
      rom("igs_a05303naw064.u6", 8 * MiB, 0x5f75eca2),
      rom("igs_a05304naw064.u8", 8 * MiB, 0xbce3d08b),
    ],
    spriteMasks: [rom("igs_b05301naw064.u9", 8 * MiB, 0x1cc7c2b1), rom("igs_b05302naw064.u11", 8 * MiB, 0x25b7a816)],
    samples: [rom("igs_w05301nab032.u5", 4 * MiB, 0xb740b810)],
  },
});
