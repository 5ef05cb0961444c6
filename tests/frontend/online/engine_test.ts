import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { MOST_PREDICTED } from "../../../frontend/online/engine/limits.ts";
import { NO_SEAT } from "../../../frontend/online/engine/members.ts";
import { Core } from "../../../mod.ts";
import { busySet } from "../../plugins/system/mcr/program.ts";
import { DEMO } from "../../support/tools.ts";
import { eventfulGame, plainRun, Simulation } from "./simulation.ts";
import { loadTally } from "./tally_machine.ts";

const CALM = { roundTrip: 40, jitter: 2, loss: 0 };
const still = () => new Map();
const holding = (...entries) => () => new Map(entries);
const seatsOf = ({ peer }) => Object.fromEntries(peer.members.map(({ name, seat }) => [name, seat]));

function endTogether(simulation, host, ...guests) {
  host.peer.leave();
  simulation.run(5);
  for (const { core, peer } of guests) {
    assertEquals(peer.ending.message, "The host has ended the game.");
    assertEquals(core.serialize(), host.core.serialize());
  }
}

Deno.test("ten minutes of four players on a bad network, with joins and drops, equal a plain run", async () => {
  const { host, guests, seats } = await eventfulGame({ seed: 16, seconds: 600 });
  const plain = await plainRun(host);
  assertEquals(seats, { Host: 0, Ann: 1, Ed: 2, Cy: 3, Di: NO_SEAT });
  assert(host.inputs.length > 35_500, `only ${host.inputs.length} frames ran`);
  for (const { core, peer: { counts }, kept, checksums } of [host, ...guests]) {
    assertEquals(core.serialize(), plain);
    assertEquals(kept, []);
    assert(checksums.every((checksum, frame) => frame % 60 < 59 || checksum === host.checksums[frame]));
    assert(counts.stalled < counts.ticks / 100, `${counts.stalled} of ${counts.ticks} frames stalled`);
  }
  assert(host.peer.counts.repeated > 10_000, "there was hardly a rollback");
  assertEquals(guests.at(-1).peer.counts.repeated, 0, "the spectator rolled back");
  for (const id of ["p1.a", "p2.dial", "p3.stick_x", "p4.left"]) {
    assert(host.inputs.some((inputs) => inputs.has(id)), id);
  }
});

Deno.test("whatever the network, the delays and the mishaps, all end in the state of a plain run", async () => {
  for (let seed = 0; seed < 8; seed++) {
    const simulation = new Simulation({ seed }), { random } = simulation;
    simulation.network = { roundTrip: 20 + 300 * random(), jitter: 10 * random(), loss: random() / 5 };
    const host = await simulation.host(), people = [host];
    for (let i = 0; i < 4; i++) people.push(await simulation.guest(`Guest ${i}`));
    for (let i = 0; i < 12; i++) {
      const person = people[Math.floor(random() * people.length)], mishap = Math.floor(random() * 4);
      if (mishap === 0) person.peer.chosenDelay = Math.floor(random() * 9);
      if (mishap === 1) person.peer.takeSeat(Math.floor(random() * 5) - 1);
      if (mishap === 2) person.frozen = true;
      if (mishap === 3 && person !== host) simulation.cut(person.transport, random());
      simulation.run(random() * 1.5);
      person.frozen = false;
      if (person.transport.isCut) simulation.connect(person.transport);
    }
    simulation.run(6);
    endTogether(simulation, ...people);
    assertEquals(host.core.serialize(), await plainRun(host), `seed ${seed}`);
    assertEquals(people.flatMap(({ kept }) => kept), []);
  }
});

