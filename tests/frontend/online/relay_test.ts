import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { createHmac } from "node:crypto";
import { CoindoorError } from "../../../mod.ts";
import { withPlainCandidates } from "../../../frontend/online/network/data_channels.ts";
import { newLink, socketAddress } from "../../../frontend/online/network/link.ts";
import {
  BEAT,
  decodeNotice,
  enclose,
  encodeNotice,
  LARGEST_FRAME,
  Tag,
} from "../../../frontend/online/network/relay_messages.ts";
import { RoomTransport } from "../../../frontend/online/network/room_transport.ts";
import { dialWebSocket } from "../../../frontend/online/network/socket.ts";
import { Rooms } from "../../../frontend/online/relay/rooms.ts";
import { startRelay } from "../../../frontend/online/relay/server.ts";
import { readRelaySettings, USUAL_RELAY_SETTINGS } from "../../../frontend/online/relay/settings.ts";
import { tempFolder, until } from "../../support/tools.ts";

const [SECRET, KEY] = ["s".repeat(32), "k".repeat(32)];
const game = (peer, ...bytes) => enclose(Tag.GAME, peer, Uint8Array.from(bytes));

/** Rooms with a clock that stands still, and sockets that only take notes. */
function rig(settings = {}) {
  const clock = { now: 0 }, rooms = new Rooms({ ...USUAL_RELAY_SETTINGS, ...settings }, () => clock.now);
  const connect = ({ room = "a", address = "here", mayHost = true, ...enter } = {}) => {
    const client = {
      got: [],
      bufferedAmount: 0,
      isClosed: false,
      send: (bytes) => client.got.push(decodeNotice(bytes) ?? bytes),
      close: () => client.isClosed = true,
      get goodbye() {
        return client.isClosed ? client.got.at(-1).reason : "";
      },
    };
    const { received, closed } = rooms.accept(client, room, address, mayHost);
    received(encodeNotice({ type: "enter", protocol: 1, secret: SECRET, ...enter }));
    return Object.assign(client, { say: received, hangUp: closed });
  };
  return { clock, rooms, connect, host: (how) => connect({ hostKey: KEY, ...how }) };
}

Deno.test("a message reaches only the peer it names, in its own room, marked with its true sender", () => {
  const { connect, host } = rig(), people = [host(), connect(), connect(), host({ room: "b" }), connect({ room: "b" })];
  for (const person of people) person.got = [];
  people[2].say(game(1, 7, 8));
  people[2].say(game(99, 9));
  assertEquals(people.map(({ got }) => got), [[], [game(2, 7, 8)], [], [], []]);
});

