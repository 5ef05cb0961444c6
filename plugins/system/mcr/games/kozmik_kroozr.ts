import { bitsOf, type Port } from "../panel.ts";
import { family, MCR_2, type McrGame, roms } from "./game.ts";
import { cabinet, dial, STARTS_AND_FIRE } from "./wiring.ts";

/** Only the top four bits of the dial's counter are wired. */
const DIAL = dial(1, 256, 4, 112);
const stick = (id: string): Port => bitsOf({ id, kind: "axis", centre: 0x64, reach: 0x34, keySteps: 0x34 });

export const KOZMIK_KROOZR: readonly McrGame[] = family("kroozr", {
  title: "Kozmik Kroozr",
  year: 1982,
  maker: "Bally Midway",
  rotation: 0,
  video: MCR_2,
  panel: {
    ports: [
      STARTS_AND_FIRE,
      // Bits 3 to 5 are the sensors of the cabinet's model ship.
      [...bitsOf(DIAL, 3, 4), 0, 0, 0, [DIAL, 7], "p1.b"],
      stick("p1.stick_x"),
      [],
      stick("p1.stick_y"),
    ],
    labels: { a: "Fire", b: "Shield" },
    loads: [
      { kind: "motor", id: "ship", label: "Model ship", mask: 0x04 },
      { kind: "lamp", id: "cargo_lamp_1", label: "Cargo lamp 1", mask: 0x10 },
      { kind: "lamp", id: "cargo_lamp_2", label: "Cargo lamp 2", mask: 0x20 },
    ],
    dipSwitches: [cabinet(0x40)],
  },
  program: roms(8, ["kozmkcpu.2d", 0x61e02045], ["kozmkcpu.3d", 0xcaabed57], ["kozmkcpu.4d", 0x2bc83fc7], [
    "kozmkcpu.5d",
    0xa0ec38c1,
  ], ["kozmkcpu.6d", 0x7044f2b6]),
  soundProgram: roms(4, ["kozmksnd.7a", 0x6736e433], ["kozmksnd.8a", 0xea9cd919], ["kozmksnd.9a", 0x9dfa7994]),
  tiles: roms(8, ["kozmkcpu.3g", 0xeda6ed2d], ["kozmkcpu.4g", 0xddde894b]),
  sprites: roms(8, ["kozmkvid.1e", 0xca60e2cc], ["kozmkvid.1d", 0x4e23b35b], ["kozmkvid.1b", 0xc6041ba7], [
    "kozmkvid.1a",
    0xb57fb0ff,
  ]),
});
