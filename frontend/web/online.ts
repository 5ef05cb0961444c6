/// <reference lib="dom" />
/** The page's side of online play. */
import { offerOnlinePlay } from "../online/extension.ts";
import type { App } from "../session/app.ts";

/** In milliseconds. A browser slows the timers of a hidden page, unless it plays sound or has a data channel open. */
const HIDDEN_TURN = 8;

/** Offers online play in the menu. The result joins the game that the page's address names, if it names one. */
export function connectOnlinePlay(app: App): () => void {
  const online = offerOnlinePlay(app, async () => (await import("../online/browser.ts")).browserPlatform());
  const followLink = (): void => app.attempt(async () => location.hash && (await online.load()).join(location.href));
  addEventListener("hashchange", followLink);

  // A hidden page is not drawn, and so would stop; but the other players are waiting for it.
  let timer: ReturnType<typeof setInterval> | undefined;
  const playUnseen = (): void => {
    if (app.playback.runner.listens) app.run(app.pacer(0).due(performance.now()), performance.now());
  };
  const followVisibility = (): void => {
    clearInterval(timer);
    if (document.hidden && (app.playback.runner.listens || location.hash)) timer = setInterval(playUnseen, HIDDEN_TURN);
  };
  document.addEventListener("visibilitychange", followVisibility);
  followVisibility();
  return followLink;
}
