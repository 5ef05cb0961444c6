/** The library's page of settings: those that belong to no game. */
import type { Item, Page } from "../interface/page.ts";
import { LANGUAGE_NAMES } from "../language/languages.ts";
import { t } from "../language/translate.ts";
import type { PageContext } from "./context.ts";
import { type Folders, foldersPage } from "./folder_pages.ts";
import { picturePage } from "./picture_page.ts";
import { settingItem } from "./setting_items.ts";

export function languageItem({ settings }: PageContext): Item {
  return settingItem(settings, "language", {
    label: t("Language"),
    icon: "language",
    help: t("The Chinese translation is model-written."),
    names: { auto: t("As the system"), ...LANGUAGE_NAMES },
  });
}

export function settingsPage(context: PageContext, folders: Folders | undefined, rescan: () => Promise<void>): Page {
  const folderItems = (folders: Folders): Item[] => [
    { label: t("Game folders"), icon: "folder", choose: () => foldersPage(context, folders, "rompath", rescan) },
    {
      label: t("Thumbnail folders"),
      icon: "photo_library",
      help: t("A game that you have not played gets its picture from these."),
      choose: () => foldersPage(context, folders, "thumbnails", rescan),
    },
    { label: t("Look for games again"), icon: "refresh", choose: async () => (await rescan(), "back" as const) },
  ];
  return {
    get title(): string {
      return t("Settings");
    },
    items: () => [
      languageItem(context),
      { label: t("Picture and sound"), icon: "tv", choose: () => picturePage(context) },
      ...folders ? folderItems(folders) : [],
    ],
  };
}
