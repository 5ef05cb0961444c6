/**
 * A small internet, for `.ci/online`. This process's own namespace is its core, where the servers run. Each home is a
 * router's namespace and a computer's behind it. All addresses are for documentation or private, and none leads out.
 */
import { createSocket } from "node:dgram";
import { existsSync } from "node:fs";
import { succeed, tempFolder, until } from "../../../support/tools.ts";
import { launch } from "../programs.ts";

export const CORE = "198.51.100.1";

const shell = (script) => succeed("sh", ["-ec", script]);

/** Builds the core. It refuses to run anywhere but in a new, empty network namespace with mounts of its own. */
export async function openLab() {
  const isIsolated = Deno.env.has("COINDOOR_ISOLATED") && await succeed("ip", ["link", "show", "up"]) === "";
  if (!isIsolated) throw new Error("These trials are run by .ci/online, which isolates them.");
  await shell(`
    mount -t tmpfs tmpfs /run
    echo "nameserver ${CORE}" > /run/resolv.conf
    mount --bind /run/resolv.conf /etc/resolv.conf
    ip link set lo up
    ip link add core type bridge
    ip address add ${CORE}/24 dev core
    ip link set core up`);
  let homes = 0;
  return { lookups: await startNameServer(), addHome: (how) => addHome(++homes, how) };
}

/** Answers every question with "no such name", and gives the live list of the names that were asked for. */
async function startNameServer() {
  const names = [],
    socket = createSocket("udp4", (query, { port, address }) => {
      const labels = [];
      for (let at = 12; query[at]; at += query[at] + 1) {
        labels.push(query.toString("latin1", at + 1, at + 1 + query[at]));
      }
      names.push(labels.join("."));
      socket.send(Uint8Array.of(query[0], query[1], 0x81, 0x83, ...query.subarray(4)), port, address);
    });
  await new Promise((resolve) => socket.bind(53, CORE, resolve));
  socket.unref();
  return names;
}

/**
 * `nat` is `cone`, which keeps a port for all destinations, or `symmetric`, through which only TURN gets a path.
 * `delay` is each way in milliseconds, and `loss` in percent.
 */
async function addHome(n, { nat = "cone", delay = 0, loss = 0 } = {}) {
  const [router, computer, outside, inside] = [`router${n}`, `home${n}`, `198.51.100.${10 + n}`, `10.0.${n}`];
  const cleanUp = new AsyncDisposableStack(), inRouter = `ip netns exec ${router}`;
  await shell(`
    ip netns add ${router}; ip netns add ${computer}
    ip link add line${n} type veth peer name wan netns ${router}
    ip -n ${router} link add lan type veth peer name eth0 netns ${computer}
    ip -n ${router} address add ${outside}/24 dev wan; ip -n ${router} address add ${inside}.1/24 dev lan
    ip -n ${computer} address add ${inside}.2/24 dev eth0
    for link in wan lan; do ip -n ${router} link set $link up; done
    for link in lo eth0; do ip -n ${computer} link set $link up; done
    ip -n ${computer} route add default via ${inside}.1
    ip link set line${n} master core up
    ${inRouter} sh -c 'echo 1 > /proc/sys/net/ipv4/ip_forward'
    ${inRouter} nft -f - <<END
      table ip home {
        counter strays {}
        counter turn {}
        counter relay {}
        chain watch {
          type filter hook prerouting priority -300
          iifname lan ip daddr != { 198.51.100.0/24, 10.0.0.0/16 } counter name strays
          iifname lan udp dport 3478 counter name turn
          iifname lan meta l4proto tcp counter name relay
        }
        chain leaving {
          type nat hook postrouting priority 100
          oifname wan masquerade ${nat === "symmetric" ? "fully-random" : ""}
        }
        chain unasked {
          type filter hook input priority 0; policy drop
        }
        chain passing {
          type filter hook forward priority 0
        }
      }
END`);
  cleanUp.defer(() => shell(`ip netns delete ${router}; ip netns delete ${computer}`));
  if (delay) await impair(n, delay, loss, cleanUp);
  return {
    /** Put before a command, this runs it on the home's computer. */
    prefix: ["ip", "netns", "exec", computer],
    blockUdp: () => shell(`${inRouter} nft add rule ip home passing meta l4proto udp drop`),
    /** The packets that the computer has sent to `strays`, which is anywhere outside the lab; to `turn`; or to the `relay`. */
    packetsTo: async (counter) =>
      Number((await shell(`${inRouter} nft list counter ip home ${counter}`)).match(/packets (\d+)/)[1]),
    [Symbol.asyncDispose]: () => cleanUp.disposeAsync(),
  };
}

/** Leads a home's line through VDE's wirefilter, since not every kernel has netem. */
async function impair(n, delay, loss, cleanUp) {
  await shell(`
    ip link add detour${n} type bridge
    ip tuntap add mode tap name near${n}; ip tuntap add mode tap name far${n}
    ip link set line${n} master detour${n}
    ip link set near${n} master detour${n} up; ip link set far${n} master core up; ip link set detour${n} up`);
  const hub = cleanUp.use(tempFolder()).file("hub");
  // Both end when their standard input does.
  const keep = (program, ...args) => {
    const child = new Deno.Command(program, { args, stdin: "piped", stdout: "null", stderr: "null" }).spawn();
    cleanUp.defer(() => (child.kill("SIGKILL"), Promise.allSettled([child.status, child.stdin.close()])));
  };
  keep("vde_switch", "--hub", "--tap", `near${n}`, "--sock", hub);
  await until("the hub", () => existsSync(`${hub}/ctl`));
  keep("wirefilter", "-v", `${hub}:tap://far${n}`, "-d", `${delay}+${Math.ceil(delay / 8)}`, "-l", String(loss));
  await until("the line", async () => (await shell(`ip link show far${n}`)).includes("LOWER_UP"));
}

export async function startCoturn(folder, secret) {
  const coturn = launch([
    ...["turnserver", "-n", "--no-cli", "--no-tls", "--no-dtls", "--log-file=stdout", "--relay-threads=1"],
    ...[
      `--listening-ip=${CORE}`,
      `--relay-ip=${CORE}`,
      "--realm=lab",
      "--use-auth-secret",
      `--static-auth-secret=${secret}`,
    ],
    // As in the manual's recipe. Here it also keeps coturn from ending a session over a home that it has no route to.
    "--denied-peer-ip=10.0.0.0-10.255.255.255",
    ...[`--pidfile=${folder.file("turn.pid")}`, `--db=${folder.file("turn.db")}`],
  ]);
  await until("coturn", async () => (await shell("ss -Hlun sport = :3478")).trim());
  return coturn;
}
