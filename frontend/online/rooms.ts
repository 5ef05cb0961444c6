/** Hosting and joining: an engine on a transport, for any frontend. */
import project from "../../deno.json" with { type: "json" };
import { CoindoorError, type GameInfo, type RetroCore, UsageError } from "../../mod.ts";
import type { Settings } from "../session/settings/settings.ts";
import { Guest } from "./engine/guest.ts";
import { Host } from "./engine/host.ts";
import { identify, type Identity } from "./engine/identity.ts";
import { decode } from "./engine/messages.ts";
import { Panel } from "./engine/panel.ts";
import type { Peer, PeerPlan, Player } from "./engine/peer.ts";
import { HOST } from "./engine/transport.ts";
import { formatLink, type Link, newLink, parseRelay } from "./network/link.ts";
import { RoomTransport } from "./network/room_transport.ts";
import type { Platform } from "./platform.ts";

export interface GamePlan {
  readonly platform: Platform;
  readonly core: RetroCore;
  readonly game: GameInfo;
  readonly settings: Settings;
  readonly player: Player;
  readonly seat?: number;
  readonly frames?: number;
}

export interface OnlineGame {
  readonly peer: Peer;
  readonly link: string;
  /** Leaves, if the game has not ended, and lets go of the network. */
  close(): Promise<void>;
}

/** In milliseconds: how long a host may take to answer a guest, and how often the guest looks. */
const LONGEST_ANSWER = 20_000, ANSWER_POLL = 10;

export async function hostGame(
  plan: GamePlan,
  { players, patience }: { players?: number; patience?: number },
): Promise<OnlineGame> {
  const { platform, settings, core, game } = plan, { seats } = new Panel(core.list_controls());
  if (players !== undefined && players > seats) {
    throw new UsageError(`${game.title} has seats for ${seats}, not ${players}.`);
  }
  const relay = settings.relay ? parseRelay(settings.relay) : await platform.usualRelay();
  const own = relay instanceof URL ? undefined : relay, link = newLink(own?.url ?? relay as URL);
  const transport = await RoomTransport.enter({
    link,
    isHost: true,
    openChannels: settings.direct ? platform.openChannels : undefined,
    dial: own?.dial(link.room),
  });
  const peer = new Host({ ...peerPlan(plan, transport), players, patience });
  return {
    peer,
    link: formatLink(link),
    async close(): Promise<void> {
      peer.leave();
      await transport.close();
      await own?.close();
    },
  };
}

/** Resolves once the host has let the guest in. A refusal is thrown. */
export async function joinGame(plan: GamePlan, link: Link): Promise<OnlineGame> {
  const { platform, settings } = plan, openChannels = settings.direct ? platform.openChannels : undefined;
  const transport = await RoomTransport.enter({ link, isHost: false, openChannels });
  const peer = new Guest({ ...peerPlan(plan, transport), ...platform.credentials(link, settings.player_name) });
  const close = (): Promise<void> => (peer.leave(), transport.close());
  try {
    await answer(() => peer.members.length > 0 || peer.ending);
    if (peer.ending?.kind === "failed") throw new CoindoorError(peer.ending.message);
  } catch (error) {
    await close();
    throw error;
  }
  return { peer, link: formatLink(link), close };
}

/** Finds out which game a link leads to, without joining it. */
export async function gameAt(link: Link): Promise<Identity> {
  const transport = await RoomTransport.enter({ link, isHost: false }), ignore = (): void => {};
  let found: Identity | CoindoorError | undefined;
  const fail = (reason: string): void => void (found ??= new CoindoorError(reason));
  transport.start({
    connected: ignore,
    arrived: ignore,
    left: ignore,
    disconnected: fail,
    failed: fail,
    received(peer, bytes): void {
      const message = peer === HOST ? decode(bytes) : undefined;
      if (message?.type === "invitation") found = message.game;
    },
  });
  const result = await answer(() => found).finally(() => transport.close());
  if (result instanceof CoindoorError) throw result;
  return result;
}

function peerPlan({ core, game, settings, player, seat, frames }: GamePlan, transport: RoomTransport): PeerPlan {
  return {
    core,
    game: identify(core, game, project.version),
    transport,
    player,
    name: settings.player_name,
    seat,
    frames,
  };
}

async function answer<T>(ask: () => T | undefined | false): Promise<T> {
  for (let waited = 0; waited < LONGEST_ANSWER; waited += ANSWER_POLL) {
    const result = ask();
    if (result) return result;
    await new Promise((resolve) => setTimeout(resolve, ANSWER_POLL));
  }
  throw new CoindoorError("The host does not answer.");
}
