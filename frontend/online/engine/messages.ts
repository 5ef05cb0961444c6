/** What peers say to each other, and its form in bytes. docs/online-protocol.md describes both. */
import type { Identity, Setting } from "./identity.ts";
import { NO_SPAN, type Span } from "./input_log.ts";
import { LARGEST_MESSAGE, LARGEST_STATE, LONGEST_NAME, LONGEST_SPAN, MOST_MEMBERS, MOST_SEATS } from "./limits.ts";
import { type Member, NO_SEAT } from "./members.ts";
import {
  list,
  MalformedError,
  oneOf,
  optional,
  parseJson,
  record,
  type Shape,
  tagged,
  taggedJson,
  text,
  whole,
} from "./shapes.ts";

/** The checksum of the state before a frame. */
export interface Check {
  readonly frame: number;
  readonly checksum: number;
}

/** What a peer sends to another at every frame. Each packet repeats all that the other has not acknowledged. */
export interface Packet {
  readonly type: "packet";
  /** The sender's clock, in milliseconds modulo 65,536. */
  readonly stamp: number;
  /** The last stamp that the sender got, plus the time for which it has held it. */
  readonly echo: number | undefined;
  /** The frame that the sender runs next. */
  readonly frame: number;
  /** The first frames for which the sender lacks the receiver's pad, and the confirmed row. */
  readonly padsWanted: number;
  readonly rowsWanted: number;
  readonly pads: Span;
  /** Only the host has rows and checks to give. */
  readonly rows: Span;
  readonly check: Check | undefined;
}

export interface Hello {
  readonly game: Identity;
  readonly name: string;
  /** A secret of this run of the program, with which it can replace its own connection. */
  readonly key: string;
  /** The same in every run on one device. It claims a seat whose owner has fallen silent. */
  readonly device: string;
  /** The seat that it would like, if not the first that is free. */
  readonly seat?: number;
}

/** The messages that travel as JSON, by type. */
interface Bodies {
  /** From the host, to whoever enters the room. */
  invitation: { readonly game: Identity };
  hello: Hello;
  /** `awaited` counts the players who must yet come before the first frame. */
  members: { readonly members: readonly Member[]; readonly awaited: number };
  /** The state before `frame` follows in pieces, `length` bytes in all. */
  state: { readonly frame: number; readonly length: number; readonly options: readonly Setting[] };
  /** Asks for a state: that of the frame at which the checksums differed, or else the latest. */
  resend: { readonly mismatch?: number };
  seat: { readonly seat: number };
  bye: Record<never, never>;
}

export type Message =
  | Packet
  | { readonly type: "piece"; readonly bytes: Uint8Array }
  | { [Type in keyof Bodies]: { readonly type: Type } & Bodies[Type] }[keyof Bodies];

const Tag = { JSON: 1, PACKET: 2, PIECE: 3 } as const;
const Has = { ECHO: 1, CHECK: 2 } as const;
const At = { HAS: 1, STAMP: 2, ECHO: 4, FRAME: 6, PADS_WANTED: 10, ROWS_WANTED: 14, CHECK: 18, SPANS: 26 } as const;
/** A year of play. */
const LAST_FRAME = 0x7fff_ffff;

const frame = whole(0, LAST_FRAME), seat = whole(NO_SEAT, MOST_SEATS - 1), word = text(80), name = text(LONGEST_NAME);
const game = record<Identity>({
  protocol: whole(0, 0xffff),
  release: word,
  name: word,
  title: text(120),
  original: optional(word),
  roms: list(record({ name: word, crc: whole(0, 0xffff_ffff) }), 128),
  options: list(word, 128),
});
const member = record<Member>({
  id: whole(0, LAST_FRAME),
  peer: optional(whole(0, 0xffff)),
  name,
  seat,
  isPlaying: oneOf(true, false),
  ping: whole(0, 0xffff),
});
const BODIES: { readonly [Type in keyof Bodies]: Shape<Bodies[Type]> } = {
  invitation: record({ game }),
  hello: record<Hello>({ game, name, key: word, device: word, seat: optional(seat) }),
  members: record({ members: list(member, MOST_MEMBERS + MOST_SEATS), awaited: whole(0, MOST_SEATS) }),
  state: record({ frame, length: whole(1, LARGEST_STATE), options: list(record({ key: word, value: word }), 128) }),
  resend: record<Bodies["resend"]>({ mismatch: optional(frame) }),
  seat: record({ seat }),
  bye: record({}),
};
const heading = record({ type: oneOf(...Object.keys(BODIES) as (keyof Bodies)[]) });