Deno.test("a room needs its secret, and stays its host's", () => {
  const { connect, host, rooms } = rig(), first = host(), ann = connect();
  assertEquals(connect({ secret: "x".repeat(32) }).goodbye, connect({ room: "none" }).goodbye);
  assertMatch(connect({ protocol: 2 }).goodbye, /speaks protocol 1 and you speak 2/);
  assertMatch(host({ room: "b", secret: "short" }).goodbye, /too short/);
  assertMatch(host({ room: "b", mayHost: false }).goodbye, /no relay for others/);
  first.hangUp();
  assertEquals(ann.got.at(-1), { type: "goodbye", reason: "The host is gone.", mayRetry: true });
  assertMatch(host({ hostKey: "x".repeat(32) }).goodbye, /another host's/);
  const again = host();
  assertEquals([again.goodbye, connect().goodbye], ["", ""]);
  again.hangUp();
  for (let i = 0; i < 31; i++) rooms.tick();
  assertEquals(rooms.counts, { rooms: 0, clients: 0 });
});

Deno.test("rooms, people and connections are limited", () => {
  const { connect, host } = rig({ rooms: 3, rooms_per_address: 2, connections_per_address: 20 });
  assertEquals([host().goodbye, host({ room: "b" }).goodbye], ["", ""]);
  assertMatch(host({ room: "c" }).goodbye, /Too many games/);
  assertEquals(host({ room: "c", address: "there" }).goodbye, "");
  assertMatch(host({ room: "d", address: "yonder" }).goodbye, /relay is full/);
  for (let i = 0; i < 15; i++) assertEquals(connect().goodbye, "");
  assertMatch(connect().goodbye, /game is full/);
  for (let i = 0; i < 3; i++) assertEquals(connect({ room: "b" }).goodbye, "");
  assertMatch(connect({ room: "b" }).goodbye, /Too many connections/);
  for (let i = 0; i < 40; i++) connect({ room: "c", address: "there" }).hangUp();
  assertMatch(connect({ room: "c", address: "there" }).goodbye, /joining at once/);
});

Deno.test("whoever passes a limit is dropped, and the others go on", () => {
  const { clock, connect, host, rooms } = rig(), owner = host(), ann = connect();
  const offences = [
    [/faster than/, (eve) => Array.from({ length: 4001 }, () => eve.say(game(0)))],
    [/faster than/, (eve) => Array.from({ length: 100 }, () => eve.say(game(0, ...new Uint8Array(16_000))))],
    [/larger than/, (eve) => eve.say(new Uint8Array(LARGEST_FRAME + 1).fill(Tag.GAME))],
    [/cannot read/, (eve) => eve.say(Uint8Array.of(9))],
    [/cannot read/, (eve) => eve.say(encodeNotice({ type: "expel", peer: 1, reason: "" }))],
    [/too slow/, (eve) => (eve.bufferedAmount = 2 << 20, rooms.tick())],
    [/heard nothing/, () => Array.from({ length: 16 }, () => (rooms.tick(), owner.say(BEAT), ann.say(BEAT)))],
    [/^Out\.$/, (eve) => owner.say(encodeNotice({ type: "expel", peer: eve.got[0].self, reason: "Out." }))],
  ];
  for (const [reason, offend] of offences) {
    const eve = connect();
    offend(eve);
    assertMatch(eve.goodbye, reason);
    assert(owner.got.some(({ type, peer }) => type === "left" && peer === eve.got[0].self));
    ann.say(game(0, 5));
    assertEquals([owner.got.at(-1), rooms.counts.clients], [game(1, 5), 2]);
  }
  for (let i = 0; i < 20_000; i++, clock.now += 4) ann.say(game(0, 1));
  assertEquals(ann.goodbye, "", "the rate of a player with four others to reach");
});

Deno.test("STUN and TURN are only those of the settings, with credentials that expire", () => {
  assertEquals(rig().host().got[0].iceServers, []);
  const [stun, turn] =
    rig({ stun: "stun:a.example", turn: "turn:a.example", turn_secret: "hush" }).host().got[0].iceServers;
  assertEquals(stun, { urls: "stun:a.example" });
  assertEquals(turn.credential, createHmac("sha1", "hush").update(turn.username).digest("base64"));
  assert(parseInt(turn.username) * 1000 - Date.now() <= 12 * 3600_000);
});

Deno.test("a peer's candidates cannot make this end look up a name", () => {
  const line = (address, protocol = "udp") => `a=candidate:1 1 ${protocol} 2130706431 ${address} 5000 typ host`;
  const kept = ["v=0", line("192.0.2.1"), line("2001:db8::1")];
  const dropped = [
    line("a1b2.local"),
    line("example.org"),
    line("cafe.de"),
    line("192.0.2.1", "tcp"),
    "a=end-of-candidates",
  ];
  assertEquals(withPlainCandidates([...dropped, ...kept].join("\n")), kept.join("\r\n"));
});

Deno.test("the relay's settings are read, and a mistake is told with its line", () => {
  using folder = tempFolder();
  const read = (
    text,
  ) => (Deno.writeTextFileSync(folder.file("relay.toml"), text), readRelaySettings(folder.file("relay.toml")));
  const sample = Deno.readTextFileSync(new URL("../../samples/relay_settings_1.toml", import.meta.url));
  assertEquals(read(sample), {
    stun: "stun:relay.example.org",
    turn: "turn:relay.example.org:3478",
    turn_secret: "a long random text",
    rooms: 50,
    rooms_per_address: 4,
    connections_per_address: 32,
  });
  assertThrows(() => read("\nroom = 1"), CoindoorError, 'line 2: "room" is not a setting');
  assertThrows(() => read("rooms = 0"), CoindoorError, "rooms must be a whole number");
  assertThrows(() => read('stun = "a.example"'), CoindoorError, 'stun must be "stun:HOST"');
  assertThrows(() => read('turn = "turn:a.example"'), CoindoorError, "needs turn_secret");
  assertThrows(() => read("version = 2"), CoindoorError, "Update Coindoor");
});

Deno.test("on a port, the relay serves its page alone, refuses a huge message, and can be restarted under a game", async () => {
  const files = new Map([["index.html", { type: "text/html", bytes: new TextEncoder().encode("page") }]]);
  const listen = (port) =>
    startRelay({
      address: "127.0.0.1",
      port,
      settings: USUAL_RELAY_SETTINGS,
      isPublic: true,
      page: () => Promise.resolve(files),
    });
  let relay = await listen(0);
  const get = (path) => fetch(relay.url + path).then(async (response) => [response.status, await response.text()]);
  assertEquals([await get("?x"), await get("..%2fdeno.json")], [[200, "page"], [404, "Not found"]]);

  const link = newLink(relay.url),
    heard = [],
    note = (who, what) => (...values) => heard.push([who, what, ...values].join(" "));
  const enter = async (who) => {
    const transport = await RoomTransport.enter({ link, isHost: who === "host" });
    transport.start(
      Object.fromEntries(
        ["connected", "disconnected", "failed", "arrived", "left", "received"].map((what) => [what, note(who, what)]),
      ),
    );
    return transport;
  };
  const hears = (line) => until(line, () => heard.includes(line)),
    host = await enter("host"),
    guest = await enter("guest");
  const socket = dialWebSocket(socketAddress(link))(encodeNotice({ type: "enter", protocol: 1, secret: link.secret }), {
    received: () => socket.send(new Uint8Array(1 << 20)),
    closed: note("eve", "closed"),
  });
  await Promise.all([hears("eve closed"), hears("host left 2")]);
  guest.send(0, Uint8Array.of(7));
  await hears("host received 1 7");

  await relay.close();
  await hears("guest disconnected The relay was stopped.");
  heard.length = 0;
  relay = await listen(Number(relay.url.port));
  await hears("host arrived 1");
  host.sendQuickly(1, Uint8Array.of(8));
  await hears("guest received 0 8");
  await guest.close();
  await host.close();
  await relay.close();
});
