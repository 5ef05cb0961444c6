/** Real processes on loopback, where no WebRTC is used. */
import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { existsSync } from "node:fs";
import { UsageError } from "../../../mod.ts";
import { parsePlayRequest } from "../../../frontend/cli/arguments.ts";
import { formatLink, newLink, parseLink, parseRelay, socketAddress } from "../../../frontend/online/network/link.ts";
import { coindoor, tempFolder } from "../../support/tools.ts";
import { start } from "./programs.ts";

const HOST = ["demo", "--headless", "--host", "127.0.0.1:0"];

Deno.test("headless players end as a plain run of their input files does, and the guest's recording replays it", async () => {
  using folder = tempFolder();
  const write = (name, text) => Deno.writeTextFileSync(folder.file(name), text);
  write("host.txt", "30 p1.coin\n35 -\n50 p1.start\n55 -\n100 p1.a,p1.up\n");
  write("guest.txt", "40 p1.coin\n45 -\n70 p1.start\n75 -\n100 p1.down,p3.coin\n");
  write(
    "both.txt",
    "30 p1.coin\n35 -\n40 p2.coin\n45 -\n50 p1.start\n55 -\n70 p2.start\n75 -\n100 p1.a,p1.up,p2.down\n",
  );
  const flags = (name) => [
    ...["--frames", "150", "--input", `${name}.txt`, "--save-state", `${name}.state`, "--dump", `main_ram=${name}.ram`],
    ...["--screenshot", `${name}.png`, "--wav", `${name}.wav`],
  ];
  await using host = start(folder, "host", [
    ...HOST,
    "--players",
    "2",
    "--option",
    "wait_states=off",
    ...flags("host"),
  ]);
  const link = await host.link();
  assertMatch(link, /^http:\/\/127\.0\.0\.1:\d+\/#[\da-f]{12}\.[\da-f]{32}$/);
  await using guest = start(folder, "guest", [
    "--headless",
    "--join",
    link,
    "--name",
    "Ann",
    "--record",
    "play",
    ...flags("guest"),
  ]);
  await Promise.all([host.ends(), guest.ends()]);
  assertStringIncludes(host.stderr, "Ann has joined as player 2.");
  assertStringIncludes(guest.stderr, "moves only your own seat");

  await coindoor(folder, ["demo", "--headless", "--option", "wait_states=off", ...flags("both")]);
  const read = (name) => Deno.readFileSync(folder.file(name));
  for (const name of ["host", "guest"]) {
    for (const kind of ["state", "ram", "png", "wav"]) {
      assertEquals(read(`${name}.${kind}`), read(`both.${kind}`), `${name}.${kind}`);
    }
  }
  const replay = await coindoor(folder, ["demo", "--headless", "--replay", "play", "--save-state", "replay.state"]);
  assertEquals([replay.stderr, read("replay.state")], ["", read("both.state")]);
  assert(
    existsSync(folder.file("host", "battery")) && !existsSync(folder.file("guest")),
    "the guest's saves were touched",
  );
});

Deno.test("through a relay, a wrong secret is refused, and a killed guest gets its seat back", async () => {
  using folder = tempFolder();
  await using relay = start(folder, "relay", ["relay", "127.0.0.1:0"]);
  await using host = start(folder, "host", ["demo", "--headless", "--relay", await relay.link()]);
  const link = await host.link(),
    join = (name, to = link) => start(folder, name, ["demo", "--headless", "--join", to, "--name", name]);
  await using stranger = join("Eve", link.replace(/\.\w+$/, `.${"0".repeat(32)}`));
  await using ann = join("Ann");
  await stranger.ends(1);
  assertMatch(stranger.stderr, /^There is no such game/);
  await ann.says(/You are player 2/);
  ann.kill();
  await host.says(/Ann has lost the connection\. Seat 2 is kept/);
  await using again = join("Ann");
  await host.says(/Ann is back as player 2/);
  await again.says(/You are player 2/);
  host.kill();
  await again.says(/The host is gone\. Trying again\./);
  assert(!existsSync(folder.file("relay")), "the relay has kept a file");
});

Deno.test("a link that leads nowhere gets a clear error", async () => {
  using folder = tempFolder();
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 }), { port } = listener.addr;
  const busy = await coindoor(folder, ["demo", "--headless", "--host", `127.0.0.1:${port}`]);
  listener.close();
  assertEquals([busy.code, busy.stdout], [1, ""]);
  assertStringIncludes(busy.stderr, `Cannot listen on 127.0.0.1:${port}: the port is in use.`);
  const { code, stderr } = await coindoor(folder, [
    "--headless",
    "--join",
    formatLink(newLink(parseRelay(`http://127.0.0.1:${port}`))),
  ]);
  assertEquals(code, 1);
  assertStringIncludes(stderr, `No game or relay answers at 127.0.0.1:${port}.`);
});

Deno.test("the flags of online play are read, and refused where they make no sense", () => {
  const parse = (text) => parsePlayRequest(text.split(" "));
  assertEquals(parse("demo").online, undefined);
  assertEquals(parse("demo --host 9000").online.listening, { address: undefined, port: 9000 });
  assertEquals(parse("demo --host [::1]:0").online.listening, { address: "::1", port: 0 });
  const { online, settings } = parse(
    "demo --host --relay https://r.example --players 3 --seat watch --delay 0 --no-direct",
  );
  assertEquals(online, { join: undefined, listening: undefined, players: 3, seat: -1 });
  assertEquals(settings, { relay: "https://r.example", direct: false, input_delay: 0 });
  const mistakes = {
    "--host 9000": "Name the game",
    "demo --host 65536": "not a place to listen",
    "demo --host 1 --join x": "--host cannot be used with --join",
    "demo --join x --load-state s": "the host's to choose",
    "demo --host 1 --replay r": "--replay cannot be used",
    "demo --host 1 --gdb 2": "--gdb cannot be used",
    "demo --host 1 --players 5": "--players takes one of 1, 2, 3, 4",
    "demo --host 1 --delay 9": "--delay takes one of auto, 0",
    "demo --players 2": "Add --host or --join",
  };
  for (const [text, message] of Object.entries(mistakes)) assertThrows(() => parse(text), UsageError, message);
});

Deno.test("a link survives being written and read, and keeps its secret out of the request", () => {
  const link = newLink(parseRelay("wss://r.example/coindoor")), text = formatLink(link);
  assertEquals(formatLink(parseLink(` ${text}\n`)), text);
  assertEquals(socketAddress(link), `wss://r.example/coindoor/rooms/${link.room}`);
  assert(newLink(link.relay).secret !== link.secret);
  for (const wrong of [text.slice(0, -1), text.split("#")[0], text.replace("https", "file"), `${text}.x`, ""]) {
    assertThrows(() => parseLink(wrong), UsageError, "not a whole link");
  }
});
