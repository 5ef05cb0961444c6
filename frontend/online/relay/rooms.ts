/** A relay's rooms: who may enter one, and the forwarding of messages inside it. It knows no socket library. */
import { createHmac, timingSafeEqual } from "node:crypto";
import { MOST_MEMBERS } from "../engine/limits.ts";
import { HOST } from "../engine/transport.ts";
import { Allowance } from "../network/allowance.ts";
import {
  BEAT,
  decodeNotice,
  encodeNotice,
  type IceServer,
  isEnvelope,
  LARGEST_FRAME,
  type Notice,
  peerOf,
  readdress,
  RELAY_PROTOCOL,
  Tag,
} from "../network/relay_messages.ts";
import type { Socket, SocketListener } from "../network/socket.ts";
import type { RelaySettings } from "./settings.ts";

interface Client {
  readonly socket: Socket;
  readonly address: string;
  readonly roomId: string;
  room: Room | undefined;
  peer: number;
  rates: { readonly messages: Allowance; readonly bytes: Allowance };
  silentSeconds: number;
}

interface Room {
  readonly secret: string;
  readonly hostKey: string;
  /** Of the client that opened it. */
  readonly address: string;
  readonly clients: Map<number, Client>;
  readonly entries: Allowance;
  lastPeer: number;
  secondsWithoutHost: number;
}

/** Each second. A player sends 60 packets to each of up to four peers, and a host to each of up to 15. */
const Rate = {
  GUEST: { messages: 400, bytes: 128 << 10 },
  HOST: { messages: 2000, bytes: 4 << 20 },
  ENTRIES: 4,
} as const;
const Seconds = { BURST: 10, SILENT: 15, ROOM_KEPT: 30, TURN_CREDENTIALS: 12 * 3600 } as const;
/** A client that leaves this many bytes unread is dropped. */
const MOST_BACKLOG = 1 << 20;
const SHORTEST_SECRET = 32;
const NO_SUCH_GAME = "There is no such game. It has ended, or the link is not whole: ask the host for a new one.";

export class Rooms {
  readonly #rooms = new Map<string, Room>();
  readonly #clients = new Set<Client>();
  /** By address, how many connections it has. */
  readonly #connections = new Map<string, number>();
  readonly #settings: RelaySettings;
  readonly #now: () => number;

  constructor(settings: RelaySettings, now: () => number = (): number => performance.now()) {
    this.#settings = settings;
    this.#now = now;
  }

