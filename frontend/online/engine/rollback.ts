import type { Frame, RetroCore } from "../../../mod.ts";
import { CHECK_INTERVAL, MOST_PREDICTED } from "./limits.ts";
import type { Panel } from "./panel.ts";

/** Where a frame's inputs come from. */
export interface InputSource {
  /** The first frame whose row may still change. */
  confirmed(): number;
  /** Fills in a frame's row: the confirmed one, or the best guess. */
  fill(frame: number, row: Int16Array): void;
}

/** A frame that has run with its confirmed inputs, and will not run again. Its arrays are reused. */
export interface SettledFrame {
  readonly frame: number;
  readonly row: Int16Array;
  /** Of the state after it. It is sure to be there only while `Rollback.sumsEveryFrame` is true. */
  readonly checksum: number | undefined;
  readonly sound: Int16Array;
}

/** The settled state before a frame at which peers compare checksums. */
export interface Checkpoint {
  readonly frame: number;
  readonly checksum: number;
  readonly state: Uint8Array;
}

/** What is kept of a frame until it is settled. */
interface Slot {
  frame: number;
  readonly row: Int16Array;
  checksum: number | undefined;
  sound: Int16Array;
  /** The state before the frame. It is taken only if the frame may have to run again, or is a checkpoint. */
  state: Uint8Array | undefined;
}

const KEPT_CHECKPOINTS = 4;
/** Samples enough for any frame's sound. */
const SOUND_ROOM = 9600;

/** Runs a core ahead of its confirmed inputs, and goes back when a guess turns out wrong. */
export class Rollback {
  /** The frame that runs next. */
  frame = 0;
  /** The first frame that is not settled. */
  settled = 0;
  /** A recording needs every frame's checksum. Otherwise they would only make a rollback a tenth slower. */
  sumsEveryFrame = false;
  /** The latest few, oldest first. */
  readonly checkpoints: Checkpoint[] = [];
  readonly #core: RetroCore;
  readonly #panel: Panel;
  readonly #source: InputSource;
  readonly #slots: readonly Slot[];
  readonly #guess: Int16Array;
  /** Of the state before the frame `settled`. */
  #checksum: number | undefined;

  constructor(core: RetroCore, panel: Panel, source: InputSource) {
    this.#core = core;
    this.#panel = panel;
    this.#source = source;
    this.#guess = new Int16Array(panel.rowWidth);
    this.#checksum = core.checksum();
    this.#slots = Array.from({ length: MOST_PREDICTED + 1 }, () => ({
      frame: 0,
      row: new Int16Array(panel.rowWidth),
      checksum: 0,
      sound: new Int16Array(SOUND_ROOM),
      state: undefined,
    }));
  }

  /** Goes on from a state that the core has been given, which is the one before `frame`. */
  restart(frame: number): void {
    this.frame = this.settled = frame;
    this.checkpoints.length = 0;
    this.#checksum = this.#core.checksum();
  }

  /** Runs the next frame. */
  step(draw: boolean): Frame {
    const core = this.#core, slot = this.#slot(this.frame);
    if (this.frame >= this.#source.confirmed() || this.frame % CHECK_INTERVAL === 0) {
      slot.state = core.serialize(slot.state);
    }
    this.#source.fill(this.frame, slot.row);
    this.#panel.apply(core, slot.row);
    const output = core.run_frame(draw), { audio } = output;
    slot.frame = this.frame++;
    slot.checksum = this.sumsEveryFrame || this.frame % CHECK_INTERVAL === 0 ? core.checksum() : undefined;
    if (slot.sound.length !== audio.length) slot.sound = new Int16Array(slot.sound.buffer, 0, audio.length);
    slot.sound.set(audio);
    return output;
  }

  /** Goes back to the first frame that ran with other inputs than are now known, and says by how many frames. */
  retreatToMistake(): number {
    for (let frame = this.settled; frame < this.frame; frame++) {
      const { row, checksum } = this.#slot(frame), guess = this.#guess;
      // A recording that has just begun needs what was left out.
      if (this.sumsEveryFrame && checksum === undefined) return this.retreatTo(frame);
      this.#source.fill(frame, guess);
      for (let i = 0; i < row.length; i++) if (row[i] !== guess[i]) return this.retreatTo(frame);
    }
    return 0;
  }

  /** Goes back to a frame that is not settled, and says by how many frames. */
  retreatTo(frame: number): number {
    const depth = this.frame - frame;
    if (depth > 0) this.#core.unserialize(this.#slot(frame).state!);
    this.frame = frame;
    return depth;
  }

  /** Settles the frames that are confirmed. Any mistake in them must have been put right. */
  settle(listener: (frame: SettledFrame) => void): void {
    while (this.settled < Math.min(this.frame, this.#source.confirmed())) {
      const slot = this.#slot(this.settled++);
      if (slot.frame % CHECK_INTERVAL === 0) {
        const spare = this.checkpoints.length === KEPT_CHECKPOINTS ? this.checkpoints.shift()!.state : undefined;
        this.checkpoints.push({ frame: slot.frame, checksum: this.#checksum!, state: slot.state! });
        slot.state = spare;
      }
      this.#checksum = slot.checksum;
      listener(slot);
    }
  }

  /** Calls `action` with the core in the settled state, and then puts the core back. */
  atSettled<T>(action: () => T): T {
    if (this.settled === this.frame) return action();
    const present = this.#core.serialize();
    this.#core.unserialize(this.#slot(this.settled).state!);
    try {
      return action();
    } finally {
      this.#core.unserialize(present);
    }
  }

  #slot(frame: number): Slot {
    return this.#slots[frame % this.#slots.length];
  }
}
