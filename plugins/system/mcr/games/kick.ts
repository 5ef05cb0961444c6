import { bitsOf, type Port } from "../panel.ts";
import { family, MCR_1, type McrGame, roms } from "./game.ts";
import { cabinet, dial, MUSIC, STARTS_AND_FIRE } from "./wiring.ts";

/** A ball that only rolls sideways, on a counter of four bits. */
const trackball = (player: number): Port => bitsOf(dial(player, 64, 1.5, 7), 4);

export const KICK: readonly McrGame[] = family("kick", {
  title: "Kick (upright)",
  year: 1981,
  maker: "Midway",
  rotation: 90,
  video: { ...MCR_1, mirrored: true, shiftedWhenFlipped: true },
  panel: { ports: [STARTS_AND_FIRE, trackball(1)], labels: { a: "Kick" }, dipSwitches: [MUSIC] },
  program: roms(
    4,
    ["1200a-v2.b3", 0x65924917],
    ["1300b-v2.b4", 0x27929f52],
    ["1400c-v2.b5", 0x69107ce6],
    ["1500d-v2.d4", 0x04a23aa1],
    ["1600e-v2.d5", 0x1d2834c0],
    ["1700f-v2.d6", 0xddf84ce1],
  ),
  soundProgram: roms(4, ["4200-a.a7", 0x9e35c02e], ["4300-b.a8", 0xca2b7c28], ["4400-c.a9", 0xd1901551], [
    "4500-d.a10",
    0xd36ddcdc,
  ]),
  tiles: roms(4, ["1800g-v2.g4", 0xb4d120f3], ["1900h-v2.g5", 0xc3ba4893]),
  sprites: roms(8, ["2600a-v2.1e", 0x2c5d6b55], ["2700b-v2.1d", 0x565ea97d], ["2800c-v2.1b", 0xf3be56a1], [
    "2900d-v2.1a",
    0x77da795e,
  ]),
}, {
  kickman: {
    title: "Kickman (upright)",
    program: roms(
      4,
      ["1200-a-ur.b3", 0xd8cd9f0f],
      ["1300-b-ur.b4", 0x4dee27bb],
      ["1400-c-ur.b5", 0x06f070c9],
      ["1500-d-ur.d4", 0x8d95b740],
      ["1600-e-ur.d5", 0xf24bc0d7],
      ["1700-f-ur.d6", 0x672361fc],
    ),
  },
  kickc: {
    title: "Kick (cocktail)",
    video: { ...MCR_1, shiftedWhenFlipped: true },
    panel: {
      ports: [STARTS_AND_FIRE, [...trackball(1), ...trackball(2)], ["p2.a"]],
      labels: { a: "Kick" },
      dipSwitches: [MUSIC, cabinet(0x40)],
    },
    program: roms(
      4,
      ["1200-a.b3", 0x22fa42ed],
      ["1300-b.b4", 0xafaca819],
      ["1400-c.b5", 0x6054ee56],
      ["1500-d.d4", 0x263af0f3],
      ["1600-e.d5", 0xeaaa78a7],
      ["1700-f.d6", 0xc06c880f],
    ),
    tiles: roms(4, ["1000-g.g4", 0xacdae4f6], ["1100-h.g5", 0xdbb18c96]),
    sprites: roms(8, ["2600-a.1e", 0x74b409d7], ["2700-b.1d", 0x78eda36c], ["2800-c.1b", 0xc93e0170], [
      "2900-d.1a",
      0x91e59383,
    ]),
  },
});
