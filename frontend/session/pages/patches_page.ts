/** The page on which patches are chosen for the running game. */
import type { Item, Page } from "../interface/page.ts";
import { t } from "../language/translate.ts";

/** A patch, by the name or path that `load_game` takes. */
export interface PatchChoices {
  readonly offered: readonly string[];
  /** Those that the game is running with, in order. */
  readonly applied: readonly string[];
  /** A sentence on how to offer more. */
  readonly howToAdd: string;
  restartWith(patches: readonly string[]): void;
}

export function patchesPage({ offered, applied, howToAdd, restartWith }: PatchChoices): Page {
  const chosen = new Set(applied);
  const patchItem = (patch: string): Item => ({
    label: patch.split(/[/\\]/).findLast(Boolean) ?? patch,
    isOn: chosen.has(patch),
    value: chosen.has(patch) && chosen.size > 1 ? String([...chosen].indexOf(patch) + 1) : undefined,
    help: t("Patches are applied in the order in which they are turned on."),
    change: () => chosen.delete(patch) || chosen.add(patch),
  });
  const restart: Item = {
    label: t("Restart with these"),
    help: t("A patched game has its own battery RAM and states."),
    choose: () => restartWith([...chosen]),
  };
  const patches = [...new Set([...applied, ...offered])];
  const hint: Item = { label: t("Add patches..."), isDim: true, help: howToAdd };
  return { title: t("Patches"), items: () => [...patches.map(patchItem), ...patches.length ? [restart] : [], hint] };
}
