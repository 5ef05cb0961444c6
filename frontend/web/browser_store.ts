/// <reference lib="dom" />
import { MemoryStore } from "../session/files/store.ts";

const DATABASE = "coindoor";
const VERSION = 1;
const FILES = "files";
/** These are for the player to pass on, and are downloaded rather than kept. */
const DOWNLOADS = /^(screenshots|recordings)\//;

/** The player's files in IndexedDB, by the names that they have on a desktop. All are read at the start. */
export class BrowserStore extends MemoryStore {
  #database: IDBDatabase | undefined;

  constructor(readonly tell: (message: string) => void) {
    super();
  }

  /** Where the browser allows no storage, files last until the page is closed. */
  async open(): Promise<void> {
    try {
      const opening = indexedDB.open(DATABASE, VERSION);
      opening.onupgradeneeded = () => opening.result.createObjectStore(FILES);
      const database = await resultOf(opening), files = database.transaction(FILES).objectStore(FILES);
      const [names, contents] = await Promise.all([resultOf(files.getAllKeys()), resultOf(files.getAll())]);
      names.forEach((name, i) => this.files.set(String(name), contents[i]));
      this.#database = database;
    } catch (error) {
      this.tell(`Nothing will be kept, as the browser refuses storage: ${(error as Error).message}`);
    }
  }

  override write(name: string, contents: Uint8Array): void {
    if (DOWNLOADS.test(name)) return download(name.split("/")[1], contents);
    super.write(name, contents);
    this.#change(name, (files) => files.put(contents, name));
  }

  override remove(name: string): void {
    super.remove(name);
    this.#change(name, (files) => files.delete(name));
  }

  #change(name: string, action: (files: IDBObjectStore) => void): void {
    const transaction = this.#database?.transaction(FILES, "readwrite");
    if (!transaction) return;
    transaction.onabort = () => this.tell(`The browser did not keep ${name}: ${transaction.error?.message}`);
    action(transaction.objectStore(FILES));
    // The page may be closing.
    transaction.commit();
  }
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function download(name: string, contents: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([contents as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
