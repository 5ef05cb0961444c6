/** Plays a module's song, tick by tick: its order of rows, its tempo and its overall volume. */
import { Channel, slideOf, type Tone } from "./channel.ts";
import { type Cell, clamp, Effect, FULL_VOLUME, type Module, ModuleError } from "./module.ts";

export interface Tick {
  /** 0 the first time through the song, and 1 for the repeat that follows. */
  readonly pass: number;
  /** The row in its pattern, on the row's first tick only. */
  readonly row: number | undefined;
  readonly seconds: number;
  /** By channel. */
  readonly tones: readonly (Tone | undefined)[];
}

const LONGEST_MINUTES = 20;
/** Fxx sets the speed below this, and the tempo from here on. */
const LEAST_TEMPO = 32;

/** Plays the song, and then once more from where it repeats: notes and settings carry over, so the two may differ. */
export function* playSong(module: Module): Generator<Tick> {
  const channels = Array.from({ length: module.channels }, () => new Channel(module));
  const position = new Position(module), globalSlides = channels.map(() => 0), isXm = module.format === "XM";
  let { speed, tempo } = module, globalVolume = FULL_VOLUME;

  for (let pass = 0; pass < 2; pass++) {
    const visited = new Set<string>();
    for (let elapsed = 0; !visited.has(position.key); position.advance()) {
      visited.add(position.key);
      const { cells, row } = position, tempoBefore = tempo;
      let repeats = 0;
      for (const [i, { effect, parameter }] of cells.entries()) {
        if (effect === Effect.SPEED && parameter >= LEAST_TEMPO) tempo = parameter;
        else if (effect === Effect.SPEED) speed = parameter || speed;
        else if (effect === Effect.ROW_DELAY) repeats = parameter;
        else if (effect === Effect.GLOBAL_VOLUME) globalVolume = Math.min(FULL_VOLUME, parameter);
        else if (effect === Effect.GLOBAL_VOLUME_SLIDE) globalSlides[i] = parameter || globalSlides[i];
      }
      for (let tick = 0; tick < speed * (repeats + 1); tick++) {
        for (const [i, { effect }] of cells.entries()) {
          if (tick === 0 || effect !== Effect.GLOBAL_VOLUME_SLIDE) continue;
          globalVolume = clamp(globalVolume + slideOf(globalSlides[i]), 0, FULL_VOLUME);
        }
        const tones = channels.map((channel, i) => {
          const tone = channel.play(cells[i], tick, speed);
          return tone && { ...tone, volume: tone.volume * globalVolume / FULL_VOLUME };
        });
        // The Amiga's timer takes a new tempo only when the tick under way has run out.
        const seconds = 2.5 / (tick === 0 && speed > 1 && !isXm ? tempoBefore : tempo);
        if ((elapsed += seconds) > LONGEST_MINUTES * 60) {
          throw new ModuleError(`plays for more than ${LONGEST_MINUTES} minutes, which is the limit`);
        }
        yield { pass, row: tick === 0 ? row : undefined, seconds, tones };
      }
    }
  }
}

/** The place in the song, which jumps, breaks and pattern loops move. */
class Position {
  row = 0;
  readonly #module: Module;
  readonly #loops: { start: number; left: number }[];
  #order = 0;
  /** FastTracker begins the next pattern at the row that a loop last went back to. */
  #nextFirstRow = 0;

  constructor(module: Module) {
    this.#module = module;
    this.#loops = Array.from({ length: module.channels }, () => ({ start: 0, left: 0 }));
    this.#goTo(0);
  }

  get cells(): readonly Cell[] {
    return this.#module.orders[this.#order][this.row];
  }

  /** Comes round again only when the song repeats. */
  get key(): string {
    return `${this.#order} ${this.row} ${this.#loops.map(({ left }) => left)}`;
  }

  advance(): void {
    const { orders, format } = this.#module;
    let order: number | undefined, row: number | undefined, loopRow: number | undefined;
    for (const [i, { effect, parameter }] of this.cells.entries()) {
      const loop = this.#loops[i];
      if (effect === Effect.JUMP) [order, row] = [parameter, 0];
      else if (effect === Effect.BREAK) row = (parameter >> 4) * 10 + (parameter & 15);
      else if (effect === Effect.PATTERN_LOOP && parameter === 0) loop.start = this.row;
      else if (effect === Effect.PATTERN_LOOP) {
        loop.left = loop.left ? loop.left - 1 : parameter;
        if (loop.left) loopRow = loop.start;
      }
    }
    if (row === undefined && loopRow !== undefined) {
      this.row = loopRow;
      if (format === "XM") this.#nextFirstRow = loopRow;
    } else if (row !== undefined || ++this.row >= orders[this.#order].length) {
      this.#goTo(order ?? this.#order + 1);
      this.row = row ?? this.#nextFirstRow;
      this.#nextFirstRow = 0;
    }
    if (this.row >= orders[this.#order].length) this.row = 0;
  }

  #goTo(order: number): void {
    const { orders, restart } = this.#module;
    const firstFrom = (first: number): number => orders.findIndex((pattern, i) => i >= first && pattern.length > 0);
    this.#order = [order, restart, 0].map(firstFrom).find((found) => found >= 0)!;
  }
}
