/**
 * The IPS format. After `PATCH` come records, until `EOF`; numbers have their high byte first.
 *
 * | Record | Offset | Length | Then |
 * | --- | --- | --- | --- |
 * | Bytes | 3 bytes | 2 bytes | that many bytes |
 * | Run | 3 bytes | 0 | a count of 2 bytes, and the byte to repeat |
 *
 * Some tools put a shorter length for the file after `EOF`. A ROM chip cannot shrink, so that is passed over.
 */
import { MiB } from "../../arena.ts";

const MAGIC = "PATCH";
/** `EOF` read as an offset, which it can also be: that lies within an 8 MB ROM. */
const END = 0x454f46;
const LONGEST_TRAILER = 3;
/** Sixteen times all that offsets can reach. */
const MOST_WRITTEN = 256 * MiB;
const OTHER_FORMATS = { BPS1: "BPS", UPS1: "UPS", IPS32: "IPS32", "\xd6\xc3\xc4": "xdelta" } as const;

/** A patch that was found to be whole. */
export interface Ips {
  /** The offset just past the last byte that it writes. */
  readonly reach: number;
  /** `target` is at least `reach` long. */
  apply(target: Uint8Array): void;
}

type Visitor = (offset: number, length: number, contents: Uint8Array | number) => void;

/** Checks a patch, or throws an error whose message says what is wrong with it. */
export function parseIps(file: Uint8Array): Ips {
  const start = String.fromCharCode(...file.subarray(0, MAGIC.length));
  if (start !== MAGIC) {
    const other = Object.entries(OTHER_FORMATS).find(([magic]) => start.startsWith(magic))?.[1];
    throw new Error(other ? `it is in the ${other} format, and only IPS is read` : "it is not an IPS patch");
  }
  const end = endOf(file);
  let reach = 0, written = 0;
  visit(file, end, (offset, length) => {
    if (length) reach = Math.max(reach, offset + length);
    written += length;
  });
  if (written > MOST_WRITTEN) throw new Error(`it writes more than ${MOST_WRITTEN / MiB} MB`);
  return {
    reach,
    apply: (target) =>
      visit(file, end, (offset, length, contents) => {
        if (typeof contents === "number") target.fill(contents, offset, offset + length);
        else target.set(contents, offset);
      }),
  };
}

/** Where the records stop: at the `EOF` that ends the file, or else at the first, with rubbish after it. */
function endOf(file: Uint8Array): number {
  let first: number | undefined;
  for (let at = MAGIC.length; at + 3 <= file.length; at += recordLength(file, at)) {
    if (numberAt(file, at, 3) !== END) continue;
    if (file.length - at - 3 <= LONGEST_TRAILER) return at;
    first ??= at;
  }
  if (first === undefined) throw new Error("its end is missing, as after a download that was cut short");
  return first;
}

function visit(file: Uint8Array, end: number, visitor: Visitor): void {
  for (let at = MAGIC.length; at < end; at += recordLength(file, at)) {
    const offset = numberAt(file, at, 3), length = numberAt(file, at + 3, 2);
    if (length) visitor(offset, length, file.subarray(at + 5, at + 5 + length));
    else visitor(offset, numberAt(file, at + 5, 2), file[at + 7]);
  }
}

function recordLength(file: Uint8Array, at: number): number {
  return 5 + (numberAt(file, at + 3, 2) || 3);
}

function numberAt(file: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let i = 0; i < length; i++) value = value << 8 | file[at + i];
  return value;
}
