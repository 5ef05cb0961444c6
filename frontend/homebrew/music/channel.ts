/** One channel of a module: its notes, and the effects on their pitch and volume. */
import { Articulation, Wobble } from "./modulation.ts";
import { BLANK_CELL, clamp, Column, Effect, FULL_VOLUME, KEY_OFF } from "./module.ts";
import type { Cell, Instrument, Module, Sample } from "./module.ts";
import { Tuning } from "./tuning.ts";

/** What a channel plays for one tick. */
export interface Tone {
  readonly sample: Sample;
  /** The place in the sample at which a note starts on this tick, if one does. */
  readonly startAt: number | undefined;
  /** Samples a second. */
  readonly rate: number;
  /** From 0 to 1. */
  readonly volume: number;
}

/** Periods for each unit of a slide's parameter, and of a vibrato's depth; volume for each of a tremolo's. */
const SLIDE_UNIT = 4;
const VIBRATO_UNIT = 8;
const TREMOLO_UNIT = 4;
const OFFSET_UNIT = 256;
/** By the first digit of Rxy, what each retrigger adds to the volume, and what it multiplies it by. */
const RETRIGGER_STEPS = [0, -1, -2, -4, -8, -16, 0, 0, 0, 1, 2, 4, 8, 16, 0, 0];
const RETRIGGER_FACTORS: Readonly<Record<number, number>> = { 6: 2 / 3, 7: 1 / 2, 14: 3 / 2, 15: 2 };

export class Channel {
  readonly #module: Module;
  readonly #isXm: boolean;
  readonly #tuning: Tuning;
  readonly #vibrato = new Wobble();
  readonly #tremolo = new Wobble();
  /** By effect, the last parameter that was not 0. */
  readonly #memory = new Map<number, number>();
  #articulation = new Articulation();
  #cell: Cell = BLANK_CELL;
  /** The instrument that the next note gets, and the one that is sounding. */
  #chosen: Instrument | undefined;
  #instrument: Instrument | undefined;
  #sample: Sample | undefined;
  #startAt: number | undefined;
  #note = 0;
  #finetune = 0;
  #period = 0;
  #glideTarget: number | undefined;
  #glidesBySemitones = false;
  #volume = 0;
  #sinceRetrigger = 0;
  #tremorPhase = 0;

  constructor(module: Module) {
    this.#module = module;
    this.#isXm = module.format === "XM";
    this.#tuning = new Tuning(module);
  }

  /** Plays a tick of the row that `cell` is in, which has `speed` ticks. */
  play(cell: Cell, tick: number, speed: number): Tone | undefined {
    this.#cell = cell;
    this.#startAt = undefined;
    if (tick === (cell.effect === Effect.NOTE_DELAY ? cell.parameter : 0)) this.#takeNote();
    if (tick === 0) this.#startEffects();
    else this.#continueEffects();
    this.#timedEffects(tick);
    if (!this.#sample || !this.#instrument) return undefined;

    const { vibrato, tremolo } = this.#wobble(tick);
    const { gain, bend } = this.#articulation.next(this.#instrument);
    const isMuted = cell.effect === Effect.TREMOR && this.#tremor(tick);
    return {
      sample: this.#sample,
      startAt: this.#startAt,
      rate: this.#tuning.rateOf(this.#soundingPeriod(tick, speed) + vibrato + bend),
      volume: isMuted ? 0 : gain * clamp(this.#volume + tremolo, 0, FULL_VOLUME) / FULL_VOLUME,
    };
  }

  get #isGliding(): boolean {
    const { effect, column } = this.#cell;
    return effect === Effect.GLIDE || effect === Effect.GLIDE_AND_VOLUME_SLIDE || column >> 4 === Column.GLIDE;
  }

  get #hasVibrato(): boolean {
    const { effect, column } = this.#cell;
    return effect === Effect.VIBRATO || effect === Effect.VIBRATO_AND_VOLUME_SLIDE || column >> 4 === Column.VIBRATO;
  }

