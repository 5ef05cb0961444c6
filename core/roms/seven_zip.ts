/** 7-Zip itself, compiled to WebAssembly: for 7z archives, and for a zip's rarer methods. It is loaded on demand. */
import type { SevenZipModule, SevenZipModuleFactory } from "7z-wasm";
import { baseName, checkEntryCount, checkTotalSize, type Entry, isClutter } from "./archive.ts";
import { type ByteSource, discard } from "./platform.ts";

const ARCHIVE = "/archive";
const WANTED = "/wanted";
const OUTPUT = "/output";
/** With a password given, 7-Zip fails on an encrypted archive rather than asking. */
const SWITCHES = ["-p-", "-y", "-bd", "-sccUTF-8"];

/** The parts of a node of Emscripten's in-memory file system that let a file be read from elsewhere, or taken away. */
interface MemoryNode {
  usedBytes: number;
  contents: Uint8Array | null;
  stream_ops: object;
}

/** Lists a 7z, or throws an error whose message says what is wrong with it. */
export async function readSevenZip(source: ByteSource): Promise<Entry[]> {
  const { status, output } = await run(source, () => ["l", "-t7z", "-slt", "-ba", ...SWITCHES, ARCHIVE]);
  if (status !== 0) throw new Error("it is damaged, cut short or locked with a password");
  const expected = new Set<string>();
  const unpacked = new Map<string, Uint8Array>();
  const entries = listing(output).map(({ path, size, crc }): Entry => ({
    path,
    name: baseName(path),
    size,
    crc,
    expect: () => expected.add(path),
    async unpack(target: Uint8Array): Promise<void> {
      if (!unpacked.has(path)) {
        for (const [name, data] of await extract(source, "7z", [...expected.add(path)])) unpacked.set(name, data);
        expected.clear();
      }
      take(unpacked, path, target);
    },
  }));
  checkEntryCount(entries.length);
  checkTotalSize(entries);
  return entries;
}

/** Unpacks one entry of a zip that uses LZMA, Zstandard, bzip2 or Deflate64. */
export async function unpackFromZip(source: ByteSource, path: string, target: Uint8Array): Promise<void> {
  take(await extract(source, "zip", [path], target.length), path, target);
}

function take(unpacked: Map<string, Uint8Array>, path: string, target: Uint8Array): void {
  const data = unpacked.get(path);
  unpacked.delete(path);
  if (data?.length !== target.length) throw new Error("it is damaged or needs a password");
  target.set(data);
  discard(data);
}

function listing(output: string): { path: string; size: number; crc: number }[] {
  return output.split("\n\n").flatMap((block) => {
    const field = (name: string): string => block.match(new RegExp(`(?:^|\\s)${name} = (.*)$`, "m"))?.[1] ?? "";
    const path = field("Path"), crc = field("CRC");
    // Folders and empty files have no CRC.
    return crc && !isClutter(path) ? [{ path, size: Number(field("Size")), crc: parseInt(crc, 16) }] : [];
  });
}

/** `limit` is for a zip's entry, whose stated size 7-Zip does not hold it to. */
async function extract(
  source: ByteSource,
  type: string,
  paths: readonly string[],
  limit = Infinity,
): Promise<Map<string, Uint8Array>> {
  const { files } = await run(source, (files) => {
    files.writeFile(WANTED, paths.join("\n"));
    limitWrites(files, limit);
    return ["x", `-t${type}`, "-spd", "-ssc", "-scsUTF-8", `-o${OUTPUT}`, ...SWITCHES, ARCHIVE, `@${WANTED}`];
  });
  return new Map(paths.flatMap((path): [string, Uint8Array][] => {
    try {
      const { contents, usedBytes } = nodeAt(files, `${OUTPUT}/${path}`);
      return contents ? [[path, contents.subarray(0, usedBytes)]] : [];
    } catch {
      // 7-Zip got no further than an earlier file; whoever wants this one is told that it is damaged.
      return [];
    }
  }));
}

type Files = SevenZipModule["FS"];

function limitWrites(files: Files, limit: number): void {
  const write = files.write;
  let written = 0;
  files.write = (stream, ...rest) => {
    const isOutput = (stream as unknown as { path: string }).path.startsWith(OUTPUT);
    if (isOutput && (written += rest[2]) > limit) throw new Error("it is longer than its header says");
    return write(stream, ...rest);
  };
}

/** Runs one command in a fresh 7-Zip, which sees nothing but the archive. */
async function run(
  source: ByteSource,
  prepare: (files: Files) => string[],
): Promise<{ status: unknown; output: string; files: Files }> {
  const create = (await import("7z-wasm")).default as unknown as SevenZipModuleFactory;
  const lines: string[] = [];
  const program = await create({ print: (line) => lines.push(line), printErr: () => {}, stdin: () => null! });
  mount(program.FS, source);
  // Emscripten passes the command's status on to the process, where there is one.
  const { process } = globalThis as { process?: { exitCode?: unknown } };
  const exitCode = process?.exitCode;
  let status: unknown;
  try {
    status = program.callMain(prepare(program.FS));
  } catch (failure) {
    status = failure;
  } finally {
    if (process && process.exitCode !== exitCode) process.exitCode = exitCode ?? 0;
  }
  return { status, output: lines.join("\n"), files: program.FS };
}

/** Makes the archive appear as a file, without copying it. */
function mount(files: Files, source: ByteSource): void {
  files.writeFile(ARCHIVE, "");
  const node = nodeAt(files, ARCHIVE);
  node.usedBytes = source.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_: unknown, heap: Int8Array, offset: number, length: number, position: number): number {
      const count = Math.max(0, Math.min(length, source.size - position));
      if (count) source.read(position, new Uint8Array(heap.buffer, heap.byteOffset + offset, count));
      return count;
    },
  };
}

function nodeAt(files: Files, path: string): MemoryNode {
  return files.lookupPath(path).node as unknown as MemoryNode;
}
