import { bitsOf, type Port } from "../panel.ts";
import { family, MCR_2, type McrGame, roms } from "./game.ts";
import { cabinet, coinMeters, dial, STARTS_AND_FIRE, switches, toggle } from "./wiring.ts";

/** The dial has 128 steps, and the game may heed only seven bits of its counter. */
const aim = (player: number): Port => bitsOf(dial(player, 128, 5, 63));

export const TRON: readonly McrGame[] = family("tron", {
  title: "Tron (8/9)",
  year: 1982,
  maker: "Bally Midway",
  rotation: 90,
  video: MCR_2,
  panel: {
    ports: [
      STARTS_AND_FIRE,
      aim(1),
      [1, 2].flatMap((player) => switches(player, "left right up down")), // Player 2's trigger is among the DIP switches.
      [1, 1, 1, 0, 0, 0, 0, "p2.a"],
      aim(2),
    ],
    labels: { a: "Trigger" },
    dipSwitches: [coinMeters(0x01, "Two"), cabinet(0x02), toggle("Allow continue", 0x04, "Yes", "No")],
  },
  program: roms(
    8,
    ["scpu-pga_lctn-c2_tron_aug_9.c2", 0x0de0471a],
    ["scpu-pgb_lctn-c3_tron_aug_9.c3", 0x8ddf8717],
    ["scpu-pgc_lctn-c4_tron_aug_9.c4", 0x4241e3a0],
    ["scpu-pgd_lctn-c5_tron_aug_9.c5", 0x035d2fe7],
    ["scpu-pge_lctn-c6_tron_aug_9.c6", 0x24c185d8],
    ["scpu-pgf_lctn-c7_tron_aug_9.c7", 0x38c4bbaf],
  ),
  soundProgram: roms(4, ["ssi-0a_lctn-a7_tron.a7", 0x765e6eba], ["ssi-0b_lctn-a8_tron.a8", 0x1b90ccdd], [
    "ssi-0c_lctn-a9_tron.a9",
    0x3a4bc629,
  ]),
  tiles: roms(8, ["scpu-bgg_lctn-g3_tron.g3", 0x1a9ed2f5], ["scpu-bgh_lctn-g4_tron.g4", 0x3220f974]),
  sprites: roms(8, ["vga_lctn-e1_tron.e1", 0xbc036d1d], ["vgb_lctn-dc1_tron.dc1", 0x58ee14d3], [
    "vgc_lctn-cb1_tron.cb1",
    0x3329f9d4,
  ], ["vgd_lctn-a1_tron.a1", 0x9743f873]),
}, {
  tron2: {
    title: "Tron (6/25)",
    program: roms(
      8,
      ["scpu-pga_lctn-c2_tron_jun_25.c2", 0x5151770b],
      ["scpu-pgb_lctn-c3_tron_jun_25.c3", 0x8ddf8717],
      ["scpu-pgc_lctn-c4_tron_jun_25.c4", 0x4241e3a0],
      ["scpu-pgd_lctn-c5_tron_jun_25.c5", 0x035d2fe7],
      ["scpu-pge_lctn-c6_tron_jun_25.c6", 0x24c185d8],
      ["scpu-pgf_lctn-c7_tron_jun_25.c7", 0x38c4bbaf],
    ),
  },
  tron3: {
    title: "Tron (6/17)",
    program: roms(
      8,
      ["scpu-pga_lctn-c2_tron_jun_17.c2", 0xfc33afd7],
      ["scpu-pgb_lctn-c3_tron_jun_17.c3", 0x7d9e22ac],
      ["scpu-pgc_lctn-c4_tron_jun_17.c4", 0x902011c6],
      ["scpu-pgd_lctn-c5_tron_jun_17.c5", 0x86477e89],
      ["scpu-pge_lctn-c6_tron_jun_17.c6", 0xea198fa8],
      ["scpu-pgf_lctn-c7_tron_jun_17.c7", 0x4325fb08],
    ),
  },
  tron4: {
    title: "Tron (6/15)",
    program: roms(
      8,
      ["scpu-pga_lctn-c2_tron_jun_15.c2", 0x09d7a95a],
      ["scpu-pgb_lctn-c3_tron_jun_15.c3", 0xb454337d],
      ["scpu-pgc_lctn-c4_tron_jun_15.c4", 0xac1836ff],
      ["scpu-pgd_lctn-c5_tron_jun_15.c5", 0x1a7bec6d],
      ["scpu-pge_lctn-c6_tron_jun_15.c6", 0xea198fa8],
      ["scpu-pgf_lctn-c7_tron_jun_15.c7", 0x790ee743],
    ),
    soundProgram: roms(4, ["tron_snd-0_may_10_82.a7", 0x2cbb332b], ["tron_snd-1_may_10_82.a8", 0x1355b7e6], [
      "tron_snd-2_may_10_82.a9",
      0x6dd4b7c9,
    ]),
  },
  tron5: {
    title: "Tron (5/12)",
    program: roms(
      8,
      ["tron_pro-0_5-12.c2", 0xccc4119f],
      ["tron_pro-1_5-12.c3", 0x153f148c],
      ["tron_pro-2_5-12.c4", 0xe62bb8a1],
      ["tron_pro-3_5-12.c5", 0xdbc06c91],
      ["tron_pro-4_5-12.c6", 0x30adb624],
      ["tron_pro-5_5-12.c7", 0x191c72bb],
    ),
    soundProgram: roms(4, ["tron_snd-0_may_10_82.a7", 0x2cbb332b], ["tron_snd-1_may_10_82.a8", 0x1355b7e6], [
      "tron_snd-2_may_10_82.a9",
      0x6dd4b7c9,
    ]),
  },
  tronger: {
    title: "Tron (Germany)",
    program: roms(
      8,
      ["scpu_pga.c2", 0xba14603d],
      ["scpu_pgb.c3", 0x063a748f],
      ["scpu_pgc.c4", 0x6ca50365],
      ["scpu_pgd.c5", 0xb5b241c9],
      ["scpu_pge.c6", 0x04597abe],
      ["scpu_pgf.c7", 0x3908e404],
    ),
  },
});
