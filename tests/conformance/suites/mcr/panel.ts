/** Each cabinet's switches, one at a time and then three at once, on all five input ports. */
import { range } from "../../harness/bytes.ts";
import { FLIP, FRAME, type Rig } from "./rig.ts";

const both = (controls: string) => [1, 2].flatMap((player) => controls.split(" ").map((id) => `p${player}.${id}`));
const STICK = "up down left right";
/** Frames for which each control is held. The ports are read in the middle. */
const STEP = 4;

/** `masks` leaves out the bits of dials and trackballs; `centred` ports hold a stick's or a yoke's position. */
export const PANELS: Record<string, { controls: string[]; masks?: Record<number, number>; centred?: number[] }> = {
  solarfox: { controls: both(`${STICK} a b`).slice(0, 6) },
  kick: { controls: [...both("start"), "p1.a"], masks: { 1: 0xf0 } },
  kickc: { controls: both("start a"), masks: { 1: 0 } },
  shollow: { controls: both("start left right a b") },
  tron: { controls: both(`start ${STICK} a`), masks: { 1: 0, 4: 0 } },
  kroozr: { controls: [...both("start"), "p1.a", "p1.b"], masks: { 1: 0xb8 }, centred: [2, 4] },
  domino: { controls: both(`start ${STICK} a`) },
  wacko: { controls: both(`start ${STICK}`), masks: { 1: 0, 2: 0 } },
  twotiger: { controls: [...both("start a b c"), "p3.start"], centred: [1, 2] },
  twotigerc: { controls: [...both("start a b"), "p3.start"], masks: { 1: 0, 4: 0 } },
  journey: { controls: both(`start ${STICK} a`) },
};

export function panel(rig: Rig): void {
  const { main, dice, standIn: { set: { name } } } = rig, { controls, masks = {}, centred = [] } = PANELS[name];
  const singles = dice.some([...controls, ...both("coin"), "service", "tilt", "test"]);
  const buttons = singles.filter((id) => !STICK.includes(id.slice(3)) || !id.includes("."));
  const steps = [[], ...singles.map((id) => [id]), dice.some(buttons, 3), []];
  rig.frames = STEP * steps.length + 2;
  main.out(0, name === "solarfox" ? FLIP : 0);
  main.out(4, 0);
  steps.forEach((held, number) => {
    rig.inputs[STEP * number] = held;
    main.wait(FRAME * (number ? STEP : STEP / 2));
    for (const port of range(0, 5).filter((port) => masks[port] !== 0)) {
      const how = centred.includes(port) ? { slack: 2 } : { mask: masks[port] };
      main.byte(`port ${port} with ${held.join(", ") || "nothing"} held`, `in a,(${port})`, how);
    }
  });
}
