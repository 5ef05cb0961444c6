import { checkEntryCount, checkTotalSize, type Entry, isClutter, Limit } from "./archive.ts";
import { type Codecs, discard, type Storage } from "../platform.ts";

/** Levels of subfolders that are entered: a merged set has one, and unpacking it often adds another. */
const DEPTH = 2;
/** In place of the CRC of a file that cannot be read. It matches no ROM. */
const UNREADABLE = -1;

/** Lists an unpacked set. A file is read for its CRC only when that is first asked for. */
export function readFolder(storage: Storage, codecs: Codecs, root: string): Entry[] {
  const entries: Entry[] = [];
  let seen = 0;
  const walk = (folder: string, prefix: string, depth: number): void => {
    for (const { name, isFolder } of storage.list(folder)) {
      checkEntryCount(++seen);
      const location = storage.join(folder, name), path = prefix + name;
      if (name.startsWith(".") || isClutter(path)) continue;
      if (isFolder && depth < DEPTH && !storage.stat(location)) {
        throw new Error(`the name of ${path} is not Unicode. Rename it`);
      }
      if (!isFolder) entries.push(fileEntry(storage, codecs, location, path, name));
      else if (depth < DEPTH) walk(location, `${path}/`, depth + 1);
    }
  };
  walk(root, "", 0);
  checkTotalSize(entries);
  return entries.sort((a, b) => a.path < b.path ? -1 : 1);
}

function fileEntry(storage: Storage, codecs: Codecs, location: string, path: string, name: string): Entry {
  const size = storage.stat(location)?.size ?? 0;
  const unpack = (target: Uint8Array): void => storage.read(location, 0, target);
  const checksum = (): number => {
    const data = new Uint8Array(size);
    try {
      unpack(data);
      return codecs.crc32(data);
    } catch {
      // If the file is needed, reading it again tells the user why it failed.
      return UNREADABLE;
    } finally {
      discard(data);
    }
  };
  let crc: number | undefined;
  return {
    path,
    name,
    size,
    unpack,
    get crc(): number {
      return crc ??= size > Limit.FILE_SIZE ? UNREADABLE : checksum();
    },
  };
}
