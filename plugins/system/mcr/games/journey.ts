import { family, MCR_2, type McrGame, roms } from "./game.ts";
import { cabinet, coinMeters, STARTS_AND_FIRE, switches } from "./wiring.ts";

export const JOURNEY: readonly McrGame[] = family("journey", {
  title: "Journey",
  year: 1983,
  maker: "Bally Midway",
  rotation: 90,
  video: { ...MCR_2, sprites: "91464" },
  tape: { motor: 0x01, set: "journey", files: ["sepways.wav"] },
  panel: {
    ports: [STARTS_AND_FIRE, switches(1, "left right up down"), switches(2, "left right up down a")],
    labels: { a: "Fire" },
    fourWay: true,
    dipSwitches: [coinMeters(0x01, "One"), cabinet(0x02)],
  },
  program: roms(8, ["d2", 0xf2618913], ["d3", 0x2f290d2e], ["d4", 0xcc6c0150], ["d5", 0xc3023931], ["d6", 0x5d445c99]),
  soundProgram: roms(4, ["a", 0x2524a2aa], ["b", 0xb8e35814], ["c", 0x09c488cf], ["d", 0x3d627bee]),
  tiles: roms(8, ["g3", 0xc14558de], ["g4", 0x9104c1d0]),
  sprites: roms(
    8,
    ["a7", 0x4ca2bb2d],
    ["a8", 0x4fb7925d],
    ["a5", 0x560c474f],
    ["a6", 0xb1f31583],
    ["a3", 0xf295afda],
    ["a4", 0x765876a7],
    ["a1", 0x4af986f8],
    ["a2", 0xb30cd2a7],
  ),
});
