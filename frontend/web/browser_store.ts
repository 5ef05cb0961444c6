/// <reference lib="dom" />
import { MemoryStore } from "../session/files/store.ts";
import { Database } from "./database.ts";

const DATABASE = "coindoor";
/** These are for the player to pass on, and are downloaded rather than kept. */
const DOWNLOADS = /^(screenshots|recordings)\//;

/** The player's files in IndexedDB, by the names that they have on a desktop. All are read at the start. */
export class BrowserStore extends MemoryStore {
  #database: Database | undefined;

  constructor(readonly tell: (message: string) => void) {
    super();
  }

  /** Where the browser allows no storage, files last until the page is closed. */
  async open(): Promise<void> {
    try {
      const database = await Database.open(DATABASE);
      for (const [name, contents] of await database.readAll()) this.files.set(name, contents);
      this.#database = database;
    } catch (error) {
      this.tell(`Nothing will be kept, as the browser refuses storage: ${(error as Error).message}`);
    }
  }

  override write(name: string, contents: Uint8Array): void {
    if (DOWNLOADS.test(name)) return download(name.split("/")[1], contents);
    super.write(name, contents);
    this.#change(name, contents);
  }

  override remove(name: string): void {
    super.remove(name);
    this.#change(name, undefined);
  }

  #change(name: string, contents: Uint8Array | undefined): void {
    this.#database?.write(name, contents).catch((error: Error) =>
      this.tell(`The browser did not keep ${name}: ${error.message}`)
    );
  }
}

function download(name: string, contents: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([contents as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
