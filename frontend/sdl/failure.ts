/** Shows in the window why a game cannot start, for a player who has no terminal. */
import type { App } from "../session/app.ts";
import { t } from "../session/language/translate.ts";
import { failurePage } from "../session/pages/failure_page.ts";
import type { Loop } from "./loop.ts";

/** A cabinet may have no control that Coindoor knows, so its launcher gets the screen back after this long. */
const SECONDS = 15;

/** Returns when the player closes the page or the window, or the time is up. */
export async function showFailure(app: App, loop: Loop, why: string, isOver: () => boolean): Promise<void> {
  let end = performance.now() + 1000 * SECONDS;
  const secondsLeft = (): number => Math.ceil((end - performance.now()) / 1000);
  const close = (): void => void (end = 0);
  app.playback.play(undefined);
  app.menu.open({
    ...failurePage(why),
    isLive: true,
    items: () => [
      {
        label: t("Close"),
        value: end < Infinity ? t("in {seconds} s", { seconds: secondsLeft() }) : "",
        choose: close,
      },
      ...end < Infinity ? [{ label: t("Keep this on screen"), choose: () => void (end = Infinity) }] : [],
    ],
    onBack: close,
  });
  while (secondsLeft() > 0 && !isOver()) await loop.turn();
}
