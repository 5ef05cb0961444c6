/** Sound as it was read from a file. */

/** One channel, from -1 to 1. */
export interface Recording {
  readonly rate: number;
  readonly samples: Float64Array;
}

export function clip(level: number): number {
  return Math.max(-1, Math.min(1, level));
}
