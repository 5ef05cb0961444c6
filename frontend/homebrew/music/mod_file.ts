/** Reads the MOD files of ProTracker and its relatives: those with 31 samples and a tag. */
import { effectOf, FULL_VOLUME, MIDDLE_C, type Module, ModuleError, type Pattern, type Sample } from "./module.ts";

const At = { SAMPLES: 20, LENGTH: 950, RESTART: 951, ORDERS: 952, TAG: 1080, PATTERNS: 1084 } as const;
const InSample = { LENGTH: 22, FINETUNE: 24, VOLUME: 25, LOOP_START: 26, LOOP_LENGTH: 28, SIZE: 30 } as const;
const SAMPLES = 31;
const ROWS = 64;
const CELL_BYTES = 4;
const MIDDLE_C_PERIOD = 428;
/** ProTracker's three octaves, with a little room for rounding. */
const PROTRACKER_NOTES = { lowest: MIDDLE_C - 12.1, highest: MIDDLE_C + 23.1 };

export function isMod(file: Uint8Array): boolean {
  return channelsOf(tagOf(file)) > 0;
}

export function readMod(file: Uint8Array): Module {
  const tag = tagOf(file), channels = channelsOf(tag), length = file[At.LENGTH];
  const table = [...file.subarray(At.ORDERS, At.TAG)];
  if (length === 0 || length > table.length) throw new ModuleError(`has a song of ${length} patterns`);
  const headers = Array.from(
    { length: SAMPLES },
    (_, i) => new DataView(file.buffer, file.byteOffset + At.SAMPLES + i * InSample.SIZE, InSample.SIZE),
  );
  const sizes = headers.map((header) => header.getUint16(InSample.LENGTH) * 2);
  const sampleBytes = sizes.reduce((sum, size) => sum + size), patternBytes = ROWS * channels * CELL_BYTES;
  const endOf = (orders: number[]): number => At.PATTERNS + (Math.max(...orders) + 1) * patternBytes;
  // Patterns named after the song's end are stored too, unless the file's size shows those entries to be rubbish.
  const played = table.slice(0, length);
  const hasRubbish = endOf(table) > file.length || endOf(played) + sampleBytes === file.length;
  let at = endOf(hasRubbish ? played : table);
  if (at > file.length) throw new ModuleError("is cut short in its patterns");

  const orders = played.map((number) => readPattern(file.subarray(At.PATTERNS + number * patternBytes), channels));
  const isInRange = (note: number): boolean => note > PROTRACKER_NOTES.lowest && note < PROTRACKER_NOTES.highest;
  const isProTracker = /^M[.!]K/.test(tag) && orders.flat(2).every(({ note }) => !note || isInRange(note));
  const samples = headers.map((header, i) => readSample(header, file.subarray(at, at += sizes[i]), isProTracker));
  return {
    format: "MOD",
    tuning: isProTracker ? "protracker" : "amiga",
    channels,
    orders,
    restart: file[At.RESTART] < length ? file[At.RESTART] : 0,
    instruments: samples.map((sample) => ({ sampleFor: () => sample })),
    speed: 6,
    tempo: 125,
    isCutShort: at > file.length,
  };
}

function tagOf(file: Uint8Array): string {
  return String.fromCharCode(...file.subarray(At.TAG, At.PATTERNS));
}

/** 0 for a tag that is not known. */
function channelsOf(tag: string): number {
  if (["M.K.", "M!K!", "M&K!", "N.T.", "FLT4"].includes(tag)) return 4;
  if (["CD81", "OKTA", "OCTA"].includes(tag)) return 8;
  return Number(tag.match(/^(\d)CHN$|^(\d\d)C[HN]$|^TDZ(\d)$/)?.slice(1).join("") ?? 0);
}

function readPattern(bytes: Uint8Array, channels: number): Pattern {
  return Array.from({ length: ROWS }, (_, row) =>
    Array.from({ length: channels }, (_, channel) => {
      const [a, b, c, parameter] = bytes.subarray((row * channels + channel) * CELL_BYTES);
      const period = (a & 15) << 8 | b;
      return {
        note: period && MIDDLE_C + 12 * Math.log2(MIDDLE_C_PERIOD / period),
        instrument: a & 0x10 | c >> 4,
        column: 0,
        ...effectOf(c & 15, parameter),
      };
    }));
}

function readSample(header: DataView, bytes: Uint8Array, isProTracker: boolean): Sample {
  const whole = Float32Array.from(bytes, (byte) => (byte << 24 >> 24) / 128);
  const start = header.getUint16(InSample.LOOP_START) * 2;
  const end = Math.min(whole.length, start + header.getUint16(InSample.LOOP_LENGTH) * 2);
  const settings = {
    volume: Math.min(FULL_VOLUME, header.getUint8(InSample.VOLUME)),
    finetune: header.getUint8(InSample.FINETUNE) << 28 >> 24,
    transpose: 0,
  };
  if (end - start <= 2) return { ...settings, levels: whole, loopStart: undefined };
  // ProTracker plays all of a sample before a loop that starts at 0.
  if (isProTracker && start === 0 && end < whole.length) {
    return { ...settings, levels: Float32Array.from([...whole, ...whole.subarray(0, end)]), loopStart: whole.length };
  }
  return { ...settings, levels: whole.subarray(0, end), loopStart: start };
}
