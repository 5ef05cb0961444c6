/** What the host and a guest have in common: running frames on guesses, and exchanging pads. */
import type { Frame, RetroCore } from "../../../mod.ts";
import type { Identity } from "./identity.ts";
import { InputLog, NO_SPAN } from "./input_log.ts";
import { LONGEST_SPAN, MOST_DELAY, MOST_PREDICTED } from "./limits.ts";
import { type Member, NO_SEAT } from "./members.ts";
import { encode, type Message, type Packet } from "./messages.ts";
import { type Inputs, Panel } from "./panel.ts";
import { PAD_FRAMES, Remote } from "./remote.ts";
import { Rollback, type SettledFrame } from "./rollback.ts";
import { SoundSplicer } from "./sound_splicer.ts";
import { HOST, type Transport } from "./transport.ts";

/** The frontend, as the engine sees it. */
export interface Player {
  /** What the player does in a frame, as player 1's controls. Frames are asked for once each, in order. */
  read(frame: number): Inputs;
  /** Plays sound, so much faster than it was made. The array is reused. */
  play(sound: Int16Array, speed: number): void;
  tell(message: string): void;
  membersChanged?(before: readonly Member[], after: readonly Member[], me: Member | undefined): void;
  /** True while `settled` must be given every frame's checksum. */
  isRecording?(): boolean;
  /** Hears of each frame once, in order, when it is beyond change. */
  settled?(frame: SettledFrame, inputs: () => Inputs): void;
  /** Hears that the core has been given the host's state, so that the frames settled so far do not lead to it. */
  restarted?(): void;
  /** Stores a guest's state and the host's after a mismatch, and gives a sentence on where they are. */
  keepStates?(frame: number, ours: Uint8Array, hosts: Uint8Array): string;
}

export interface PeerPlan {
  readonly core: RetroCore;
  readonly game: Identity;
  readonly transport: Transport;
  readonly player: Player;
  readonly name: string;
  /** The seat to ask for, or `NO_SEAT` to watch. */
  readonly seat?: number;
  /** The game ends for this peer when so many frames are settled. */
  readonly frames?: number;
}

/** How a peer's game ended. The core is then in the settled state. */
export interface Ending {
  /** `complete` if it has run all of its `frames`; `left` if this peer or the host chose to stop. */
  readonly kind: "complete" | "left" | "failed";
  readonly message: string;
  /** Of that state. */
  readonly checksum: number;
}

/** Half a minute: time enough for a guest to get a state and catch up. */
const LOGGED_FRAMES = 2048;
const MOST_AUTOMATIC_DELAY = 4;
/** The delay changes only when the ping calls for this much more or less, so that it does not flutter. */
const DELAY_SLACK = 0.75;
/** A peer that has been silent for this long gets a packet only now and then. */
const SILENCE = 2000, TURNS_BETWEEN_CALLS = 15;
const DEPTHS_SHOWN = 60;

export abstract class Peer {
  members: readonly Member[] = [];
  /** How many more players must come before the first frame. */
  awaited = 0;
  /** The frames between a press and its effect, if the player has chosen them. */
  chosenDelay: number | undefined;
  /** The last frame that was drawn. */
  picture: Frame | undefined;
  ending: Ending | undefined;
  /** Frames' times that have passed, those of them spent waiting for inputs, and frames that were run again. */
  readonly counts = { ticks: 0, stalled: 0, repeated: 0 };
  readonly panel: Panel;
  readonly rollback: Rollback;
  protected readonly plan: PeerPlan;
  /** The confirmed rows. */
  protected readonly rows: InputLog;
  /** This peer's own. */
  protected readonly pads: InputLog;
  protected readonly remotes: Map<number, Remote> = new Map();
  /** Of one frame, in milliseconds. */
  protected readonly period: number;
  protected self: number | undefined;
  protected lastFrame: number;
  readonly #splicer = new SoundSplicer();
  readonly #depths = new Uint8Array(DEPTHS_SHOWN);
  #automaticDelay = 0;
  #turns = 0;

