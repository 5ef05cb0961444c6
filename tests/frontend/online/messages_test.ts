import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { NO_SPAN } from "../../../frontend/online/engine/input_log.ts";
import { LARGEST_MESSAGE, LONGEST_NAME, PROTOCOL } from "../../../frontend/online/engine/limits.ts";
import { decode, encode } from "../../../frontend/online/engine/messages.ts";
import { decodeNotice, encodeNotice } from "../../../frontend/online/network/relay_messages.ts";
import sample from "../../samples/online_protocol_1.json" with { type: "json" };
import { plainRun, seeded, Simulation } from "./simulation.ts";

/** For a long fuzz run: COINDOOR_FUZZ=5000000 deno test -A --no-check tests/frontend/online/messages_test.ts */
const MUTATIONS = Number(Deno.env.get("COINDOOR_FUZZ") ?? 20_000);

const frame = fc.nat(), word = fc.stringMatching(/^[\w.-]{0,20}$/), seat = fc.integer({ min: -1, max: 3 });
const record = (fields, requiredKeys) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const typed = (type, fields, optional = {}) =>
  record({ type: fc.constant(type), ...fields, ...optional }, ["type", ...Object.keys(fields)]);
const span = fc.option(
  fc.tuple(frame, fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 64 })).chain(([start, width, count]) =>
    fc.int16Array({ minLength: width * count, maxLength: width * count }).map((values) => ({ start, width, values }))
  ),
  { nil: NO_SPAN },
);
const game = record({
  protocol: fc.nat(9),
  release: word,
  name: word,
  title: word,
  roms: fc.array(record({ name: word, crc: fc.nat() })),
  options: fc.array(word),
});
const member = record({
  id: frame,
  peer: fc.nat(0xffff),
  name: word,
  seat,
  isPlaying: fc.boolean(),
  ping: fc.nat(999),
});
const message = fc.oneof(
  typed("packet", {
    stamp: fc.nat(0xffff),
    echo: fc.option(fc.nat(0xffff), { nil: undefined }),
    frame,
    padsWanted: frame,
    rowsWanted: frame,
    pads: span,
    rows: span,
    check: fc.option(record({ frame, checksum: fc.nat(0xffff_ffff) }), { nil: undefined }),
  }),
  typed("piece", { bytes: fc.uint8Array() }),
  typed("invitation", { game }),
  typed("hello", { game, name: word, key: word, device: word }, { seat }),
  typed("members", { members: fc.array(member), awaited: fc.nat(4) }),
  typed("state", {
    frame,
    length: fc.integer({ min: 1, max: 99_999 }),
    options: fc.array(record({ key: word, value: word })),
  }),
  typed("resend", {}, { mismatch: frame }),
  typed("seat", { seat }),
  typed("bye", {}),
);

const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
const bytesOf = (text) => Uint8Array.from(text.match(/../g), (pair) => parseInt(pair, 16));
const json = (value) => Uint8Array.of(1, ...new TextEncoder().encode(JSON.stringify(value)));
const GOOD = [bytesOf(sample.packet), ...sample.messages.map(json), ...sample.notices.map(json)];

/** A copy with a few bytes changed, dropped or repeated, or with a JSON value swapped for one of another type. */
function mutated(bytes, random) {
  const below = (limit) => Math.floor(random() * limit), copy = [...bytes];
  if (bytes[0] === 1 && random() < 0.5) {
    const swaps = ["null", "-1", "1e99", "0.5", "[]", "{}", '""', "true", '"__proto__"', "2147483647", "-0", "3"];
    const text = new TextDecoder().decode(bytes).replace(
      /(?<=:)("[^"]*"|\d+|\[\])/g,
      (value) => random() < 0.15 ? swaps[below(swaps.length)] : value,
    );
    return new TextEncoder().encode(text);
  }
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(copy.length), kind = below(6);
    if (kind === 0) copy.splice(at, 1 + below(8));
    else if (kind === 1) copy.splice(at, 0, ...copy.slice(at, at + below(8)));
    else copy[at] = [below(256), 0, 0xff, copy[at] ^ 1 << below(8)][kind - 2];
  }
  return Uint8Array.from(copy);
}