  #takeNote(): void {
    const { instrument, column, effect, parameter } = this.#cell;
    // In XM a delay with no note repeats the last one.
    const repeats = this.#isXm && effect === Effect.NOTE_DELAY && parameter > 0;
    const note = this.#cell.note || (repeats ? this.#note : 0);
    if (instrument) this.#chosen = this.#module.instruments[instrument - 1];
    if (note > 0 && !this.#isGliding) this.#startNote(note);
    else if (note > 0 && this.#sample) {
      this.#glideTarget = this.#tuning.periodOf(note + this.#sample.transpose, this.#finetune);
    }
    if (instrument) this.#volume = (this.#isXm ? this.#sample : this.#chosen?.sampleFor(note))?.volume ?? 0;
    if (note === KEY_OFF) this.#release();
    else if (instrument || repeats) this.#articulation = new Articulation();
    if (column >= 0x10 && column <= 0x10 + FULL_VOLUME) this.#volume = column - 0x10;
  }

  #startNote(note: number): void {
    const { effect, parameter } = this.#cell;
    this.#note = note;
    this.#instrument = this.#chosen;
    const sample = this.#sample = this.#chosen?.sampleFor(note);
    if (!sample) return;
    const finetune = this.#isXm ? (parameter - 8) * 16 : parameter << 28 >> 24;
    this.#finetune = effect === Effect.FINETUNE ? finetune : sample.finetune;
    this.#period = this.#tuning.periodOf(note + sample.transpose, this.#finetune);
    this.#startAt = effect === Effect.OFFSET ? this.#remembered(effect, parameter) * OFFSET_UNIT : 0;
    if (this.#startAt >= sample.levels.length && !this.#isXm) this.#startAt = sample.loopStart ?? this.#startAt;
    this.#vibrato.restart();
    this.#tremolo.restart();
    this.#sinceRetrigger =
      this.#tremorPhase =
        0;
  }

  #release(): void {
    this.#articulation.isReleased = true;
    if (!this.#instrument?.envelope) this.#volume = 0;
  }

  /** What happens on a row's first tick. */
  #startEffects(): void {
    const { column, effect, parameter } = this.#cell, command = column >> 4, amount = column & 15;
    if (command === Column.FINE_VOLUME_DOWN) this.#addVolume(-amount);
    else if (command === Column.FINE_VOLUME_UP) this.#addVolume(amount);
    else if (command === Column.VIBRATO_SPEED) this.#vibrato.set(amount << 4);
    else if (command === Column.VIBRATO) this.#vibrato.set(amount);
    else if (command === Column.GLIDE) this.#remembered(Effect.GLIDE, amount << 4);

