/** All that the engine knows of the network. */

/** The host's number among the peers. A guest gets a new one each time that it connects. */
export const HOST = 0;

export interface TransportListener {
  /** This end has entered the room, for the first time or again. */
  connected(self: number): void;
  /** Every other peer is out of reach. The transport is trying to get back. */
  disconnected(reason: string): void;
  /** The transport has given up, and will report nothing more. */
  failed(reason: string): void;
  /** Only the host hears of peers that arrive and leave. */
  arrived(peer: number): void;
  left(peer: number): void;
  /** The transport vouches for `peer`, and for nothing in `message`. */
  received(peer: number, message: Uint8Array): void;
}

export interface Transport {
  start(listener: TransportListener): void;
  /** Milliseconds on a steady clock. */
  now(): number;
  /** Sends a message that arrives once and in order, unless the connection is lost. */
  send(peer: number, message: Uint8Array): void;
  /** Sends a message by the quickest way. It may be lost, doubled or overtaken. */
  sendQuickly(peer: number, message: Uint8Array): void;
  /** Names the peers to which a direct path is worth having. */
  keepClose(peers: readonly number[]): void;
  isDirect(peer: number): boolean;
  /** Has a guest put out of the room, with a sentence for it. Only the host can. */
  expel(peer: number, reason: string): void;
}
