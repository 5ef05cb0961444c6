/** The files of a patch, whether they lie in a folder, in an archive or loose in memory. */
import { MiB } from "../../arena.ts";
import type { GameFile } from "../api.ts";
import { type Archive, readEntry } from "../open/archive.ts";
import { ArchiveOpener } from "../open/archive_opener.ts";
import type { Platform, Storage } from "../platform.ts";

const LOOSE_FILE = /\.(ips|dat)$/i;
const INSIDE_ARCHIVE = /^(.*\.(?:zip|7z))[/\\](.+)$/is;
/** docs/roms.md states the same. */
const Largest = { IPS: 64 * MiB, LIST: 1 * MiB } as const;

export interface PatchFile {
  /** What messages call it. */
  readonly label: string;
  /** The names of its folders, as far as they are known, and then its own. */
  readonly path: readonly string[];
  read(): Promise<Uint8Array>;
}

export interface PatchSource {
  /** The file that the user named; or every `.ips` and `.dat` file of the folder or archive that they named. */
  readonly files: readonly PatchFile[];
  /** The file at a path, in any case. */
  find(path: readonly string[]): PatchFile | undefined;
}

/** A path may lead into an archive: `pack.zip/hard.dat`. A failure is an error whose message says why. */
export async function openPatchSource(
  platform: Platform,
  patch: string | GameFile,
  given: readonly GameFile[],
): Promise<PatchSource> {
  const { storage } = platform, opener = new ArchiveOpener(platform);
  const inMemory = typeof patch === "string" ? given.find(({ name }) => name === patch) : patch;
  if (inMemory && !LOOSE_FILE.test(inMemory.name)) {
    return sourceOfArchive(platform, await opener.inMemory(inMemory.name, inMemory.data));
  }
  if (inMemory) return sourceOfLooseFiles(inMemory, given);
  const path = patch as string, item = storage?.stat(path);
  if (item && !item.isFolder && LOOSE_FILE.test(path)) return sourceOnDisk(storage!, path, undefined);
  if (item?.isFolder) return sourceOnDisk(storage!, path, await opener.onDisk(path, true));
  if (item) return sourceOfArchive(platform, await opener.onDisk(path, false));
  const [, archive, inner] = path.match(INSIDE_ARCHIVE) ?? [];
  if (!archive) throw new Error("there is no such file or folder");
  const source = await openPatchSource(platform, archive, given), file = source.find(inner.split(/[/\\]/));
  if (!file) throw new Error(`${archive} holds no ${inner}`);
  return { ...source, files: [file] };
}

function sourceOfArchive({ codecs }: Platform, archive: Archive): PatchSource {
  if (archive.fault) throw new Error(archive.fault);
  const entries = archive.entries.filter(({ name }) => LOOSE_FILE.test(name));
  const files = entries.map((entry) =>
    patchFile(
      `${archive.label}/${entry.path}`,
      entry.path.split("/"),
      entry.size,
      () => readEntry(codecs, archive, entry, entry),
    )
  );
  return { files, find: (path) => files.find((file) => isSamePath(file.path, path)) };
}

/** Files that are dropped on a page have lost their folders. */
function sourceOfLooseFiles(named: GameFile, given: readonly GameFile[]): PatchSource {
  const files = [named, ...given].map(({ name, data }) =>
    patchFile(name, name.split(/[/\\]/), data.length, () => data)
  );
  return {
    files: files.slice(0, 1),
    find: (path) =>
      files.find((file) => isSamePath(file.path, path)) ??
        files.find((file) => isSamePath(file.path, path.slice(-1))),
  };
}

/** Paths start one folder above the patch's own, which is as far as FinalBurn Neo's lists reach. */
function sourceOnDisk(storage: Storage, named: string, folder: Archive | undefined): PatchSource {
  if (folder?.fault) throw new Error(folder.fault);
  const own = storage.identity(folder ? named : storage.split(named).folder);
  const { folder: root, name: ownName } = storage.split(own);
  const fileAt = (location: string, path: readonly string[]): PatchFile => {
    const size = storage.stat(location)?.size ?? 0;
    return patchFile(location, path, size, () => {
      const data = new Uint8Array(size);
      storage.read(location, 0, data);
      return data;
    });
  };
  const find = (path: readonly string[]): PatchFile | undefined => {
    let location = root;
    for (const name of path) {
      const spelt = storage.stat(storage.join(location, name)) ? name : nameInAnyCase(storage, location, name);
      if (spelt === undefined) return undefined;
      location = storage.join(location, spelt);
    }
    return fileAt(location, path);
  };
  const files = folder?.entries.filter(({ name }) => LOOSE_FILE.test(name))
    .map(({ path }) => fileAt(storage.join(named, path), [ownName, ...path.split("/")]));
  return { files: files ?? [fileAt(named, [ownName, storage.split(named).name])], find };
}

function nameInAnyCase(storage: Storage, folder: string, name: string): string | undefined {
  if (!storage.stat(folder)?.isFolder) return undefined;
  for (const item of storage.list(folder)) if (isSamePath([item.name], [name])) return item.name;
}

function patchFile(
  label: string,
  path: readonly string[],
  size: number,
  read: () => Uint8Array | Promise<Uint8Array>,
): PatchFile {
  const largest = /\.dat$/i.test(label) ? Largest.LIST : Largest.IPS;
  return {
    label,
    path,
    async read(): Promise<Uint8Array> {
      if (size > largest) throw new Error(`it is larger than ${largest / MiB} MB`);
      return await read();
    },
  };
}

export function isSamePath(a: readonly string[], b: readonly string[]): boolean {
  const plain = (path: readonly string[]): string => path.join("/").normalize().toLowerCase();
  return plain(a) === plain(b);
}
