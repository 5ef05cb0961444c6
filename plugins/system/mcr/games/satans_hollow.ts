import { family, MCR_2, type McrGame, roms } from "./game.ts";
import { cabinet, coinMeters, coinPort, switches } from "./wiring.ts";

export const SATANS_HOLLOW: readonly McrGame[] = family("shollow", {
  title: "Satan's Hollow (set 1)",
  year: 1981,
  maker: "Bally Midway",
  rotation: 90,
  video: MCR_2,
  panel: {
    ports: [coinPort("p1.start", "p2.start", 1), [1, 2].flatMap((player) => switches(player, "left right b a"))],
    labels: { a: "Fire", b: "Shield" },
    dipSwitches: [coinMeters(0x01, "One"), cabinet(0x02)],
  },
  program: roms(
    8,
    ["sh-pro.00", 0x95e2b800],
    ["sh-pro.01", 0xb99f6ff8],
    ["sh-pro.02", 0x1202c7b2],
    ["sh-pro.03", 0x0a64afb9],
    ["sh-pro.04", 0x22fa9175],
    ["sh-pro.05", 0x1716e2bb],
  ),
  soundProgram: roms(4, ["sh-snd.01", 0x55a297cc], ["sh-snd.02", 0x46fc31f6], ["sh-snd.03", 0xb1f4a6a8]),
  tiles: roms(8, ["sh-bg.00", 0x3e2b333c], ["sh-bg.01", 0xd1d70cc4]),
  sprites: roms(8, ["sh-fg.00", 0x33f4554e], ["sh-fg.01", 0xba1a38b4], ["sh-fg.02", 0x6b57f6da], [
    "sh-fg.03",
    0x37ea9d07,
  ]),
}, {
  shollow2: {
    title: "Satan's Hollow (set 2)",
    soundProgram: roms(4, ["snd-0.a7", 0x9d815bb3], ["snd-1.a8", 0x9f253412], ["snd-2.a9", 0x7783d6c6]),
  },
});
