import { caveShooter } from "./chips/cave.ts";
import { type2 } from "./chips/igs027a.ts";
import { BEE_STORM_CIPHER } from "./ciphers/arm.ts";
import { ESPGALUDA_CIPHER } from "./ciphers/program.ts";
import { family, type PgmGame } from "./game.ts";
import { KiB, MiB, rom } from "./rom.ts";

export const ESPGALUDA: readonly PgmGame[] = family({
  espgal: {
    title: "Espgaluda",
    nativeTitles: ["エスプガルーダ"],
    version: "2003/10/15 Master Ver",
    year: 2003,
    buttonNames: ["Shot", "Kakusei"],
    maker: "Cave (AMI license)",
    cartridge: caveShooter(0x400000),
    rotation: 270,
    players: 2,
    bios: "none",
    biosSamples: false,
    program: [rom("espgaluda_v100.u38", 2 * MiB, 0x08ecec34)],
    cipher: ESPGALUDA_CIPHER,
    tiles: [rom("cave_t04801w064.u19", 8 * MiB, 0x6021c79e)],
    spriteColors: [rom("cave_a04801w064.u7", 8 * MiB, 0x26dd4932), rom("cave_a04802w064.u8", 8 * MiB, 0x0e6bf7a9)],
    spriteMasks: [rom("cave_b04801w064.u1", 8 * MiB, 0x98dce13a)],
    samples: [rom("cave_w04801b032.u17", 4 * MiB, 0x60298536)],
  },
  espgalbl: {
    version: "2003/10/15 Master Ver, bootleg cartridge conversion",
    maker: "bootleg",
    cartridge: type2(20),
    players: 4,
    biosSamples: true,
    program: [rom("espgaluda_u8.bin", 4 * MiB, 0x6a92dd52)],
    programEnd: 0x5fffff,
    cipher: undefined,
    armInternal: [rom("ddp2_igs027a_japan.bin", 16 * KiB, 0x742d34d2)],
    armExternal: [rom("v100.u23", 128 * KiB, 0x06c3dd29)],
    armCipher: BEE_STORM_CIPHER,
  },
});
