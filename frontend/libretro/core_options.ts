/** The core's options in libretro's terms. */
import type { Option } from "../../mod.ts";

/** Backends are one setting for all games. Regions and switches differ from game to game. */
export function isGeneral({ group }: Pick<Option, "group">): boolean {
  return group === "backend";
}

/** An option as a `retro_variable`. Its present value comes first, which makes that the frontend's default. */
export function asVariable(
  option: Omit<Option, "default" | "index">,
  game: string,
): [key: string, description: string] {
  const { key, label, group, choices, value, needsReset } = option;
  const values = new Set([value, ...choices.map((choice) => choice.value)]);
  return [
    ["coindoor", ...isGeneral(option) ? [] : [game], key].join("_").replace(/\W/g, "_"),
    `${group === "dip" ? "DIP: " : ""}${label}${needsReset ? " (at restart)" : ""}; ${[...values].join("|")}`,
  ];
}
