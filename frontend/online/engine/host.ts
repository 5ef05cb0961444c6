import { differenceBetween, machineOptions } from "./identity.ts";
import { endOf } from "./input_log.ts";
import { LONGEST_SPAN, MOST_PREDICTED } from "./limits.ts";
import { NO_SEAT } from "./members.ts";
import { decode, type Hello, type Message, type Packet } from "./messages.ts";
import { Peer, type PeerPlan } from "./peer.ts";
import type { Remote } from "./remote.ts";
import { type Entry, Roster } from "./roster.ts";
import { stateMessages } from "./state_transfer.ts";
import { HOST } from "./transport.ts";

export interface HostPlan extends PeerPlan {
  /** How many players must be seated before the first frame. */
  readonly players?: number;
  /** For how many frames the game stands still for one player, before it goes on without them. */
  readonly patience?: number;
}

/** A state that a guest is to get. Its messages are made when its turn comes. */
interface Delivery {
  readonly peer: number;
  readonly frame: number | undefined;
  messages?: Message[];
}

const USUAL_PATIENCE = 20;
/** A seated guest whose pads have come this near to the confirmed frame has caught up, and is waited for. */
const NEAR = MOST_PREDICTED - 4;
/** In milliseconds. */
const Time = {
  TO_SAY_HELLO: 30_000,
  SILENT: 1500,
  BETWEEN_CHANGES: 100,
  BETWEEN_LISTS: 2000,
  MINUTE: 60_000,
  FIRST_BENCH: 250,
} as const;
/** A player's time out of the game doubles with each lapse, up to half a minute. */
const MOST_DOUBLINGS = 7;
const MOST_STATES_A_MINUTE = 6;

/** The peer that decides: who sits where, and which inputs each frame had. Its state is the right one. */
export class Host extends Peer {
  readonly #roster: Roster;
  readonly #players: number;
  readonly #patience: number;
  /** By peer, when those who have not said hello arrived. */
  readonly #strangers = new Map<number, number>();
  #deliveries: Delivery[] = [];
  #hasStarted = false;
  #listedAt = 0;
  #isListStale = true;

