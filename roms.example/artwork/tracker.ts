/** Writes XM files from patterns that are typed as a tracker shows them. */

export interface XmInstrument {
  /** From -1 to 1. */
  readonly levels: readonly number[];
  readonly loop?: { readonly start: number; readonly length: number; readonly isPingPong?: boolean };
  readonly volume?: number;
  readonly transpose?: number;
  readonly finetune?: number;
  readonly bits?: 8 | 16;
  /** `sustain` and `loop` count points. */
  readonly envelope?: {
    readonly points: readonly (readonly [tick: number, level: number])[];
    readonly sustain?: number;
    readonly loop?: readonly [first: number, last: number];
  };
  readonly fadeout?: number;
  readonly vibrato?: readonly [shape: number, sweep: number, depth: number, rate: number];
}

export interface XmSong {
  readonly title?: string;
  /** Rows of cells such as `C#4 01 40 A0F`: a note, an instrument, the volume column and an effect. Dots are blanks. */
  readonly patterns: readonly (readonly (readonly string[])[])[];
  readonly orders?: readonly number[];
  readonly restart?: number;
  readonly instruments: readonly XmInstrument[];
  readonly speed?: number;
  readonly tempo?: number;
  readonly isLinear?: boolean;
}

const NOTE_NAMES = ["C-", "C#", "D-", "D#", "E-", "F-", "F#", "G-", "G#", "A-", "A#", "B-"];
const KEY_OFF = 97;

/** Notes count semitones from 1, which is C-0. */
export function noteName(note: number): string {
  return `${NOTE_NAMES[(note - 1) % 12]}${Math.floor((note - 1) / 12)}`;
}

/** The note, instrument, volume column, effect and parameter. `===` is key-off. */
export function parseCell(cell: string): number[] {
  const [note = "", instrument = "", column = "", effect = ""] = cell.split(" ");
  const semitone = NOTE_NAMES.indexOf(note.slice(0, 2));
  return [
    note === "===" ? KEY_OFF : semitone < 0 ? 0 : Number(note[2]) * 12 + semitone + 1,
    parseInt(instrument, 16) || 0,
    parseInt(column, 16) || 0,
    parseInt(effect.slice(0, 1), 36) || 0,
    parseInt(effect.slice(1), 16) || 0,
  ];
}

export function writeXm(song: XmSong): Uint8Array {
  const { title = "", patterns, orders = [...patterns.keys()], restart = 0, instruments, isLinear = true } = song;
  const channels = Math.max(...patterns.flat().map((row) => row.length));
  const header = [orders.length, restart, channels, patterns.length, instruments.length, Number(isLinear)];
  return Uint8Array.from([
    ...text(`Extended Module: ${title.padEnd(20)}\x1aFastTracker v2.00   `),
    ...word(0x104),
    ...long(276),
    ...[...header, song.speed ?? 6, song.tempo ?? 125].flatMap(word),
    ...padded(orders, 256),
    ...patterns.flatMap((rows) => patternBytes(rows, channels)),
    ...instruments.flatMap(instrumentBytes),
  ]);
}

function patternBytes(rows: readonly (readonly string[])[], channels: number): number[] {
  const cells = rows.flatMap((row) => Array.from({ length: channels }, (_, i) => parseCell(row[i] ?? "")));
  const bytes = cells.flatMap((fields) =>
    fields.every(Boolean) ? fields : [
      fields.reduce((present, field, bit) => present | Number(field > 0) << bit, 0x80),
      ...fields.filter(Boolean),
    ]
  );
  return [...long(9), 0, ...word(rows.length), ...word(bytes.length), ...bytes];
}

function instrumentBytes(instrument: XmInstrument): number[] {
  const { levels, loop, envelope, bits = 16, volume = 64, finetune = 0, transpose = 0, fadeout = 0 } = instrument;
  const width = bits / 8, values = levels.map((level) => Math.round(level * (2 ** (bits - 1) - 1)));
  const envelopeFlags = envelope ? 1 | (envelope.sustain === undefined ? 0 : 2) | (envelope.loop ? 4 : 0) : 0;
  return [
    ...padded([
      ...padded(long(263), 27),
      ...word(1),
      ...padded(long(40), 100),
      ...padded(envelope?.points.flat().flatMap(word) ?? [], 96),
      ...[
        envelope?.points.length ?? 0,
        0,
        envelope?.sustain ?? 0,
        ...envelope?.loop ?? [0, 0],
        0,
        0,
        0,
        envelopeFlags,
        0,
      ],
      ...instrument.vibrato ?? [0, 0, 0, 0],
      ...word(fadeout),
    ], 263),
    ...[levels.length, loop?.start ?? 0, loop?.length ?? 0].flatMap((count) => long(count * width)),
    ...padded([volume, finetune, (loop ? loop.isPingPong ? 2 : 1 : 0) | (bits === 16 ? 0x10 : 0), 0x80, transpose], 28),
    ...values.flatMap((value, i) => word(value - (values[i - 1] ?? 0)).slice(0, width)),
  ];
}

const text = (characters: string): number[] => [...new TextEncoder().encode(characters)];
const word = (value: number): number[] => [value & 0xff, value >> 8 & 0xff];
const long = (value: number): number[] => [...word(value), ...word(value >> 16)];
const padded = (bytes: readonly number[], length: number): number[] => Array.from({ length }, (_, i) => bytes[i] ?? 0);
