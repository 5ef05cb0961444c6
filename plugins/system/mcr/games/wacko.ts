import { bitsOf, type Port } from "../panel.ts";
import { family, MCR_2, type McrGame, roms } from "./game.ts";
import { cabinet, coinMeters, coinPort, switches } from "./wiring.ts";

const roll = (id: string, steps: number): Port => bitsOf({ id, kind: "trackball", steps, keySteps: 5, mostSteps: 127 });

/** The trackball's counters rise to the right and upwards. The stick fires. */
const portsOf = (player: number): Port[] => [
  coinPort("p1.start", "p2.start", 1),
  roll(`p${player}.ball_x`, 256),
  roll(`p${player}.ball_y`, -256),
  [],
  [1, 2].flatMap((each) => switches(each, "right left down up")),
];

export const WACKO: readonly McrGame[] = family("wacko", {
  title: "Wacko",
  year: 1982,
  maker: "Bally Midway",
  rotation: 0,
  video: MCR_2,
  panel: {
    ports: portsOf(1),
    switched: { output: 4, mask: 0x01, value: 0x01, ports: portsOf(2) },
    labels: { left: "Fire left", right: "Fire right", up: "Fire up", down: "Fire down" },
    fourWay: true,
    dipSwitches: [cabinet(0x40), coinMeters(0x80, "Two")],
  },
  program: roms(8, ["wackocpu.2d", 0xc98e29b6], ["wackocpu.3d", 0x90b89774], ["wackocpu.4d", 0x515edff7], [
    "wackocpu.5d",
    0x9b01bf32,
  ]),
  soundProgram: roms(4, ["wackosnd.7a", 0x1a58763f], ["wackosnd.8a", 0xa4e3c771], ["wackosnd.9a", 0x155ba3dd]),
  tiles: roms(8, ["wackocpu.3g", 0x33160eb1], ["wackocpu.4g", 0xdaf37d7c]),
  sprites: roms(8, ["wackovid.1e", 0xdca59be7], ["wackovid.1d", 0xa02f1672], ["wackovid.1b", 0x7d899790], [
    "wackovid.1a",
    0x080be3ad,
  ]),
});
