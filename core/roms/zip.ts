/** Reads a zip by its central directory, so that only the entries that are wanted are touched. */
import { KiB, MiB } from "../arena.ts";
import { baseName, checkEntryCount, type Entry, isClutter } from "./archive.ts";
import { type ByteSource, type Codecs, discard } from "./platform.ts";

const Signature = { LOCAL: 0x04034b50, CENTRAL: 0x02014b50, END: 0x06054b50, END_64: 0x06064b50 } as const;
const Length = { LOCAL: 30, CENTRAL: 46, END: 22, LOCATOR_64: 20, END_64: 56 } as const;
const Method = { STORED: 0, DEFLATED: 8 } as const;
const ENCRYPTED = 1;
const EXTRA_64 = 1;
/** A 32-bit field with this value is found in the Zip64 extra field. */
const SEE_EXTRA = 0xffffffff;
const LONGEST_COMMENT = 64 * KiB;
const LARGEST_DIRECTORY = 16 * MiB;

interface Record {
  readonly path: string;
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly position: number;
}

/** Unpacks an entry whose method is neither stored nor deflated. */
export type OtherMethod = (path: string, target: Uint8Array) => Promise<void>;

/** Lists a zip, or throws an error whose message says what is wrong with it. */
export function readZip(source: ByteSource, codecs: Codecs, otherMethod: OtherMethod): Entry[] {
  return records(source).filter(({ path }) => !path.endsWith("/") && !isClutter(path)).map((record) => ({
    path: record.path,
    name: baseName(record.path),
    size: record.size,
    crc: record.crc,
    async unpack(target: Uint8Array): Promise<void> {
      if (record.flags & ENCRYPTED) throw new Error("it needs a password");
      if (record.method === Method.STORED) source.read(dataPosition(source, record), target);
      else if (record.method === Method.DEFLATED) await inflate(source, record, codecs, target);
      else await otherMethod(record.path, target);
    },
  }));
}

async function inflate(source: ByteSource, record: Record, codecs: Codecs, target: Uint8Array): Promise<void> {
  // No compressor makes data grow by more than this.
  if (record.packedSize > record.size * 1.25 + KiB) throw new Error("its packed size is impossible");
  const packed = new Uint8Array(record.packedSize);
  source.read(dataPosition(source, record), packed);
  await codecs.inflate(packed, target);
  discard(packed);
}

function dataPosition(source: ByteSource, { position }: Record): number {
  const header = view(source, position, Length.LOCAL);
  if (header.getUint32(0, true) !== Signature.LOCAL) throw new Error("its header is overwritten");
  return position + Length.LOCAL + header.getUint16(26, true) + header.getUint16(28, true);
}

function records(source: ByteSource): Record[] {
  const { directory, shift } = centralDirectory(source);
  const names = new TextDecoder();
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
    const path = names.decode(new Uint8Array(directory.buffer, at + Length.CENTRAL, u16(28))).replaceAll("\\", "/");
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
  const wideLength = Length.END_64 + Length.LOCATOR_64;
  const tailStart = Math.max(0, source.size - wideLength - Length.END - LONGEST_COMMENT);
  const tail = view(source, tailStart, source.size - tailStart);
  for (let at = tail.byteLength - Length.END; at >= 0; at--) {
    if (tail.getUint32(at, true) !== Signature.END) continue;
    if (at + Length.END + tail.getUint16(at + 20, true) > tail.byteLength) continue;
    const wide = at >= wideLength && tail.getUint32(at - wideLength, true) === Signature.END_64;
    const record = wide ? at - wideLength : at;
    const size = wide ? u64(tail, record + 40) : tail.getUint32(record + 12, true);
    const offset = wide ? u64(tail, record + 48) : tail.getUint32(record + 16, true);
    const start = tailStart + record - size;
    if (start < offset || size > LARGEST_DIRECTORY) throw damagedDirectory();
    return { directory: view(source, start, size), shift: start - offset };
  }
  const startsWell = source.size >= 4 && view(source, 0, 4).getUint32(0, true) === Signature.LOCAL;
  throw new Error(
    startsWell ? "its end is missing, as after a download that was cut short" : "it is not a zip or a 7z",
  );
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
