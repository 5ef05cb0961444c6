/**
 * A module's samples in the M ROM.
 *
 * The chip's rates come in steps of 65 Hz, which would put a low note of an 8 kHz sample a quarter of a semitone out.
 * So a sample is stretched, by the interpolation that the chip would do anyway, until its notes are in tune.
 */
import { CHIP_RATE, encodeULaw, LONGEST_SAMPLE, type SampleRom } from "../sample_rom.ts";
import { clamp, ModuleError, type Sample } from "./module.ts";

/** How a song uses a sample, in samples a second. */
export interface Usage {
  /** The rates that it has when a note or a row starts. */
  readonly noteRates: Set<number>;
  highestRate: number;
}

/** Addresses are as the chip sees them. */
export interface StoredSample {
  readonly stretch: number;
  readonly start: number;
  readonly loopStart: number | undefined;
  readonly end: number;
}

const CENTS_ALLOWED = 2;
const MOST_STRETCH = 32;
/** What stretching may add to one module. Beyond it the longest samples stay as they are. */
const MOST_GROWTH = 768 * 1024;
const LARGEST_STEP = 0xfffe;
/** The chip moves by up to this many bytes at once, so neither a loop nor the silence at an end may be shorter. */
const LONGEST_STRIDE = 64;

/** The chip's setting for a rate: bytes for each output sample, times 1024. It has no bit 0. */
export function stepFor(rate: number): number {
  return clamp(2 * Math.round(rate / CHIP_RATE * 512), 2, LARGEST_STEP);
}

export function storeSamples(
  usages: ReadonlyMap<Sample, Usage>,
  rom: SampleRom,
  path: string,
): Map<Sample, StoredSample> {
  const samples = [...usages.keys()];
  for (let room = MOST_GROWTH;; room >>= 1) {
    const stretches = samples.map((sample) => stretchFor(sample, usages.get(sample)!, room));
    const growth = samples.reduce((sum, { levels }, i) => sum + levels.length * (stretches[i] - 1), 0);
    if (growth <= MOST_GROWTH) {
      return new Map(samples.map((sample, i) => [sample, store(sample, stretches[i], rom, path)]));
    }
  }
}

/** The least stretch that is in tune, or else the best of those that add no more than `room` bytes. */
function stretchFor({ levels: { length } }: Sample, { noteRates, highestRate }: Usage, room: number): number {
  const fits = Math.min(length + room, LONGEST_SAMPLE - 2 * LONGEST_STRIDE) / length;
  const most = Math.min(MOST_STRETCH, fits, LONGEST_STRIDE * CHIP_RATE / highestRate);
  const centsOut = (rate: number): number => Math.abs(1200 * Math.log2(stepFor(rate) / 1024 * CHIP_RATE / rate));
  let best = 1, leastError = Infinity;
  for (let stretch = 1; stretch <= most && leastError > CENTS_ALLOWED; stretch++) {
    let error = 0;
    for (const rate of noteRates) error = Math.max(error, centsOut(rate * stretch));
    if (error < leastError) [best, leastError] = [stretch, error];
  }
  return best;
}

function store({ levels, loopStart }: Sample, stretch: number, rom: SampleRom, path: string): StoredSample {
  const loopLength = levels.length - (loopStart ?? levels.length);
  const extraLoops = loopLength && Math.ceil(LONGEST_STRIDE / (loopLength * stretch)) - 1;
  const length = (levels.length + extraLoops * loopLength) * stretch + (loopLength ? 0 : LONGEST_STRIDE + stretch);
  if (length > LONGEST_SAMPLE) throw new ModuleError(`has a sample of ${levels.length} values, and the limit is 1 MB`);
  const levelAt = (i: number): number =>
    i < levels.length ? levels[i] : loopLength && levels[loopStart! + (i - levels.length) % loopLength];
  // The chip interpolates towards the byte after the end.
  const stretched = new Float64Array(length + 2).map((_, i) => {
    const whole = Math.floor(i / stretch), part = i % stretch / stretch;
    return levelAt(whole) * (1 - part) + levelAt(whole + 1) * part;
  });
  const start = rom.place(encodeULaw(stretched), path);
  return { stretch, start, loopStart: loopLength ? start + loopStart! * stretch : undefined, end: start + length };
}
