/** Keeps what was used lately. When the newer half is full, the older half is dropped. */
export class RecentCache<Value> {
  readonly #half: number;
  #newer = new Map<string, Value>();
  #older = new Map<string, Value>();

  constructor(capacity: number) {
    this.#half = capacity / 2;
  }

  get(key: string, make: () => Value): Value {
    const kept = this.#newer.get(key);
    if (kept !== undefined) return kept;
    const value = this.#older.get(key) ?? make();
    if (this.#newer.size >= this.#half) [this.#older, this.#newer] = [this.#newer, new Map()];
    this.#newer.set(key, value);
    return value;
  }

  clear(): void {
    this.#newer.clear();
    this.#older.clear();
  }
}
