import { RomError } from "../../errors.ts";
import type { LoadListener } from "../api.ts";
import { sameContents } from "../known_sets.ts";
import { readEntry } from "../open/archive.ts";
import type { RomFile, RomReader } from "../rom_set.ts";
import { printable, reasonOf } from "../wording.ts";
import { faultsMessage } from "./faults_message.ts";
import { type Gathered, isUsable, type Match, type Search } from "./gather_files.ts";

/** What is done to one file's contents after they are read. */
export interface Edit {
  /** The file's size afterwards, which is no less than before. */
  readonly size: number;
  apply(contents: Uint8Array): void;
}

/** Reads the files that were gathered for a set, and reports how much of them has been read. */
export class SetReader implements RomReader {
  readonly #search: Search;
  readonly #gathered: Gathered;
  readonly #edits: ReadonlyMap<Match, Edit>;
  readonly #listener: LoadListener;
  readonly #unread: Set<Match>;
  readonly #total: number;

  constructor(search: Search, gathered: Gathered, edits: ReadonlyMap<Match, Edit>, listener: LoadListener) {
    this.#search = search;
    this.#gathered = gathered;
    this.#edits = edits;
    this.#listener = listener;
    this.#unread = new Set(gathered.matches.filter(isUsable));
    this.#total = this.#unreadSize;
    for (const { entry } of this.#unread) entry!.expect?.();
    listener.progress(0);
  }

  has(file: RomFile): boolean {
    return isUsable(this.#match(file));
  }

  async read(file: RomFile, into?: Uint8Array): Promise<Uint8Array> {
    const { codecs, romPath } = this.#search;
    const match = this.#match(file), { archive, entry } = match, edit = this.#edits.get(match);
    if (!isUsable(match)) throw new RomError(faultsMessage({ ...this.#gathered, faults: [match] }, romPath));
    let data: Uint8Array;
    if (edit) {
      data = into?.length === edit.size ? into.fill(0, entry!.size) : new Uint8Array(edit.size);
      await readEntry(codecs, archive!, entry!, match.file, data.subarray(0, entry!.size));
      edit.apply(data);
    } else data = await readEntry(codecs, archive!, entry!, match.file, into);
    if (this.#unread.delete(match) && this.#unread.size) this.#listener.progress(1 - this.#unreadSize / this.#total);
    return data;
  }

  async sample(set: string, name: string): Promise<Uint8Array | undefined> {
    const wanted = [name, `${name}.wav`].map((each) => each.toLowerCase());
    for (const place of this.#search.romPath.samples(set)) {
      const archive = await place.open();
      const entry = archive.entries.find((entry) => wanted.includes(entry.name.toLowerCase()));
      if (!entry) continue;
      try {
        return await readEntry(this.#search.codecs, archive, entry, entry);
      } catch (error) {
        this.#listener.warn(`${reasonOf(error)} The game runs without ${printable(entry.name)}.`);
      }
    }
  }

  /** Reports the end of loading, whichever files the system had no use for. */
  close(): void {
    if (![...this.#unread].some(({ file }) => !file.optional)) this.#listener.progress(1);
  }

  get #unreadSize(): number {
    return [...this.#unread].reduce((sum, { file }) => sum + file.size, 0);
  }

  /** A changed game asks for a file by the original's name and CRC, with the size that it has now. */
  #match(file: RomFile): Match {
    const { matches } = this.#gathered;
    return matches.find((match) => match.file.name === file.name && match.file.crc === file.crc) ??
      matches.find((match) => sameContents(match.file, file)) ?? { file, verdict: "missing" };
  }
}
