import { type2 } from "./chips/igs027a.ts";
import { MARTIAL_MASTERS_CIPHER, PRETTY_CHANCE_CIPHER } from "./ciphers/arm.ts";
import { family, type PgmGame } from "./game.ts";
import { BORROWED_ROM } from "./notes.ts";
import { KiB, MiB, rom } from "./rom.ts";

export const DRAGON_WORLD_2001: readonly PgmGame[] = family({
  dw2001: {
    title: "Dragon World 2001",
    nativeTitles: ["中国龙 2001", "中國龍 2001"],
    version: "V100 02/21/01 16:05:16, Japan",
    year: 2001,
    cartridge: type2(22),
    program: [rom("dw2001_u22.u22", 512 * KiB, 0x5cabed92)],
    programEnd: 0x5fffff,
    tiles: [rom("dw2001_u11.u11", 2 * MiB, 0xb27cf093)],
    spriteColors: [rom("dw2001_u2.u2", 2 * MiB, 0xd11c733c), rom("dw2001_u3.u3", 2 * MiB, 0x1435aef2)],
    spriteMasks: [rom("dw2001_u9.u9", 2 * MiB, 0xccbca572)],
    samples: [rom("dw2001_u7.u7", 2 * MiB, 0x4ea62f21, { at: 0x200000 })],
    armInternal: [rom("dw2001_igs027a_japan.bin", 16 * KiB, 0x3a79159b)],
    armExternal: [rom("dw2001_u12.u12", 512 * KiB, 0x973db1ab)],
    armCipher: MARTIAL_MASTERS_CIPHER,
  },
}, {
  dwpc: {
    like: "dw2001",
    title: "Dragon World Pretty Chance",
    nativeTitles: ["中國龍 プリティチャンス", "中国龙 Pretty Chance"],
    version: "V110 03/19/02 11:13:16, China",
    status: "imperfect",
    note: `${BORROWED_ROM} It may need one reset before it starts.`,
    // It borrows the Japanese internal ROM, whose region is made China.
    patches: { armInternal: [{ at: 0x3c8, bytes: [1] }] },
    program: [rom("dwpc_v110cn_u22.u22", 512 * KiB, 0x64f22362)],
    tiles: [rom("dwpc_v110cn_u11.u11", 4 * MiB, 0xdb219cb8)],
    spriteColors: [rom("dwpc_v101xx_u2.u2", 2 * MiB, 0x48b2f407), rom("dwpc_v101xx_u3.u3", 2 * MiB, 0x3bb45a97)],
    spriteMasks: [rom("dwpc_v101xx_u9.u9", 2 * MiB, 0x481b89b1)],
    samples: [rom("dwpc_v101xx_u7.u7", 2 * MiB, 0x5cf9bada, { at: 0x200000 })],
    armExternal: [rom("dwpc_v110cn_u12.u12", 512 * KiB, 0x5bb1ee6a)],
    armCipher: PRETTY_CHANCE_CIPHER,
  },
  dwpc101j: {
    version: "V101 09/26/01 10:23:26, Japan",
    status: "working",
    note: undefined,
    patches: undefined,
    program: [rom("dwpc_v101jp_u22.u22", 512 * KiB, 0xb93027c0)],
    tiles: [rom("dwpc_v100jp_u11.u11", 4 * MiB, 0xc29d8831)],
    spriteColors: [rom("dwpc_v100jp_u2.u2", 2 * MiB, 0xe7115763), rom("dwpc_v100jp_u3.u3", 2 * MiB, 0x49c184a4)],
    spriteMasks: [rom("dwpc_v100jp_u9.u9", 2 * MiB, 0x412b9913)],
    armExternal: [rom("dwpc_v100jp_u12.u12", 512 * KiB, 0x0d112126)],
    armCipher: MARTIAL_MASTERS_CIPHER,
  },
});