  constructor(plan: HostPlan) {
    super(plan);
    this.self = HOST;
    this.#roster = new Roster(this.panel.seats, plan.name, plan.seat);
    this.#players = plan.players ?? 0;
    this.#patience = plan.patience ?? USUAL_PATIENCE;
    this.#refreshList();
    plan.transport.start({
      connected: () => {},
      disconnected: (reason) => {
        plan.player.tell(`${reason} Trying again.`);
        for (const peer of [...this.remotes.keys(), ...this.#strangers.keys()]) this.#forget(peer, "dropped");
      },
      failed: (reason) => this.#stop("failed", reason),
      arrived: (peer) => {
        this.#strangers.set(peer, plan.transport.now());
        this.send(peer, { type: "invitation", game: plan.game });
      },
      left: (peer) => this.#forget(peer, "dropped"),
      received: (peer, bytes) => this.#receive(peer, decode(bytes)),
    });
  }

  advance(ticks: number): void {
    if (this.ending) return;
    const { rollback } = this;
    this.#hasStarted ||= this.awaited === 0;
    if (this.#hasStarted) {
      this.readPads(ticks);
      this.#confirm();
      const count = Math.max(0, Math.min(ticks, this.horizon - rollback.frame));
      this.run(count, count);
      this.counts.ticks += ticks;
      this.counts.stalled += ticks - count;
      if (count === 0) this.pauseSound();
      this.#judgeLateness(count === 0);
    }
    this.#keepHouse();
    this.#deliver();
    this.sendPackets();
    if (this.#hasStarted && rollback.settled >= this.lastFrame) this.#stop("complete", "The game is over.");
  }

  takeSeat(seat: number): void {
    if (this.#roster.move(this.#roster.host, seat)) this.#announce();
  }

  /** Puts a guest out of the game, or frees the seat that is kept for it. */
  remove(id: number): void {
    const entry = this.#roster.entries.find((each) => each.id === id && each.peer !== HOST);
    if (entry?.peer !== undefined) return this.#expel(entry.peer, "The host has removed you from the game.");
    if (entry) this.#roster.remove(entry);
    this.#announce();
  }

  leave(): void {
    this.#stop("left", "You have ended the game.");
  }

  protected override packetFor(peer: number, remote: Remote): Packet {
    const isServed = remote.rowsWanted >= this.rows.start && !this.#deliveries.some((each) => each.peer === peer);
    const packet = super.packetFor(peer, remote), check = this.rollback.checkpoints.at(-1);
    return isServed ? { ...packet, rows: this.rows.span(remote.rowsWanted, LONGEST_SPAN), check } : packet;
  }

  /** Ends at the last confirmed frame, and gives each guest what it lacks to get there too. */
  #stop(kind: "complete" | "left" | "failed", message: string): void {
    if (this.ending) return;
    this.run(Math.max(0, this.rows.end - this.rollback.frame), 0);
    while (this.#deliveries.length > 0) this.#deliver();
    for (const [peer, remote] of this.remotes) {
      while (this.rows.has(remote.rowsWanted)) {
        const packet = this.packetFor(peer, remote);
        this.send(peer, packet);
        remote.rowsWanted = endOf(packet.rows);
      }
      this.send(peer, { type: "bye" });
    }
    this.end(kind, message);
  }

  #receive(peer: number, message: Message | undefined): void {
    const entry = this.#roster.find(peer), isStranger = this.#strangers.has(peer);
    if (this.ending || peer === HOST || !entry && !isStranger) return;
    if (message?.type === "bye") this.#forget(peer, "left");
    else if (message?.type === "hello" && isStranger) this.#greet(peer, message);
    else if (entry && message?.type === "packet") this.#takePacket(entry, message);
    else if (entry && message?.type === "resend") this.#resend(entry, message.mismatch);
    else if (entry && message?.type === "seat") {
      this.#isListStale = this.#roster.move(entry, message.seat) || this.#isListStale;
    } else this.#expel(peer, "The host got a message that it cannot read. Both need the same release of Coindoor.");
  }

  #greet(peer: number, hello: Hello): void {
    const { transport, player, game } = this.plan, difference = differenceBetween(game, hello.game);
    if (difference) {
      player.tell(`${hello.name || "A guest"} cannot join. ${difference}`);
      return this.#expel(peer, difference);
    }
    this.#strangers.delete(peer);
    const isSilent = (other: number): boolean => transport.now() - this.remotes.get(other)!.heardAt > Time.SILENT;
    const former = this.#roster.formerSelf(hello, isSilent);
    if (former?.peer !== undefined) transport.expel(former.peer, "You have joined again from elsewhere.");
    this.#roster.admit(peer, hello, former);
    this.#deliveries.push({ peer, frame: undefined });
    this.#announce();
  }

  #takePacket(entry: Entry, packet: Packet): void {
    const remote = this.remotes.get(entry.peer!)!, now = this.plan.transport.now();
    remote.take(packet, now, this.rows.end);
    const hasCaughtUp = packet.pads.values.length > 0 && remote.pads.end > Math.max(0, this.rows.end - NEAR);
    if (entry.isPlaying || entry.seat === NO_SEAT || !hasCaughtUp || now < entry.benchedUntil) return;
    if (now > entry.benchedUntil + Time.MINUTE) entry.lapses = 0;
    entry.isPlaying = this.#isListStale = true;
    entry.lateness = 0;
  }

  #resend(entry: Entry, mismatch: number | undefined): void {
    const peer = entry.peer!, now = this.plan.transport.now();
    entry.statesAt = [...entry.statesAt.filter((time) => now - time < Time.MINUTE), now];
    if (entry.statesAt.length > MOST_STATES_A_MINUTE) {
      return this.#expel(peer, "Your game keeps parting from the host's. Compare your ROMs and BIOS with theirs.");
    }
    if (mismatch !== undefined) {
      this.plan.player.tell(
        `Checksums differ at frame ${mismatch}: ${entry.name} is out of step, and takes the host's state. ` +
          "They keep both states for a bug report.",
      );
    }
    if (!this.#deliveries.some((each) => each.peer === peer)) this.#deliveries.push({ peer, frame: mismatch });
  }

  #expel(peer: number, reason: string): void {
    this.plan.transport.expel(peer, reason);
    this.#forget(peer, "left");
  }

