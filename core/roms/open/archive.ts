import { MiB } from "../../arena.ts";
import { RomError } from "../../errors.ts";
import type { Codecs } from "../platform.ts";
import type { RomFile } from "../rom_set.ts";
import { describeFile, printable, reasonOf } from "../wording.ts";

/** What is refused outright. docs/roms.md states the same. */
export const Limit = {
  /** Files in one archive or folder. */
  ENTRIES: 10_000,
  /** Bytes of one file that is read. */
  FILE_SIZE: 128 * MiB,
  /** Bytes in all of a folder or a 7z, as any of them may have to be read to reach a ROM. */
  TOTAL_SIZE: 2048 * MiB,
} as const;

export const NEEDS_PASSWORD = "it needs a password";

/** A file in an archive or folder. Its `name` is without folders. */
export interface Entry extends RomFile {
  /** From the archive's root, with forward slashes. */
  readonly path: string;
  /** Fills `target` with the entry, or with its start if it is shorter. A failure's message says why not. */
  unpack(target: Uint8Array): void | Promise<void>;
  /** Says that it will be unpacked, so that a solid archive can do so for many entries in one pass. */
  expect?(): void;
}

/** A zip, a 7z or a folder, opened. */
export interface Archive {
  /** What messages call it: its path, or the name of a file in memory. */
  readonly label: string;
  readonly entries: readonly Entry[];
  /** Why it cannot be opened, in which case it has no entries. */
  readonly fault?: string;
  /** True if reaching one entry may mean unpacking all before it. */
  readonly isSolid?: boolean;
}

/** Unpacks an entry and checks it against its own CRC. A failure is a `RomError` that speaks of `file`. */
export async function readEntry(
  codecs: Codecs,
  { label }: Archive,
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
    const what = `${describeFile(file)} in ${printable(label)}`;
    const cure = reasonOf(error) === NEEDS_PASSWORD ? "Unpack it, and give the folder" : "Replace it with a good copy";
    throw new RomError(`${what} cannot be read: ${reasonOf(error)}. ${cure}.`, { cause: error });
  }
}

/** Up to `length` bytes from an entry's start, unchecked; none if they cannot be read. */
export async function peekEntry(entry: Entry, length: number): Promise<Uint8Array> {
  const start = new Uint8Array(Math.min(entry.size, length));
  try {
    await entry.unpack(start);
    return start;
  } catch {
    // If the entry is needed, reading it in full tells the user why it failed.
    return start.subarray(0, 0);
  }
}

export function unopenedMessage({ label, fault }: Archive): string {
  return `${printable(label)} cannot be opened: ${fault}.`;
}

/** Whether a path is something that a file manager left behind. */
export function isClutter(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\._|\.DS_Store$)/.test(path);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The subfolder that holds an entry, in lower case. In a merged set it is a clone's name. */
export function folderOf({ path }: Entry): string | undefined {
  return path.toLowerCase().split("/").at(-2);
}

/** A file's name without its last extension. */
export function stemOf(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, "");
}

export function checkEntryCount(count: number): void {
  if (count > Limit.ENTRIES) throw new Error(`it holds more than ${Limit.ENTRIES} files`);
}

export function checkTotalSize(entries: readonly Entry[]): void {
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  if (total > Limit.TOTAL_SIZE) throw new Error(`it holds more than ${Limit.TOTAL_SIZE / MiB} MB`);
}