Deno.test("the first frame waits for the players, and a script's frames are the game's whatever the delay", async () => {
  const simulation = new Simulation(),
    at = (wanted, id, value) => (frame) => new Map(frame === wanted ? [[id, value]] : []);
  const host = await simulation.host({ players: 3, frames: 100, hands: at(0, "p1.a", 1) });
  const ann = await simulation.guest("Ann", { frames: 100, hands: at(0, "p1.dial", -300) });
  await simulation.guest("Di", { seat: NO_SEAT });
  simulation.run(3);
  assertEquals([host.peer.rollback.frame, ann.peer.rollback.frame, ann.peer.awaited], [0, 0, 1]);
  const bo = await simulation.guest("Bo", { frames: 100, hands: at(99, "p1.stick_x", 0.3125) });
  bo.peer.chosenDelay = 7;
  simulation.run(8);
  const moves = host.inputs.flatMap((inputs, frame) => [...inputs].map((input) => [frame, ...input]));
  assertEquals(moves, [[0, "p1.a", 1], [0, "p2.dial", -300], [99, "p3.stick_x", 0.3125]]);
  for (const { peer, core } of [host, ann, bo]) {
    assertEquals([peer.ending.kind, peer.rollback.frame], ["complete", 100]);
    assertEquals(core.serialize(), host.core.serialize());
    assertEquals(peer.picture.pixels, host.peer.picture.pixels);
  }
});

Deno.test("a peer moves only its own seat, and only the host the cabinet's switches", async () => {
  const simulation = new Simulation({ network: CALM });
  const host = await simulation.host({ hands: still });
  const ann = await simulation.guest("Ann", { hands: holding(["p1.a", 1], ["p3.b", 1], ["test", 1]) });
  await simulation.guest("Di", { seat: NO_SEAT, hands: holding(["p1.b", 1]) });
  const held = () => (simulation.run(2), [...host.inputs.at(-1).keys()]);
  assertEquals(held(), ["p2.a"]);
  ann.peer.takeSeat(0);
  assertEquals(held(), ["p2.a"]);
  ann.peer.takeSeat(3);
  assertEquals(held(), ["p4.a"]);
  ann.peer.takeSeat(NO_SEAT);
  assertEquals(held(), []);
  ann.peer.takeSeat(2);
  host.peer.takeSeat(1);
  assertEquals(held(), ["p3.a"]);
  assertEquals(seatsOf(ann), { Host: 1, Ann: 2, Di: NO_SEAT });
  const alone = await new Simulation().host({ hands: holding(["test", 1]) });
  alone.peer.advance(1);
  assertEquals([...alone.inputs[0].keys()], ["test"]);
});

Deno.test("seats go in order of joining, and twelve more can watch", async () => {
  const simulation = new Simulation({ network: CALM }), host = await simulation.host(), guests = [];
  for (let i = 0; i < 15; i++) {
    guests.push(await simulation.guest(`Guest ${i}`));
    simulation.run(0.1);
  }
  simulation.run(2);
  assertEquals(host.peer.members.map(({ seat }) => seat), [0, 1, 2, 3, ...Array(12).fill(NO_SEAT)]);
  assertEquals(host.peer.counts.stalled, 0);
  endTogether(simulation, host, ...guests);
});

Deno.test("a dropped player's seat is kept for them, in this run or the next, for two minutes", async () => {
  const simulation = new Simulation({ network: CALM }), host = await simulation.host();
  const ann = await simulation.guest("Ann");
  simulation.run(1);
  simulation.cut(ann.transport);
  simulation.run(1);
  await simulation.guest("Bo");
  simulation.run(1);
  const again = await simulation.guest("Ann", { key: "another run", hands: holding(["p1.b", 1]) });
  simulation.run(2);
  assertEquals(seatsOf(host), { Host: 0, Ann: 1, Bo: 2 });
  assert(host.inputs.at(-1).has("p2.b"));

  const twin = await simulation.guest("Ann", { key: "a second window" });
  simulation.run(1);
  assertEquals([again.peer.me.seat, twin.peer.me.seat], [1, 3]);
  simulation.cut(again.transport);
  simulation.run(118);
  assertEquals(host.peer.members.length, 4);
  simulation.run(5);
  assertEquals(host.peer.members.map(({ seat }) => seat), [0, 2, 3]);
});

Deno.test("a player who freezes holds the others for a moment only, and plays on after waking", async () => {
  const simulation = new Simulation({ network: CALM }), host = await simulation.host();
  const ann = await simulation.guest("Ann", { hands: holding(["p1.a", 1]) });
  for (const seconds of [3, 40]) {
    simulation.run(2);
    ann.frozen = true;
    simulation.run(seconds);
    assert(!host.inputs.at(-1).has("p2.a"), "her button is still down");
    ann.frozen = false;
    simulation.run(2);
    assert(host.inputs.at(-1).has("p2.a"));
  }
  assert(host.peer.counts.stalled <= 2 * 22, `${host.peer.counts.stalled} frames stalled`);
  endTogether(simulation, host, ann);
});

