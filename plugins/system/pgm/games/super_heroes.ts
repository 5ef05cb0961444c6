import { TYPE_1 } from "./chips/igs027a.ts";
import { ON_BORROWED_ROM } from "./chips/kovshp.ts";
import { SUPER_HEROES_CIPHER, SUPER_HEROES_PLUS_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { BORROWED_ROM } from "./notes.ts";
import { KiB, MiB, rom } from "./rom.ts";
import { SUPER_HEROES_BOOTLEGS, SUPER_HEROES_PLUS_BOOTLEGS } from "./super_heroes_bootlegs.ts";
import { SUPER_HEROES_HACKS, SUPER_HEROES_PLUS_HACKS } from "./super_heroes_hacks.ts";
import { KOVSH_COLORS, KOVSH_MASKS, KOVSHP_COLORS, KOVSHP_MASK } from "./super_heroes_sprites.ts";

const [RTS, NOP] = [0x4e75, 0x4e71];

export const SUPER_HEROES: readonly PgmGame[] = family({
  kovsh: {
    title: "Knights of Valour Super Heroes",
    nativeTitles: ["三国战纪 风云再起", "三國戰紀 風雲再起"],
    version: "ver. 104, CN",
    year: 1999,
    buttonNames: ["Attack", "Jump", "Choose item", "Use item"],
    cartridge: TYPE_1,
    regions: {
      values: { China: 0, Taiwan: 1, Japan: 2, Korea: 3, "Hong Kong": 4, World: 5, Unchanged: undefined },
      default: "Unchanged",
    },
    program: [rom("pgm_p0605_v104.u1", 4 * MiB, 0x7c78e5f3)],
    programEnd: 0x4effff,
    cipher: SUPER_HEROES_CIPHER,
    tiles: [rom("pgm_t0600.u11", 8 * MiB, 0x4acc1ad6)],
    spriteColors: [
      ...KOVSH_COLORS,
      rom("pgm_a0604_v200.u9", 4 * MiB, 0x26b59fd3, { at: 0x1a00000 }),
    ],
    spriteMasks: [
      ...KOVSH_MASKS,
      rom("pgm_b0602_v200.u10", MiB, 0x9df77934),
    ],
    samples: [rom("pgm_m0600.u4", 4 * MiB, 0x3ada4fd6)],
    armInternal: [rom("kovsh_v100_china.asic", 16 * KiB, 0x0f09a5c1)],
  },
  kovsh100: { version: "ver. 100, CN", program: [rom("kovsh-v0100-u1.bin", 4 * MiB, 0xd145c1ca)] },
  kovsh101: { version: "ver. 101, CN", program: [rom("p0600.101", 4 * MiB, 0x517a9bcf)] },
  kovsh102: { version: "ver. 102, CN", program: [rom("p0600.102", 4 * MiB, 0xfdd4fb0f)] },
  kovsh103: { version: "ver. 103, CN", program: [rom("pgm_p0604_v103.u1", 4 * MiB, 0xf0b3da82)] },
  ...SUPER_HEROES_BOOTLEGS,
  ...SUPER_HEROES_HACKS,
}, {
  kovshp: {
    like: "kovsh",
    title: "Knights of Valour Super Heroes Plus",
    nativeTitles: ["三国战纪 乱世枭雄", "三國戰紀 亂世梟雄"],
    version: "ver. 101",
    year: 2004,
    buttonNames: ["Attack", "Jump", "Choose item", "Use item"],
    status: "imperfect",
    note: BORROWED_ROM,
    ...ON_BORROWED_ROM,
    program: [rom("p0600h_101.rom", 4 * MiB, 0xe1d89a19)],
    cipher: SUPER_HEROES_PLUS_CIPHER,
    spriteColors: [
      ...KOVSHP_COLORS,
      rom("pgm_a0602.u6", 8 * MiB, 0xe7a32959),
      rom("igs_a05401w064.u8", 8 * MiB, 0x4fd3413e),
    ],
    spriteMasks: [KOVSHP_MASK, rom("igs_b05401w064.u11", 8 * MiB, 0x60999757)],
  },
  kovshp100: { version: "ver. 100", program: [rom("s__s_m-100cn.u10", 4 * MiB, 0xe251e8e4)] },
  kovshp101: {
    version: "ver. 101, Chinese Board",
    tiles: [rom("s_&_k_fntcg_u3.u3", 4 * MiB, 0x164b3c94), rom("s_&_k_fntcg_u7.u7", 4 * MiB, 0xb1fae5e8)],
  },
  ...SUPER_HEROES_PLUS_BOOTLEGS,
  ...SUPER_HEROES_PLUS_HACKS,
}, {
  kovytzy: {
    like: "kovshp",
    title: "Knights of Valour Super Heroes EX+",
    nativeTitles: ["三国战纪 一统中原", "三國戰紀 一統中原"],
    version: "ver. 201 'Yitong Zhongyuan', China",
    year: 1999,
    buttonNames: ["Attack", "Jump", "Choose item", "Use item"],
    program: [rom("ytzy_v201cn.rom", 4 * MiB, 0xf3705ea0)],
    // The borrowed ROM's mended table of music needs these, and they need it.
    patches: {
      ...ON_BORROWED_ROM.patches,
      program: [{ at: 0x190faa, words: [RTS] }, { at: 0x1f6eea, words: [NOP, NOP] }, { at: 0x1f6fb4, words: [NOP] }],
    },
  },
});
