/// <reference lib="dom" />
/** Files by name in one of the browser's IndexedDB databases. */

const VERSION = 1;
const FILES = "files";

export class Database {
  readonly #database: IDBDatabase;

  private constructor(database: IDBDatabase) {
    this.#database = database;
  }

  /** Rejects where the browser allows no storage. */
  static async open(name: string): Promise<Database> {
    const opening = indexedDB.open(name, VERSION);
    opening.onupgradeneeded = () => opening.result.createObjectStore(FILES);
    return new Database(await resultOf(opening));
  }

  async readAll(): Promise<Map<string, Uint8Array>> {
    const files = this.#database.transaction(FILES).objectStore(FILES);
    const [names, contents] = await Promise.all([resultOf(files.getAllKeys()), resultOf(files.getAll())]);
    return new Map(names.map((name, i) => [String(name), contents[i]]));
  }

  /** Replaces a file in one step; undefined removes it. */
  write(name: string, contents: Uint8Array | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const transaction = this.#database.transaction(FILES, "readwrite"), files = transaction.objectStore(FILES);
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error ?? new Error("The browser gave no reason."));
      if (contents) files.put(contents, name);
      else files.delete(name);
      // The page may be closing.
      transaction.commit();
    });
  }
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