  get counts(): { rooms: number; clients: number } {
    return { rooms: this.#rooms.size, clients: this.#clients.size };
  }

  /** Takes a new connection to a room. Unless it `mayHost`, it can only enter one that is open. */
  accept(socket: Socket, roomId: string, address: string, mayHost: boolean): SocketListener {
    const client: Client = {
      socket,
      address,
      roomId,
      room: undefined,
      peer: HOST,
      rates: ratesOf(Rate.GUEST),
      silentSeconds: 0,
    };
    const connections = (this.#connections.get(address) ?? 0) + 1;
    this.#clients.add(client);
    this.#connections.set(address, connections);
    if (connections > this.#settings.connections_per_address) {
      this.#dismiss(client, "Too many connections come from your address.");
    }
    return { received: (message) => this.#receive(client, message, mayHost), closed: () => this.#remove(client) };
  }

  /** To be called once a second. */
  tick(): void {
    for (const client of this.#clients) {
      if (++client.silentSeconds > Seconds.SILENT) this.#dismiss(client, "The relay has heard nothing from you.", true);
      else if (client.room) this.#send(client, BEAT);
    }
    for (const [id, room] of this.#rooms) {
      if (!room.clients.has(HOST) && ++room.secondsWithoutHost > Seconds.ROOM_KEPT) this.#rooms.delete(id);
    }
  }

  /** Says goodbye to everyone. */
  close(reason: string): void {
    for (const client of this.#clients) client.room = undefined;
    for (const client of this.#clients) this.#dismiss(client, reason, true);
  }

  #receive(client: Client, message: Uint8Array, mayHost: boolean): void {
    if (!this.#clients.has(client)) return;
    const { room, rates } = client, now = this.#now();
    if (message.length > LARGEST_FRAME) return this.#dismiss(client, "A message was larger than the relay allows.");
    if (!rates.messages.take(1, now) || !rates.bytes.take(message.length, now)) {
      return this.#dismiss(client, "Messages came faster than the relay allows.");
    }
    client.silentSeconds = 0;
    if (room && isEnvelope(message)) {
      const receiver = room.clients.get(peerOf(message));
      return receiver && this.#send(receiver, readdress(message, client.peer));
    }
    if (room && message[0] === Tag.BEAT) return;
    const notice = decodeNotice(message);
    if (!room && notice?.type === "enter") return this.#enter(client, notice, mayHost);
    if (room && notice?.type === "expel" && client.peer === HOST) {
      const guest = room.clients.get(notice.peer);
      return guest && this.#dismiss(guest, notice.reason);
    }
    this.#dismiss(client, "The relay got a message that it cannot read.");
  }

  #enter(client: Client, { protocol, secret, hostKey }: Notice & { type: "enter" }, mayHost: boolean): void {
    if (protocol !== RELAY_PROTOCOL) {
      return this.#dismiss(
        client,
        `The relay speaks protocol ${RELAY_PROTOCOL} and you speak ${protocol}. Update Coindoor.`,
      );
    }
    if (hostKey !== undefined) return this.#enterAsHost(client, secret, hostKey, mayHost);
    const room = this.#rooms.get(client.roomId), host = room?.clients.get(HOST);
    if (!room || !host || !isSame(secret, room.secret)) return this.#dismiss(client, NO_SUCH_GAME, true);
    if (room.clients.size >= MOST_MEMBERS) {
      return this.#dismiss(client, `The game is full: it has ${MOST_MEMBERS} people.`, true);
    }
    if (!room.entries.take(1, this.#now())) {
      return this.#dismiss(client, "Too many are joining at once. Try again.", true);
    }
    do room.lastPeer = room.lastPeer % 0xffff + 1; while (room.clients.has(room.lastPeer));
    this.#seat(client, room, room.lastPeer);
    this.#send(host, encodeNotice({ type: "arrived", peer: client.peer }));
  }

  #enterAsHost(client: Client, secret: string, hostKey: string, mayHost: boolean): void {
    let room = this.#rooms.get(client.roomId);
    const refusal = !mayHost
      ? "This address serves one host's game, and is no relay for others."
      : room
      ? isSame(hostKey, room.hostKey) ? undefined : "That room is another host's."
      : this.#whyNoRoom(client.address, secret, hostKey);
    if (refusal) return this.#dismiss(client, refusal);
    room ??= {
      secret,
      hostKey,
      address: client.address,
      clients: new Map(),
      entries: new Allowance(Rate.ENTRIES, Seconds.BURST),
      lastPeer: HOST,
      secondsWithoutHost: 0,
    };
    this.#rooms.set(client.roomId, room);
    const former = room.clients.get(HOST);
    if (former) this.#dismiss(former, "The host has connected again.");
    room.secondsWithoutHost = 0;
    client.rates = ratesOf(Rate.HOST);
    this.#seat(client, room, HOST);
  }

  #whyNoRoom(address: string, secret: string, hostKey: string): string | undefined {
    if (Math.min(secret.length, hostKey.length) < SHORTEST_SECRET) return "The room's secret is too short.";
    if (this.#rooms.size >= this.#settings.rooms) return "The relay is full. Try again later, or use another.";
    const own = [...this.#rooms.values()].filter((room) => room.address === address);
    return own.length >= this.#settings.rooms_per_address ? "Too many games are hosted from your address." : undefined;
  }

  #seat(client: Client, room: Room, peer: number): void {
    Object.assign(client, { room, peer });
    room.clients.set(peer, client);
    this.#send(client, encodeNotice({ type: "welcome", self: peer, iceServers: this.#iceServers(client.roomId) }));
  }

  /** The credentials are of the kind that coturn's `use-auth-secret` checks, so the secret itself stays here. */
  #iceServers(roomId: string): IceServer[] {
    const { stun, turn, turn_secret } = this.#settings;
    const username = `${Math.floor(Date.now() / 1000) + Seconds.TURN_CREDENTIALS}:${roomId}`;
    const credential = turn && createHmac("sha1", turn_secret).update(username).digest("base64");
    return [...stun ? [{ urls: stun }] : [], ...turn ? [{ urls: turn, username, credential }] : []];
  }

  #send(client: Client, message: Uint8Array): void {
    if (client.socket.bufferedAmount > MOST_BACKLOG) this.#dismiss(client, "Your connection is too slow.", true);
    else client.socket.send(message);
  }

  #dismiss(client: Client, reason: string, mayRetry = false): void {
    client.socket.send(encodeNotice({ type: "goodbye", reason, mayRetry }));
    client.socket.close();
    this.#remove(client);
  }

  #remove(client: Client): void {
    if (!this.#clients.delete(client)) return;
    const { room, peer, address } = client, connections = this.#connections.get(address)! - 1;
    if (connections > 0) this.#connections.set(address, connections);
    else this.#connections.delete(address);
    room?.clients.delete(peer);
    const host = room?.clients.get(HOST);
    if (host) this.#send(host, encodeNotice({ type: "left", peer }));
    else if (peer === HOST) {
      for (const guest of room?.clients.values() ?? []) this.#dismiss(guest, "The host is gone.", true);
    }
  }
}

function ratesOf({ messages, bytes }: { readonly messages: number; readonly bytes: number }): Client["rates"] {
  return { messages: new Allowance(messages, Seconds.BURST), bytes: new Allowance(bytes, Seconds.BURST) };
}

/** Takes as long wherever the two differ. */
function isSame(one: string, other: string): boolean {
  const [a, b] = [one, other].map((text) => new TextEncoder().encode(text));
  return a.length === b.length && timingSafeEqual(a, b);
}
