import type { Item, Page } from "../interface/page.ts";
import { t } from "../language/translate.ts";
import type { GameSession } from "../play/game_session.ts";
import { cheatFileOf } from "../saves/cheats.ts";
import type { PageContext } from "./context.ts";

export function cheatsPage({ store, extraItems }: PageContext, session: GameSession): Page {
  const help = t("Cheats are read from {file}", { file: store.describe(cheatFileOf(session.game.name)) });
  const items = (): Item[] =>
    session.cheats.length === 0
      ? [{ label: t("This game has none"), isDim: true, help }]
      : session.cheats.map((cheat) => ({
        label: cheat.name,
        isOn: cheat.isOn,
        change: () => session.toggleCheat(cheat),
      }));
  return { title: t("Cheats"), items: () => [...items(), ...extraItems("cheats")] };
}
