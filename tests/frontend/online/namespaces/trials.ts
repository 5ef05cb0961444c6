/** Online play between real processes, with WebRTC. `.ci/online` runs this where no packet can get out. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { existsSync } from "node:fs";
import { coindoor, ROOT, tempFolder, testWith, until } from "../../../support/tools.ts";
import { ENDED, launch, start } from "../programs.ts";
import { CORE, openLab, startCoturn } from "./lab.ts";
import { windowAndChromium } from "./window_and_chromium.ts";

const lab = await openLab();
const HEADLESS = ["demo", "--headless"];

/** An input file in which a player keeps changing what they hold, for five minutes. */
function writeInputs(folder, name, period) {
  const moves = ["p1.coin", "p1.start", "p1.a,p1.up", "p1.left", "p1.a,p1.down", "p1.right"];
  const lines = Array.from({ length: 18_000 / period }, (_, i) => `${i * period} ${moves[i % moves.length]}\n`);
  Deno.writeTextFileSync(folder.file(`${name}.txt`), lines.join(""));
}

testWith(["nft"], "with no STUN server named, none is looked for; though werift alone would", async () => {
  using folder = tempFolder();
  await using home = await lab.addHome();
  await using host = start(folder, "host", [...HEADLESS, "--host", `${CORE}:0`]);
  await using guest = start(folder, "guest", [...HEADLESS, "--join", await host.link()], home);
  await Promise.all([host.says(/to Guest 1 directly/), guest.says(/to Host directly/)]);
  assertEquals([lab.lookups, await home.packetsTo("strays")], [[], 0]);

  const unguarded = `const connection = new (await import("werift")).RTCPeerConnection({ iceServers: [] });
    connection.createDataChannel("x");
    await connection.setLocalDescription(await connection.createOffer());`;
  await using _control = launch([...home.prefix, Deno.execPath(), "eval", unguarded], { cwd: ROOT });
  await until(
    "werift's own fallback to show at the lab's name server",
    () => lab.lookups.some((name) => name.startsWith("stun.")),
  );
});

testWith(
  ["nft", "turnserver", "vde_switch", "wirefilter", { "tap devices": existsSync("/dev/net/tun") }],
  "four play from behind routers, with delay and loss",
  async (t) => {
    using folder = tempFolder();
    await using cleanUp = new AsyncDisposableStack();
    cleanUp.use(await startCoturn(folder, "hush"));
    Deno.writeTextFileSync(
      folder.file("relay.toml"),
      `stun = "stun:${CORE}"\nturn = "turn:${CORE}"\nturn_secret = "hush"\n`,
    );
    const relay = cleanUp.use(start(folder, "relay", ["relay", `${CORE}:0`, "--settings", "relay.toml"]));
    const homes = [], players = [], names = ["Host", "Ann", "Bo", "Cy"];
    for (const nat of ["symmetric", "symmetric", "cone", "cone"]) {
      homes.push(
        cleanUp.use(await lab.addHome({ nat, delay: 35, loss: 1.5 })),
      );
    }
    await homes[3].blockUdp();
    for (const [i, name] of names.entries()) {
      writeInputs(folder, name, [10, 15, 20, 25][i]);
      const role = i === 0
        ? ["--relay", await relay.link(), "--players", "4", "--record", "play"]
        : ["--join", await players[0].link()];
      players.push(
        cleanUp.use(
          start(folder, name, [
            ...HEADLESS,
            ...role,
            "--name",
            name,
            "--input",
            `${name}.txt`,
            "--save-state",
            `${name}.state`,
          ], homes[i]),
        ),
      );
    }
    const [host, ann] = players;

    await t.step("through coturn, where both routers change their ports", async () => {
      await Promise.all([
        host.says(/to Ann directly/),
        host.says(/to Bo directly/),
        ann.says(/to Bo directly/),
        ann.says(/to Host directly/),
      ]);
      assert(Number(await ann.says(/\d+(?= ms)/)) >= 100, "the line has no delay");
      await until(
        "inputs to pass through coturn",
        async () => await homes[0].packetsTo("turn") + await homes[1].packetsTo("turn") > 1000,
      );
    });

    await t.step("through the relay, with UDP blocked from the start or in mid-game", async () => {
      assert(!host.stderr.includes("to Cy directly"));
      await homes[1].blockUdp();
      await until(
        "Ann's inputs to take the relay",
        () => /through the relay/.test(ann.stderr.match(/to Host .*/g).at(-1)),
      );
      const before = await homes[1].packetsTo("relay");
      await until("play to go on that way", async () => await homes[1].packetsTo("relay") > before + 500);
    });

    await t.step("to equal states, and equal to the replay of the host's recording", async () => {
      host.kill("SIGTERM");
      await Promise.all(players.map((player) => player.ends()));
      await coindoor(folder, [...HEADLESS, "--replay", "play", "--save-state", "plain.state"]);
      assert(Number(host.stderr.match(/Ended at frame (\d+)/)[1]) > 60);
      for (const [i, name] of names.entries()) {
        assertEquals(
          Deno.readFileSync(folder.file(`${name}.state`)),
          Deno.readFileSync(folder.file("plain.state")),
          name,
        );
        assert(!players[i].stderr.includes("Checksums differ"), players[i].stderr);
      }
    });
  },
);

testWith(["nft"], "when a guest, a host or a relay is killed, the others are told and do not hang", async () => {
  using folder = tempFolder();
  await using home = await lab.addHome();
  const gameWithout = async (victim) => {
    await using relay = start(folder, "relay", ["relay", `${CORE}:0`]);
    await using host = start(folder, `${victim}-host`, [...HEADLESS, "--relay", await relay.link()], home);
    await using guest = start(folder, `${victim}-guest`, [...HEADLESS, "--join", await host.link()]);
    await guest.says(/You are player 2/);
    ({ guest, host, relay })[victim].kill();
    if (victim === "guest") {
      await host.says(/Guest 1 has lost the connection\. Seat 2 is kept for them\./);
      host.kill("SIGTERM");
      return await host.ends();
    }
    for (const other of victim === "host" ? [guest] : [host, guest]) {
      await other.ends(1);
      assertMatch(
        other.stderr,
        victim === "host"
          ? /The host is gone\. The game cannot go on/
          : /connection to \S+ was lost\. The game cannot go on/,
      );
      assertMatch(other.stderr, ENDED);
    }
  };
  await Promise.all(["guest", "host", "relay"].map(gameWithout));
});

testWith(
  ["nft"],
  "one address cannot take all of a host's connections, and gets back those that it closes",
  async () => {
    using folder = tempFolder();
    await using host = start(folder, "host", [...HEADLESS, "--host", `${CORE}:0`]);
    const link = await host.link(), port = Number(new URL(link).port), idle = [];
    let closed = 0;
    for (let i = 0; i < 100; i++) {
      idle.push(await Deno.connect({ hostname: CORE, port }));
      idle[i].read(new Uint8Array(1)).catch(() => {}).then(() => closed++);
    }
    await until("the surplus to be closed", () => closed >= 20);
    assert(closed < 100);
    for (const connection of idle) connection.close();
    await using guest = start(folder, "guest", [...HEADLESS, "--join", link, "--no-direct"]);
    await guest.says(/You are player 2/);
  },
);

windowAndChromium(lab);