Deno.test("a machine that is too slow cannot drag the others down with it", async () => {
  const simulation = new Simulation({ network: CALM }), host = await simulation.host({ hands: still });
  const ann = await simulation.guest("Ann", { hands: still });
  for (let i = 0; i < 60; i++) {
    ann.frozen = i % 2 === 0;
    simulation.run(ann.frozen ? 1.5 : 0.5);
  }
  const { stalled, ticks } = host.peer.counts;
  assert(stalled < ticks / 15, `${stalled} of ${ticks} frames stalled`);
});

Deno.test("a guest whose clock is 2% off follows the host gently", async () => {
  for (const rate of [0.98, 1.02]) {
    const simulation = new Simulation(), host = await simulation.host({ rate: 1, hands: still });
    const ann = await simulation.guest("Ann", { rate, hands: still });
    simulation.run(10);
    const before = ann.peer.rollback.frame;
    ann.sound = [];
    for (let i = 0; i < 300; i++) {
      simulation.run(0.1);
      assert(Math.abs(ann.peer.rollback.frame - host.peer.rollback.frame) <= 3);
    }
    assertEquals(ann.sound.length, ann.peer.rollback.frame - before, "a frame was silent, or the sound paused");
    assertEquals(host.peer.counts.stalled, 0);
  }
});

Deno.test("the ping is measured, and the delay follows it unless it is chosen", async () => {
  for (const [roundTrip, delay] of [[4, 0], [150, 2], [330, 4]]) {
    const simulation = new Simulation({ network: { roundTrip, jitter: 2, loss: 0 } });
    const host = await simulation.host(), ann = await simulation.guest("Ann");
    simulation.run(8);
    assert(Math.abs(ann.peer.pingOf(ann.peer.members[0]) - roundTrip) <= 3);
    assertEquals([host.peer.delay, ann.peer.delay], [delay, delay]);
    assert(ann.peer.depth <= MOST_PREDICTED / 2);
    ann.peer.chosenDelay = 6;
    assertEquals(ann.peer.delay, 6);
  }
});

Deno.test("sound neither repeats nor clicks on a rollback", async () => {
  const simulation = new Simulation({ load: () => loadTally({ pairs: 800 }) });
  const host = await simulation.host({ hands: still });
  await simulation.guest("Ann");
  host.sound = [];
  simulation.run(10);
  assert(host.peer.counts.repeated > 50);
  assertEquals(host.sound.length, host.peer.rollback.frame);
  const left = host.sound.flatMap((samples) => [...samples].filter((_, i) => i % 2 === 0));
  const steepest = left.reduce((most, sample, i) => Math.max(most, Math.abs(sample - (left[i - 1] ?? 0))), 0);
  // The tone's own steepest step is 460, at its highest pitch. A jump of phase can make one of 20,000.
  assert(steepest < 560, `a step of ${steepest}`);
});

Deno.test("the host's options and battery RAM are the game's", async () => {
  const simulation = new Simulation({ network: CALM }), ram = new Uint8Array(64).fill(7);
  const host = await simulation.host({
    machine: { options: { "dip.level": "hard" } },
    prepare: (core) => core.set_battery(ram),
  });
  const ann = await simulation.guest("Ann");
  simulation.run(3);
  assertEquals(ann.core.list_options().find(({ key }) => key === "dip.level").value, "hard");
  assertEquals(ann.core.get_battery(), ram);
  assert(ann.peer.agreed.frame >= 120);
  endTogether(simulation, host, ann);
});

