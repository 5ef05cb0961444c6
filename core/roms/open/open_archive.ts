/** Opens a zip, a 7z or a folder, whichever a thing is. */
import { type ByteSource, type Codecs, fileSource, memorySource, type Platform } from "../platform.ts";
import { reasonOf } from "../wording.ts";
import type { Archive } from "./archive.ts";
import { readFolder } from "./folder.ts";
import { readZip } from "./zip.ts";

const SEVEN_ZIP_MAGIC = [0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c];

type Contents = Omit<Archive, "label">;

export function openInMemory({ codecs }: Platform, label: string, data: Uint8Array): Promise<Archive> {
  return opened(label, () => readPacked(codecs, memorySource(data)));
}

export function openOnDisk({ codecs, storage }: Platform, path: string, isFolder: boolean): Promise<Archive> {
  return opened(path, () => {
    if (isFolder) return { entries: readFolder(storage!, codecs, path) };
    const item = storage!.stat(path);
    // The folder listed it, so its name has been spoilt on the way here.
    if (!item) throw new Error("its name cannot be read. Rename it");
    return readPacked(codecs, fileSource(storage!, path, item.size));
  });
}

async function opened(label: string, read: () => Contents | Promise<Contents>): Promise<Archive> {
  try {
    return { label, ...await read() };
  } catch (error) {
    return { label, entries: [], fault: reasonOf(error) };
  }
}

/** The format is told by the contents, as archives get the wrong extension. */
async function readPacked(codecs: Codecs, source: ByteSource): Promise<Contents> {
  if (source.size === 0) throw new Error("it is empty");
  const start = new Uint8Array(Math.min(source.size, SEVEN_ZIP_MAGIC.length));
  source.read(0, start);
  const sevenZip = (): Promise<typeof import("./seven_zip.ts")> => import("./seven_zip.ts");
  if (SEVEN_ZIP_MAGIC.every((byte, i) => start[i] === byte)) {
    return { entries: await (await sevenZip()).readSevenZip(source), isSolid: true };
  }
  return { entries: readZip(source, codecs, async (zip, target) => (await sevenZip()).unpackFromZip(zip, target)) };
}
