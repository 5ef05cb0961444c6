import { CoindoorError } from "../../../mod.ts";
import { adoptOptions, differenceBetween, type Identity } from "./identity.ts";
import { type Check, decode, type Message, type Packet } from "./messages.ts";
import { Peer, type PeerPlan } from "./peer.ts";
import { IncomingState } from "./state_transfer.ts";
import { TimeSync } from "./time_sync.ts";
import { HOST } from "./transport.ts";

export interface GuestPlan extends PeerPlan {
  /** What the host knows this guest by when it comes back. See `Hello`. */
  readonly key: string;
  readonly device: string;
}

/** A spectator stays this many frames behind the confirmed inputs, so that a late packet does not stop the picture. */
const SPECTATORS_RESERVE = 4;
/** A guest that is further behind than this asks for a new state. */
const TOO_FAR_BEHIND = 1200;
const KEPT_CHECKS = 32;
const MOST_REPORTS = 3;
/** Counted in frames' times, so that a guest that was itself held up blames nobody. */
const HostsSilence = { TOLD: 180, FATAL: 3600 } as const;

/** A peer that follows the host's clock, and takes its word for the inputs and the state. */
export class Guest extends Peer {
  /** The latest checkpoint at which the host's checksum was found equal to ours. */
  agreed: Check | undefined;
  readonly #plan: GuestPlan;
  readonly #sync = new TimeSync();
  /** The host's, oldest first, until our own frames reach them. */
  #checks: Check[] = [];
  #incoming: IncomingState | undefined;
  #hasState = false;
  #isAwaitingState = true;
  /** Our state where it differed from the host's. */
  #mismatch: { readonly frame: number; readonly state: Uint8Array } | undefined;
  #reports = 0;
  #hostHasLeft = false;
  #silentTicks = 0;

