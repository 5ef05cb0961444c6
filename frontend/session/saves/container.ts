/**
 * The form of the files that Coindoor keeps for the player: battery RAM, state slots, recordings and tiles' pictures.
 *
 * A line of text, `coindoor KIND VERSION CHECKSUM LENGTH`; then, deflated, a line of JSON `{"facts": ..., "parts": [[name,
 * length], ...]}` and the parts end to end. The checksum is the 32-bit FNV-1a of the deflated bytes, in hexadecimal,
 * and the length is that of what they inflate to.
 */
import { StateError } from "../../../mod.ts";
import { rawDeflate } from "./deflate.ts";

export type Kind = "battery" | "slot" | "recording" | "picture";

/** The version of each kind that is written. Every earlier one is read. */
const VERSIONS: Readonly<Record<Kind, number>> = { battery: 1, slot: 1, recording: 2, picture: 1 };
/** No file is larger, packed or unpacked. */
export const LARGEST_CONTAINER = 64 << 20;
const NEWLINE = 10;

export interface Contents<Facts> {
  readonly facts: Facts;
  readonly parts: Readonly<Record<string, Uint8Array>>;
}

/** The file is whole, but this release cannot read it. It must be left as it is. */
export class NewerFileError extends StateError {}

export function packContainer<Facts>(kind: Kind, { facts, parts }: Contents<Facts>): Uint8Array {
  const lengths = Object.entries(parts).map(([name, bytes]) => [name, bytes.length]);
  const plain = join([line(JSON.stringify({ facts, parts: lengths })), ...Object.values(parts)]);
  const body = rawDeflate.deflate(plain);
  return join([line(`coindoor ${kind} ${VERSIONS[kind]} ${checksum(body)} ${plain.length}`), body]);
}

export function isContainer(kind: Kind, file: Uint8Array): boolean {
  return new TextDecoder().decode(file.subarray(0, 32)).startsWith(`coindoor ${kind} `);
}

/** Throws a `StateError` unless the file is a whole one of this kind. */
export function unpackContainer<Facts>(kind: Kind, file: Uint8Array): Contents<Facts> {
  if (!isContainer(kind, file)) throw new StateError(`This is not a Coindoor ${kind} file.`);
  const [head, body] = splitLine(file);
  const [version, sum, size] = head.split(" ").slice(2);
  if (Number(version) > VERSIONS[kind]) {
    throw new NewerFileError(`This ${kind} file is from a later release. Update Coindoor.`);
  }
  try {
    if (!/^[1-9]$/.test(version) || sum !== checksum(body) || !(Number(size) <= LARGEST_CONTAINER)) {
      throw new RangeError();
    }
    // One spare byte shows a file that is longer than it says.
    const plain = rawDeflate.inflate(body, Number(size) + 1);
    const [directory, rest] = splitLine(plain);
    const { facts, parts } = JSON.parse(directory) as { facts: Facts; parts: [string, number][] };
    let end = 0;
    const contents = {
      facts,
      parts: Object.fromEntries(parts.map(([name, length]) => [name, rest.subarray(end, end += length)])),
    };
    if (plain.length !== Number(size) || end !== rest.length) throw new RangeError();
    return contents;
  } catch {
    throw new StateError(`This ${kind} file is damaged.`);
  }
}

function line(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\n`);
}

function splitLine(bytes: Uint8Array): [string, Uint8Array] {
  const end = Math.max(bytes.indexOf(NEWLINE), 0);
  return [new TextDecoder().decode(bytes.subarray(0, end)), bytes.subarray(end + 1)];
}

function join(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

function checksum(bytes: Uint8Array): string {
  let hash = 0x811c_9dc5 | 0;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x0100_0193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
