/** Reads a zip by its central directory, so that only the entries that are wanted are touched. */
import { KiB, MiB } from "../../arena.ts";
import { baseName, checkEntryCount, type Entry, isClutter, NEEDS_PASSWORD } from "./archive.ts";
import { type ByteSource, type Codecs, memorySource } from "../platform.ts";
import { decodeUnmarkedText } from "./unmarked_text.ts";

const Signature = {
  LOCAL: 0x04034b50,
  CENTRAL: 0x02014b50,
  END: 0x06054b50,
  END_64: 0x06064b50,
  LOCATOR_64: 0x07064b50,
} as const;
const Length = { LOCAL: 30, CENTRAL: 46, END: 22, LOCATOR_64: 20, END_64: 56 } as const;
const Method = { STORED: 0, DEFLATED: 8 } as const;
const ENCRYPTED = 1;
/** The flags that a method gives its own meaning to. */
const METHOD_FLAGS = 6;
const EXTRA_64 = 1;
/** A 32-bit field with this value is found in the Zip64 extra field. */
const SEE_EXTRA = 0xffffffff;
const LONGEST_COMMENT = 64 * KiB;
const LARGEST_DIRECTORY = 16 * MiB;
/** Enough of a zip's end to hold the whole list of most, so that one read is all that listing it takes. */
const USUAL_TAIL = 4 * KiB;
/** Packed bytes taken at a time where only an entry's start is wanted. */
const SIP = 4 * KiB;

interface Record {
  readonly path: string;
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly position: number;
}

/** Unpacks the only entry of a zip, whose method is neither stored nor deflated. */
export type OtherMethod = (zip: ByteSource, target: Uint8Array) => Promise<void>;

/** Lists a zip, or throws an error whose message says what is wrong with it. */
export function readZip(source: ByteSource, codecs: Codecs, otherMethod: OtherMethod): Entry[] {
  return records(source).filter(({ path }) => !path.endsWith("/") && !isClutter(path)).map((record) => ({
    path: record.path,
    name: baseName(record.path),
    size: record.size,
    crc: record.crc,
    async unpack(target: Uint8Array): Promise<void> {
      if (record.flags & ENCRYPTED) throw new Error(NEEDS_PASSWORD);
      if (record.method === Method.STORED) await readData(source, record, target);
      else if (record.method !== Method.DEFLATED) await otherMethod(zipOfOne(source, record), target);
      else if (target.length < record.size) await inflateStart(source, record, target);
      else await inflate(source, record, codecs, target);
    },
  }));
}

async function readData(source: ByteSource, record: Record, target: Uint8Array): Promise<void> {
  if (source.readMuch) await source.readMuch(dataPosition(source, record), target);
  else source.read(dataPosition(source, record), target);
}

async function inflate(source: ByteSource, record: Record, codecs: Codecs, target: Uint8Array): Promise<void> {
  // No compressor makes data grow by more than this.
  if (record.packedSize > record.size * 1.25 + KiB) throw new Error("its packed size is impossible");
  await codecs.inflate(packedData(source, record), target);
}

async function inflateStart(source: ByteSource, record: Record, target: Uint8Array): Promise<void> {
  let filled = 0;
  const inflater = new (await import("fflate")).Inflate((data) => {
    target.set(data.subarray(0, target.length - filled), filled);
    filled = Math.min(filled + data.length, target.length);
  });
  const packed = packedData(source, record);
  for (let at = 0; at < packed.size && filled < target.length; at += SIP) {
    const sip = new Uint8Array(Math.min(SIP, packed.size - at));
    packed.read(at, sip);
    inflater.push(sip);
  }
}

/** A zip that holds just this entry, with a one-letter name: how another reader decodes names then does not matter. */
function zipOfOne(source: ByteSource, record: Record): ByteSource {
  const { flags, method, crc, size, packedSize } = record;
  const halves = (value: number): number[] => [value & 0xffff, value >>> 16];
  const bytes = (...words: number[]): number[] => words.flatMap((word) => [word & 0xff, word >> 8]);
  const [VERSION, NAME] = [63, 0x78];
  const facts = [VERSION, flags & METHOD_FLAGS, method, 0, 0, ...[crc, packedSize, size].flatMap(halves), 1, 0];
  const head = Uint8Array.of(...bytes(...halves(Signature.LOCAL), ...facts), NAME);
  const tail = Uint8Array.of(
    ...bytes(...halves(Signature.CENTRAL), VERSION, ...facts, 0, 0, 0, 0, 0, 0, 0),
    NAME,
    ...bytes(...halves(Signature.END), 0, 0, 1, 1, Length.CENTRAL + 1, 0, ...halves(head.length + packedSize), 0),
  );
  return joinedSource([
    memorySource(head),
    packedData(source, record),
    memorySource(tail),
  ]);
}

function packedData(source: ByteSource, record: Record): ByteSource {
  const start = dataPosition(source, record);
  return { size: record.packedSize, read: (position, target) => source.read(start + position, target) };
}

function joinedSource(parts: readonly ByteSource[]): ByteSource {
  return {
    size: parts.reduce((sum, { size }) => sum + size, 0),
    read(position: number, target: Uint8Array): void {
      for (const part of parts) {
        const count = Math.max(0, Math.min(target.length, part.size - position));
        if (count) part.read(position, target.subarray(0, count));
        target = target.subarray(count);
        position = Math.max(0, position - part.size);
      }
    },
  };
}

