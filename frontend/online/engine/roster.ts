/** The host's book of who is in the game, and who sits where. */
import { LONGEST_NAME, MOST_SEATS } from "./limits.ts";
import { type Member, NO_SEAT } from "./members.ts";
import type { Hello } from "./messages.ts";
import { plainText } from "./shapes.ts";
import { HOST } from "./transport.ts";

/** A member, with what only the host knows of it. Times are the transport's. */
export interface Entry extends Member {
  peer: number | undefined;
  seat: number;
  isPlaying: boolean;
  key: string;
  readonly device: string;
  droppedAt: number;
  /** Frames that the game has lately spent waiting for it. */
  lateness: number;
  /** How often the game has lately gone on without it, and until when it must stay out for that. */
  lapses: number;
  benchedUntil: number;
  /** When it was last sent states. */
  statesAt: number[];
}

/** How long a dropped player's seat is kept, in milliseconds. */
const SEAT_KEPT = 120_000;

export class Roster {
  readonly entries: Entry[] = [];
  readonly #seats: number;
  #nextId = 0;

  constructor(seats: number, hostsName: string, hostsSeat: number | undefined) {
    this.#seats = Math.min(seats, MOST_SEATS);
    this.#add(HOST, { name: plainText(hostsName, LONGEST_NAME) || "Host", key: "", device: "", seat: hostsSeat })
      .isPlaying = true;
  }

  get host(): Entry {
    return this.entries[0];
  }

  find(peer: number): Entry | undefined {
    return this.entries.find((entry) => entry.peer === peer);
  }

  /** The member that a guest was before it lost its connection, if any. `isSilent` tells of those still connected. */
  formerSelf({ key, device }: Hello, isSilent: (peer: number) => boolean): Entry | undefined {
    const guests = this.entries.slice(1);
    return guests.find((entry) => key !== "" && entry.key === key) ??
      guests.find((entry) =>
        device !== "" && entry.device === device && (entry.peer === undefined || isSilent(entry.peer))
      );
  }

  /** Lets a guest in, as the member that it was or as a new one. */
  admit(peer: number, hello: Hello, former: Entry | undefined): Entry {
    return former ? Object.assign(former, { peer, key: hello.key, isPlaying: false }) : this.#add(peer, hello);
  }

  /** False if the seat is another's, or the game has no such seat. */
  move(entry: Entry, seat: number): boolean {
    if (seat !== NO_SEAT && !this.#isFree(seat)) return false;
    entry.seat = seat;
    entry.isPlaying &&= seat !== NO_SEAT || entry === this.host;
    return true;
  }

  /** Notes that a guest is gone without a word. A player's seat is kept. */
  drop(entry: Entry, now: number): void {
    if (entry.seat === NO_SEAT) return this.remove(entry);
    Object.assign(entry, { peer: undefined, isPlaying: false, droppedAt: now });
  }

  remove(entry: Entry): void {
    this.entries.splice(this.entries.indexOf(entry), 1);
  }

  freeAbandonedSeats(now: number): void {
    const abandoned = this.entries.filter(({ peer, droppedAt }) => peer === undefined && now - droppedAt > SEAT_KEPT);
    for (const entry of abandoned) this.remove(entry);
  }

  /** What everyone may know. */
  members(pingOf: (member: Member) => number): Member[] {
    return this.entries.map((entry) => {
      const { id, peer, name, seat, isPlaying } = entry;
      return { id, peer, name, seat, isPlaying, ping: pingOf(entry) };
    });
  }

  #isFree(seat: number): boolean {
    return seat < this.#seats && !this.entries.some((entry) => entry.seat === seat);
  }

  #add(peer: number, { name, key, device, seat: wish }: Omit<Hello, "game">): Entry {
    const choices = [wish ?? 0, ...Array(this.#seats).keys()], id = this.#nextId++;
    const entry: Entry = {
      id,
      peer,
      name: name || `Guest ${id}`,
      seat: choices.find((seat) => seat === NO_SEAT || this.#isFree(seat)) ?? NO_SEAT,
      isPlaying: false,
      ping: 0,
      key,
      device,
      droppedAt: 0,
      lateness: 0,
      lapses: 0,
      benchedUntil: 0,
      statesAt: [],
    };
    this.entries.push(entry);
    return entry;
  }
}
