/** The pages that choose folders of games and of thumbnails. */
import type { Item, Outcome, Page } from "../interface/page.ts";
import { confirmation } from "../interface/prompts.ts";
import { t } from "../language/translate.ts";
import type { PageContext } from "./context.ts";

export interface Folder {
  readonly name: string;
  readonly path: string;
}

export interface FolderListing {
  /** Undefined at the top. */
  readonly parent: string | undefined;
  readonly folders: readonly Folder[];
  /** How many zip and 7z files lie directly in it. */
  readonly archives: number;
}

/** The computer's folders, where a frontend can see them. */
export interface Folders {
  /** Where browsing can begin: the home folder, drives and the like. */
  places(): readonly Folder[];
  /** Throws a `CoindoorError` if the folder cannot be read. */
  list(path: string): FolderListing;
}

type FolderSetting = "rompath" | "thumbnails";

/** Browses to a folder and adds it to a setting. `after` says where to go then. */
export function addFolderPage(
  { settings }: PageContext,
  folders: Folders,
  setting: FolderSetting,
  after: () => Promise<Outcome>,
): Page {
  const title = setting === "rompath" ? t("Add games") : t("Add thumbnails");
  // A folder that is open already is gone back to, so that going up and down does not pile up pages.
  const open = new Map<string, Page>();
  const link = ({ name, path }: Folder, icon = "folder"): Item => ({
    label: name,
    icon,
    choose: () => open.get(path) ?? open.set(path, folderPage(path)).get(path),
  });
  const folderPage = (path: string): Page => {
    const { parent, folders: inside, archives } = folders.list(path);
    const use = (): Promise<Outcome> => {
      settings.change([setting], [...new Set([...settings.file.asWritten(setting), path])]);
      return after();
    };
    const value = archives && setting === "rompath" ? t("Archives: {count}", { count: archives }) : "";
    const items = [
      { label: t("Use this folder"), icon: "check", value, choose: use },
      ...parent === undefined ? [] : [link({ name: t("Up one folder"), path: parent }, "drive_folder_upload")],
      ...inside.map((folder) => link(folder)),
    ];
    return { title, subtitle: path, items: () => items, onClose: () => open.delete(path) };
  };
  const text = setting === "rompath"
    ? t("Choose the folder that holds your zip or 7z files. Nothing in it is moved or changed.")
    : t("Choose MAME's snap or titles folder, or RetroArch's thumbnails folder.");
  const places = folders.places().map((place) => ({ ...link(place, "storage"), detail: place.path }));
  return { title, text, items: () => places };
}

/** Lists a setting's folders, and adds and removes them. `changed` is called after either. */
export function foldersPage(
  context: PageContext,
  folders: Folders,
  setting: FolderSetting,
  changed: () => Promise<void>,
): Page {
  const { settings } = context, after = async (): Promise<Outcome> => (await changed(), page);
  const removal = (path: string): Page =>
    confirmation(path, t("Coindoor will stop looking in this folder. Its files stay where they are."), {
      label: t("Remove from the list"),
      choose(): Promise<Outcome> {
        settings.change([setting], settings.file.asWritten(setting).filter((each) => each !== path));
        return after();
      },
    });
  const page: Page = {
    title: setting === "rompath" ? t("Game folders") : t("Thumbnail folders"),
    items: () => [
      { label: t("Add a folder"), icon: "add", choose: () => addFolderPage(context, folders, setting, after) },
      ...settings.file.asWritten(setting).map((path) => ({
        label: path,
        icon: "folder",
        verb: t("Remove"),
        choose: () => removal(path),
      })),
    ],
  };
  return page;
}
