const PALETTES = 32;

/** One layer's 32 palettes, shared out among tiles or sprites. A colour keeps its pen once it has one. */
export class Palettes {
  readonly #palettes: Map<number, number>[] = [];

  /** Each palette has `size` words, of which `room` says how many may be given out. */
  constructor(readonly size: number, readonly room: (palette: number) => number) {}

  get count(): number {
    return this.#palettes.length;
  }

  /** Finds or makes a palette with all of `colors`, and gives its number; undefined if none has room. */
  place(colors: ReadonlySet<number>): number | undefined {
    let best: number | undefined, fewest = Infinity;
    for (const [number, palette] of this.#palettes.entries()) {
      let missing = 0;
      for (const color of colors) if (!palette.has(color)) missing++;
      if (missing < fewest && palette.size + missing <= this.room(number)) [best, fewest] = [number, missing];
    }
    if (best === undefined) {
      if (this.count === PALETTES || colors.size > this.room(this.count)) return undefined;
      best = this.#palettes.push(new Map()) - 1;
    }
    const palette = this.#palettes[best];
    for (const color of colors) if (!palette.has(color)) palette.set(color, palette.size);
    return best;
  }

  /** Each colour's pen. */
  pens(palette: number): ReadonlyMap<number, number> {
    return this.#palettes[palette];
  }

  /** What goes in palette RAM. */
  words(): number[] {
    return this.#palettes.flatMap((palette) => [...palette.keys(), ...Array(this.size - palette.size).fill(0)]);
  }
}
