/** The link that a host sends to friends: a relay's page, with a room and its secret after the `#`. */
import { UsageError } from "../../../mod.ts";

export interface Link {
  /** The relay's page, ending in a slash. */
  readonly relay: URL;
  /** Public: it is in the request's path, so that a proxy can choose a relay by it. */
  readonly room: string;
  /** 128 random bits. Browsers never send the part after the `#`, so it is in no server's log. */
  readonly secret: string;
}

export const ROOM_PATTERN = /^[0-9a-f]{12}$/;
const LONGEST_LINK = 2000;

/** So many random bytes, in hexadecimal. */
export function randomToken(bytes = 16): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(bytes)), (byte) => byte.toString(16).padStart(2, "0")).join(
    "",
  );
}

export function newLink(relay: URL): Link {
  return { relay, room: randomToken(6), secret: randomToken() };
}

export function formatLink({ relay, room, secret }: Link): string {
  return `${relay.href}#${room}.${secret}`;
}

export function parseLink(text: string): Link {
  const [address, fragment = ""] = text.trim().split("#"), [room, secret = "", extra] = fragment.split(".");
  const relay = relayAt(address);
  if (relay && ROOM_PATTERN.test(room) && /^[0-9a-f]{32}$/.test(secret) && extra === undefined) {
    return { relay, room, secret };
  }
  throw new UsageError(
    "That is not a whole link to a game. Copy all of it: it looks like http://ADDRESS/#ROOM.SECRET.",
  );
}

export function parseRelay(text: string): URL {
  const relay = relayAt(text.trim());
  if (relay) return relay;
  throw new UsageError("A relay's address starts with https:// or http://, as in https://relay.example.org.");
}

function relayAt(text: string): URL | undefined {
  if (text.length > LONGEST_LINK || !/^(http|ws)s?:\/\//i.test(text) || !URL.canParse(text)) return undefined;
  const { origin, pathname } = new URL(text.replace(/^ws/i, "http"));
  return new URL(origin + pathname.replace(/\/index\.html$/, "").replace(/\/*$/, "/"));
}

export function socketAddress({ relay, room }: Link): string {
  return `${relay.href.replace(/^http/, "ws")}rooms/${room}`;
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|(::ffff:)?127\.\d+\.\d+\.\d+|\[?::1\]?)$/.test(hostname);
}
