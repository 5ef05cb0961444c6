/** Inputs of consecutive frames. Each frame has a row of the same width, with a number for each control. */
export interface Span {
  readonly start: number;
  readonly width: number;
  /** The rows, end to end. */
  readonly values: Int16Array;
}

export const NO_SPAN: Span = { start: 0, width: 0, values: new Int16Array(0) };

/** The frame after a span's last. */
export function endOf({ start, width, values }: Span): number {
  return start + (width && values.length / width);
}

/** The rows of the latest consecutive frames. When it is full, each new row pushes out the oldest. */
export class InputLog {
  start = 0;
  /** The frame after the last that is known. */
  end = 0;
  readonly #rows: readonly Int16Array[];

  constructor(readonly width: number, capacity: number) {
    const values = new Int16Array(width * capacity);
    this.#rows = Array.from({ length: capacity }, (_, i) => values.subarray(i * width, (i + 1) * width));
  }

  has(frame: number): boolean {
    return frame >= this.start && frame < this.end;
  }

  at(frame: number): Int16Array {
    return this.#rows[frame % this.#rows.length];
  }

  /** Adds a frame, and gives its row of zeros to fill. */
  push(): Int16Array {
    this.start = Math.max(this.start, this.end + 1 - this.#rows.length);
    return this.at(this.end++).fill(0);
  }

  /** Forgets everything, and goes on from `frame`. */
  restart(frame: number): void {
    this.start = this.end = frame;
  }

  /** Adds what is new in a span. A row that is known never changes. A span that would leave a gap is passed over. */
  extend(span: Span): void {
    if (span.width !== this.width || span.start > this.end) return;
    for (let at = (this.end - span.start) * this.width; at < span.values.length; at += this.width) {
      this.push().set(span.values.subarray(at, at + this.width));
    }
  }

  /** A copy of up to `most` rows, from `from` or the first that is known. */
  span(from: number, most: number): Span {
    const start = Math.max(from, this.start), count = Math.min(most, this.end - start);
    if (count <= 0) return NO_SPAN;
    const values = new Int16Array(count * this.width);
    for (let i = 0; i < count; i++) values.set(this.at(start + i), i * this.width);
    return { start, width: this.width, values };
  }
}
