/** What changes a note by itself from tick to tick: vibrato, tremolo, and an XM instrument's envelope. */
import type { Envelope, Instrument } from "./module.ts";

const Shape = { SINE: 0, RAMP: 1, KEEPS_PHASE: 4 } as const;
const STEPS = 64;

/** The wave of a vibrato or tremolo effect. */
export class Wobble {
  shape = 0;
  #speed = 0;
  #depth = 0;
  #phase = 0;

  /** A digit that is 0 leaves its setting as it was. */
  set(parameter: number): void {
    this.#speed = parameter >> 4 || this.#speed;
    this.#depth = parameter & 15 || this.#depth;
  }

  restart(): void {
    if (!(this.shape & Shape.KEEPS_PHASE)) this.#phase = 0;
  }

  /** Gives a level within plus and minus the depth. */
  next(movesOn: boolean): number {
    const shape = this.shape & 3, turn = this.#phase / STEPS, half = turn < 0.5 ? 0 : 1;
    if (movesOn) this.#phase = (this.#phase + this.#speed) % STEPS;
    if (shape === Shape.SINE) return this.#depth * Math.sin(2 * Math.PI * turn);
    return this.#depth * (shape === Shape.RAMP ? 2 * (turn - half) : 1 - 2 * half);
  }
}

/** An instrument's own shaping of one note, from its start to the end of its fade. */
export class Articulation {
  /** The tick that the envelope has reached. */
  position = 0;
  isReleased = false;
  #fade = 1;
  #age = 0;

  /** Gives this tick's factor for the volume and addition to the period, and moves on. */
  next({ envelope, fadeout = 0, vibrato }: Instrument): { gain: number; bend: number } {
    if (this.isReleased) this.#fade = Math.max(0, this.#fade - fadeout);
    const gain = this.#fade * (envelope ? this.#follow(envelope) : 1);
    this.#age++;
    if (!vibrato) return { gain, bend: 0 };
    const { shape, sweep, depth, rate } = vibrato, turn = this.#age * rate % 256 / 256;
    const ramp = 2 * ((turn + 0.5) % 1) - 1;
    const level = [-Math.sin(2 * Math.PI * turn), turn < 0.5 ? -1 : 1, ramp, -ramp][shape & 3];
    return { gain, bend: level * depth * Math.min(1, this.#age / sweep) };
  }

  #follow({ points, sustain, loop }: Envelope): number {
    // A loop that ends on the sustain point lasts only while the key is down.
    if (loop && this.position === loop.end && !(this.isReleased && sustain === loop.end)) this.position = loop.start;
    const { position } = this;
    if (this.isReleased || position !== sustain) this.position++;
    const next = points.findIndex(({ tick }) => tick > position);
    if (next <= 0) return points.at(next)!.level;
    const from = points[next - 1], to = points[next];
    return from.level + (to.level - from.level) * (position - from.tick) / (to.tick - from.tick);
  }
}
