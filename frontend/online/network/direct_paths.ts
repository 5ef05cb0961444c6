import { tagged } from "../engine/shapes.ts";
import type { ChannelEvent, ChannelPort, OpenChannels } from "./data_channels.ts";
import type { IceServer } from "./relay_messages.ts";

export interface PathsListener {
  /** Has the relay take an offer or an answer to a peer. */
  signal(peer: number, message: Uint8Array): void;
  received(peer: number, message: Uint8Array): void;
}

interface Path {
  isOpen: boolean;
  attempts: number;
  attemptedAt: number;
  /** When a packet last came this way, and when one last said that ours get through. */
  heardAt: number;
  provenAt: number;
}

const Signal = { OFFER: 1, ANSWER: 2 } as const;
/** In milliseconds. Each attempt is given longer than the one before. */
const Time = { TRUSTED: 300, BETWEEN_ATTEMPTS: 8000 } as const;
const MOST_ATTEMPTS = 6;
const MOST_EARLY_OFFERS = 16;

/** Direct paths to other peers: who calls whom, and whether a path can be trusted just now. */
export class DirectPaths {
  readonly #paths = new Map<number, Path>();
  /** Offers that came before the host had said who their senders are. */
  readonly #earlyOffers = new Map<number, string>();
  readonly #openChannels: OpenChannels;
  readonly #listener: PathsListener;
  #port: ChannelPort | undefined;
  #self = 0;
  #iceServers: readonly IceServer[] = [];

  constructor(openChannels: OpenChannels, listener: PathsListener) {
    this.#openChannels = openChannels;
    this.#listener = listener;
  }

  /** Starts afresh, under a new number. */
  restart(self: number, iceServers: readonly IceServer[]): void {
    this.keep([]);
    this.#earlyOffers.clear();
    [this.#self, this.#iceServers] = [self, iceServers];
  }

  /** Has paths to these peers and no others. Of two peers, the later to have come makes the call. */
  keep(peers: readonly number[]): void {
    for (const peer of this.#paths.keys()) {
      if (peers.includes(peer)) continue;
      this.#paths.delete(peer);
      this.#port?.post({ type: "close", peer });
    }
    for (const peer of peers) {
      const path = this.#paths.get(peer) ??
        { isOpen: false, attempts: 0, attemptedAt: -Infinity, heardAt: -Infinity, provenAt: -Infinity };
      this.#paths.set(peer, path);
      const isDue = !path.isOpen && performance.now() - path.attemptedAt > Time.BETWEEN_ATTEMPTS * path.attempts;
      if (peer < this.#self ? isDue : this.#earlyOffers.has(peer)) {
        this.#attempt(peer, path, this.#earlyOffers.get(peer));
      }
      this.#earlyOffers.delete(peer);
    }
  }

  takeSignal(peer: number, message: Uint8Array): void {
    const path = this.#paths.get(peer), sdp = new TextDecoder().decode(message.subarray(1));
    if (message[0] === Signal.ANSWER && peer < this.#self && path) this.#port?.post({ type: "answer", peer, sdp });
    if (message[0] !== Signal.OFFER || peer < this.#self) return;
    if (path) this.#attempt(peer, path, sdp);
    else if (this.#earlyOffers.size < MOST_EARLY_OFFERS) this.#earlyOffers.set(peer, sdp);
  }

  /** Sends on the path if it is open, after a byte that says whether the other's packets are getting here. */
  send(peer: number, message: Uint8Array): void {
    const path = this.#paths.get(peer);
    if (!path?.isOpen) return;
    this.#port!.post({
      type: "send",
      peer,
      bytes: tagged(Number(performance.now() - path.heardAt < Time.TRUSTED), message),
    });
  }

  /** True if packets have just now been getting through both ways. */
  isProven(peer: number): boolean {
    return performance.now() - (this.#paths.get(peer)?.provenAt ?? -Infinity) < Time.TRUSTED;
  }

  close(): void {
    this.#paths.clear();
    this.#port?.close();
    this.#port = undefined;
  }

  #attempt(peer: number, path: Path, offer: string | undefined): void {
    if (path.attempts++ >= MOST_ATTEMPTS) return;
    path.attemptedAt = performance.now();
    this.#port ??= this.#openChannels((event) => this.#hear(event));
    this.#port.post({ type: "open", peer, iceServers: this.#iceServers, offer });
  }

  #hear(event: ChannelEvent): void {
    const { peer } = event, path = this.#paths.get(peer);
    if (!path) return;
    if (event.type === "received") {
      path.heardAt = performance.now();
      if (event.bytes[0]) path.provenAt = path.heardAt;
      this.#listener.received(peer, event.bytes.subarray(1));
    } else if (event.type === "offer" || event.type === "answer") {
      const tag = event.type === "offer" ? Signal.OFFER : Signal.ANSWER;
      this.#listener.signal(peer, tagged(tag, new TextEncoder().encode(event.sdp)));
    } else path.isOpen = event.type === "opened";
  }
}
