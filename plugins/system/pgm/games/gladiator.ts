import { EXECUTE_ONLY, type3 } from "./chips/igs027a.ts";
import { CALLS_INTO_LATER_ROM } from "./chips/theglad.ts";
import { GLADIATOR_CIPHER } from "./ciphers/arm.ts";
import { family, type PgmGame } from "./game.ts";
import { BORROWED_ROM } from "./notes.ts";
import { KiB, MiB, rom } from "./rom.ts";

export const GLADIATOR: readonly PgmGame[] = family({
  theglad: {
    title: "The Gladiator",
    nativeTitles: ["神剑伏魔录", "神劍伏魔錄", "神劍風雲", "闘幻狂"],
    version: "M68k label V101; ARM label V107, ROM 06/06/03 SHEN JIAN V107",
    year: 2003,
    cartridge: type3(22, { standIn: EXECUTE_ONLY, regionAt: 0x3316 }),
    regions: {
      values: {
        China: 0,
        Taiwan: 1,
        Korea: 3,
        "Hong Kong": 4,
        "Spanish Territories": 5,
        World: 6,
        Unchanged: undefined,
      },
      default: "Unchanged",
    },
    program: [rom("v101_u6.u6", 512 * KiB, 0xf799e866)],
    programEnd: 0x1fffff,
    tiles: [rom("igs_t04601w64m.u33", 8 * MiB, 0xe5dab371)],
    spriteColors: [
      rom("igs_a04601w64m.u2", 8 * MiB, 0xd9b2e004),
      rom("igs_a04602w64m.u4", 8 * MiB, 0x14f22308),
      rom("igs_a04603w64m.u6", 8 * MiB, 0x8f621e17),
    ],
    spriteMasks: [rom("igs_b04601w64m.u11", 8 * MiB, 0xee72bccf), rom("igs_b04602w32m.u12", 4 * MiB, 0x7dba9c38)],
    samples: [rom("igs_w04601b64m.u1", 8 * MiB, 0x5f15ddb3)],
    armInternal: [rom("theglad_igs027a_v100_overseas.bin", 0x3e78, 0x02fe6f52, { at: 0x188 })],
    armExternal: [rom("v107_u26.u26", 2 * MiB, 0xf7c61357)],
    armCipher: GLADIATOR_CIPHER,
  },
  theglad100: {
    version: "M68k label V100; ARM label V100, ROM 01/16/03 SHEN JIAN",
    status: "imperfect",
    note: BORROWED_ROM,
    patches: CALLS_INTO_LATER_ROM,
    program: [rom("u6.rom", 512 * KiB, 0x14c85212)],
    armExternal: [rom("u2.rom", 2 * MiB, 0xc7bcf2ae)],
  },
  theglad101: {
    version: "M68k label V100; ARM label V101, ROM 03/13/03 SHEN JIAN",
    program: [rom("v100.u6", 512 * KiB, 0xbcf3b172)],
    armExternal: [rom("v101.u26", 2 * MiB, 0x23faec02)],
  },
  theglad104: {
    version: "M68k label V100; ARM label V104, ROM 04/02/03 SHEN JIAN V104",
    program: [rom("v100.u6", 512 * KiB, 0xbcf3b172)],
    armExternal: [rom("v104_u26.u26", 2 * MiB, 0x81b5df6d)],
  },
  thegladpcb: {
    like: "theglad101",
    title: "Tougenkyou - Road of the Sword",
    nativeTitles: ["闘幻狂"],
    version: "M68k label V100; ARM label V101, ROM 03/13/03 SHEN JIAN; Japan, JAMMA PCB",
    maker: "IGS (Alta/AMI license)",
    cartridge: type3(33, { standIn: EXECUTE_ONLY }),
    regions: undefined,
    bios: rom("bios.u42", 128 * KiB, 0x517cf7a2),
    samples: [rom("igs_w04601b64m.u8", 8 * MiB, 0x5f15ddb3), rom("wave_u29.u29", 2 * MiB, 0x51acb395)],
    armInternal: [rom("thegladpcb_igs027a_v100_japan.bin", 0x3e78, 0xd7f06e2d, { at: 0x188 })],
  },
  thegladpcba: {
    nativeTitles: ["闘幻狂"],
    like: "thegladpcb",
    version: "M68k label V100; ARM label V100, ROM 02/25/03 SHEN JIAN; Japan, JAMMA PCB",
    armExternal: [rom("v100_u62.u62", 2 * MiB, 0x0f3f511e)],
  },
});
