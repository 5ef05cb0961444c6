import { endOf, InputLog } from "./input_log.ts";
import type { Packet } from "./messages.ts";

/** Pads are kept for this many frames, and refused if they are further ahead than this. */
export const PAD_FRAMES = 128;
const SMOOTHING = 0.05;
/** One packet that was held up says little about the path. */
const MOST_SURPRISE = 60;
const STAMP_MASK = 0xffff;

/** What is known of another peer from its packets. */
export class Remote {
  readonly pads: InputLog;
  /** The first of our pads, and of the confirmed rows, that it lacks. */
  padsWanted = 0;
  rowsWanted = 0;
  /** The frame that it was about to run when it sent its latest packet, and when that arrived. */
  frame = 0;
  heardAt: number;
  /** The round trip in milliseconds, smoothed. */
  ping = 0;
  #pings = 0;
  #stamp: number | undefined;

  constructor(padWidth: number, now: number) {
    this.pads = new InputLog(padWidth, PAD_FRAMES);
    this.heardAt = now;
  }

  /** `confirmed` is the first frame for which pads still matter. */
  take({ stamp, echo, frame, pads, padsWanted, rowsWanted }: Packet, now: number, confirmed: number): void {
    this.padsWanted = Math.max(this.padsWanted, padsWanted);
    this.rowsWanted = Math.max(this.rowsWanted, rowsWanted);
    if (endOf(pads) < confirmed + PAD_FRAMES / 2) {
      // A peer leaves out the frames that it knows to be confirmed.
      if (pads.start > this.pads.end) this.pads.restart(pads.start);
      this.pads.extend(pads);
    }
    const isOvertaken = this.#stamp !== undefined && now - this.heardAt < 1000 && since(this.#stamp, stamp) <= 0;
    if (isOvertaken) return;
    [this.#stamp, this.frame, this.heardAt] = [stamp, frame, now];
    if (echo === undefined) return;
    const surprise = Math.max(0, since(echo, Math.round(now))) - this.ping;
    const weight = Math.max(SMOOTHING, 1 / ++this.#pings);
    this.ping += weight * (this.#pings === 1 ? surprise : Math.min(surprise, MOST_SURPRISE));
  }

  /** The fields by which a packet to this peer measures the round trip. */
  stamps(now: number): Pick<Packet, "stamp" | "echo"> {
    const echo = this.#stamp === undefined ? undefined : Math.round(this.#stamp + now - this.heardAt) & STAMP_MASK;
    return { stamp: Math.round(now) & STAMP_MASK, echo };
  }
}

/** The milliseconds from one stamp to another, on a clock that wraps. */
function since(earlier: number, later: number): number {
  return later - earlier << 16 >> 16;
}
