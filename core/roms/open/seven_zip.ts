/** 7-Zip itself, compiled to WebAssembly: for 7z archives, and for a zip's rarer methods. It is loaded on demand. */
import type { SevenZipModule, SevenZipModuleFactory } from "7z-wasm";
import { baseName, checkEntryCount, checkTotalSize, type Entry, isClutter } from "./archive.ts";
import { type ByteSource, discard } from "../platform.ts";

const ARCHIVE = "/archive";
const WANTED = "/wanted";
const STANDARD_OUTPUT = 1;
/** With a password given, 7-Zip fails on an encrypted archive rather than asking. */
const SWITCHES = ["-p-", "-y", "-bd", "-sccUTF-8"];

type Files = SevenZipModule["FS"];

/** An entry's path, and where its contents go. */
type Order = readonly [path: string, target: Uint8Array];

/** Lists a 7z, or throws an error whose message says what is wrong with it. */
export async function readSevenZip(source: ByteSource): Promise<Entry[]> {
  const { succeeded, output } = await run(source, () => ["l", "-t7z", "-slt", "-ba", ...SWITCHES, ARCHIVE]);
  if (!succeeded) throw new Error("it is damaged, cut short or locked with a password");
  const expected = new Set<Entry>();
  const unpacked = new Map<Entry, Uint8Array>();
  const unpackExpected = async (): Promise<void> => {
    const batch = entries.filter((entry) => expected.delete(entry) && !unpacked.has(entry));
    for (const entry of batch) unpacked.set(entry, new Uint8Array(entry.size));
    await extract(source, "7z", batch.map((entry) => [entry.path, unpacked.get(entry)!]));
  };
  const entries = listing(output).map((item): Entry => {
    const entry: Entry = {
      ...item,
      name: baseName(item.path),
      expect: () => expected.add(entry),
      async unpack(target: Uint8Array): Promise<void> {
        if (item.isLocked) throw new Error("it needs a password");
        if (target.length < item.size) return await extract(source, "7z", [[item.path, target]]);
        if (!unpacked.has(entry)) {
          expected.add(entry);
          await unpackExpected();
        }
        const data = unpacked.get(entry)!;
        unpacked.delete(entry);
        target.set(data);
        discard(data);
      },
    };
    return entry;
  });
  checkEntryCount(entries.length);
  checkTotalSize(entries);
  return entries;
}

/** Unpacks the only entry of a zip that uses LZMA, Zstandard, bzip2 or Deflate64. */
export function unpackFromZip(source: ByteSource, target: Uint8Array): Promise<void> {
  return extract(source, "zip", [["x", target]]);
}

function listing(output: string): { path: string; size: number; crc: number; isLocked: boolean }[] {
  return output.split("\n\n").flatMap((block) => {
    const field = (name: string): string => block.match(new RegExp(`(?:^| {2})${name} = (.*)$`, "m"))?.[1] ?? "";
    const path = field("Path"), crc = field("CRC");
    // Folders and empty files have no CRC.
    if (!crc || isClutter(path)) return [];
    return [{ path, size: Number(field("Size")), crc: parseInt(crc, 16), isLocked: field("Encrypted") === "+" }];
  });
}

/**
 * Has 7-Zip print the entries, which it does end to end in the archive's order, and catches them in their targets.
 * Damage is not reported here: it shows when a target is checked against its CRC.
 */
async function extract(source: ByteSource, type: string, orders: readonly Order[]): Promise<void> {
  const waiting = orders.map(([, target]) => target);
  const receive = (data: Uint8Array): void => {
    while (data.length) {
      const target = waiting.shift();
      if (!target) throw new Error("all that is wanted has come");
      target.set(data.subarray(0, target.length));
      if (data.length < target.length) waiting.unshift(target.subarray(data.length));
      data = data.subarray(target.length);
    }
  };
  await run(source, (files) => {
    files.writeFile(WANTED, orders.map(([path]) => path).join("\n"));
    divertOutput(files, receive);
    return ["x", `-t${type}`, "-so", "-spd", "-ssc", "-scsUTF-8", ...SWITCHES, ARCHIVE, `@${WANTED}`];
  });
}

function divertOutput(files: Files, receive: (data: Uint8Array) => void): void {
  const write = files.write;
  files.write = (stream, heap, offset, length, ...rest) => {
    if ((stream as unknown as { fd: number }).fd !== STANDARD_OUTPUT) {
      return write(stream, heap, offset, length, ...rest);
    }
    receive(new Uint8Array(heap.buffer, heap.byteOffset + offset, length));
    return length;
  };
}

/** Runs one command in a fresh 7-Zip, which sees nothing but the archive. */
async function run(
  source: ByteSource,
  prepare: (files: Files) => string[],
): Promise<{ succeeded: boolean; output: string }> {
  const create = (await import("7z-wasm")).default as unknown as SevenZipModuleFactory;
  const lines: string[] = [];
  const program = await create({ print: (line) => lines.push(line), printErr: () => {}, stdin: () => null! });
  mount(program.FS, source);
  // Emscripten passes the command's status on to the process, where there is one.
  const { process } = globalThis as { process?: { exitCode?: unknown } };
  const exitCode = process?.exitCode;
  try {
    const status: unknown = program.callMain(prepare(program.FS));
    return { succeeded: status === 0, output: lines.join("\n") };
  } catch {
    return { succeeded: false, output: "" };
  } finally {
    if (process && process.exitCode !== exitCode) process.exitCode = exitCode ?? 0;
  }
}

/** Makes the archive appear in Emscripten's in-memory file system, without copying it. */
function mount(files: Files, source: ByteSource): void {
  files.writeFile(ARCHIVE, "");
  const node = files.lookupPath(ARCHIVE).node as unknown as { usedBytes: number; stream_ops: object };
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
