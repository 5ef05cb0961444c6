/** The library: a tile for each game, and a page of its versions. */
import type { GameAudit } from "../../../mod.ts";
import type { Item, Outcome, Page, TextField } from "../interface/page.ts";
import { keyboardPage } from "../interface/prompts.ts";
import { t, translatable } from "../language/translate.ts";
import { fileNameOf, type LibraryGame, matches } from "../library/gather.ts";
import type { Library } from "../library/library.ts";
import type { PageContext } from "./context.ts";
import { addFolderPage, type Folders } from "./folder_pages.ts";
import { aboutSet, setTitles, stateOf, timeText, titlesIn } from "./game_names.ts";
import { settingsPage } from "./settings_page.ts";

const LISTS = [translatable("All games"), translatable("Favourites"), translatable("Recent")] as const;

export interface LibraryActions {
  start(source: string): void;
  /** A sentence for an empty library. */
  howToAdd(): string;
  /** "Add games" browses these, or else calls `pickFiles`. */
  readonly folders?: Folders;
  readonly pickFiles?: () => void;
}

export function libraryPage(context: PageContext, library: Library, actions: LibraryActions): Page {
  let list: typeof LISTS[number] = "All games";
  const field: TextField = {
    text: "",
    get placeholder(): string {
      return t("Search");
    },
  };
  const timeOf = (game: LibraryGame): number => library.lastPlayed(library.usualVersion(game));
  const shown = (): LibraryGame[] => {
    const games = library.games.filter((game) => matches(game, field.text));
    if (list === "Favourites") return games.filter((game) => library.isFavourite(game));
    return list === "Recent" ? games.filter(timeOf).sort((a, b) => timeOf(b) - timeOf(a)) : games;
  };
  const rescan = async (): Promise<Outcome> => (await library.scan(), page);
  const addGames = (): Item => ({
    label: t("Add games"),
    icon: "create_new_folder",
    help: actions.howToAdd(),
    choose: () => actions.folders ? addFolderPage(context, actions.folders, "rompath", rescan) : actions.pickFiles?.(),
  });
  const search = (): Page => ({
    ...keyboardPage(t("Search"), field, () => "back"),
    get subtitle(): string {
      return t("Found: {count}", { count: shown().length });
    },
  });
  const button = (label: string, icon: string, choose: Item["choose"]): Item => ({ label, help: label, icon, choose });
  const page: Page = {
    title: "Coindoor",
    layout: "tiles",
    field,
    get text(): string | undefined {
      if (shown().length > 0) return undefined;
      if (field.text) return t("No game matches.");
      if (list === "Favourites") return t("Games that you mark with a star are listed here.");
      return list === "Recent" ? t("Games that you play are listed here.") : actions.howToAdd();
    },
    bar: () => [
      ...LISTS.map((name) => ({ label: t(name), isOn: name === list, choose: () => void (list = name) })),
      button(t("Search"), "search", search),
      { ...addGames(), help: t("Add games") },
      button(t("Settings"), "settings", () => settingsPage(context, actions.folders, () => library.scan())),
      ...context.quit ? [button(t("Quit"), "power_settings_new", context.quit)] : [],
    ],
    items: () => [
      ...shown().map((game) => gameItem(context, library, game, actions)),
      ...list === "All games" && !field.text ? [addGames(), ...context.extraItems("library")] : [],
    ],
  };
  return page;
}

function gameItem(context: PageContext, library: Library, game: LibraryGame, actions: LibraryActions): Item {
  const { versions } = game, usual = library.usualVersion(game), isAlone = versions.length === 1;
  const [label, other] = titlesIn(context.settings.language, game.title, game.nativeTitle);
  const version = usual.complete && usual.game && isAlone ? setTitles("en", usual.game)[1] : "";
  return {
    label,
    detail: other || [usual.game?.year, usual.game?.maker].filter(Boolean).join(" · ") || version,
    lettering: game.nativeTitle,
    value: isAlone ? stateOf(usual) : t("{count} versions", { count: versions.length }),
    help: [version, aboutSet(usual)].filter(Boolean).join(" · "),
    isDim: !versions.some(({ complete }) => complete),
    get picture(): Item["picture"] {
      return library.pictureOf(game, usual);
    },
    star: { isSet: library.isFavourite(game), toggle: () => library.toggleFavourite(game) },
    verb: isAlone ? t("Play") : t("Versions"),
    choose: () => isAlone ? actions.start(usual.source) : versionsPage(context, library, game, actions),
  };
}

function versionsPage(context: PageContext, library: Library, game: LibraryGame, { start }: LibraryActions): Page {
  const language = context.settings.language, [title, subtitle] = titlesIn(language, game.title, game.nativeTitle);
  const versionItem = (audit: GameAudit): Item => {
    const file = fileNameOf(audit.source), played = library.lastPlayed(audit);
    const [name, version] = audit.game ? setTitles(language, audit.game) : [file, ""];
    // Hacks of one set have one title, and only their files tell them apart.
    const [label, detail] = audit.game?.original
      ? [file, audit.game.title]
      : name === title && version
      ? [version, file]
      : [name, [version, file].filter(Boolean).join(" · ")];
    return {
      label,
      detail,
      value: stateOf(audit) || (played ? timeText(language, new Date(played)) : ""),
      help: aboutSet(audit),
      isDim: !audit.complete,
      get picture(): Item["picture"] {
        return library.pictureOf(game, audit) ?? library.pictureOf(game, library.usualVersion(game));
      },
      lettering: audit.game?.nativeTitles?.[0] ?? game.title,
      verb: t("Play"),
      choose: () => start(audit.source),
    };
  };
  const selected = game.versions.indexOf(library.usualVersion(game));
  return { title, subtitle, selected, items: () => game.versions.map(versionItem) };
}
