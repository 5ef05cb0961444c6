import { assertEquals, assertMatch } from "@std/assert";
import { LONGEST_PACKET, packetOf, PacketReader } from "../../../frontend/debug/gdb/packets.ts";
import { GdbStub } from "../../../frontend/debug/gdb/stub.ts";
import { debugged, SLEEP, twoCpuGame } from "../../core/debug/programs.ts";
import { seeded } from "../../plugins/cpu/cpu_rig.ts";

const GAME = twoCpuGame(SLEEP);
const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

async function connect(cpu) {
  const { core, debug } = await debugged(GAME, cpu);
  let heard = "";
  const stub = new GdbStub(debug, (text) => heard += text);
  const raw = (text) => (heard = "", stub.receive(bytesOf(text)), heard);
  return { core, debug, stub, raw, ask: (text) => raw(packetOf(text)).match(/^\+(?:\$(.*)#..)?$/s)[1] };
}

Deno.test("packets are found however the stream is cut", () => {
  const stream = bytesOf("+$g#67\x03noise$m0,$m0,2#FB$g#00-"), random = seeded(1);
  for (let trial = 0; trial < 50; trial++) {
    const reader = new PacketReader(), messages = [];
    for (let at = 0; at < stream.length;) messages.push(...reader.read(stream.subarray(at, at += random(5))));
    assertEquals(messages.map(({ kind, text }) => text ?? kind), ["g", "interrupt", "m0,2", "garbled", "resend"]);
  }
});

Deno.test("a bad packet gets an error, and the next good one its answer", async () => {
  const { ask, raw } = await connect();
  assertEquals(raw("$g#00"), "-");
  assertEquals(ask("qNothing"), "");
  const malformed = ["m", "m1", "mzz,2", "m123456789,2", "M800000,2:00", "Z9,0,0", "vCont;x", "P0", "c400"];
  for (const text of [...malformed, "qXfer:features:read:other.xml:0,9", "g".repeat(2 * LONGEST_PACKET)]) {
    assertEquals(ask(text), "E01", text);
  }
  for (const text of ["p99", "P0=00", "G00", "M400,1:00"]) assertEquals(ask(text), "E02", text);
  assertEquals(ask("m0,ffffffff").length, LONGEST_PACKET);
  assertEquals(ask("m4,4"), "00000400");
  assertEquals(raw("-"), packetOf("00000400"));
});

Deno.test("registers go in each CPU's own byte order, one by one or all together", async () => {
  for (const [cpu, number, name, digits] of [["main", 1, "d1", "00001234"], ["arm7", 1, "r1", "34120000"]]) {
    const { ask, debug } = await connect(cpu);
    assertEquals([ask(`P${number}=${digits}`), debug.readRegisters()[name]], ["OK", 0x1234]);
    assertEquals([ask(`G${ask("g")}`), ask(`p${number}`)], ["OK", digits]);
  }
});

Deno.test("Ctrl+C stops a running game, which answers nothing else until then", async () => {
  const { ask, raw, core, stub } = await connect();
  assertEquals(ask("c"), undefined);
  core.run_frame();
  stub.poll();
  assertEquals(ask("g"), "E02");
  assertMatch(raw("\x03"), /^\$T02/);
  assertEquals([ask("p11"), raw("\x03")], ["00000410", ""]);
});

Deno.test("random packets never throw, and leave a stub that answers", async () => {
  const names = "m M p P G g Z z c s bs bc C vCont; qRcmd, qXfer:features:read:target.xml: ? H X".split(" ");
  const pieces = "0 1 2 4 11 400 801000 ffffffff c00002 , , , : = ; s } * \xff".split(" ");
  for (const cpu of ["main", "z80"]) {
    const { ask, raw } = await connect(cpu), random = seeded(7), pick = (list) => list[random(list.length)];
    for (let i = 0; i < 1500; i++) {
      const text = pick(names) + Array.from({ length: random(7) }, () => pick(pieces)).join("");
      if (ask(text) === undefined) assertMatch(raw("\x03"), /^\$T02/, text);
    }
    assertMatch(ask("g"), /^[0-9a-f]{100,}$/);
  }
});
