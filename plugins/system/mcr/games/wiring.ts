/** The parts that several control panels are made of. */
import type { DipSwitch } from "../../../../core/options.ts";
import type { Bit, Encoder, Port } from "../panel.ts";

/** Input port 0, with a game's own three bits after the coins. */
export function coinPort(...own: readonly [Bit, Bit, Bit]): Port {
  return ["p1.coin", "p2.coin", ...own, "tilt", "service", "test"];
}

export const STARTS_AND_FIRE: Port = coinPort("p1.start", "p2.start", "p1.a");

/** Some of a player's switches, by name. */
export function switches(player: number, names: string): Port {
  return names.split(" ").map((name) => `p${player}.${name}`);
}

/** A dial whose counter falls as it turns right. */
export function dial(player: number, steps: number, keySteps: number, mostSteps: number): Encoder {
  return { id: `p${player}.dial`, kind: "dial", steps: -steps, keySteps, mostSteps };
}

/** A DIP switch with one setting for each level of its bit, the first being the default. */
export function toggle(label: string, mask: number, usual: string, other: string, usualLevel: 0 | 1 = 0): DipSwitch {
  return { label, mask, settings: { [usual]: usualLevel * mask, [other]: (1 - usualLevel) * mask }, default: usual };
}

export const cabinet = (mask: number): DipSwitch => toggle("Cabinet", mask, "Upright", "Cocktail");
export const coinMeters = (mask: number, usual: "One" | "Two"): DipSwitch =>
  usual === "Two" ? toggle("Coin meters", mask, "Two", "One") : toggle("Coin meters", mask, "One", "Two", 1);
export const MUSIC: DipSwitch = toggle("Music", 0x01, "On", "Off");