  constructor(plan: GuestPlan) {
    super(plan);
    this.#plan = plan;
    plan.transport.start({
      connected: (self) => this.#startOver(self),
      disconnected: (reason) => {
        if (this.ending || this.#hostHasLeft) return;
        plan.player.tell(`${reason} Trying again.`);
        this.#startOver(undefined);
      },
      failed: (reason) => void (this.#hostHasLeft || this.end("failed", reason)),
      arrived: () => {},
      left: () => {},
      received: (peer, bytes) => this.#receive(peer, decode(bytes)),
    });
  }

  /** False until the host's state has come. */
  get hasJoined(): boolean {
    return this.#hasState;
  }

  advance(ticks: number): void {
    if (this.ending) return;
    const { rollback } = this;
    if (this.#hostHasLeft) return this.#finish();
    if (!this.#hasState) this.pauseSound();
    else if (this.remotes.get(HOST)?.frame || rollback.frame > 0) this.#play(ticks);
    // The host starts the game when it has everyone's first pad.
    else if (this.isSeated) this.readPads(1);
    this.#compareChecksums();
    this.sendPackets();
    this.#watchHost();
    if (this.#hasState && rollback.settled >= this.lastFrame) this.#quit("complete", "The game is over.");
  }

  takeSeat(seat: number): void {
    if (this.me) this.send(HOST, { type: "seat", seat });
  }

  leave(): void {
    this.#quit("left", "You have left the game.");
  }

  /** A spectator runs only confirmed frames, and so never sees a rollback. */
  protected override get horizon(): number {
    return this.isSeated ? super.horizon : Math.min(this.lastFrame, this.rows.end);
  }

  /** Each connection begins with an invitation, a hello and a state. */
  #startOver(self: number | undefined): void {
    this.self = self;
    this.#incoming = undefined;
    this.#isAwaitingState = true;
    this.remotes.clear();
  }

  #play(ticks: number): void {
    const { rollback } = this, sync = this.#sync, host = this.remotes.get(HOST);
    const isLost = rollback.settled < this.rows.start || (host?.frame ?? 0) - rollback.frame > TOO_FAR_BEHIND;
    if (isLost) {
      this.#hasState = false;
      return this.#askForState(undefined);
    }
    if (host && this.#silentTicks === 0) {
      const hostsFrame = host.frame + (this.plan.transport.now() - host.heardAt + host.ping / 2) / this.period;
      sync.observe((this.isSeated ? hostsFrame : this.rows.end - SPECTATORS_RESERVE) - rollback.frame - ticks);
    }
    let heard = 0, wanted = 0;
    for (let i = 0; i < ticks; i++) {
      const stride = sync.next();
      heard += stride.heard;
      wanted += stride.heard + stride.silent;
    }
    if (this.isSeated) this.readPads(wanted);
    const count = Math.max(0, Math.min(wanted, this.horizon - rollback.frame));
    this.run(count, heard, sync.speed);
    this.counts.ticks += ticks;
    if (count < wanted) this.counts.stalled += Math.max(0, ticks - count);
    // A frame left out by a change of speed is made up for by the sound being played more slowly.
    if (count === 0 && (wanted > 0 || sync.speed === 1)) this.pauseSound();
  }

  /** Runs to the host's last frame, or to our own if that comes first. */
  #finish(): void {
    const { rollback } = this, last = Math.min(this.lastFrame, this.rows.end);
    if (rollback.settled >= this.rows.start) this.run(Math.max(0, last - rollback.frame), 0);
    if (rollback.settled >= this.lastFrame) this.end("complete", "The game is over.");
    else this.end("left", "The host has ended the game.");
  }

  #quit(kind: "complete" | "left" | "failed", message: string): void {
    if (!this.ending) this.send(HOST, { type: "bye" });
    this.end(kind, message);
  }

  #watchHost(): void {
    // While there is no connection, the transport keeps the time.
    if (this.self === undefined) return;
    if (++this.#silentTicks === HostsSilence.TOLD) this.plan.player.tell("Nothing is coming from the host.");
    if (this.#silentTicks === HostsSilence.FATAL) this.#quit("failed", "The host has not answered for a minute.");
  }

  #receive(peer: number, message: Message | undefined): void {
    if (this.ending || this.#hostHasLeft) return;
    // Another guest's pads only sharpen the guesses, and nothing else that it says counts.
    if (message?.type === "packet") this.remotes.get(peer)?.take(message, this.plan.transport.now(), this.rows.end);
    if (peer !== HOST) return;
    this.#silentTicks = 0;
    if (message?.type === "packet") this.#takeRows(message);
    else if (message?.type === "invitation") this.#answer(message.game);
    else if (message?.type === "members") {
      this.awaited = message.awaited;
      this.setMembers(message.members);
    } else if (message?.type === "state") {
      this.#incoming = new IncomingState(message.frame, message.length, message.options);
    } else if (message?.type === "piece") {
      if (this.#incoming?.add(message.bytes)) this.#load(this.#incoming);
    } else if (message?.type === "bye") {
      this.#hostHasLeft = true;
      if (!this.#hasState) this.end("left", "The host has ended the game.");
    } else this.#quit("failed", "The host sent a message that cannot be read. Both need the same release of Coindoor.");
  }

  /** The hello goes out even if the games differ, so that the host can say who was refused and why. */
  #answer(hostsGame: Identity): void {
    const { game, name, key, device, seat } = this.#plan, difference = differenceBetween(hostsGame, game);
    this.send(HOST, { type: "hello", game, name, key, device, seat });
    if (difference) this.end("failed", difference);
  }

  #takeRows({ rows, check }: Packet): void {
    if (!this.#hasState) return;
    this.rows.extend(rows);
    const newest = this.#checks.at(-1) ?? this.agreed;
    if (check && check.frame > (newest?.frame ?? -1)) this.#checks = [...this.#checks.slice(-KEPT_CHECKS), check];
  }

  #compareChecksums(): void {
    while (!this.#isAwaitingState && this.#checks.length > 0 && this.#checks[0].frame < this.rollback.settled) {
      const check = this.#checks.shift()!, ours = this.rollback.checkpoints.find(({ frame }) => frame === check.frame);
      if (ours?.checksum === check.checksum) this.agreed = check;
      else if (ours) {
        this.#mismatch = { frame: ours.frame, state: ours.state.slice() };
        this.#askForState(ours.frame);
      }
    }
  }

  #askForState(mismatch: number | undefined): void {
    if (!this.#isAwaitingState) this.send(HOST, { type: "resend", mismatch });
    this.#isAwaitingState = true;
  }

  #load(incoming: IncomingState): void {
    const { core, player } = this.plan, { frame, options } = incoming, state = incoming.inflate(core.serialize_size());
    this.#incoming = undefined;
    if (frame > this.lastFrame) {
      return this.#quit(
        "failed",
        `The game is at frame ${frame} already, past the ${this.lastFrame} that were asked for.`,
      );
    }
    try {
      adoptOptions(core, options);
      core.unserialize(state);
    } catch (error) {
      if (!(error instanceof CoindoorError)) throw error;
      return this.#quit("failed", `The host's game does not fit this one. ${error.message}`);
    }
    this.rollback.restart(frame);
    if (!this.rows.has(frame - 1) && !this.rows.has(frame)) this.rows.restart(frame);
    this.#sync.reset();
    [this.#hasState, this.#isAwaitingState] = [true, false];
    this.#report(state);
    player.restarted?.();
  }

  #report(hostsState: Uint8Array): void {
    if (!this.#mismatch) return;
    const { frame, state } = this.#mismatch, { player } = this.plan;
    this.#mismatch = undefined;
    const where = this.#reports++ < MOST_REPORTS && player.keepStates?.(frame, state, hostsState) || "";
    player.tell(
      `Checksums differ at frame ${frame}: this game was out of step, and has taken the host's state. ${where}`.trim(),
    );
  }
}
