/** The people in a game, as everyone is told of them. */

/** In place of a seat: a spectator has none. */
export const NO_SEAT = -1;

export interface Member {
  /** It stays the same when the member reconnects. The host's is 0. */
  readonly id: number;
  /** The transport's number for it. Undefined while it is dropped. */
  readonly peer?: number;
  readonly name: string;
  /** From 0, or `NO_SEAT`. */
  readonly seat: number;
  /** True if the game waits for its inputs. A seat's controls are at rest while its owner is not playing. */
  readonly isPlaying: boolean;
  /** The round trip between it and the host, in milliseconds. */
  readonly ping: number;
}
