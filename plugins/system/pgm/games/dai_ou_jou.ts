import { caveShooter } from "./chips/cave.ts";
import { TYPE_1 } from "./chips/igs027a.ts";
import { PHOTO_Y2K_2_CIPHER, SUPER_HEROES_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { KiB, MiB, rom } from "./rom.ts";

export const DAI_OU_JOU: readonly PgmGame[] = family({
  ddp3: {
    title: "DoDonPachi III",
    version: "World, 2002.05.15 Master Ver",
    year: 2002,
    maker: "Cave (AMI license)",
    cartridge: caveShooter(0x500000),
    rotation: 270,
    players: 2,
    buttons: 3,
    bios: rom("ddp3_bios.u37", 512 * KiB, 0xb3cc5c8f),
    program: [rom("ddp3_v101_16m.u36", 2 * MiB, 0xfba2180e)],
    cipher: PHOTO_Y2K_2_CIPHER,
    tiles: [rom("cave_t04401w064.u19", 8 * MiB, 0x3a95f19c)],
    spriteColors: [rom("cave_a04401w064.u7", 8 * MiB, 0xed229794), rom("cave_a04402w064.u8", 8 * MiB, 0x752167b0)],
    spriteMasks: [rom("cave_b04401w064.u1", 8 * MiB, 0x17731c9d)],
    samples: [rom("cave_m04401b032.u17", 4 * MiB, 0x5a0dbd76)],
    factoryRam: rom("ddp3_defaults.nv", 128 * KiB, 0x571e96c0),
  },
  ddpdoj: {
    title: "DoDonPachi Dai-Ou-Jou",
    version: "Japan, 2002.04.05.Master Ver, 68k Label V101",
    program: [rom("ddp3_v101.u36", 2 * MiB, 0x195b5c1e)],
  },
  ddpdoja: {
    title: "DoDonPachi Dai-Ou-Jou",
    version: "Japan, 2002.04.05.Master Ver, 68k Label V100",
    program: [rom("ddp3_d_d_1_0.u36", 2 * MiB, 0x5d3f85ba)],
  },
  ddpdojb: {
    title: "DoDonPachi Dai-Ou-Jou",
    version: "Japan, 2002.04.05 Master Ver",
    program: [rom("dd_v100.u36", 2 * MiB, 0x7da0c1e4)],
  },
  ddpdojblk: {
    title: "DoDonPachi Dai-Ou-Jou Black Label",
    version: "Japan, 2002.10.07.Black Ver, newer",
    program: [rom("ddb10_10_8_434f.u45", 2 * MiB, 0xd21561db)],
    factoryRam: rom("ddp3blk_defaults.nv", 128 * KiB, 0xc2282720),
  },
  ddpdojblka: {
    title: "DoDonPachi Dai-Ou-Jou Black Label",
    version: "Japan, 2002.10.07.Black Ver, older",
    program: [rom("ddb_1dot.u45", 2 * MiB, 0x265f26cd)],
    factoryRam: rom("ddp3blk_defaults.nv", 128 * KiB, 0xa1651904),
  },
  ddpdojblkb: {
    like: "ddpdojblka",
    version: "Japan, 2002.10.07 Black Ver",
    program: [rom("ddb10.u45", 2 * MiB, 0x72b35510)],
  },
  ddpdojblkbl: {
    title: "DoDonPachi Dai-Ou-Jou Black Label",
    version: "Japan, 2002.10.07 Black Ver., bootleg Knights of Valour Super Heroes conversion",
    year: 2012,
    maker: "bootleg",
    cartridge: TYPE_1,
    players: 4,
    buttons: 4,
    bios: "motherboard",
    program: [rom("ddp_doj_u1.bin", 4 * MiB, 0xeb4ab06a)],
    programEnd: 0x4effff,
    cipher: SUPER_HEROES_CIPHER,
    spriteMasks: [rom("b04401w064_corrupt.u1", 8 * MiB, 0x8cbff066)],
    armInternal: [rom("kovsh_v100_china.asic", 16 * KiB, 0x0f09a5c1)],
    factoryRam: undefined,
  },
  ddpdojp: {
    title: "DoDonPachi Dai-Ou-Jou",
    version: "Japan, 2002.04.05 Master Ver, location test",
    cartridge: undefined,
    bios: rom("pgmbios.u20.27c210", 128 * KiB, 0x1d2a7c15),
    program: [rom("ca008.cod_prom.u13.27c322", 4 * MiB, 0x2ba7fa3b)],
    cipher: undefined,
    tiles: [
      rom("fnt_cg.0_cgrom0.u8.27c322", 4 * MiB, 0x1805e198),
      rom("fnt_cg.1_cgrom1.u10.27c322", 4 * MiB, 0xf06ce99c),
    ],
    spriteColors: [
      rom("sp_cg.0_imcs0.u11.27c322", 4 * MiB, 0xc66bdd8e),
      rom("sp_cg.1_imcs1.u13.27c322", 4 * MiB, 0xd30eac89),
      rom("sp_cg.2_imcs2.u15.27c322", 4 * MiB, 0xf31b010e),
      rom("sp_cg.3_imcs3.u17.27c322", 4 * MiB, 0x01ec23f5),
    ],
    spriteMasks: [
      rom("sp_mp.0_bitcs0.u5.27c322", 4 * MiB, 0xe30494a4),
      rom("sp_mp.1_bitcs1.u6.27c322", 4 * MiB, 0x0239daec),
    ],
  },
});
