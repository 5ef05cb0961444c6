import { bitsOf, type Port } from "../panel.ts";
import { family, MCR_2, type McrGame, roms } from "./game.ts";
import { coinPort, dial, switches, toggle } from "./wiring.ts";

const DOGFIGHT = { "p3.start": "Dogfight" };
const yoke = (player: number): Port =>
  bitsOf({ id: `p${player}.stick_x`, kind: "axis", centre: 0x67, reach: 0x67, keySteps: 10 });

export const TWO_TIGERS: readonly McrGame[] = family("twotiger", {
  title: "Two Tigers (dedicated)",
  year: 1984,
  maker: "Bally Midway",
  rotation: 0,
  video: { ...MCR_2, tiles: "planes" },
  tape: { motor: 0x02, set: "twotiger", files: ["left.wav", "right.wav"] },
  panel: {
    ports: [coinPort("p2.start", "p3.start", "p1.start"), yoke(2), yoke(1), [], [
      ...switches(1, "c b a"),
      ...switches(2, "c b a"),
    ]],
    labels: DOGFIGHT,
    dipSwitches: [toggle("Shot speed", 0x01, "Slow", "Fast"), toggle("Dogfight", 0x02, "One credit", "Two credits")],
  },
  program: roms(8, ["cpu_d2", 0xa682ed24], ["cpu_d3", 0x5b48fde9], ["cpu_d4", 0xf1ab8c4d], ["cpu_d5", 0xd7129900]),
  soundProgram: roms(4, ["ssio_a7", 0x64ddc16c], ["ssio_a8", 0xc3467612], ["ssio_a9", 0xc50f7b2d]),
  tiles: roms(8, ["2tgrbg0.bin", 0x52f69068], ["2tgrbg1.bin", 0x758d4f7d]),
  sprites: roms(8, ["vid_d1", 0xda5f49da], ["vid_c1", 0x62ed737b], ["vid_b1", 0x0939921e], ["vid_a1", 0xef515824]),
}, {
  twotigerc: {
    title: "Two Tigers (Tron conversion)",
    video: MCR_2,
    tape: undefined,
    panel: {
      ports: [
        coinPort("p1.start", "p2.start", "p3.start"),
        bitsOf(dial(1, 128, 1, 63)),
        [...switches(1, "a b"), ...switches(2, "a b")],
        [],
        bitsOf(dial(2, 128, 1, 63)),
      ],
      labels: DOGFIGHT,
      dipSwitches: [],
    },
    program: roms(8, ["2tgrpg0.bin", 0xe77a924b], ["2tgrpg1.bin", 0x2699ebdc], ["2tgrpg2.bin", 0xb5ca3f17], [
      "2tgrpg3.bin",
      0x8aa82049,
    ]),
    soundProgram: roms(4, ["2tgra7.bin", 0x4620d970], ["2tgra8.bin", 0xe95d8cfe], ["2tgra9.bin", 0x81e6ce0e]),
    sprites: roms(8, ["2tgrfg0.bin", 0x4abf3ca0], ["2tgrfg1.bin", 0xfbcaffa5], ["2tgrfg2.bin", 0x08e3e1a6], [
      "2tgrfg3.bin",
      0x9b22697b,
    ]),
  },
});
