import { family, MCR_2, type McrGame, roms } from "./game.ts";
import { cabinet, coinMeters, MUSIC, STARTS_AND_FIRE, switches, toggle } from "./wiring.ts";

export const DOMINO_MAN: readonly McrGame[] = family("domino", {
  title: "Domino Man (set 1)",
  year: 1982,
  maker: "Bally Midway",
  rotation: 0,
  video: MCR_2,
  panel: {
    ports: [STARTS_AND_FIRE, switches(1, "left right up down"), switches(2, "left right up down a")],
    fourWay: true,
    dipSwitches: [MUSIC, toggle("Skin color", 0x02, "Light", "Dark", 1), cabinet(0x40), coinMeters(0x80, "Two")],
  },
  program: roms(8, ["dmanpg0.bin", 0x3bf3bb1c], ["dmanpg1.bin", 0x85cf1d69], ["dmanpg2.bin", 0x7dd2177a], [
    "dmanpg3.bin",
    0xf2e0aa44,
  ]),
  soundProgram: roms(4, ["dm-a7.snd", 0xfa982dcc], ["dm-a8.snd", 0x72839019], ["dm-a9.snd", 0xad760da7], [
    "dm-a10.snd",
    0x958c7287,
  ]),
  tiles: roms(8, ["dmanbg0.bin", 0x9163007f], ["dmanbg1.bin", 0x28615c56]),
  sprites: roms(8, ["dmanfg0.bin", 0x0b1f9f9e], ["dmanfg1.bin", 0x16aa4b9b], ["dmanfg2.bin", 0x4a8e76b8], [
    "dmanfg3.bin",
    0x1f39257e,
  ]),
}, {
  dominoa: {
    title: "Domino Man (set 2)",
    program: roms(8, ["d2", 0xc7b6331e], ["d3", 0x81115c86], ["d4", 0x5cf32c55], ["d5", 0x4f89b68c]),
  },
});