Deno.test("every message is decoded as it was encoded, and none that is cut short or padded", () => {
  fc.assert(
    fc.property(message, fc.nat(), (message, cut) => {
      const bytes = encode(message);
      assertEquals(decode(bytes), message);
      if (message.type === "piece") return;
      assertEquals(decode(bytes.subarray(0, cut % bytes.length)), undefined);
      assertEquals(decode(Uint8Array.of(...bytes, 0)), undefined);
    }),
    { seed: 16, numRuns: 300 },
  );
});

Deno.test("the first version's messages are read and written as ever", () => {
  assertEquals(PROTOCOL, 1);
  const packet = decode(bytesOf(sample.packet));
  assertEquals(packet, {
    type: "packet",
    stamp: 0x1234,
    echo: 0x5678,
    frame: 300,
    padsWanted: 299,
    rowsWanted: 290,
    check: { frame: 240, checksum: 0xdeadbeef },
    pads: { start: 298, width: 2, values: Int16Array.of(1, 0, 1, 0, 0, -2) },
    rows: NO_SPAN,
  });
  assertEquals(hex(encode(packet)), sample.packet);
  for (const each of sample.messages) assertEquals(encode(decode(json(each))), json(each));
  for (const each of sample.notices) assertEquals(encodeNotice(decodeNotice(json(each))), json(each));
});

Deno.test("a name arrives as one short line of text, and a message beyond the limit not at all", () => {
  const hello = sample.messages.find(({ type }) => type === "hello");
  assertEquals(decode(json({ ...hello, name: "\x1b[2J\n<b>\u202e關羽" })).name, "[2J <b> 關羽");
  assertEquals(decode(json({ ...hello, name: "😀".repeat(99) })).name, "😀".repeat(LONGEST_NAME));
  assertEquals(decode(json({ ...hello, name: "x".repeat(LARGEST_MESSAGE) })), undefined);
});

Deno.test("fuzzed bytes are refused, or are a message that survives another round", () => {
  const random = seeded(16), counts = { refused: 0, read: 0 };
  for (let i = 0; i < MUTATIONS; i++) {
    const bytes = mutated(GOOD[i % 2 && Math.floor(random() * GOOD.length)], random);
    const [message, notice] = [decode(bytes), decodeNotice(bytes)];
    if (message) assertEquals(decode(encode(message)), message, hex(bytes));
    if (notice) assertEquals(decodeNotice(encodeNotice(notice)), notice, hex(bytes));
    counts[message || notice ? "read" : "refused"]++;
  }
  assert(Math.min(counts.refused, counts.read) > MUTATIONS / 10, JSON.stringify(counts));
});

Deno.test("a guest whose messages are garbled is let go, and harms neither the host nor the others", async () => {
  const simulation = new Simulation({ network: { roundTrip: 30, jitter: 2, loss: 0 } }), { random } = simulation;
  const host = await simulation.host(), ann = await simulation.guest("Ann");
  let expelled = 0;
  for (let i = 0; i < 60; i++) {
    const { transport, peer } = await simulation.guest(`Noisy ${i}`), { sendQuickly } = transport;
    simulation.run(0.3);
    transport.sendQuickly = (to, bytes) =>
      sendQuickly(to, mutated(random() < 0.8 ? bytes : GOOD[Math.floor(random() * GOOD.length)], random));
    simulation.run(0.3);
    if (peer.ending) expelled++;
    else peer.leave();
  }
  simulation.run(1);
  host.peer.leave();
  simulation.run(1);
  assert(expelled > 50 && host.inputs.length > 2100, `${expelled} were expelled in ${host.inputs.length} frames`);
  assertEquals([ann.kept, ann.core.serialize()], [[], await plainRun(host)]);
});

Deno.test("a guest whose host's messages are garbled plays on or stops with a message", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const simulation = new Simulation({ seed, network: { roundTrip: 30, jitter: 2, loss: 0 } }),
      { random } = simulation;
    const { transport } = await simulation.host();
    for (const [name, share] of [["send", 0.3], ["sendQuickly", 0.03]]) {
      const send = transport[name];
      transport[name] = (to, bytes) => send(to, random() < share ? mutated(bytes, random) : bytes);
    }
    const { peer } = await simulation.guest("Ann");
    simulation.run(3);
    peer.leave();
    assert(peer.ending.message.endsWith("."));
  }
});
