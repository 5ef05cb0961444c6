/**
 * A song as the Z80 reads it: for each tick, what changes in the chip's voices. `template/pgm/sound_driver.asm` lists
 * the commands. Every effect of the tracker has been worked out by then, so the driver needs to know none.
 */
import type { Tone } from "./channel.ts";
import { clamp, type Sample } from "./module.ts";
import { stepFor, type StoredSample } from "./samples.ts";
import type { Tick } from "./song.ts";
import { valuesFrom } from "./survey.ts";

/** Blocks of commands, each kept once however often the song has it. */
export interface Score {
  /** Each block is its length in words, and then the words. */
  readonly blocks: Uint8Array;
  /** Where each block of the song begins, in words. */
  readonly order: readonly number[];
  /** How many of `order` play the song once. The rest are its repeat. */
  readonly firstPass: number;
}

/** The low five bits of each but the first two are a voice, or for a wait the ticks less one. */
const Command = { NOTHING: 0x01, TEMPO: 0x02, WAIT: 0x20, VOLUME: 0x40, STEP: 0x60, SAMPLE: 0x80, NOTE: 0xa0 } as const;
const Oscillator = { U_LAW: 0x01, LOOP: 0x08 } as const;
const LONGEST_WAIT = 32;
const ROWS_IN_BLOCK = 8;
/** A block is ended at this size, so that its length always fits a word. */
const FULL_BLOCK = 0x8000;
/** What the chip takes from the volume of a voice that is panned to the centre. */
const CENTER_LOSS = 8;
/** What the top volume gives after that. */
const MOST_GAIN = 0.7;
const CHIP_HZ = 33_868_800;

/** `voices` gives each channel's voice, if it ever sounds. `wantedGain` scales every volume. */
export function writeScore(
  ticks: Iterable<Tick>,
  voices: readonly (number | undefined)[],
  samples: ReadonlyMap<Sample, StoredSample>,
  wantedGain: number,
): Score {
  const gain = Math.min(MOST_GAIN, wantedGain);
  const writers = voices.map((voice) => voice === undefined ? undefined : new VoiceWriter(voice, samples, gain));
  const blocks = new Blocks();
  let firstPass = 0, timedSeconds = 0;
  for (const { pass, row, seconds, tones } of ticks) {
    if (row !== undefined && row % ROWS_IN_BLOCK === 0) blocks.endBlock();
    if (pass === 1 && firstPass === 0) {
      // The repeat follows both the first pass and itself, so it takes no setting for granted.
      firstPass = blocks.endBlock();
      timedSeconds = 0;
      for (const writer of writers) writer?.forget();
    }
    const tempo = seconds === timedSeconds ? [] : [Command.TEMPO, ...timerFor(timedSeconds = seconds)];
    blocks.addTick([...tempo, ...writers.flatMap((writer, i) => writer?.commandsFor(tones[i], seconds) ?? [])]);
  }
  blocks.endBlock();
  return { blocks: blocks.bytes(), order: blocks.order, firstPass };
}

/** Follows one voice, and tells the driver only what is new. */
class VoiceWriter {
  #source = "";
  #step = -1;
  #volume = -1;
  /** What is left of the note's sample, in its own values. */
  #left = 0;

  constructor(readonly voice: number, readonly samples: ReadonlyMap<Sample, StoredSample>, readonly gain: number) {}

  forget(): void {
    this.#source = "";
    this.#step = this.#volume = -1;
  }

  commandsFor(tone: Tone | undefined, seconds: number): number[] {
    const stored = tone && this.samples.get(tone.sample);
    if (!tone || !stored || (tone.startAt ?? 0) >= tone.sample.levels.length) {
      this.#left = 0;
      return this.#setVolume(0);
    }
    const { sample, startAt, rate } = tone, step = stepFor(rate * stored.stretch);
    const volume = volumeFor(tone.volume * this.gain), commands: number[] = [];
    if (startAt !== undefined) {
      this.#left = valuesFrom(sample, startAt);
      commands.push(...this.#setSource(stored, startAt), Command.NOTE | this.voice, step >> 8, step & 0xff, volume);
      [this.#step, this.#volume] = [step, volume];
    } else if (this.#left > 0) {
      if (step !== this.#step) commands.push(Command.STEP | this.voice, step >> 8, (this.#step = step) & 0xff);
      commands.push(...this.#setVolume(volume));
    }
    this.#left -= rate * seconds;
    return commands;
  }

  #setVolume(volume: number): number[] {
    return volume === this.#volume ? [] : [Command.VOLUME | this.voice, this.#volume = volume];
  }

  #setSource({ stretch, start, loopStart, end }: StoredSample, startAt: number): number[] {
    const addresses = [start + startAt * stretch, end, loopStart ?? start];
    if (this.#source === String(addresses)) return [];
    this.#source = String(addresses);
    return [
      Command.SAMPLE | this.voice,
      Oscillator.U_LAW | (loopStart === undefined ? 0 : Oscillator.LOOP),
      start >> 20,
      ...addresses.flatMap((address) => [address >> 12 & 0xff, address >> 4 & 0xff, address << 4 & 0xff]),
    ];
  }
}

/** Gathers ticks into blocks. */
class Blocks {
  readonly order: number[] = [];
  /** By their bytes, where the blocks begin. */
  readonly #known = new Map<string, number>();
  readonly #stored: number[] = [];
  #block: number[] = [];

  addTick(commands: readonly number[]): void {
    if (this.#block.length >= FULL_BLOCK) this.endBlock();
    const block = this.#block, last = block.length - 1;
    if (commands.length === 0 && block[last] < Command.WAIT + LONGEST_WAIT - 1) block[last]++;
    else block.push(...commands, Command.WAIT);
  }

  /** Gives the number of blocks so far. */
  endBlock(): number {
    const block = this.#block;
    if (block.length === 0) return this.order.length;
    if (block.length % 2) block.unshift(Command.NOTHING);
    const key = String.fromCharCode(...block), words = block.length / 2;
    if (!this.#known.has(key)) {
      this.#known.set(key, this.#stored.length / 2);
      this.#stored.push(words >> 8, words & 0xff, ...block);
    }
    this.#block = [];
    return this.order.push(this.#known.get(key)!);
  }

  bytes(): Uint8Array {
    return Uint8Array.from(this.#stored);
  }
}

/** The top byte of the chip's volume: four bits of exponent, and four of mantissa. */
function volumeFor(gain: number): number {
  if (gain <= 0) return 0;
  const exponent = Math.floor(Math.log2(gain));
  return clamp((exponent + 16) * 16 + Math.round((gain / 2 ** exponent - 1) * 16) + CENTER_LOSS, 0, 255);
}

/** The scale and preset of the chip's timer 0 whose period is nearest. */
function timerFor(seconds: number): [scale: number, preset: number] {
  let best: [number, number] = [0, 0], leastError = Infinity;
  for (let shift = 0; shift < 8; shift++) {
    for (let multiplier = 2; multiplier <= 32; multiplier++) {
      const unit = multiplier << 4 + shift, count = clamp(Math.round(seconds * CHIP_HZ / unit), 2, 256);
      const error = Math.abs(count * unit - seconds * CHIP_HZ);
      if (error < leastError) [best, leastError] = [[shift << 5 | multiplier - 1, count - 1], error];
    }
  }
  return best;
}
