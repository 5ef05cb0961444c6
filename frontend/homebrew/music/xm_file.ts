/** Reads FastTracker 2's XM files. */
import { BLANK_CELL, clamp, effectOf, FULL_VOLUME, KEY_OFF, ModuleError } from "./module.ts";
import type { Cell, Envelope, Instrument, Module, Pattern, Sample } from "./module.ts";

const SIGNATURE = "extended module: ";
const VERSION = 0x104;
const At = { VERSION: 58, HEADER: 60 } as const;
const InHeader = {
  LENGTH: 4,
  RESTART: 6,
  CHANNELS: 8,
  PATTERNS: 10,
  INSTRUMENTS: 12,
  FLAGS: 14,
  SPEED: 16,
  TEMPO: 18,
  ORDERS: 20,
} as const;
const InPattern = { ROWS: 5, PACKED_SIZE: 7 } as const;
const InInstrument = {
  SAMPLES: 27,
  KEYS: 33,
  POINTS: 129,
  POINT_COUNT: 225,
  SUSTAIN: 227,
  LOOP_START: 228,
  LOOP_END: 229,
  ENVELOPE_FLAGS: 233,
  VIBRATO: 235,
  FADEOUT: 239,
} as const;
const InSample = { LOOP_START: 4, LOOP_LENGTH: 8, VOLUME: 12, FINETUNE: 13, FLAGS: 14, TRANSPOSE: 16, PACKING: 17 };
const SampleFlag = { FORWARD_LOOP: 1, PING_PONG: 2, SIXTEEN_BITS: 0x10, STEREO: 0x20 } as const;
const EnvelopeFlag = { ON: 1, SUSTAIN: 2, LOOP: 4 } as const;
const Most = { ORDERS: 256, PATTERNS: 256, ROWS: 256, CHANNELS: 64, INSTRUMENTS: 255, SAMPLES: 32, POINTS: 12 };
const SAMPLE_HEADER_SIZE = 40;
/** No field that is read lies further than this into a header. */
const LONGEST_HEADER = 276;
const NOTES = 96;
const ADPCM = 0xad;

export function isXm(file: Uint8Array): boolean {
  return String.fromCharCode(...file.subarray(0, SIGNATURE.length)).toLowerCase() === SIGNATURE;
}

export function readXm(file: Uint8Array): Module {
  const reader = new Reader(file);
  const version = fieldsOf(reader.take(At.HEADER)).getUint16(At.VERSION, true);
  const header = reader.takeHeader(), word = (at: number): number => header.getUint16(at, true);
  if (reader.isCutShort) throw new ModuleError("is cut short in its header");
  if (version < VERSION) throw new ModuleError("is in a format from before FastTracker 2.04");
  const length = counted(word(InHeader.LENGTH), 1, Most.ORDERS, "places in its song");
  const channels = counted(word(InHeader.CHANNELS), 1, Most.CHANNELS, "channels");
  const patterns = Array.from(
    { length: counted(word(InHeader.PATTERNS), 0, Most.PATTERNS, "patterns") },
    () => readPattern(reader, channels),
  );
  if (reader.isCutShort) throw new ModuleError("is cut short in its patterns");
  const instruments = Array.from(
    { length: counted(word(InHeader.INSTRUMENTS), 0, Most.INSTRUMENTS, "instruments") },
    () => readInstrument(reader),
  );
  const orders = Array.from({ length }, (_, i) => patterns[header.getUint8(InHeader.ORDERS + i)] ?? []);
  if (orders.every((pattern) => pattern.length === 0)) throw new ModuleError("has no pattern in its song");
  return {
    format: "XM",
    tuning: word(InHeader.FLAGS) & 1 ? "linear" : "amiga",
    channels,
    orders,
    restart: word(InHeader.RESTART) < length ? word(InHeader.RESTART) : 0,
    instruments,
    speed: clamp(word(InHeader.SPEED) || 6, 1, 255),
    tempo: clamp(word(InHeader.TEMPO) || 125, 32, 1000),
    isCutShort: reader.isCutShort,
  };
}

/** Goes through a file. What lies past its end is empty. */
class Reader {
  #at = 0;

  constructor(readonly file: Uint8Array) {}

  get isCutShort(): boolean {
    return this.#at > this.file.length;
  }

