/** Finds the effects in a module that the board does not play. */
import { type Cell, Column, Effect, type Module } from "./module.ts";

const NO_PANNING = "panning: the board has one speaker";
const UNPLAYED: ReadonlyMap<number, string> = new Map([
  [Effect.PAN, NO_PANNING],
  [Effect.COARSE_PAN, NO_PANNING],
  [Effect.PAN_SLIDE, NO_PANNING],
  [Effect.FILTER, "the Amiga's filter"],
  [Effect.INVERT_LOOP, "invert loop"],
]);
const KNOWN: ReadonlySet<number> = new Set(Object.values(Effect));
const PANNING_COLUMNS: readonly number[] = [Column.PAN, Column.PAN_LEFT, Column.PAN_RIGHT];

/** A sentence for each, with the place where it first comes. Places count from 0 and channels from 1, as in trackers. */
export function unsupportedEffects({ orders }: Module): string[] {
  const found = new Map<string, string>();
  orders.forEach((pattern, order) =>
    pattern.forEach((cells, row) =>
      cells.forEach((cell, channel) => {
        for (const name of unsupportedIn(cell)) {
          if (!found.has(name)) found.set(name, `position ${order}, row ${row}, channel ${channel + 1}`);
        }
      })
    )
  );
  return [...found].map(([name, place]) => `${name} is not supported, and is left out. It is first at ${place}.`);
}

function* unsupportedIn({ column, effect, parameter }: Cell): Generator<string> {
  if (PANNING_COLUMNS.includes(column >> 4)) yield `the volume column's panning`;
  if (effect === Effect.SPEED && parameter === 0) yield "effect F00 (stop)";
  if (UNPLAYED.has(effect)) yield `effect ${spelled(effect)} (${UNPLAYED.get(effect)})`;
  else if (!KNOWN.has(effect)) yield `effect ${spelled(effect)}`;
}

/** As a tracker shows it: `8xx`, `EFx`. */
function spelled(effect: number): string {
  const letter = (digit: number): string => digit.toString(36).toUpperCase();
  return effect < 36 ? `${letter(effect)}xx` : `${letter(effect >> 4)}${letter(effect & 15)}x`;
}
