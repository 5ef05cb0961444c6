/** What a relay and its clients say to each other. docs/online-protocol.md describes it. */
import { LARGEST_MESSAGE } from "../engine/limits.ts";
import {
  list,
  MalformedError,
  oneOf,
  optional,
  parseJson,
  record,
  type Shape,
  taggedJson,
  text,
  whole,
} from "../engine/shapes.ts";

/** The relay understands nothing of what it forwards, so this changes more rarely than the peers' protocol. */
export const RELAY_PROTOCOL = 1;

/** The first byte. `GAME` and `SIGNAL` are forwarded; `BEAT` is the relay's call and the client's answer. */
export const Tag = { NOTICE: 1, GAME: 2, SIGNAL: 3, BEAT: 4 } as const;
export const BEAT: Uint8Array = Uint8Array.of(Tag.BEAT);
/** The tag, and the peer that a forwarded message is for or, once forwarded, from. */
export const ENVELOPE = 3;
export const LARGEST_FRAME = ENVELOPE + LARGEST_MESSAGE;

export interface IceServer {
  readonly urls: string;
  readonly username?: string;
  readonly credential?: string;
}

interface Bodies {
  /** A client's first message. With a `hostKey` it opens the room, or takes it back. */
  enter: { readonly protocol: number; readonly secret: string; readonly hostKey?: string };
  expel: { readonly peer: number; readonly reason: string };
  welcome: { readonly self: number; readonly iceServers: readonly IceServer[] };
  arrived: { readonly peer: number };
  left: { readonly peer: number };
  /** The relay's last message on a connection. */
  goodbye: { readonly reason: string; readonly mayRetry: boolean };
}

export type Notice = { [Type in keyof Bodies]: { readonly type: Type } & Bodies[Type] }[keyof Bodies];

const peer = whole(0, 0xffff), token = text(64), reason = text(400), address = text(300);
const iceServer = record<IceServer>({ urls: address, username: optional(address), credential: optional(address) });
const BODIES: { readonly [Type in keyof Bodies]: Shape<Bodies[Type]> } = {
  enter: record<Bodies["enter"]>({ protocol: whole(0, 0xffff), secret: token, hostKey: optional(token) }),
  expel: record({ peer, reason }),
  welcome: record({ self: peer, iceServers: list(iceServer, 8) }),
  arrived: record({ peer }),
  left: record({ peer }),
  goodbye: record({ reason, mayRetry: oneOf(true, false) }),
};
const heading = record({ type: oneOf(...Object.keys(BODIES) as (keyof Bodies)[]) });

export function encodeNotice(notice: Notice): Uint8Array {
  return taggedJson(Tag.NOTICE, notice);
}

/** Undefined unless the bytes are a notice. */
export function decodeNotice(bytes: Uint8Array): Notice | undefined {
  if (bytes[0] !== Tag.NOTICE || bytes.length > LARGEST_FRAME) return undefined;
  try {
    const value = parseJson(bytes.subarray(1)), { type } = heading(value);
    return { type, ...BODIES[type](value) } as Notice;
  } catch (error) {
    if (error instanceof MalformedError) return undefined;
    throw error;
  }
}

export function isEnvelope(bytes: Uint8Array): boolean {
  return (bytes[0] === Tag.GAME || bytes[0] === Tag.SIGNAL) && bytes.length >= ENVELOPE;
}

export function enclose(tag: number, peer: number, message: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(ENVELOPE + message.length);
  bytes[0] = tag;
  bytes.set(message, ENVELOPE);
  return readdress(bytes, peer);
}

export function peerOf(envelope: Uint8Array): number {
  return envelope[1] << 8 | envelope[2];
}

export function readdress(envelope: Uint8Array, peer: number): Uint8Array {
  envelope[1] = peer >> 8;
  envelope[2] = peer;
  return envelope;
}
