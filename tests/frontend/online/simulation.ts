/** Peers on a seeded, simulated network with a clock of its own, so that minutes of play take seconds and repeat. */
import { Guest } from "../../../frontend/online/engine/guest.ts";
import { Host } from "../../../frontend/online/engine/host.ts";
import { identify } from "../../../frontend/online/engine/identity.ts";
import { applyInputs } from "../../../frontend/session/input/input_script.ts";
import { loadTally } from "./tally_machine.ts";

export const BAD_NETWORK = { roundTrip: 150, jitter: 20, loss: 0.03 };

/** Numbers from 0 to 1. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13, state ^= state >>> 17, state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** A player who changes what they hold about six times a second, and now and then spins the dial. */
export function restlessHands(random, controls) {
  const own = controls.filter(({ id }) => id.startsWith("p1.")), held = new Map();
  return () => {
    if (random() < 0.1) {
      const { id, kind } = own[Math.floor(random() * own.length)];
      const value = kind === "button" ? 1 : kind === "axis" ? random() * 2 - 1 : Math.round(random() * 80) - 40;
      if (!held.delete(id)) held.set(id, value);
    }
    return new Map(held);
  };
}

export class Simulation {
  now = 0;
  /** By peer number, the ends that are in the room. */
  ends = new Map();
  #events = [];
  #lastPeer = 0;

  constructor({ seed = 1, network = BAD_NETWORK, load = loadTally } = {}) {
    Object.assign(this, { random: seeded(seed), network, load });
  }

  at(time, action) {
    const index = this.#events.findLastIndex((event) => event.time <= time);
    this.#events.splice(index + 1, 0, { time, action });
  }

  /** Lets so many seconds pass. */
  run(seconds) {
    const end = this.now + 1000 * seconds;
    while (this.#events[0]?.time <= end) {
      const { time, action } = this.#events.shift();
      this.now = time;
      action();
    }
    this.now = end;
  }

  host(how = {}) {
    return this.#add(Host, "Host", how);
  }

  guest(name, how = {}) {
    return this.#add(Guest, name, how);
  }

  connect(end, self = ++this.#lastPeer) {
    Object.assign(end, { self, isCut: false });
    this.ends.set(self, end);
    end.listener.connected(self);
    if (self !== 0) this.#notifyHost((host) => host.arrived(self));
  }

  /** The end's packets stop in both directions. The relay notices after `seconds`. */
  cut(end, seconds = 0) {
    const { self } = end;
    end.isCut = true;
    this.at(this.now + 1000 * seconds, () => {
      if (!end.isCut) return;
      this.ends.delete(self);
      end.listener.disconnected("The connection was lost.");
      this.#notifyHost((host) => host.left(self));
    });
  }

  #notifyHost(notice) {
    this.at(this.now + 1, () => notice(this.ends.get(0).listener));
  }

  /** `rate` is its clock's over the true one. A person's `frozen` program runs no frames. */
  async #add(Kind, name, { machine, hands, rate = 1 + (this.random() - 0.5) / 500, release = "0.2.0", ...plan }) {
    const { core, game } = await this.load(machine), transport = this.#end();
    plan.prepare?.(core);
    const person = { core, transport, start: core.serialize(), told: [], inputs: [], checksums: [], kept: [] };
    const player = {
      read: hands ?? restlessHands(seeded(this.random() * 1e9), core.list_controls()),
      play: (sound) => person.sound?.push(sound.slice()),
      tell: (message) => person.told.push(message),
      isRecording: () => Kind === Host,
      settled({ frame, checksum }, inputs) {
        person.checksums[frame] = checksum;
        if (Kind === Host) person.inputs[frame] = inputs();
      },
      keepStates: (...report) => (person.kept.push(report), "Kept."),
    };
    const identity = { ...identify(core, game, release), ...plan.identity };
    person.peer = new Kind({ core, game: identity, transport, player, name, key: name, device: name, ...plan });
    this.connect(transport, Kind === Host ? 0 : undefined);
    const period = 1000 / core.get_system_av_info().fps / rate;
    const tick = () => {
      if (!person.frozen) person.peer.advance(1);
      if (!person.peer.ending) this.at(this.now + period, tick);
    };
    this.at(this.now + this.random() * period, tick);
    return person;
  }

  #end() {
    const offset = this.random() * 1e6, lastArrivals = new Map();
    const travel = () => this.network.roundTrip / 2 + (2 * this.random() - 1) * this.network.jitter;
    const deliver = (time, to, action) => {
      const receiver = this.ends.get(to);
      if (receiver && !end.isCut) this.at(time, () => receiver.self === to && !receiver.isCut && action(receiver));
    };
    // What is sent reliably comes late when it is lost, and holds up what follows it.
    const inOrder = (to, action) => {
      let time = this.now + travel();
      while (this.random() < this.network.loss) time += 200 + this.network.roundTrip;
      lastArrivals.set(to, time = Math.max(time, lastArrivals.get(to) ?? 0));
      deliver(time, to, action);
    };
    const arrival = (bytes, from = end.self) => ({ listener }) => listener.received(from, bytes);
    const end = {
      start: (listener) => end.listener = listener,
      now: () => this.now + offset,
      send: (to, bytes) => inOrder(to, arrival(bytes)),
      sendQuickly: (to, bytes) =>
        this.random() >= this.network.loss && deliver(this.now + travel(), to, arrival(bytes)),
      keepClose() {},
      isDirect: () => false,
      expel: (to, reason) => inOrder(to, ({ listener }) => (this.ends.delete(to), listener.failed(reason))),
    };
    return end;
  }
}

/** The state to which a core that knows nothing of online play is led by a host's confirmed inputs. */
export async function plainRun(host, load = loadTally, machine = undefined) {
  const { core } = await load(machine), controls = core.list_controls();
  core.unserialize(host.start);
  for (const inputs of host.inputs) {
    applyInputs(core, controls, inputs);
    core.run_frame(false);
  }
  return core.serialize();
}

/**
 * Four players on a bad network for so many seconds. One joins late; one loses the connection without a word and comes
 * back, again and again; one leaves and is replaced; and a spectator comes and stays. Gives those who are there at the end.
 */
export async function eventfulGame({ seed, seconds, load }) {
  const simulation = new Simulation({ seed, load }), part = seconds / 10;
  const host = await simulation.host({ players: 3 }), ann = await simulation.guest("Ann");
  const bo = await simulation.guest("Bo");
  simulation.run(part);
  const cy = await simulation.guest("Cy");
  simulation.run(part);
  const spectator = await simulation.guest("Di");
  for (let i = 0; i < 3; i++) {
    simulation.run(part);
    const counts = { ...ann.peer.counts };
    simulation.cut(ann.transport, i === 0 ? 0 : part / 8);
    simulation.run(part / 4);
    // Her own time without a network is not play. What it costs the others is counted.
    Object.assign(ann.peer.counts, counts);
    simulation.connect(ann.transport);
  }
  simulation.run(part);
  bo.peer.leave();
  simulation.run(part / 4);
  const ed = await simulation.guest("Ed");
  simulation.run(3 * part);
  const seats = Object.fromEntries(host.peer.members.map(({ name, seat }) => [name, seat]));
  host.peer.leave();
  simulation.run(5);
  return { host, guests: [ann, cy, ed, spectator], seats };
}