  take(length: number): Uint8Array {
    return this.file.subarray(this.#at, this.#at += length);
  }

  /** Takes a header that begins with its own size. */
  takeHeader(): DataView {
    return fieldsOf(this.take(Math.max(4, fieldsOf(this.file.subarray(this.#at)).getUint32(0, true))));
  }
}

/** Trackers leave out the fields at a header's end that are 0. */
function fieldsOf(bytes: Uint8Array): DataView {
  const padded = new Uint8Array(LONGEST_HEADER);
  padded.set(bytes.subarray(0, LONGEST_HEADER));
  return new DataView(padded.buffer);
}

function counted(count: number, least: number, most: number, things: string): number {
  if (count >= least && count <= most) return count;
  throw new ModuleError(`has ${count} ${things}, and there may be ${least} to ${most}`);
}

function readPattern(reader: Reader, channels: number): Pattern {
  const header = reader.takeHeader();
  const rows = counted(header.getUint16(InPattern.ROWS, true) || 64, 1, Most.ROWS, "rows in a pattern");
  const bytes = reader.take(header.getUint16(InPattern.PACKED_SIZE, true));
  let at = 0;
  const readCell = (): Cell => {
    if (at >= bytes.length) return BLANK_CELL;
    // A first byte with its top bit set says which of the five fields follow.
    const present = bytes[at] & 0x80 ? bytes[at++] : 0x1f;
    if (present === 0x80) return BLANK_CELL;
    const [note, instrument, column, effect, value] = [1, 2, 4, 8, 16].map((bit) =>
      present & bit && (bytes[at++] ?? 0)
    );
    return { note: note > NOTES ? KEY_OFF : note, instrument, column, ...effectOf(effect, value) };
  };
  return Array.from({ length: rows }, () => Array.from({ length: channels }, readCell));
}

function readInstrument(reader: Reader): Instrument {
  const header = reader.takeHeader();
  const count = counted(header.getUint16(InInstrument.SAMPLES, true), 0, Most.SAMPLES, "samples in an instrument");
  const samples = Array.from({ length: count }, () => fieldsOf(reader.take(SAMPLE_HEADER_SIZE)))
    .map((fields) => readSample(fields, reader.take(fields.getUint32(0, true))));
  const [shape, sweep, depth, rate] = new Uint8Array(header.buffer, InInstrument.VIBRATO, 4);
  return {
    sampleFor: (note) => samples[header.getUint8(InInstrument.KEYS + note - 1)],
    envelope: readEnvelope(header),
    fadeout: header.getUint16(InInstrument.FADEOUT, true) / 0x8000,
    vibrato: depth && rate ? { shape, sweep, depth, rate } : undefined,
  };
}

function readEnvelope(header: DataView): Envelope | undefined {
  const flags = header.getUint8(InInstrument.ENVELOPE_FLAGS);
  const length = Math.min(Most.POINTS, header.getUint8(InInstrument.POINT_COUNT));
  if (!(flags & EnvelopeFlag.ON) || length === 0) return undefined;
  const points = Array.from({ length }, (_, i) => ({
    tick: header.getUint16(InInstrument.POINTS + 4 * i, true),
    level: Math.min(1, header.getUint16(InInstrument.POINTS + 4 * i + 2, true) / FULL_VOLUME),
  }));
  const tickOf = (field: number): number => points[Math.min(length - 1, header.getUint8(field))].tick;
  const loop = { start: tickOf(InInstrument.LOOP_START), end: tickOf(InInstrument.LOOP_END) };
  return {
    points,
    sustain: flags & EnvelopeFlag.SUSTAIN ? tickOf(InInstrument.SUSTAIN) : undefined,
    loop: flags & EnvelopeFlag.LOOP ? loop : undefined,
  };
}

function readSample(header: DataView, bytes: Uint8Array): Sample {
  const flags = header.getUint8(InSample.FLAGS);
  const width = flags & SampleFlag.SIXTEEN_BITS ? 2 : 1, sides = flags & SampleFlag.STEREO ? 2 : 1;
  if (width === 1 && header.getUint8(InSample.PACKING) === ADPCM) throw new ModuleError("has ADPCM samples");
  const whole = decodeDifferences(bytes, width, sides);
  const start = Math.floor(header.getUint32(InSample.LOOP_START, true) / width / sides);
  const end = Math.min(whole.length, start + Math.floor(header.getUint32(InSample.LOOP_LENGTH, true) / width / sides));
  const settings = {
    volume: Math.min(FULL_VOLUME, header.getUint8(InSample.VOLUME)),
    // FastTracker heeds only the top five bits.
    finetune: header.getInt8(InSample.FINETUNE) & ~7,
    transpose: header.getInt8(InSample.TRANSPOSE),
  };
  const loops = flags & (SampleFlag.FORWARD_LOOP | SampleFlag.PING_PONG) && end > start;
  if (!loops) return { ...settings, levels: whole, loopStart: undefined };
  const wayBack = flags & SampleFlag.PING_PONG ? whole.slice(start, end).reverse() : [];
  const levels = new Float32Array(end + wayBack.length);
  levels.set(whole.subarray(0, end));
  levels.set(wayBack, end);
  return { ...settings, levels, loopStart: start };
}

/** Each value is the step from the one before. A stereo sample has all of its left side first, and is mixed. */
function decodeDifferences(bytes: Uint8Array, width: number, sides: number): Float32Array {
  const levels = new Float32Array(Math.floor(bytes.length / width / sides));
  for (let side = 0, at = 0; side < sides; side++) {
    for (let i = 0, level = 0; i < levels.length; i++, at += width) {
      level = level + (width === 2 ? bytes[at] | bytes[at + 1] << 8 : bytes[at] << 8) << 16 >> 16;
      levels[i] += level / 0x8000 / sides;
    }
  }
  return levels;
}
