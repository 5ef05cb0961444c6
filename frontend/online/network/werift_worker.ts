/** The desktop's data channels. werift is slow to load and to shake hands, so it has a thread of its own. */
import { Buffer } from "node:buffer";
import { Connection, RTCPeerConnection } from "werift";
import { type ChannelCommand, type ChannelEvent, DataChannels, type PeerConnection } from "./data_channels.ts";

const thread = self as unknown as {
  postMessage(event: ChannelEvent): void;
  onmessage: (event: MessageEvent<ChannelCommand>) => void;
};

// Given no STUN server, werift puts a public one in its place. This undoes that, just before any is asked.
const { gatherCandidates } = Connection.prototype;
if (!gatherCandidates) throw new Error("This release of werift cannot be kept from a public STUN server.");
Connection.prototype.gatherCandidates = function (this: Connection): Promise<void> {
  this.stunServer = this.options.stunServer;
  return gatherCandidates.call(this);
};

// werift leaves some promises to fail unheard, as when a socket has no route. The other channels must go on.
addEventListener("unhandledrejection", (event) => event.preventDefault());
addEventListener("error", (event) => event.preventDefault());

const channels = new DataChannels(
  (iceServers) =>
    new RTCPeerConnection({
      iceServers: [...iceServers],
      iceStunGatherTimeout: 2,
      iceTurnConnectTimeout: 2,
    }) as unknown as PeerConnection,
  (event) => thread.postMessage(event),
);
thread.onmessage = ({ data }) =>
  channels.post(data.type === "send" ? { ...data, bytes: Buffer.from(data.bytes) } : data);
