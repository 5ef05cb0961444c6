/** 7z archives, and a zip's rarer methods, through 7-Zip. It is loaded on demand. */
import { KiB } from "../../arena.ts";
import { type ByteSource, discard } from "../platform.ts";
import { baseName, checkEntryCount, checkTotalSize, type Entry, isClutter, Limit, NEEDS_PASSWORD } from "./archive.ts";
import { SevenZipProgram } from "./seven_zip_program.ts";

/** Each command leaves its arguments on the program's stack, so a program is not kept for ever. */
const LISTINGS_PER_PROGRAM = 100;
/** No entry takes more of a listing. */
const LONGEST_LISTING = Limit.ENTRIES * KiB;
/** A 7z starts with this much, which says where its list of files lies. */
const StartHeader = { LIST_OFFSET: 12, LIST_LENGTH: 20, LENGTH: 32 } as const;
/** The first byte of a list that is itself packed, and the code of the method that encrypts it. */
const PACKED_LIST = 0x17;
const AES = "\x06\xf1\x07\x01";

/** An entry's path, and where its contents go. */
type Order = readonly [path: string, target: Uint8Array];

interface Item extends Pick<Entry, "path" | "size" | "crc"> {
  readonly isLocked: boolean;
}

/** Lists archives. Starting 7-Zip takes far longer than a listing does, so one start serves many. */
export class SevenZipLister {
  #program: SevenZipProgram | undefined;
  #listings = 0;
  #queue: Promise<unknown> = Promise.resolve();

  /** Throws an error whose message says what is wrong with the archive. */
  async list(source: ByteSource): Promise<Entry[]> {
    checkStartHeader(source);
    const listing = this.#queue.then(() => this.#listingOf(source));
    this.#queue = listing.catch(() => {});
    const entries = entriesOf(source, itemsIn(await listing));
    checkEntryCount(entries.length);
    checkTotalSize(entries);
    return entries;
  }

  async #listingOf(source: ByteSource): Promise<string> {
    if (++this.#listings % LISTINGS_PER_PROGRAM === 0) this.#program = undefined;
    const program = this.#program ??= await SevenZipProgram.start(), decoder = new TextDecoder();
    let text = "";
    const succeeded = program.run(source, ["l", "-t7z", "-slt", "-ba"], (data) => {
      text += decoder.decode(data, { stream: true });
      if (text.length > LONGEST_LISTING) throw new RangeError("the listing is too long");
    });
    if (succeeded) return text;
    this.#program = undefined;
    if (text.length > LONGEST_LISTING) checkEntryCount(Infinity);
    throw new Error("its list of files is damaged");
  }
}

/** Unpacks the only entry of a zip that uses LZMA, Zstandard, bzip2 or Deflate64. */
export function unpackFromZip(source: ByteSource, target: Uint8Array): Promise<void> {
  return extract(source, "zip", [["x", target]]);
}

/** 7-Zip stops with no reason given at an archive that is cut short or whose list is encrypted. */
function checkStartHeader(source: ByteSource): void {
  const header = new DataView(new ArrayBuffer(StartHeader.LENGTH));
  if (source.size >= header.byteLength) source.read(0, new Uint8Array(header.buffer));
  const start = StartHeader.LENGTH + Number(header.getBigUint64(StartHeader.LIST_OFFSET, true));
  const length = Number(header.getBigUint64(StartHeader.LIST_LENGTH, true));
  if (start + length > source.size) throw new Error("its end is missing, as after a download that was cut short");
  const list = new Uint8Array(Math.min(length, KiB));
  source.read(start, list);
  if (list[0] === PACKED_LIST && String.fromCharCode(...list).includes(AES)) throw new Error(NEEDS_PASSWORD);
}

function itemsIn(listing: string): Item[] {
  return listing.split("\n\n").flatMap((block) => {
    const fields = new Map(
      [...block.matchAll(/(?:^| {2})(Path|Size|CRC|Encrypted) = (.*)$/gm)].map(([, key, value]) => [key, value]),
    );
    const path = fields.get("Path") ?? "", crc = fields.get("CRC");
    // Folders and empty files have no CRC.
    if (!crc || isClutter(path)) return [];
    return [{
      path,
      size: Number(fields.get("Size")),
      crc: parseInt(crc, 16),
      isLocked: fields.get("Encrypted") === "+",
    }];
  });
}

function entriesOf(source: ByteSource, items: readonly Item[]): Entry[] {
  const expected = new Set<Item>();
  const unpacked = new Map<Item, Uint8Array>();
  const unpackExpected = async (): Promise<void> => {
    const batch = items.filter((item) => expected.delete(item) && !unpacked.has(item) && !item.isLocked);
    for (const item of batch) unpacked.set(item, new Uint8Array(item.size));
    await extract(source, "7z", batch.map((item) => [item.path, unpacked.get(item)!]));
  };
  return items.map((item) => ({
    path: item.path,
    name: baseName(item.path),
    size: item.size,
    crc: item.crc,
    expect: () => expected.add(item),
    async unpack(target: Uint8Array): Promise<void> {
      if (item.isLocked) throw new Error(NEEDS_PASSWORD);
      if (target.length < item.size) return await extract(source, "7z", [[item.path, target]]);
      if (!unpacked.has(item)) {
        expected.add(item);
        await unpackExpected();
      }
      const data = unpacked.get(item)!;
      unpacked.delete(item);
      target.set(data);
      discard(data);
    },
  }));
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
  // A program of its own takes the memory for a large dictionary away with it.
  const program = await SevenZipProgram.start();
  program.run(source, ["x", `-t${type}`, "-so", "-spd", "-ssc", "-scsUTF-8"], receive, orders.map(([path]) => path));
}