  constructor(plan: PeerPlan) {
    this.plan = plan;
    this.panel = new Panel(plan.core.list_controls());
    this.rows = new InputLog(this.panel.rowWidth, LOGGED_FRAMES);
    this.pads = new InputLog(this.panel.padWidth, PAD_FRAMES);
    this.period = 1000 / plan.core.get_system_av_info().fps;
    this.lastFrame = plan.frames ?? Infinity;
    this.rollback = new Rollback(plan.core, this.panel, {
      confirmed: () => this.rows.end,
      fill: (frame, row) => this.#fill(frame, row),
    });
  }

  /** Lets the time of so many frames pass. */
  abstract advance(ticks: number): void;
  /** Asks for another seat, or for `NO_SEAT`. */
  abstract takeSeat(seat: number): void;
  /** Says goodbye, and ends. */
  abstract leave(): void;

  get me(): Member | undefined {
    return this.self === undefined ? undefined : this.members.find(({ peer }) => peer === this.self);
  }

  get isSeated(): boolean {
    return (this.me?.seat ?? NO_SEAT) !== NO_SEAT;
  }

  get delay(): number {
    return Math.min(MOST_DELAY, this.chosenDelay ?? this.#automaticDelay);
  }

  /** The deepest rollback of the last second, in frames. */
  get depth(): number {
    return Math.max(...this.#depths);
  }

  /** The round trip to a member in milliseconds: from here if packets pass between the two, or else from the host. */
  pingOf({ peer, ping }: Member): number {
    return Math.round(peer !== undefined && this.remotes.get(peer)?.ping || ping);
  }

  isDirect({ peer }: Member): boolean {
    return peer !== undefined && this.plan.transport.isDirect(peer);
  }

  protected send(peer: number, message: Message): void {
    this.plan.transport.send(peer, encode(message));
  }

  /** Takes a new list of members, and keeps in touch with those who need it. */
  protected setMembers(members: readonly Member[]): void {
    const before = this.members;
    this.members = members;
    this.plan.player.membersChanged?.(before, members, this.me);
    const others = members.filter(({ peer }) => peer !== undefined && peer !== this.self);
    const isActor = ({ seat, peer }: Member): boolean => seat !== NO_SEAT || peer === HOST;
    const close = this.me && isActor(this.me) ? others.filter(isActor) : [];
    const partners = others.filter((other) => this.self === HOST || other.peer === HOST || close.includes(other));
    for (const peer of this.remotes.keys()) {
      if (!partners.some((other) => other.peer === peer)) this.remotes.delete(peer);
    }
    for (const { peer } of partners) {
      if (!this.remotes.has(peer!)) this.remotes.set(peer!, new Remote(this.panel.padWidth, this.plan.transport.now()));
    }
    this.plan.transport.keepClose(close.map(({ peer }) => peer!));
  }

  /** The first frame that may not run yet. */
  protected get horizon(): number {
    return Math.min(this.lastFrame, this.rows.end + MOST_PREDICTED);
  }

  /** Reads the player's pad for every frame that is due if `count` more are about to run. */
  protected readPads(count: number): void {
    const { pads, rollback: { frame } } = this;
    this.#chooseDelay();
    const first = Math.max(frame, this.rows.end);
    if (pads.end < first) pads.restart(first);
    const end = Math.min(this.lastFrame, Math.min(frame + count, this.horizon + 1) + this.delay);
    while (pads.end < end) {
      const inputs = this.plan.player.read(pads.end);
      this.panel.fillPad(pads.push(), inputs);
    }
  }

  /** Puts right any wrong guess, and then runs `count` new frames, of which the last `heard` are played. */
  protected run(count: number, heard: number, speed = 1): void {
    const { rollback, plan: { player } } = this;
    rollback.sumsEveryFrame = player.isRecording?.() ?? false;
    const end = rollback.frame + count, depth = rollback.retreatToMistake();
    this.#depths[this.#turns % DEPTHS_SHOWN] = depth;
    this.counts.repeated += depth;
    const settled = (frame: SettledFrame): void => player.settled?.(frame, () => this.panel.inputsOf(frame.row));
    for (rollback.settle(settled); rollback.frame < end; rollback.settle(settled)) {
      const isLast = rollback.frame === end - 1, output = rollback.step(isLast);
      if (isLast) this.picture = output;
      if (rollback.frame > end - Math.min(heard, count)) player.play(this.#splicer.play(output.audio), speed);
      else this.#splicer.skip(output.audio);
    }
  }

  /** Lets the sound die away, as no frame can run. */
  protected pauseSound(): void {
    const slope = this.#splicer.pause();
    if (slope.length > 0) this.plan.player.play(slope, 1);
  }

  /** A packet for a peer, with our pads if it has a use for them. */
  protected packetFor(peer: number, remote: Remote): Packet {
    const isWanted = peer === HOST || this.members.some((other) => other.peer === peer && other.seat !== NO_SEAT);
    return {
      type: "packet",
      ...remote.stamps(this.plan.transport.now()),
      frame: this.rollback.frame,
      padsWanted: remote.pads.end,
      rowsWanted: this.rows.end,
      pads: isWanted ? this.pads.span(Math.max(remote.padsWanted, this.rows.end), LONGEST_SPAN) : NO_SPAN,
      rows: NO_SPAN,
      check: undefined,
    };
  }

  protected sendPackets(): void {
    const { transport } = this.plan, now = transport.now();
    this.#turns++;
    for (const [peer, remote] of this.remotes) {
      if (now - remote.heardAt > SILENCE && this.#turns % TURNS_BETWEEN_CALLS !== 0) continue;
      transport.sendQuickly(peer, encode(this.packetFor(peer, remote)));
    }
  }

  /** The pads that are known of a member. */
  protected padsOf({ peer }: Member): InputLog | undefined {
    return peer === undefined ? undefined : peer === this.self ? this.pads : this.remotes.get(peer)?.pads;
  }

  /** Puts a member's pad into a row. The cabinet's own switches are the host's. */
  protected place(row: Int16Array, { seat, peer }: Member, pad: Int16Array): void {
    if (seat !== NO_SEAT) this.panel.place(row, seat, pad);
    if (peer === HOST) this.panel.place(row, undefined, pad);
  }

  protected end(kind: Ending["kind"], message: string): void {
    if (this.ending) return;
    this.rollback.retreatTo(this.rollback.settled);
    this.panel.apply(this.plan.core, new Int16Array(this.panel.rowWidth));
    this.pauseSound();
    this.ending = { kind, message, checksum: this.plan.core.checksum() };
  }

  /** The guess is that everyone goes on doing what they were last known to do. */
  #fill(frame: number, row: Int16Array): void {
    const { rows } = this, known = Math.min(frame, rows.end - 1);
    if (rows.has(known)) row.set(rows.at(known));
    else row.fill(0);
    if (known === frame) return;
    for (const member of this.members) {
      const pads = member.isPlaying || member.peer === this.self ? this.padsOf(member) : undefined;
      const latest = Math.min(frame, (pads?.end ?? 0) - 1);
      if (latest > known && pads?.has(latest)) this.place(row, member, pads.at(latest));
    }
  }

  /** Half of the way to the furthest player is hidden by delay, and the rest by rollback. */
  #chooseDelay(): void {
    const others = this.members.filter(({ peer, seat, isPlaying }) =>
      peer !== this.self && seat !== NO_SEAT && isPlaying
    );
    const wanted = Math.max(0, ...others.map((member) => this.pingOf(member))) / 4 / this.period;
    const change = Math.min(MOST_AUTOMATIC_DELAY, wanted) - this.#automaticDelay;
    if (Math.abs(change) > DELAY_SLACK) this.#automaticDelay += Math.sign(change);
  }
}