Deno.test("another set, patch, build or release is refused, and both ends are told the difference", async () => {
  const cases = [
    [{ machine: { name: "other" } }, /host plays Tally \(tally\), but the guest has Tally \(other\)/],
    [
      { identity: { name: "tally-1a2b3c4d", original: "tally" } },
      /not patched, but the guest's is patched \(tally-1a2b3c4d\)/,
    ],
    [{ machine: { rom: 2 } }, /differ in tally\.rom/],
    [{ release: "0.3.0" }, /Coindoor 0\.2\.0 .* guest has 0\.3\.0/],
    [{ identity: { protocol: 2 } }, /protocol 1.*protocol 2/],
    [{ identity: { options: ["dip.level", "bios"] } }, /guest runs the game on IGS's BIOS/],
  ];
  const simulation = new Simulation({ network: CALM }), host = await simulation.host();
  for (const [how, difference] of cases) {
    const { peer } = await simulation.guest("Ann", how);
    simulation.run(1);
    assertEquals(peer.ending.kind, "failed");
    assertMatch(peer.ending.message, difference);
    assertEquals(host.told.at(-1), `Ann cannot join. ${peer.ending.message}`);
  }
  await simulation.guest("Bo", { release: "0.2.7" });
  simulation.run(1);
  assertEquals(seatsOf(host), { Host: 0, Bo: 1 });
});

Deno.test("on a mismatch both say so, both states of that frame are kept, and the guest takes the host's", async () => {
  const simulation = new Simulation(), host = await simulation.host({ hands: still });
  const ann = await simulation.guest("Ann", { hands: still });
  simulation.run(2.5);
  ann.core.get_memory("main_ram")[9] = 1;
  simulation.run(4);
  assertMatch(host.told.join(), /Checksums differ at frame 180: Ann is out of step/);
  assertMatch(ann.told.join(), /Checksums differ at frame 180.*Kept\./);
  assertEquals(ann.kept.length, 1);
  const [frame, hers, hosts] = ann.kept[0], { core } = await loadTally();
  core.unserialize(hosts);
  assertEquals(core.checksum(), host.checksums[frame - 1]);
  core.unserialize(hers);
  assertNotEquals(core.checksum(), host.checksums[frame - 1]);
  core.get_memory("main_ram")[9] = 0;
  assertEquals(core.checksum(), host.checksums[frame - 1]);
  endTogether(simulation, host, ann);
});

Deno.test("a guest that keeps parting from the host is told so and let go", async () => {
  const simulation = new Simulation({ network: CALM }), host = await simulation.host({ hands: still });
  const ann = await simulation.guest("Ann", { hands: still });
  for (let i = 0; i < 40 && !ann.peer.ending; i++) {
    simulation.run(0.5);
    ann.core.get_memory("main_ram")[9]++;
  }
  assertMatch(ann.peer.ending.message, /keeps parting/);
  assertEquals([ann.kept.length, seatsOf(host)], [3, { Host: 0 }]);
});

Deno.test("a guest that comes after its last frame, or whose host has hung, is told so", async () => {
  const simulation = new Simulation({ network: CALM }), host = await simulation.host();
  simulation.run(2);
  const late = await simulation.guest("Ann", { frames: 60 }), bo = await simulation.guest("Bo");
  simulation.run(1);
  assertMatch(late.peer.ending.message, /at frame 12\d already, past the 60/);
  host.frozen = true;
  simulation.run(4);
  assertEquals(bo.told, ["Nothing is coming from the host."]);
  simulation.run(60);
  assertEquals([bo.peer.ending.kind, bo.peer.ending.message], ["failed", "The host has not answered for a minute."]);
});

Deno.test("the demo, and an MCR game with a dial, come through rollbacks in the state of a plain run", async () => {
  for (const source of [DEMO, busySet("tron")]) {
    const load = async () => {
      const core = new Core();
      return { core, game: await core.load_game(source, { options: { panel: "cabinet" } }) };
    };
    const hands = (frame) => new Map([["p1.dial", (frame >> 1) % 7 * 9], ["p1.coin", frame >> 3 & 1]]);
    const simulation = new Simulation({ load }), host = await simulation.host({ hands });
    simulation.run(0.5);
    const ann = await simulation.guest("Ann", { hands });
    host.peer.chosenDelay = ann.peer.chosenDelay = 0;
    simulation.run(3);
    assert(ann.peer.counts.repeated > 20 && ann.peer.agreed.frame >= 60);
    endTogether(simulation, host, ann);
    assertEquals(host.core.serialize(), await plainRun(host, load));
  }
});
