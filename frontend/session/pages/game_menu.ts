/** The menu over a paused game. */
import type { Item, Outcome, Page } from "../interface/page.ts";
import { t } from "../language/translate.ts";
import { splitTitle } from "../library/gather.ts";
import type { GameSession } from "../play/game_session.ts";
import { cheatsPage } from "./cheats_page.ts";
import type { PageContext } from "./context.ts";
import { controlsPage } from "./controls_page.ts";
import { emulationPage, machinePage } from "./machine_pages.ts";
import { type PatchChoices, patchesPage } from "./patches_page.ts";
import { picturePage } from "./picture_page.ts";
import { setTitles } from "./game_names.ts";
import { languageItem } from "./settings_page.ts";
import { slotsPage } from "./slots_page.ts";

/** The ways from this game to another. */
export interface GameExits {
  patchChoices(): PatchChoices;
  library(): Promise<Page>;
}

export function gameMenu(context: PageContext, session: GameSession, exits: GameExits): Page {
  const { quit } = context;
  const items = (): Item[] => [
    ...crashItems(session),
    { label: t("Resume"), icon: "play_arrow", choose: () => "close" },
    { label: t("Save state"), icon: "save", choose: () => slotsPage(context, session, "save") },
    { label: t("Load state"), icon: "history", choose: () => slotsPage(context, session, "load") },
    { label: t("Controls"), icon: "sports_esports", choose: () => controlsPage(context, session) },
    { label: t("Picture and sound"), icon: "tv", choose: () => picturePage(context) },
    { label: t("Emulation"), icon: "speed", choose: () => emulationPage(context, session) },
    { label: t("Machine"), icon: "memory", choose: () => machinePage(context, session) },
    { label: t("Cheats"), icon: "auto_fix_high", choose: () => cheatsPage(context, session) },
    { label: t("Patches"), icon: "extension", choose: () => patchesPage(exits.patchChoices()) },
    ...context.extraItems("game"),
    { ...languageItem(context), help: undefined },
    { label: t("Reset"), icon: "restart_alt", choose: () => (context.press("reset"), "close") },
    { label: t("Library"), icon: "grid_view", choose: exits.library },
    ...quit ? [{ label: t("Quit"), icon: "power_settings_new", choose: quit }] : [],
  ];
  return {
    get title(): string {
      return setTitles(context.settings.language, session.game)[0];
    },
    subtitle: splitTitle(session.game.title)[1],
    items,
  };
}

function crashItems(session: GameSession): Item[] {
  const { crash } = session;
  if (!crash?.recording) return [];
  const choose = (): Outcome => (session.saveLastMinute(), "close");
  return [{ label: t("Save the last minute before the crash"), icon: "bug_report", help: crash.message, choose }];
}
