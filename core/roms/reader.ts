import { MiB } from "../arena.ts";
import { RomError } from "../errors.ts";
import { type Archive, type Entry, Limit } from "./archive.ts";
import { sameContents } from "./catalogue.ts";
import type { LoadListener } from "./finder.ts";
import { isUsable, type Located, type Match } from "./locate.ts";
import { damageMessage, faultsMessage, printable, reasonOf } from "./messages.ts";
import type { Codecs } from "./platform.ts";
import type { RomFile, RomReader } from "./rom_set.ts";
import type { Shelf } from "./shelf.ts";

/** Unpacks an entry and checks it against its own CRC. A failure is a `RomError` that speaks of `file`. */
export async function readEntry(
  codecs: Codecs,
  archive: Archive,
  entry: Entry,
  file: RomFile,
  into?: Uint8Array,
): Promise<Uint8Array> {
  try {
    if (entry.size > Limit.FILE_SIZE) throw new Error(`it is larger than ${Limit.FILE_SIZE / MiB} MB`);
    const data = into?.length === entry.size ? into : new Uint8Array(entry.size);
    await entry.unpack(data);
    if (codecs.crc32(data) !== entry.crc) throw new Error("its contents fail their checksum");
    return data;
  } catch (error) {
    throw new RomError(damageMessage(file, archive, reasonOf(error)), { cause: error });
  }
}

/** Reads the files of a set that was located, and reports how much of them has been read. */
export class SetReader implements RomReader {
  readonly #codecs: Codecs;
  readonly #shelf: Shelf;
  readonly #located: Located;
  readonly #listener: LoadListener;
  readonly #unread: Set<Match>;
  readonly #total: number;

  constructor(codecs: Codecs, shelf: Shelf, located: Located, listener: LoadListener) {
    this.#codecs = codecs;
    this.#shelf = shelf;
    this.#located = located;
    this.#listener = listener;
    this.#unread = new Set(located.matches.filter(isUsable));
    this.#total = this.#unreadSize;
    for (const { entry } of this.#unread) entry!.expect?.();
    listener.progress(0);
  }

  has(file: RomFile): boolean {
    return isUsable(this.#match(file));
  }

  async read(file: RomFile, into?: Uint8Array): Promise<Uint8Array> {
    const match = this.#match(file);
    if (!isUsable(match)) throw new RomError(faultsMessage({ ...this.#located, faults: [match] }, this.#shelf));
    const data = await readEntry(this.#codecs, match.archive!, match.entry!, file, into);
    if (this.#unread.delete(match) && this.#unread.size) this.#listener.progress(1 - this.#unreadSize / this.#total);
    return data;
  }

  async sample(set: string, name: string): Promise<Uint8Array | undefined> {
    const wanted = [name, `${name}.wav`].map((each) => each.toLowerCase());
    for (const place of this.#shelf.samples(set)) {
      const archive = await place.open();
      const entry = archive.entries.find((entry) => wanted.includes(entry.name.toLowerCase()));
      if (!entry) continue;
      try {
        return await readEntry(this.#codecs, archive, entry, entry);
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

  #match(file: RomFile): Match {
    const alike = this.#located.matches.filter((match) => sameContents(match.file, file));
    return alike.find((match) => match.file.name === file.name) ?? alike[0] ?? { file, verdict: "missing" };
  }
}
