import { caveShooter } from "./chips/cave.ts";
import { type2 } from "./chips/igs027a.ts";
import { BEE_STORM_CIPHER } from "./ciphers/arm.ts";
import { KETSUI_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { HACK } from "./notes.ts";
import { KiB, MiB, rom } from "./rom.ts";

export const KETSUI: readonly PgmGame[] = family({
  ket: {
    title: "Ketsui: Kizuna Jigoku Tachi",
    nativeTitles: ["ケツイ 絆地獄たち"],
    version: "2003/01/01. Master Ver.",
    year: 2002,
    buttonNames: ["Shot", "Bomb", "Rapid shot"],
    maker: "Cave (AMI license)",
    cartridge: caveShooter(0x400000),
    rotation: 270,
    players: 2,
    buttons: 3,
    bios: "none",
    biosSamples: false,
    program: [rom("ketsui_v100.u38", 2 * MiB, 0xdfe62f3b)],
    cipher: KETSUI_CIPHER,
    tiles: [rom("cave_t04701w064.u19", 8 * MiB, 0x2665b041)],
    spriteColors: [rom("cave_a04701w064.u7", 8 * MiB, 0x5ef1b94b), rom("cave_a04702w064.u8", 8 * MiB, 0x26d6da7f)],
    spriteMasks: [rom("cave_b04701w064.u1", 8 * MiB, 0x1bec008d)],
    samples: [rom("cave_m04701b032.u17", 4 * MiB, 0xb46e22d1)],
    factoryRam: rom("ket_defaults.nv", 128 * KiB, 0x3ca892d8),
  },
  ket1: {
    version: "2003/01/01. Master Ver.; alt rom fill",
    program: [rom("ketsui_v100_alt_fill.u38", 2 * MiB, 0xe140f8a4)],
  },
  keta: { version: "2003/01/01 Master Ver.", program: [rom("ketsui_prg_revised.bin", 2 * MiB, 0x69fcf5eb)] },
  ketarr: {
    version: "2014/07/16 ARRANGE 1.7 VER; hack",
    year: 2014,
    maker: "hack (trap15)",
    buttons: 4,
    program: [rom("ketarr17_v100.u38", 2 * MiB, 0x2cb80b89)],
  },
  ketarr10: {
    version: "2012/04/17 ARRANGE VER; hack",
    year: 2012,
    maker: "hack (trap15)",
    buttons: 4,
    program: [rom("ketarr_v100.u38", 2 * MiB, 0xd4c7a8ab)],
  },
  ketarr15: {
    version: "2012/06/26 ARRANGE 1.5 VER; hack",
    year: 2012,
    maker: "hack (trap15)",
    buttons: 4,
    program: [rom("ketarr15_v100.u38", 2 * MiB, 0x552a7d95)],
  },
  ketarr151: {
    version: "2012/06/26 ARRANGE 1.51 VER; hack",
    year: 2012,
    maker: "hack (trap15)",
    buttons: 4,
    program: [rom("ketarr151_v100.u38", 2 * MiB, 0x2b7c030d)],
  },
  ketarrf: {
    version: "2012/04/17 FAST. VER; hack",
    year: 2012,
    maker: "hack (trap15)",
    program: [rom("ketarrf_v100.u38", 2 * MiB, 0x6ad17aa4)],
  },
  ketarrs15: {
    version: "2012/06/27 MR.STOIC 1.5 VER; hack",
    year: 2012,
    maker: "hack (trap15)",
    program: [rom("ketarrs15_v100.u38", 2 * MiB, 0xa95e71e0)],
  },
  ketarrs151: {
    version: "2012/06/27 MR.STOIC 1.51 VER; hack",
    year: 2012,
    maker: "hack (trap15)",
    program: [rom("ketarrs151_v100.u38", 2 * MiB, 0x35c984e4)],
  },
  ketb: { version: "2003/01/01 Master Ver", program: [rom("ketsui_prg_original.bin", 2 * MiB, 0xcca5e153)] },
  ketbl: {
    version: "2003/01/01. Master Ver., bootleg cartridge conversion",
    maker: "bootleg",
    cartridge: type2(20),
    players: 4,
    buttons: 4,
    biosSamples: true,
    program: [rom("ketsui_u1.bin", 4 * MiB, 0x391767b4, { skip: 2 * MiB })],
    programEnd: 0x5fffff,
    cipher: undefined,
    armInternal: [rom("ddp2_igs027a_japan.bin", 16 * KiB, 0x742d34d2)],
    armExternal: [rom("v100.u23", 128 * KiB, 0x06c3dd29)],
    armCipher: BEE_STORM_CIPHER,
    factoryRam: undefined,
  },
  ketarrb: {
    version: "2012/04/17 BACK. VER; hack",
    year: 2025,
    maker: "hack",
    status: "imperfect",
    note: HACK,
    program: [rom("ketarrb_v100.u38", 2 * MiB, 0xec7a4f92)],
  },
  ketse: {
    version: "2003/01/01 Master Ver - Super Easy; hack",
    year: 2020,
    maker: "hack (M2)",
    status: "imperfect",
    note: HACK,
    program: [rom("ketsui_v100_se.u38", 2 * MiB, 0x9fac1f60)],
  },
  ketikd: {
    title: "Ketsui: Kizuna Jigoku Tachi - IKD 2007 Special",
    version: "2007/09/22 CAVEMATSURI VER., encrypted",
    year: 2007,
    program: [rom("ketsui_v100_ikd.u38", 2 * MiB, 0xdfa8a180)],
    // As it was published, choosing either helicopter gives the other.
    patches: { program: [{ at: 0xad0ec, words: [0x6600] }, { at: 0xad166, words: [0x6600] }] },
  },
  ketmatsuri: {
    like: "ketikd",
    version: "2007/09/22 CAVEMATSURI VER.",
    program: [rom("ket_matsuriver.bin", 2 * MiB, 0xd6dbd74d)],
    cipher: undefined,
  },
});