    if (effect === Effect.GLIDE || effect === Effect.OFFSET) this.#remembered(effect, parameter);
    else if (effect === Effect.VIBRATO) this.#vibrato.set(parameter);
    else if (effect === Effect.TREMOLO) this.#tremolo.set(parameter);
    else if (effect === Effect.VOLUME) this.#volume = Math.min(FULL_VOLUME, parameter);
    else if (effect === Effect.FINE_SLIDE_UP) this.#slide(-SLIDE_UNIT);
    else if (effect === Effect.FINE_SLIDE_DOWN) this.#slide(SLIDE_UNIT);
    else if (effect === Effect.FINEST_SLIDE_UP) this.#slide(-1);
    else if (effect === Effect.FINEST_SLIDE_DOWN) this.#slide(1);
    else if (effect === Effect.FINE_VOLUME_UP) this.#addVolume(this.#amount(effect));
    else if (effect === Effect.FINE_VOLUME_DOWN) this.#addVolume(-this.#amount(effect));
    else if (effect === Effect.GLISSANDO) this.#glidesBySemitones = parameter !== 0;
    else if (effect === Effect.VIBRATO_SHAPE) this.#vibrato.shape = parameter;
    else if (effect === Effect.TREMOLO_SHAPE) this.#tremolo.shape = parameter;
    else if (effect === Effect.ENVELOPE_POSITION) this.#articulation.position = parameter;
  }

  /** What happens on each of its other ticks. */
  #continueEffects(): void {
    const { column, effect } = this.#cell;
    if (column >> 4 === Column.VOLUME_DOWN) this.#addVolume(-(column & 15));
    else if (column >> 4 === Column.VOLUME_UP) this.#addVolume(column & 15);
    if (this.#isGliding) this.#glide();
    switch (effect) {
      case Effect.SLIDE_UP:
        return this.#slide(-SLIDE_UNIT);
      case Effect.SLIDE_DOWN:
        return this.#slide(SLIDE_UNIT);
      case Effect.VOLUME_SLIDE:
      case Effect.GLIDE_AND_VOLUME_SLIDE:
      case Effect.VIBRATO_AND_VOLUME_SLIDE:
        return this.#addVolume(slideOf(this.#amount(Effect.VOLUME_SLIDE)));
    }
  }

  /** What vibrato adds to the period, and tremolo to the volume. Neither moves on at a row's first tick. */
  #wobble(tick: number): { vibrato: number; tremolo: number } {
    if (tick === 0 && this.#module.tuning === "protracker") return { vibrato: 0, tremolo: 0 };
    return {
      vibrato: this.#hasVibrato ? this.#vibrato.next(tick > 0) * VIBRATO_UNIT : 0,
      tremolo: this.#cell.effect === Effect.TREMOLO ? this.#tremolo.next(tick > 0) * TREMOLO_UNIT : 0,
    };
  }

  /** The effects whose parameter says on which ticks they act. */
  #timedEffects(tick: number): void {
    const { note, effect, parameter } = this.#cell;
    if (effect === Effect.CUT && tick === parameter) this.#volume = 0;
    else if (effect === Effect.KEY_OFF && tick === parameter) this.#release();
    else if (effect === Effect.RETRIGGER) {
      // In XM it waits for its first interval, and E90 acts once, at the start.
      const isDue = this.#isXm ? (parameter ? tick > 0 && tick % parameter === 0 : tick === 0) : tick % parameter === 0;
      if (!isDue) return;
      this.#startAt ??= 0;
      this.#articulation = new Articulation();
    } else if (effect === Effect.RETRIGGER_AND_SLIDE) {
      const last = this.#memory.get(effect) ?? 0;
      const change = parameter >> 4 || last >> 4, interval = parameter & 15 || last & 15;
      this.#memory.set(effect, change << 4 | interval);
      if (++this.#sinceRetrigger < interval || note > 0 && tick === 0) return;
      this.#sinceRetrigger = this.#startAt = 0;
      this.#volume = Math.floor(this.#volume * (RETRIGGER_FACTORS[change] ?? 1));
      this.#addVolume(RETRIGGER_STEPS[change]);
    }
  }

  #soundingPeriod(tick: number, speed: number): number {
    const { effect, parameter } = this.#cell;
    const isStepped = this.#glidesBySemitones && this.#isGliding && (this.#isXm || tick > 0);
    if (isStepped) return this.#tuning.rounded(this.#period, this.#finetune);
    if (effect !== Effect.ARPEGGIO || parameter === 0) return this.#period;
    // FastTracker counts a row's ticks downwards.
    const step = this.#isXm && tick % speed ? speed - tick % speed : tick % speed;
    return this.#tuning.transposed(this.#period, [0, parameter >> 4, parameter & 15][step % 3]);
  }

  /** True in the silent part of a tremor. */
  #tremor(tick: number): boolean {
    const times = this.#amount(Effect.TREMOR), on = (times >> 4) + 1, off = (times & 15) + 1;
    if (tick > 0) this.#tremorPhase = this.#tremorPhase % (on + off) + 1;
    return this.#tremorPhase > on;
  }

  #glide(): void {
    if (this.#glideTarget === undefined) return;
    const most = this.#remembered(Effect.GLIDE, 0) * SLIDE_UNIT;
    this.#period = clamp(this.#glideTarget, this.#period - most, this.#period + most);
    if (this.#period === this.#glideTarget && !this.#isXm) this.#glideTarget = undefined;
  }

  #slide(unit: number): void {
    this.#period = this.#tuning.limited(this.#period + unit * this.#amount(this.#cell.effect));
  }

  #addVolume(step: number): void {
    this.#volume = clamp(this.#volume + step, 0, FULL_VOLUME);
  }

  /** The cell's parameter, for an effect in which 0 means "as before" in XM alone. */
  #amount(effect: number): number {
    return this.#isXm ? this.#remembered(effect, this.#cell.parameter) : this.#cell.parameter;
  }

  #remembered(effect: number, parameter: number): number {
    if (parameter) this.#memory.set(effect, parameter);
    return this.#memory.get(effect) ?? 0;
  }
}

/** A volume slide's step: up by the first digit, or else down by the second. */
export function slideOf(parameter: number): number {
  return parameter >> 4 || -(parameter & 15);
}
