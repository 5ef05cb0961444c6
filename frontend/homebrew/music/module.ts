/** A tracker module as MOD and XM files both describe it. Effects are numbered as XM numbers them. */

/** The note at which a sample plays at its own rate. Notes count semitones from 1, which is C-0. */
export const MIDDLE_C = 49;
export const KEY_OFF = -1;
export const FULL_VOLUME = 64;

export const Effect = {
  ARPEGGIO: 0x0,
  SLIDE_UP: 0x1,
  SLIDE_DOWN: 0x2,
  GLIDE: 0x3,
  VIBRATO: 0x4,
  GLIDE_AND_VOLUME_SLIDE: 0x5,
  VIBRATO_AND_VOLUME_SLIDE: 0x6,
  TREMOLO: 0x7,
  PAN: 0x8,
  OFFSET: 0x9,
  VOLUME_SLIDE: 0xa,
  JUMP: 0xb,
  VOLUME: 0xc,
  BREAK: 0xd,
  SPEED: 0xf,
  GLOBAL_VOLUME: 0x10,
  GLOBAL_VOLUME_SLIDE: 0x11,
  KEY_OFF: 0x14,
  ENVELOPE_POSITION: 0x15,
  PAN_SLIDE: 0x19,
  RETRIGGER_AND_SLIDE: 0x1b,
  TREMOR: 0x1d,
  // Exy and Xxy choose their effect by x, so they are numbered by both digits.
  FILTER: 0xe0,
  FINE_SLIDE_UP: 0xe1,
  FINE_SLIDE_DOWN: 0xe2,
  GLISSANDO: 0xe3,
  VIBRATO_SHAPE: 0xe4,
  FINETUNE: 0xe5,
  PATTERN_LOOP: 0xe6,
  TREMOLO_SHAPE: 0xe7,
  COARSE_PAN: 0xe8,
  RETRIGGER: 0xe9,
  FINE_VOLUME_UP: 0xea,
  FINE_VOLUME_DOWN: 0xeb,
  CUT: 0xec,
  NOTE_DELAY: 0xed,
  ROW_DELAY: 0xee,
  INVERT_LOOP: 0xef,
  FINEST_SLIDE_UP: 0x211,
  FINEST_SLIDE_DOWN: 0x212,
} as const;

/** The high digit of XM's volume column. From 1 to 5 it sets the volume. */
export const Column = {
  VOLUME_DOWN: 0x6,
  VOLUME_UP: 0x7,
  FINE_VOLUME_DOWN: 0x8,
  FINE_VOLUME_UP: 0x9,
  VIBRATO_SPEED: 0xa,
  VIBRATO: 0xb,
  PAN: 0xc,
  PAN_LEFT: 0xd,
  PAN_RIGHT: 0xe,
  GLIDE: 0xf,
} as const;

/** What one channel is told in one row. Each is 0 where the pattern is blank. */
export interface Cell {
  /** A MOD gives periods, which may fall between notes. */
  readonly note: number;
  readonly instrument: number;
  readonly column: number;
  readonly effect: number;
  readonly parameter: number;
}

export const BLANK_CELL: Cell = { note: 0, instrument: 0, column: 0, effect: 0, parameter: 0 };

export interface Sample {
  /** From -1 to 1. A loop runs forwards, from `loopStart` to the end. */
  readonly levels: Float32Array;
  readonly loopStart: number | undefined;
  readonly volume: number;
  /** In 128ths of a semitone. */
  readonly finetune: number;
  /** In semitones. */
  readonly transpose: number;
}

export interface Envelope {
  readonly points: readonly { readonly tick: number; readonly level: number }[];
  /** In ticks. */
  readonly sustain?: number;
  readonly loop?: { readonly start: number; readonly end: number };
}

export interface Instrument {
  sampleFor(note: number): Sample | undefined;
  readonly envelope?: Envelope;
  /** The part of the volume that goes with each tick after key-off. */
  readonly fadeout?: number;
  readonly vibrato?: { readonly shape: number; readonly sweep: number; readonly depth: number; readonly rate: number };
}

/** Rows of cells. */
export type Pattern = readonly (readonly Cell[])[];

export interface Module {
  readonly format: "MOD" | "XM";
  /** How periods give pitches. ProTracker's are the Amiga's, kept within three octaves. */
  readonly tuning: "linear" | "amiga" | "protracker";
  readonly channels: number;
  /** The song's patterns in the order of playing. One that the file lacks has no rows, and is passed over. */
  readonly orders: readonly Pattern[];
  /** The place in `orders` that follows the last. */
  readonly restart: number;
  /** Instrument 1 is the first. */
  readonly instruments: readonly Instrument[];
  /** Ticks to a row. */
  readonly speed: number;
  /** A tick lasts 2.5 s divided by this. */
  readonly tempo: number;
  /** True if the file ends before its samples do, as many old ones do. */
  readonly isCutShort: boolean;
}

/** Something wrong with a module, as the words that follow its file's name. */
export class ModuleError extends Error {}

/** The effect and parameter of a cell, from the two bytes that a file has. */
export function effectOf(effect: number, parameter: number): Pick<Cell, "effect" | "parameter"> {
  const hasTwoDigits = effect === 0xe || effect === 0x21;
  if (hasTwoDigits) return { effect: effect << 4 | parameter >> 4, parameter: parameter & 15 };
  // Past Z no tracker has a letter, and the number could be taken for one of two digits.
  return effect > 0x23 ? { effect: 0, parameter: 0 } : { effect, parameter };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
