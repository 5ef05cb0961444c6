import { CoindoorError } from "../../../mod.ts";
import { LARGEST_MESSAGE } from "../engine/limits.ts";
import { HOST, type Transport, type TransportListener } from "../engine/transport.ts";
import type { OpenChannels } from "./data_channels.ts";
import { DirectPaths } from "./direct_paths.ts";
import { isLoopback, type Link, randomToken, socketAddress } from "./link.ts";
import { RelayClient } from "./relay_client.ts";
import { enclose, encodeNotice, ENVELOPE, peerOf, Tag } from "./relay_messages.ts";
import { type Dial, dialWebSocket } from "./socket.ts";

export interface RoomPlan {
  readonly link: Link;
  readonly isHost: boolean;
  /** Without this, everything goes through the relay. */
  readonly openChannels?: OpenChannels;
  /** The way to a relay that runs in this program. */
  readonly dial?: Dial;
}

/** Packets that may be lost are not put behind more than this many bytes. */
const MOST_BACKLOG = 64 << 10;
/** In milliseconds: how long a host that has said goodbye waits for its guests to go. */
const LINGER = 3000, LINGER_POLL = 20;

/** The engine's transport: a room in a relay, and direct paths where they can be had. */
export class RoomTransport implements Transport {
  readonly #client: RelayClient;
  readonly #paths: DirectPaths | undefined;
  /** The guests in the room. Only the host knows them. */
  readonly #guests = new Set<number>();
  #listener: TransportListener | undefined;
  /** What has happened before there was a listener. */
  readonly #early: ((listener: TransportListener) => void)[] = [];

  /** Enters the room, or throws a `CoindoorError` that says why it cannot. */
  static enter(plan: RoomPlan): Promise<RoomTransport> {
    return new Promise((resolve, reject) => {
      const transport: RoomTransport = new RoomTransport(plan, () => resolve(transport), reject);
    });
  }

  private constructor(
    { link, isHost, openChannels, dial }: RoomPlan,
    resolve: () => void,
    reject: (error: Error) => void,
  ) {
    // Peers that reach the relay on loopback are all on this machine, and no path is shorter.
    this.#paths = !openChannels || isLoopback(link.relay.hostname) ? undefined : new DirectPaths(openChannels, {
      signal: (peer, message) =>
        message.length <= LARGEST_MESSAGE && this.#client.send(enclose(Tag.SIGNAL, peer, message)),
      received: (peer, message) => this.#listener?.received(peer, message),
    });
    this.#client = new RelayClient(
      dial ?? dialWebSocket(socketAddress(link)),
      link,
      isHost ? randomToken() : undefined,
      {
        entered: (self, iceServers) => {
          this.#paths?.restart(self, iceServers);
          this.#report((listener) => listener.connected(self));
          resolve();
        },
        lost: (reason) => {
          this.#guests.clear();
          this.#paths?.keep([]);
          this.#report((listener) => listener.disconnected(reason));
        },
        failed: (reason) => {
          this.#guests.clear();
          this.#report((listener) => listener.failed(reason));
          reject(new CoindoorError(reason));
        },
        noticed: (notice) => {
          if (notice.type !== "arrived" && notice.type !== "left" || notice.peer === HOST) return;
          this.#guests[notice.type === "arrived" ? "add" : "delete"](notice.peer);
          this.#report((listener) => listener[notice.type](notice.peer));
        },
        forwarded: (envelope) => {
          const peer = peerOf(envelope), message = envelope.subarray(ENVELOPE);
          if (envelope[0] === Tag.SIGNAL) this.#paths?.takeSignal(peer, message);
          else this.#report((listener) => listener.received(peer, message));
        },
      },
    );
  }

  start(listener: TransportListener): void {
    this.#listener = listener;
    for (const event of this.#early.splice(0)) event(listener);
  }

  now(): number {
    return performance.now();
  }

  send(peer: number, message: Uint8Array): void {
    this.#client.send(enclose(Tag.GAME, peer, message));
  }

  sendQuickly(peer: number, message: Uint8Array): void {
    this.#paths?.send(peer, message);
    if (!this.isDirect(peer) && this.#client.backlog < MOST_BACKLOG) this.send(peer, message);
  }

  keepClose(peers: readonly number[]): void {
    this.#paths?.keep(peers);
  }

  isDirect(peer: number): boolean {
    return this.#paths?.isProven(peer) ?? false;
  }

  expel(peer: number, reason: string): void {
    this.#client.send(encodeNotice({ type: "expel", peer, reason }));
  }

  /** Leaves the room, once the last messages have had time to arrive. */
  async close(): Promise<void> {
    this.#paths?.close();
    for (let waited = 0; this.#guests.size > 0 && waited < LINGER; waited += LINGER_POLL) {
      await new Promise((resolve) => setTimeout(resolve, LINGER_POLL));
    }
    await this.#client.close();
  }

  #report(event: (listener: TransportListener) => void): void {
    if (this.#listener) event(this.#listener);
    else this.#early.push(event);
  }
}