export function encode(message: Message): Uint8Array {
  if (message.type === "packet") return encodePacket(message);
  return message.type === "piece" ? tagged(Tag.PIECE, message.bytes) : taggedJson(Tag.JSON, message);
}

/** Whatever the bytes are, it gives a message within the limits, or undefined. */
export function decode(bytes: Uint8Array): Message | undefined {
  if (bytes.length > LARGEST_MESSAGE) return undefined;
  try {
    if (bytes[0] === Tag.PACKET) return decodePacket(bytes);
    if (bytes[0] === Tag.PIECE) return { type: "piece", bytes: bytes.subarray(1) };
    if (bytes[0] !== Tag.JSON) return undefined;
    const value = parseJson(bytes.subarray(1)), { type } = heading(value);
    return { type, ...BODIES[type](value) } as Message;
  } catch (error) {
    if (error instanceof MalformedError) return undefined;
    throw error;
  }
}

function encodePacket({ stamp, echo, frame, padsWanted, rowsWanted, pads, rows, check }: Packet): Uint8Array {
  const spans: number[] = [];
  writeSpan(spans, pads);
  writeSpan(spans, rows);
  const bytes = new Uint8Array(At.SPANS + spans.length), view = new DataView(bytes.buffer);
  bytes[0] = Tag.PACKET;
  bytes[At.HAS] = (echo === undefined ? 0 : Has.ECHO) | (check ? Has.CHECK : 0);
  view.setUint16(At.STAMP, stamp);
  view.setUint16(At.ECHO, echo ?? 0);
  view.setUint32(At.FRAME, frame);
  view.setUint32(At.PADS_WANTED, padsWanted);
  view.setUint32(At.ROWS_WANTED, rowsWanted);
  view.setUint32(At.CHECK, check?.frame ?? 0);
  view.setUint32(At.CHECK + 4, check?.checksum ?? 0);
  bytes.set(spans, At.SPANS);
  return bytes;
}

/** A row is written as its differences from the one before, so a frame in which nothing changes takes one byte. */
function writeSpan(bytes: number[], { start, width, values }: Span): void {
  bytes.push(width && values.length / width);
  if (values.length === 0) return;
  bytes.push(width, start >>> 24, start >>> 16, start >>> 8, start);
  for (let row = 0; row < values.length; row += width) {
    const countAt = bytes.push(0) - 1;
    for (let place = 0; place < width; place++) {
      const value = values[row + place];
      if (value === (row === 0 ? 0 : values[row + place - width])) continue;
      bytes.push(place, value >> 8, value);
      bytes[countAt]++;
    }
  }
}

function decodePacket(bytes: Uint8Array): Packet {
  let at: number = At.HAS;
  const take = (length: number, most = Infinity): number => {
    let value = 0;
    for (let i = 0; i < length; i++) value = value * 256 + bytes[at++];
    // Reading past the end gives NaN, which fails this too.
    if (!(value <= most)) throw new MalformedError("A packet is cut short, or a number in it is too large.");
    return value;
  };
  const takeFrame = (): number => take(4, LAST_FRAME);
  const takeSpan = (): Span => {
    const count = take(1, LONGEST_SPAN);
    if (count === 0) return NO_SPAN;
    const width = whole(1, 0xff)(take(1)), start = takeFrame(), values = new Int16Array(count * width);
    for (let row = 0; row < values.length; row += width) {
      if (row > 0) values.copyWithin(row, row - width, row);
      for (let changes = take(1, width); changes > 0; changes--) values[row + take(1, width - 1)] = take(2);
    }
    return { start, width, values };
  };
  const has = take(1, Has.ECHO | Has.CHECK), stamp = take(2), echo = take(2);
  const frame = takeFrame(), padsWanted = takeFrame(), rowsWanted = takeFrame();
  const check = { frame: takeFrame(), checksum: take(4) }, pads = takeSpan(), rows = takeSpan();
  if (at !== bytes.length) throw new MalformedError("A packet has bytes left over.");
  return {
    type: "packet",
    stamp,
    echo: has & Has.ECHO ? echo : undefined,
    frame,
    padsWanted,
    rowsWanted,
    pads,
    rows,
    check: has & Has.CHECK ? check : undefined,
  };
}