function dataPosition(source: ByteSource, { position }: Record): number {
  const header = view(source, position, Length.LOCAL);
  if (header.getUint32(0, true) !== Signature.LOCAL) throw new Error("its header is overwritten");
  return position + Length.LOCAL + header.getUint16(26, true) + header.getUint16(28, true);
}

function records(source: ByteSource): Record[] {
  const { directory, shift } = centralDirectory(source);
  const found: Record[] = [];
  for (let at = 0; at + Length.CENTRAL <= directory.byteLength;) {
    const u16 = (offset: number): number => directory.getUint16(at + offset, true);
    const u32 = (offset: number): number => directory.getUint32(at + offset, true);
    const extra = at + Length.CENTRAL + u16(28), end = extra + u16(30);
    if (u32(0) !== Signature.CENTRAL || end > directory.byteLength) throw damagedDirectory();
    const wide = wideFields(directory, extra, end);
    const [size, packedSize, position] = [u32(24), u32(20), u32(42)].map((n) =>
      n === SEE_EXTRA ? wide.shift() ?? n : n
    );
    const name = new Uint8Array(directory.buffer, directory.byteOffset + at + Length.CENTRAL, u16(28));
    const path = decodeUnmarkedText(name).replaceAll("\\", "/");
    found.push({ path, flags: u16(8), method: u16(10), crc: u32(16), size, packedSize, position: position + shift });
    checkEntryCount(found.length);
    at = end + u16(32);
  }
  return found;
}

function wideFields(directory: DataView, start: number, end: number): number[] {
  for (let at = start; at + 4 <= end; at += 4 + directory.getUint16(at + 2, true)) {
    if (directory.getUint16(at, true) !== EXTRA_64) continue;
    const length = Math.min(directory.getUint16(at + 2, true), end - at - 4) >> 3;
    return Array.from({ length }, (_, i) => u64(directory, at + 4 + 8 * i));
  }
  return [];
}

/** `shift` is the length of anything put in front of the zip, which its offsets do not count. */
function centralDirectory(source: ByteSource): { directory: DataView; shift: number } {
  for (const length of [USUAL_TAIL, Length.END + LONGEST_COMMENT + USUAL_TAIL]) {
    const tailStart = Math.max(0, source.size - length);
    const tail = view(source, tailStart, source.size - tailStart);
    const end = endRecordIn(tail);
    // A locator would lie just before the record, so that much must be in view too.
    if (end < (tailStart ? Length.LOCATOR_64 : 0)) continue;
    const wide = wideEndRecord(source, tail, tailStart, end);
    const size = wide ? u64(wide.record, 40) : tail.getUint32(end + 12, true);
    const offset = wide ? u64(wide.record, 48) : tail.getUint32(end + 16, true);
    const start = (wide?.position ?? tailStart + end) - size;
    if (start < offset || size > LARGEST_DIRECTORY) throw damagedDirectory();
    const directory = start < tailStart
      ? view(source, start, size)
      : new DataView(tail.buffer, start - tailStart, size);
    return { directory, shift: start - offset };
  }
  const startsWell = source.size >= 4 && view(source, 0, 4).getUint32(0, true) === Signature.LOCAL;
  throw new Error(
    startsWell ? "its end is missing, as after a download that was cut short" : "it is not a zip or a 7z",
  );
}

/** -1 if there is none. */
function endRecordIn(tail: DataView): number {
  let at = tail.byteLength - Length.END;
  for (; at >= 0; at--) {
    const isRecord = tail.getUint32(at, true) === Signature.END;
    if (isRecord && at + Length.END + tail.getUint16(at + 20, true) <= tail.byteLength) break;
  }
  return at;
}

/** The Zip64 record, if there is one. It has data of any length after its fields, and ends where its locator starts. */
function wideEndRecord(
  source: ByteSource,
  tail: DataView,
  tailStart: number,
  end: number,
): { record: DataView; position: number } | undefined {
  const locator = end - Length.LOCATOR_64;
  if (locator < 0 || tail.getUint32(locator, true) !== Signature.LOCATOR_64) return undefined;
  // The locator's own offset is wrong if anything was put in front of the zip, so the tail is searched as well.
  const positions = [u64(tail, locator + 8)];
  for (let at = locator - Length.END_64; at >= 0; at--) {
    if (tail.getUint32(at, true) === Signature.END_64) positions.push(tailStart + at);
  }
  for (const position of positions.filter((position) => position + Length.END_64 <= tailStart + locator)) {
    const record = view(source, position, Length.END_64);
    const isRecord = record.getUint32(0, true) === Signature.END_64;
    if (isRecord && position + 12 + u64(record, 4) === tailStart + locator) return { record, position };
  }
}

function damagedDirectory(): Error {
  return new Error("its list of files is damaged");
}

function view(source: ByteSource, position: number, length: number): DataView {
  const bytes = new Uint8Array(length);
  source.read(position, bytes);
  return new DataView(bytes.buffer);
}

function u64(data: DataView, at: number): number {
  return Number(data.getBigUint64(at, true));
}
