import { type ByteSource, fileSource, memorySource, type Platform } from "../platform.ts";
import { reasonOf } from "../wording.ts";
import type { Archive } from "./archive.ts";
import { readFolder } from "./folder.ts";
import type { SevenZipLister } from "./seven_zip.ts";
import { readZip } from "./zip.ts";

const SEVEN_ZIP_MAGIC = [0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c];

type Contents = Omit<Archive, "label">;

/** Opens a zip, a 7z or a folder, whichever a thing is. One that cannot be opened has a `fault`. */
export class ArchiveOpener {
  readonly #platform: Platform;
  #lister: Promise<SevenZipLister> | undefined;

  constructor(platform: Platform) {
    this.#platform = platform;
  }

  inMemory(label: string, data: Uint8Array): Promise<Archive> {
    return opened(label, () => this.#readPacked(memorySource(data)));
  }

  onDisk(path: string, isFolder: boolean): Promise<Archive> {
    const storage = this.#platform.storage!;
    return opened(path, () => {
      const item = storage.stat(path);
      if (!item) throw new Error(hasSpoiltName(path) ? "its name is not Unicode. Rename it" : "it is gone");
      if (isFolder) return { entries: readFolder(storage, this.#platform.codecs, path) };
      return this.#readPacked(fileSource(storage, path, item.size));
    });
  }

  /** The format is told by the contents, as archives get the wrong extension. */
  async #readPacked(source: ByteSource): Promise<Contents> {
    if (source.size === 0) throw new Error("it is empty");
    const start = new Uint8Array(Math.min(source.size, SEVEN_ZIP_MAGIC.length));
    source.read(0, start);
    if (SEVEN_ZIP_MAGIC.every((byte, i) => start[i] === byte)) {
      const lister = await (this.#lister ??= import("./seven_zip.ts").then((module) => new module.SevenZipLister()));
      return { entries: await lister.list(source), isSolid: true };
    }
    const unpackOther = async (zip: ByteSource, target: Uint8Array): Promise<void> =>
      await (await import("./seven_zip.ts")).unpackFromZip(zip, target);
    return { entries: readZip(source, this.#platform.codecs, unpackOther) };
  }
}

/** Whether a name had bytes that are not UTF-8. The runtime replaces those, and then cannot find the file again. */
export function hasSpoiltName(path: string): boolean {
  return path.includes("\ufffd");
}

async function opened(label: string, read: () => Contents | Promise<Contents>): Promise<Archive> {
  try {
    return { label, ...await read() };
  } catch (error) {
    return { label, entries: [], fault: reasonOf(error) };
  }
}
