/** WebRTC data channels to other peers, over the browser's `RTCPeerConnection` or werift's. */
import { LARGEST_MESSAGE } from "../engine/limits.ts";
import { Allowance } from "./allowance.ts";
import type { IceServer } from "./relay_messages.ts";

export type ChannelCommand =
  /** Starts a channel. One end makes the offer, and the other is given it. */
  | { readonly type: "open"; readonly peer: number; readonly iceServers: readonly IceServer[]; readonly offer?: string }
  | { readonly type: "answer"; readonly peer: number; readonly sdp: string }
  | { readonly type: "send"; readonly peer: number; readonly bytes: Uint8Array }
  | { readonly type: "close"; readonly peer: number };

export type ChannelEvent =
  | { readonly type: "offer" | "answer"; readonly peer: number; readonly sdp: string }
  | { readonly type: "received"; readonly peer: number; readonly bytes: Uint8Array }
  | { readonly type: "opened" | "closed"; readonly peer: number };

/** Data channels as their user sees them, whichever thread they are in. */
export interface ChannelPort {
  post(command: ChannelCommand): void;
  close(): void;
}

export type OpenChannels = (report: (event: ChannelEvent) => void) => ChannelPort;

interface Description {
  readonly type: "offer" | "answer";
  readonly sdp: string;
}

interface Channel {
  readonly readyState: string;
  readonly bufferedAmount: number;
  binaryType: string;
  onopen: () => void;
  onclose: () => void;
  onmessage: (event: { readonly data: unknown }) => void;
  send(bytes: Uint8Array): void;
}

/** The part of `RTCPeerConnection` that is used. */
export interface PeerConnection {
  readonly localDescription: Description;
  readonly iceGatheringState: string;
  readonly connectionState: string;
  onconnectionstatechange: () => void;
  createDataChannel(label: string, options: typeof CHANNEL): Channel;
  createOffer(): Promise<Description>;
  createAnswer(): Promise<Description>;
  setLocalDescription(description: Description): Promise<unknown>;
  setRemoteDescription(description: Description): Promise<unknown>;
  close(): unknown;
}

/** Nothing is sent twice or waited for: the next packet repeats whatever was lost. */
const CHANNEL = { negotiated: true, id: 0, ordered: false, maxRetransmits: 0 } as const;
/** In milliseconds. A STUN or TURN server that has not answered by then is done without. */
const LONGEST_GATHERING = 3000, GATHERING_POLL = 50;
const MOST_CANDIDATES = 16;
const MOST_PACKETS_A_SECOND = 200, BURST_SECONDS = 5;
/** Packets that queue behind this many bytes would come too late to matter. */
const MOST_QUEUED = 4096;

/**
 * A description from another peer, less the candidates that would make this end look up a name, and less the mark that
 * there are no more: a peer that hides its address is still found by the checks that it sends.
 */
export function withPlainCandidates(sdp: string): string {
  let candidates = 0;
  const isKept = (line: string): boolean =>
    line.startsWith("a=candidate:")
      ? /^\S+ \d+ udp \d+ (\d+(\.\d+){3}|[\da-f]*(:[\da-f]*){2,7}) \d+ typ /i.test(line) &&
        ++candidates <= MOST_CANDIDATES
      : line !== "a=end-of-candidates";
  return sdp.split(/\r\n|\r|\n/).filter(isKept).join("\r\n");
}

export class DataChannels implements ChannelPort {
  readonly #links = new Map<number, { readonly connection: PeerConnection; readonly channel: Channel }>();
  readonly #create: (iceServers: readonly IceServer[]) => PeerConnection;
  readonly #report: (event: ChannelEvent) => void;

  constructor(create: (iceServers: readonly IceServer[]) => PeerConnection, report: (event: ChannelEvent) => void) {
    this.#create = create;
    this.#report = report;
  }

  /** A channel that fails in any way is closed. The relay carries its packets then. */
  post(command: ChannelCommand): void {
    const done = this.#carryOut(command), link = this.#links.get(command.peer);
    done.catch(() => link === this.#links.get(command.peer) && this.#drop(command.peer));
  }

  close(): void {
    for (const peer of this.#links.keys()) this.#drop(peer);
  }

  async #carryOut(command: ChannelCommand): Promise<void> {
    const link = this.#links.get(command.peer);
    if (command.type === "open") await this.#open(command.peer, command.iceServers, command.offer);
    else if (command.type === "close") this.#drop(command.peer);
    else if (command.type === "answer") await link?.connection.setRemoteDescription(described("answer", command.sdp));
    else if (link?.channel.readyState === "open" && link.channel.bufferedAmount < MOST_QUEUED) {
      link.channel.send(command.bytes);
    }
  }

  async #open(peer: number, iceServers: readonly IceServer[], offer: string | undefined): Promise<void> {
    this.#drop(peer);
    const connection = this.#create(iceServers), channel = connection.createDataChannel("inputs", CHANNEL);
    const link = { connection, channel }, isCurrent = (): boolean => this.#links.get(peer) === link;
    const allowance = new Allowance(MOST_PACKETS_A_SECOND, BURST_SECONDS);
    this.#links.set(peer, link);
    channel.binaryType = "arraybuffer";
    channel.onopen = () => isCurrent() && this.#report({ type: "opened", peer });
    channel.onclose = () => isCurrent() && this.#drop(peer);
    connection.onconnectionstatechange = () =>
      isCurrent() && connection.connectionState === "failed" && this.#drop(peer);
    channel.onmessage = ({ data }) => {
      if (!isCurrent()) return;
      const bytes = data instanceof ArrayBuffer || data instanceof Uint8Array ? new Uint8Array(data) : undefined;
      if (!bytes || bytes.length > LARGEST_MESSAGE || !allowance.take(1, performance.now())) this.#drop(peer);
      else this.#report({ type: "received", peer, bytes });
    };
    if (offer !== undefined) await connection.setRemoteDescription(described("offer", offer));
    await connection.setLocalDescription(
      await (offer === undefined ? connection.createOffer() : connection.createAnswer()),
    );
    for (
      let waited = 0;
      waited < LONGEST_GATHERING && connection.iceGatheringState !== "complete";
      waited += GATHERING_POLL
    ) {
      await new Promise((resolve) => setTimeout(resolve, GATHERING_POLL));
    }
    if (isCurrent()) {
      this.#report({ type: connection.localDescription.type, peer, sdp: connection.localDescription.sdp });
    }
  }

  #drop(peer: number): void {
    const link = this.#links.get(peer);
    if (!link) return;
    this.#links.delete(peer);
    Promise.resolve(link.connection.close()).catch(() => {});
    this.#report({ type: "closed", peer });
  }
}

function described(type: Description["type"], sdp: string): Description {
  if (String(sdp.match(/^m=\w+/gm)) !== "m=application") throw new RangeError("Only a data channel is accepted.");
  return { type, sdp: withPlainCandidates(sdp) };
}
