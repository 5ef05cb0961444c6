/** What all viewers share: the game that they look at, and the frame of a page that follows it. */
import type { Inspector } from "../../../mod.ts";
import type { App } from "../../session/app.ts";
import type { Item, Page } from "../../session/interface/page.ts";
import { t, translatable } from "../../session/language/translate.ts";
import type { GameSession } from "../../session/play/game_session.ts";

/** What is shown may be this many milliseconds old, or so many times as old as it took to make. The game keeps its pace. */
const FRESH_FOR = 100;
const TIMES_ITS_COST = 8;

/** How many items every live page begins with. */
export const PLAYBACK_ITEMS = 2;

const LAYER_NAMES = new Map([
  ["text", translatable("Text")],
  ["background", translatable("Background")],
  ["sprites", translatable("Sprites")],
  ["front_sprites", translatable("Sprites in front")],
  ["back_sprites", translatable("Sprites behind")],
  ["all", translatable("All layers")],
]);

export interface Subject {
  readonly app: App;
  readonly session: GameSession;
  readonly inspector: Inspector;
}

export function layerName(layer: string): string {
  return t(LAYER_NAMES.get(layer) ?? layer);
}

/** A page over the game, which runs on behind it unless it is paused. The items for that come first. */
export function livePage(subject: Subject, page: Page): Page {
  const { app, session } = subject, { playback } = app;
  const togglePause = (): void => {
    session.requireFreedom();
    playback.isPaused = !playback.isPaused;
  };
  const items = (): Item[] => [
    { label: t("Paused"), isOn: playback.isPaused, change: togglePause },
    { label: t("Next frame"), value: String(session.frames), choose: () => playback.step() },
    ...page.items(),
  ];
  return { layout: "viewer", selected: PLAYBACK_ITEMS, ...page, items, isLive: true, keepsPlaying: true };
}

/** Keeps what `look` gives for a moment, or until it is asked with other arguments. */
export function briefly<A extends readonly (string | number | boolean)[], T>(
  look: (...choices: A) => T,
): (...choices: A) => T {
  let kept: { readonly key: string; readonly until: number; readonly value: T } | undefined;
  return (...choices) => {
    const key = choices.join();
    if (kept?.key !== key || performance.now() > kept.until) {
      const started = performance.now(), value = look(...choices), now = performance.now();
      kept = { key, value, until: now + Math.max(FRESH_FOR, TIMES_ITS_COST * (now - started)) };
    }
    return kept.value;
  };
}

/** A chip's own fields, on one line. */
export function listFields(fields: Readonly<Record<string, string>>): string {
  return Object.entries(fields).map(([name, value]) => `${name} ${value}`).join(" · ");
}

export function hex(value: number, digits = 1): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** `value` moved by `step`, going round within `count`. */
export function wrapped(value: number, step: number, count: number): number {
  return ((value + step) % count + count) % count;
}
