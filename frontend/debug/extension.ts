/** The viewers' way into the menu. Nothing else of them is loaded until it is asked for. */
import type { App } from "../session/app.ts";
import type { Item } from "../session/interface/page.ts";
import { t } from "../session/language/translate.ts";
import type { GameSession } from "../session/play/game_session.ts";
import type { Viewers } from "./viewers/viewers.ts";

export function offerViewers(app: App): void {
  const opened = new WeakMap<GameSession, Viewers>();

  async function viewersOf(session: GameSession): Promise<Viewers> {
    const [{ Viewers }, inspector] = await Promise.all([import("./viewers/viewers.ts"), session.core.inspect()]);
    if (!opened.has(session)) opened.set(session, new Viewers({ app, session, inspector }));
    return opened.get(session)!;
  }

  app.extend({
    menuItems(place, session): Item[] {
      if (!session) return [];
      if (place === "game") {
        return [{ label: t("Viewers"), icon: "visibility", choose: async () => (await viewersOf(session)).page() }];
      }
      if (place !== "cheats" || !session.core.list_memory().includes("main_ram")) return [];
      return [{ label: t("Search RAM"), icon: "search", choose: async () => (await viewersOf(session)).searchPage() }];
    },
    overlays: (session) => opened.get(session)?.overlays() ?? [],
  });
}