  #forget(peer: number, how: "left" | "dropped"): void {
    this.#strangers.delete(peer);
    const entry = this.#roster.find(peer);
    if (!entry || this.ending) return;
    if (how === "left") this.#roster.remove(entry);
    else this.#roster.drop(entry, this.plan.transport.now());
    this.#announce();
  }

  /** Fixes the row of each frame for which all who are playing have sent their pads. */
  #confirm(): void {
    const playing = this.#roster.entries.filter(({ isPlaying }) => isPlaying), { rows } = this;
    for (const end = Math.min(...playing.map((entry) => this.padsOf(entry)!.end)); rows.end < end;) {
      const frame = rows.end, row = rows.push();
      for (const entry of playing) {
        const pads = this.padsOf(entry)!;
        if (pads.has(frame)) this.place(row, entry, pads.at(frame));
      }
    }
  }

  /** A player who keeps the game waiting more than half of the time soon runs out of the host's patience. */
  #judgeLateness(isStalled: boolean): void {
    for (const entry of this.#roster.entries) {
      if (!entry.isPlaying || entry.peer === HOST) continue;
      const isAwaited = isStalled && this.padsOf(entry)!.end <= this.rows.end;
      entry.lateness = Math.max(0, entry.lateness + (isAwaited ? 1 : -1));
      if (entry.lateness <= this.#patience) continue;
      entry.isPlaying = false;
      entry.benchedUntil = this.plan.transport.now() + (Time.FIRST_BENCH << Math.min(MOST_DOUBLINGS, entry.lapses++));
      this.#isListStale = true;
    }
  }

  #keepHouse(): void {
    const now = this.plan.transport.now();
    for (const [peer, since] of this.#strangers) {
      if (now - since > Time.TO_SAY_HELLO) this.#expel(peer, "The host has waited too long for you to join.");
    }
    if (now - this.#listedAt < (this.#isListStale ? Time.BETWEEN_CHANGES : Time.BETWEEN_LISTS)) return;
    this.#roster.freeAbandonedSeats(now);
    this.#refreshList();
    [this.#listedAt, this.#isListStale] = [now, false];
    for (const peer of this.remotes.keys()) {
      this.send(peer, { type: "members", members: this.members, awaited: this.awaited });
    }
  }

  /** Guests hear of changes ten times a second at most, so that none of them can make the host send more than it may. */
  #announce(): void {
    this.#refreshList();
    this.#isListStale = true;
  }

  #refreshList(): void {
    this.setMembers(this.#roster.members((member) => this.pingOf(member)));
    const ready = this.members.filter(({ seat, isPlaying }) => seat !== NO_SEAT && isPlaying);
    this.awaited = this.#hasStarted ? 0 : Math.max(0, this.#players - ready.length);
  }

  /** Sends the next piece of the state that has waited longest. */
  #deliver(): void {
    this.#deliveries = this.#deliveries.filter(({ peer }) => this.remotes.has(peer));
    const [delivery] = this.#deliveries, { rollback, plan: { core } } = this;
    if (!delivery) return;
    if (!delivery.messages) {
      const { frame, state } = rollback.checkpoints.find(({ frame }) => frame === delivery.frame) ??
        { frame: rollback.settled, state: rollback.atSettled(() => core.serialize()) };
      const remote = this.remotes.get(delivery.peer)!;
      remote.rowsWanted = Math.max(remote.rowsWanted, frame);
      delivery.messages = stateMessages(frame, state, machineOptions(core));
    }
    this.send(delivery.peer, delivery.messages.shift()!);
    if (delivery.messages.length === 0) this.#deliveries.shift();
  }
}
