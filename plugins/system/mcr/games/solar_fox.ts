import type { Port } from "../panel.ts";
import { family, MCR_1, type McrGame, roms } from "./game.ts";
import { coinPort, switches, toggle } from "./wiring.ts";

/** Player 1 plays with the flip bit set. While it is clear, player 2's controls take the place of player 1's. */
const panelOf = (player: number): Port[] => [
  coinPort(`p${player}.b`, player === 1 ? "p2.b" : 1, `p${player}.a`),
  switches(player, "right left down up"),
  ["p2.a"],
];

export const SOLAR_FOX: readonly McrGame[] = family("solarfox", {
  title: "Solar Fox (upright)",
  year: 1981,
  maker: "Bally Midway",
  rotation: 270,
  video: { ...MCR_1, mirrored: true, shiftedWhenFlipped: false },
  panel: {
    ports: [panelOf(1)[0], [...panelOf(1)[1], ...panelOf(2)[1]], ["p2.a"]],
    switched: { output: 0, mask: 0x40, value: 0, ports: panelOf(2) },
    labels: { a: "Fire", b: "Speed and start" },
    fourWay: true,
    dipSwitches: [
      {
        label: "Bonus",
        mask: 0x03,
        settings: { "After 10 racks": 3, "After 20 racks": 1, None: 2 },
        default: "After 10 racks",
      },
      toggle("Demo sounds", 0x10, "On", "Off"),
      toggle("Ignore hardware failure", 0x40, "Off", "On", 1),
      toggle("Cabinet", 0x80, "Upright", "Cocktail", 1),
    ],
  },
  program: roms(
    4,
    ["sfcpu.3b", 0x8c40f6eb],
    ["sfcpu.4b", 0x4d47bd7e],
    ["sfcpu.5b", 0xb52c3bd5],
    ["sfcpu.4d", 0xbd5d25ba],
    ["sfcpu.5d", 0xdd57d817],
    ["sfcpu.6d", 0xbd993cd9],
    ["sfcpu.7d", 0x8ad8731d],
  ),
  soundProgram: roms(4, ["sfsnd.7a", 0xcdecf83a], ["sfsnd.8a", 0xcb7788cb], ["sfsnd.9a", 0x304896ce]),
  tiles: roms(4, ["sfcpu.4g", 0xba019a60], ["sfcpu.5g", 0x7ff0364e]),
  sprites: roms(8, ["sfvid.1a", 0x9d9b5d7e], ["sfvid.1b", 0x78801e83], ["sfvid.1d", 0x4d8445cf], [
    "sfvid.1e",
    0x3da25495,
  ]),
});
