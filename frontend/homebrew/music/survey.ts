/** What has to be known of a whole song before its score can be written. */
import type { Module, Sample } from "./module.ts";
import type { Usage } from "./samples.ts";
import { playSong } from "./song.ts";

export interface Survey {
  readonly usages: ReadonlyMap<Sample, Usage>;
  /** The channels that ever sound. */
  readonly channels: readonly number[];
  /** Once through. */
  readonly seconds: number;
  /** About how high its voices' sum gets, where one sample at full scale and volume gives 1. */
  readonly peak: number;
}

/** Many voices seldom peak together. Their sum is taken to reach this many times the root of their squares. */
const CREST = 1.4;

export function survey(module: Module): Survey {
  const usages = new Map<Sample, Usage & { readonly peak: number }>(), channels = new Set<number>();
  /** By channel, what is left of its note's sample. */
  const left = new Float64Array(module.channels);
  let seconds = 0, peak = 0;
  for (const tick of playSong(module)) {
    if (tick.pass === 0) seconds += tick.seconds;
    let sum = 0, squares = 0;
    tick.tones.forEach((tone, channel) => {
      if (!tone) return;
      const { sample, startAt, rate, volume } = tone;
      if (startAt !== undefined) left[channel] = valuesFrom(sample, startAt);
      if (left[channel] <= 0) return;
      left[channel] -= rate * tick.seconds;
      channels.add(channel);
      const usage = usages.get(sample) ?? { noteRates: new Set(), highestRate: 0, peak: peakOf(sample) };
      usages.set(sample, usage);
      usage.highestRate = Math.max(usage.highestRate, rate);
      if (tick.row !== undefined || startAt !== undefined) usage.noteRates.add(Math.round(rate));
      sum += volume * usage.peak;
      squares += (volume * usage.peak) ** 2;
    });
    peak = Math.max(peak, Math.min(sum, CREST * Math.sqrt(squares)));
  }
  return { usages, channels: [...channels].sort((a, b) => a - b), seconds, peak };
}

/** How many of a sample's values a note that starts at `startAt` can play. */
export function valuesFrom({ levels, loopStart }: Sample, startAt: number): number {
  return loopStart === undefined || startAt >= levels.length ? levels.length - startAt : Infinity;
}

function peakOf({ levels }: Sample): number {
  return levels.reduce((most, level) => Math.max(most, Math.abs(level)), 0);
}
