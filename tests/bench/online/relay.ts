/** What a relay's process spends on four-player rooms, on loopback. It reads /proc, and so needs Linux. */
import { encode } from "../../../frontend/online/engine/messages.ts";
import { NO_SPAN } from "../../../frontend/online/engine/input_log.ts";
import { newLink, parseRelay } from "../../../frontend/online/network/link.ts";
import { RoomTransport } from "../../../frontend/online/network/room_transport.ts";
import { launch, start } from "../../frontend/online/programs.ts";
import { ROOT, sleep, tempFolder } from "../../support/tools.ts";

const PLAYERS = 4, RATE = 60;
/** As large as a host's at a ping of 150 ms. */
const PACKET = encode({
  ...{ type: "packet", stamp: 0, frame: 0, padsWanted: 0, rowsWanted: 0, pads: NO_SPAN },
  rows: { start: 0, width: 4, values: Int16Array.from({ length: 48 }, (_, i) => i % 5 === 0) },
});

/** The yardstick: the same WebSocket library, sending each message straight back. It welcomes anyone. */
const ECHO = `const server = new (await import("ws")).WebSocketServer({ host: "127.0.0.1", port: 0 });
  server.on("listening", () => console.log("http://127.0.0.1:" + server.address().port));
  server.on("connection", (socket) => socket.once("message", () => {
    socket.send(new TextEncoder().encode('\\x01{"type":"welcome","self":0,"iceServers":[]}'));
    socket.on("message", (message) => socket.send(message));
  }));`;

function usageOf(pid) {
  const [user, system] = Deno.readTextFileSync(`/proc/${pid}/stat`).split(") ")[1].split(" ").slice(11, 13).map(Number);
  const kilobytes = Number(Deno.readTextFileSync(`/proc/${pid}/status`).match(/VmRSS:\s*(\d+)/)[1]);
  return { seconds: (user + system) / 100, megabytes: kilobytes / 1024 };
}

/** Every player sends to the three others at every frame, as when no direct path can be had. */
async function load(server, rooms, seconds) {
  const relay = parseRelay(await server.link()), players = [], counts = { sent: 0, received: 0 };
  const ignore = () => {}, fail = (reason) => counts.failure = reason;
  for (let room = 0; room < rooms; room++) {
    const link = newLink(relay);
    for (let self = 0; self < PLAYERS; self++) {
      const transport = await RoomTransport.enter({ link, isHost: self === 0 }), received = () => counts.received++;
      transport.start({ connected: ignore, arrived: ignore, left: ignore, disconnected: fail, failed: fail, received });
      players.push({ self, transport });
    }
  }
  const play = async () => {
    for (let frame = 0, started = performance.now(); frame < RATE * seconds / 4; frame++) {
      // The players' frames are spread over the frame's time, as those of separate machines are.
      for (let phase = 0; phase < PLAYERS; phase++) {
        for (const { self, transport } of players.filter(({ self }) => self === phase)) {
          for (let peer = 0; peer < PLAYERS; peer++) if (peer !== self) transport.send(peer, PACKET), counts.sent++;
        }
        await sleep(Math.max(0, started + (frame + (phase + 1) / PLAYERS) * 1000 / RATE - performance.now()));
      }
    }
    return usageOf(server.pid);
  };
  // The first quarter warms up.
  const marks = [await play(), await play(), await play(), await play()];
  for (let i = 0; i < 100 && counts.received < counts.sent; i++) await sleep(50);
  if (counts.failure || counts.received !== counts.sent) {
    throw new Error(`The relay lost messages: ${JSON.stringify(counts)}`);
  }
  await Promise.all(players.map(({ transport }) => transport.close()));
  const share = (marks[3].seconds - marks[0].seconds) / (0.75 * seconds);
  return { rooms: rooms / share, megabytes: marks.map(({ megabytes }) => megabytes) };
}

/** Gives the rooms that would fill a core, and the memory after each quarter of the run: the relay's, and the echo's. */
export async function measureRelay(rooms, seconds) {
  using folder = tempFolder();
  Deno.writeTextFileSync(
    folder.file("relay.toml"),
    `rooms_per_address = ${rooms}\nconnections_per_address = ${PLAYERS * rooms}`,
  );
  await using relay = start(folder, "relay", ["relay", "127.0.0.1:0", "--settings", "relay.toml"]);
  await using echo = launch([Deno.execPath(), "eval", ECHO], { cwd: ROOT });
  return { relay: await load(relay, rooms, seconds), echo: await load(echo, rooms, seconds / 3) };
}
