/// <reference lib="dom" />
/** The dropped files that the player has agreed to keep in the browser, and the asking. */
import type { GameFile } from "../../mod.ts";
import type { Item, Page } from "../session/interface/page.ts";
import { confirmation } from "../session/interface/prompts.ts";
import { t } from "../session/language/translate.ts";
import { Database } from "./database.ts";
import { element } from "./toolbar.ts";

const DATABASE = "coindoor-games";
const MiB = 1 << 20;

export class KeptGames {
  readonly #tell: (message: string) => void;
  readonly #opening = Database.open(DATABASE).catch(() => undefined);
  readonly #question = element("keep");
  /** By name, the size of each file that is kept. */
  readonly #sizes = new Map<string, number>();
  /** The files that the question on the page is about. */
  readonly #offered = new Map<string, GameFile>();

  constructor(tell: (message: string) => void) {
    this.#tell = tell;
    element("keep-yes").onclick = () => this.#keep(this.#closeQuestion());
    element("keep-no").onclick = () => this.#closeQuestion();
  }

  /** The files of earlier visits. */
  async read(): Promise<GameFile[]> {
    const files = await (await this.#opening)?.readAll().catch((error: Error) => {
      this.#tell(`${t("The games that were kept cannot be read.")} ${error.message}`);
    });
    for (const [name, { length }] of files ?? []) this.#sizes.set(name, length);
    return [...files ?? []].map(([name, data]) => ({ name, data }));
  }

  /** Asks whether to keep files, while the game plays on. */
  async offer(files: readonly GameFile[]): Promise<void> {
    if (files.length === 0 || !await this.#opening) return;
    for (const file of files) this.#offered.set(file.name, file);
    element("keep-names").textContent = [...this.#offered.keys()].slice(0, 3).join(", ") +
      (this.#offered.size > 3 ? "…" : "");
    this.#question.hidden = false;
  }

  /** The item that leads to the list of kept files, while there are any. */
  menuItems(): Item[] {
    const items = (): Item[] =>
      [...this.#sizes].map(([name, size]) => {
        const remove: Item = { label: t("Remove"), choose: async () => (await this.#write(name), "back" as const) };
        const text = t("It stays until this page is closed. Its saves are kept.");
        return { label: name, value: `${(size / MiB).toFixed(1)} MB`, choose: () => confirmation(name, text, remove) };
      });
    const page: Page = { title: t("Kept in this browser"), text: t("Choose a file to remove it."), items };
    return this.#sizes.size > 0 ? [{ label: page.title, icon: "storage", choose: () => page }] : [];
  }

  #closeQuestion(): GameFile[] {
    const files = [...this.#offered.values()];
    this.#offered.clear();
    this.#question.hidden = true;
    return files;
  }

  async #keep(files: readonly GameFile[]): Promise<void> {
    // Without this a browser that is short of room may clear the site by itself.
    navigator.storage?.persist?.().catch(() => {});
    for (const { name, data } of files) await this.#write(name, data);
  }

  async #write(name: string, data?: Uint8Array): Promise<void> {
    try {
      await (await this.#opening)!.write(name, data);
      if (data) this.#sizes.set(name, data.length);
      else this.#sizes.delete(name);
    } catch (error) {
      this.#tell(`${t("The browser did not keep {name}.", { name })} ${(error as Error).message}`);
    }
  }
}
