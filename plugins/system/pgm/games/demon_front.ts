import { type3 } from "./chips/igs027a.ts";
import { DEMON_FRONT_CIPHER } from "./ciphers/arm.ts";
import { family, type PgmGame } from "./game.ts";
import { BIOS_SET } from "./motherboard.ts";
import { KiB, MiB, rom } from "./rom.ts";

const NO_INTERNAL_ROM = { standIn: { replaces: "whole ROM" }, firstBank: 1, regionPreset: 0x158 } as const;
/** "S101KR": the version that the single board's internal ROM would tell the 68000. */
const KOREAN_VERSION = [0x5331, 0x3031, 0x4b52];

export const DEMON_FRONT: readonly PgmGame[] = family({
  dmnfrnt: {
    title: "Demon Front",
    nativeTitles: ["魔域战线", "魔域戰線"],
    version: "68k label V105, ROM M105XX 08/05/02; ARM label V105, ROM 08/05/02 S105XX",
    year: 2002,
    cartridge: type3(22, NO_INTERNAL_ROM),
    regions: { values: { China: 0, Taiwan: 1, Japan: 2, Korea: 3, "Hong Kong": 4, World: 5 }, default: "World" },
    program: [rom("v105_16m.u5", 2 * MiB, 0xbda083bd)],
    programEnd: 0x1fffff,
    tiles: [rom("igs_t04501w064.u29", 8 * MiB, 0x900eaaac)],
    spriteColors: [
      rom("igs_a04501w064.u3", 8 * MiB, 0x9741bea6),
      rom("igs_a04502w064.u4", 8 * MiB, 0xe104f405),
      rom("igs_a04503w064.u6", 8 * MiB, 0xbfd5cfe3),
    ],
    spriteMasks: [rom("igs_b04501w064.u9", 8 * MiB, 0x29320b7d), rom("igs_b04502w016.u11", 2 * MiB, 0x578c00e9)],
    samples: [rom("igs_w04501b064.u5", 8 * MiB, 0x3ab58137)],
    armInternal: [],
    armExternal: [rom("v105_32m.u26", 4 * MiB, 0xc798c2ef)],
    armCipher: DEMON_FRONT_CIPHER,
  },
  dmnfrnt102: {
    version: "68k label V102, ROM M102XX 06/19/02; ARM label V102, ROM 05/24/02 S101XX",
    program: [rom("v102_16m.u5", 2 * MiB, 0x3d4d481a)],
    armExternal: [rom("v101_32m.u26", 4 * MiB, 0x93965281)],
  },
  dmnfrnt103: {
    version: "68k label V103, ROM M103XX 07/05/02; ARM label V103, ROM 07/05/02 S103XX",
    program: [rom("v103_16m.u5", 2 * MiB, 0x2ddafb3d)],
    armExternal: [rom("v103_32m.u26", 4 * MiB, 0xe78383a3)],
  },
  dmnfrntpcb: {
    title: "Demon Front V1.1",
    version: "68k label V107KR, ROM M107KR 11/03/03; ARM label V106KR, ROM 10/16/03 S106KR; JAMMA PCB",
    status: "imperfect",
    note: "It checks a text in its chip's ROM, which is not dumped.",
    cartridge: type3(24, { ...NO_INTERNAL_ROM, presets: { 0x164: KOREAN_VERSION } }),
    regions: { values: { Korea: 3 }, default: "Korea" },
    bios: rom("pgm_p02s.u42", 128 * KiB, 0x78c15fa2, { keptIn: BIOS_SET }),
    program: [rom("demon_front_v107kr_u43.u43", 2 * MiB, 0x671d8a31)],
    armExternal: [rom("demon_front_v107kr_u62.u62", 4 * MiB, 0xcb94772e)],
  },
  dmnfrntpcba: { version: "VM105XX, S105XX, China, Single PCB Version", region: "China" },
});
