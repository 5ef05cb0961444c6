/** Online play's way into the menu. Nothing else of it is loaded until it is asked for. */
import type { App } from "../session/app.ts";
import { t } from "../session/language/translate.ts";
import type { OnlinePlay } from "./online_play.ts";
import type { Platform } from "./platform.ts";

export interface OnlineEntry {
  load(): Promise<OnlinePlay>;
  /** Leaves any game, and waits until the others have been told. */
  close(): Promise<void>;
}

export function offerOnlinePlay(app: App, platform: () => Promise<Platform>): OnlineEntry {
  let loading: Promise<OnlinePlay> | undefined, play: OnlinePlay | undefined;
  const load = (): Promise<OnlinePlay> =>
    loading ??= Promise.all([import("./online_play.ts"), platform()])
      .then(([{ OnlinePlay }, platform]) => play = new OnlinePlay(app, platform));
  app.extend({
    menuItems: (place) =>
      place !== "game" && place !== "library" ? [] : [{
        label: t("Play online"),
        icon: "public",
        choose: async () => (await load()).page(),
      }],
    overlays: () => play?.overlays() ?? [],
    gameStarted: (session) => play?.gameStarted(session),
  });
  return { load, close: async () => await play?.leave() };
}
