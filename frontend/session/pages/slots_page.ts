/** The pages that save and load states. */
import type { Item, Outcome, Page } from "../interface/page.ts";
import { t } from "../language/translate.ts";
import type { GameSession } from "../play/game_session.ts";
import { ALL_SLOTS, type Slot } from "../saves/slots.ts";
import type { PageContext } from "./context.ts";
import { timeText } from "./game_names.ts";

export function slotsPage({ press, settings }: PageContext, session: GameSession, action: "save" | "load"): Page {
  const use = (slot: Slot): Outcome => {
    if (slot === "resume") session.load(slot);
    else {
      session.slot = slot;
      press(`${action}_state`);
    }
    return "close";
  };
  const items = ALL_SLOTS.flatMap((slot): Item[] => {
    const info = session.slots.info(slot), isWhole = typeof info !== "string";
    if (slot === "resume" && (action === "save" || info === "empty")) return [];
    return [{
      label: slot === "resume" ? t("On quit") : t("Slot {slot}", { slot }),
      value: isWhole ? timeText(settings.language, info.time) : info === "empty" ? t("empty") : t("damaged"),
      picture: isWhole ? info.thumbnail : undefined,
      icon: "save",
      isDim: !isWhole,
      choose: () => use(slot),
    }];
  });
  const { undoable } = session.slots;
  if (undoable) {
    const label = undoable === "load" ? t("Undo load") : t("Undo overwrite");
    items.push({ label, icon: "undo", choose: () => (press("undo"), "close") });
  }
  const title = action === "save" ? t("Save state") : t("Load state");
  return { title, layout: "tiles", selected: session.slot - 1, items: () => items };
}
