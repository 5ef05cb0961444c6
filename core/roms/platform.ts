/** What finding ROMs needs of the runtime. */

/** A file that is read in pieces. */
export interface ByteSource {
  readonly size: number;
  /** Fills `target` from `position` on, or throws an error whose message says why not. */
  read(position: number, target: Uint8Array): void;
  /** The same for megabytes, where there is a faster way to read those. */
  readMuch?(position: number, target: Uint8Array): Promise<void>;
}

/** Something in a folder. Links are followed. */
export interface FolderItem {
  readonly name: string;
  readonly isFolder: boolean;
}

/** A file system. Failures are errors whose messages say why. */
export interface Storage {
  /** Undefined if there is no file or folder at `path`. */
  stat(path: string): { readonly isFolder: boolean; readonly size: number } | undefined;
  list(folder: string): Iterable<FolderItem>;
  /** Fills `target` from `position` of the file on. */
  read(path: string, position: number, target: Uint8Array): void;
  /** The same for megabytes, where there is a faster way to read those. */
  readMuch?(path: string, position: number, target: Uint8Array): Promise<void>;
  join(folder: string, name: string): string;
  /** The folder that holds `path`, and its name there. */
  split(path: string): { readonly folder: string; readonly name: string };
  /** The same text for any two paths of one thing. */
  identity(path: string): string;
}

/** The two routines in which loading spends its time. */
export interface Codecs {
  crc32(data: Uint8Array): number;
  /** Unpacks raw deflate data into `target`. It throws, or leaves rubbish, if they are damaged. */
  inflate(packed: ByteSource, target: Uint8Array): void | Promise<void>;
}

export interface Platform {
  /** Undefined where there is no file system, as in a browser. */
  readonly storage: Storage | undefined;
  readonly codecs: Codecs;
}

export function memorySource(data: Uint8Array): ByteSource {
  return {
    size: data.length,
    read(position: number, target: Uint8Array): void {
      if (position < 0 || position + target.length > data.length) throw new Error("it ends too soon");
      target.set(data.subarray(position, position + target.length));
    },
  };
}

export function fileSource(storage: Storage, path: string, size: number): ByteSource {
  return {
    size,
    read: (position, target) => storage.read(path, position, target),
    readMuch: storage.readMuch && ((position, target) => storage.readMuch!(path, position, target)),
  };
}

/**
 * Frees a large temporary array now: left to the collector, a set's worth of them would pile up. From then on V8 tests
 * every access of a typed array for a freed buffer, which slows the interpreters by a tenth. So a zip is read without it.
 */
export function discard(bytes: Uint8Array): void {
  (bytes.buffer as ArrayBuffer).transfer?.(0);
}
