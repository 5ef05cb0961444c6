/** WAV files as u-law samples for the ICS2115. */
import wavefile from "wavefile";
import { MiB, readLimited } from "./files.ts";
import type { Asset } from "./manifest.ts";
import { PackError } from "./pack_error.ts";
import { RomBuilder } from "./rom_builder.ts";

/** The chip's own rate with 32 voices. It interpolates slower samples, but would alias faster ones. */
export const CHIP_RATE = 33075;
const CARTRIDGE_SAMPLES = 0x400000;
/** A voice's position never carries into the next bank. */
const BANK = MiB;
/** The driver sets only the address bits above these. */
const ALIGNMENT = 16;
/** Bytes after the end, which the chip reads as it interpolates and overshoots. */
const TAIL = 16;
const U_LAW_SILENCE = 0xff;
const LARGEST_FILE = 64 * MiB;
const Format = { PCM: 1, FLOAT: 3, A_LAW: 6, U_LAW: 7, EXTENSIBLE: 0xfffe } as const;

export interface Sound {
  /** Addresses as the chip sees them. */
  readonly start: number;
  readonly end: number;
  /** Bytes for each output sample, times 1024. */
  readonly step: number;
  readonly loops: boolean;
}

/** One channel, from -1 to 1. */
export interface Recording {
  readonly rate: number;
  readonly samples: Float64Array;
}

interface FormatChunk {
  readonly audioFormat: number;
  readonly subformat: readonly number[];
  readonly numChannels: number;
  readonly sampleRate: number;
  readonly blockAlign: number;
  readonly bitsPerSample: number;
}

/** All the cartridge's samples. */
export class SoundSet {
  readonly rom: RomBuilder = new RomBuilder("the M ROM (samples)", 12 * MiB);

  add({ path, loop = false, rate: wanted }: Asset): Sound {
    const recording = readRecording(path);
    const rate = wanted ?? Math.min(recording.rate, CHIP_RATE);
    const seconds = recording.samples.length / recording.rate, longest = (BANK - 2 * TAIL) / rate;
    if (seconds > longest) {
      throw new PackError(
        `${path} lasts ${seconds.toFixed(1)} s, and the limit is 1 MB, or ${longest.toFixed(1)} s at ${rate} Hz. ` +
          "Shorten it, or give it a lower rate in cartridge.toml.",
      );
    }
    const body = toULaw(recording, rate);
    const bytes = new Uint8Array(body.length + 2 * TAIL).fill(U_LAW_SILENCE);
    bytes.set(body);
    if (loop) bytes[body.length] = body[0];
    const crossesBank = (this.rom.length % BANK) + ALIGNMENT + bytes.length > BANK;
    const start = CARTRIDGE_SAMPLES + this.rom.add(bytes, path, crossesBank ? BANK : ALIGNMENT);
    // A voice that has finished holds its last level, so a one-shot ends in the silence.
    const end = start + body.length + (loop ? 0 : TAIL);
    return { start, end, step: Math.max(1, Math.round(rate / CHIP_RATE * 1024)), loops: loop };
  }
}

/** Reads a WAV file and mixes its channels into one. */
export function readRecording(path: string): Recording {
  const file = readLimited(path, LARGEST_FILE);
  let recording: Recording;
  try {
    recording = decode(file);
  } catch (error) {
    throw new PackError(`${path} cannot be read as a WAV file (${(error as Error).message}). Export it as 16-bit PCM.`);
  }
  if (recording.samples.length === 0) throw new PackError(`${path} has no sound in it. Record some, or remove it.`);
  return recording;
}

function decode(file: Uint8Array): Recording {
  const wave = new wavefile.WaveFile(file);
  const { audioFormat, subformat, numChannels, sampleRate, blockAlign, bitsPerSample } = wave.fmt as FormatChunk;
  const format = audioFormat === Format.EXTENSIBLE ? subformat[0] & 0xffff : audioFormat;
  if (!numChannels || numChannels > 64 || !sampleRate) throw new Error(`${numChannels} channels at ${sampleRate} Hz`);
  if (format === Format.FLOAT && audioFormat !== format) {
    // wavefile would take an extensible file's floats for integers.
    Object.assign(wave.fmt, { audioFormat: format, cbSize: 0, chunkSize: 16, validBitsPerSample: 0, subformat: [] });
    Object.assign(wave.fmt, { dwChannelMask: 0 });
    return decode(wave.toBuffer());
  }
  // A sample of 12 or 20 bits lies in the top of whole bytes, and wavefile gives it with the padding below.
  let bits = Math.ceil(bitsPerSample / 8) * 8;
  if (format === Format.PCM && blockAlign * 8 > bits * numChannels) {
    throw new Error(`its samples of ${bitsPerSample} bits are padded to ${blockAlign * 8 / numChannels}`);
  }
  if (format === Format.A_LAW || format === Format.U_LAW) {
    format === Format.A_LAW ? wave.fromALaw() : wave.fromMuLaw();
    bits = 16;
  } else if (format !== Format.PCM && format !== Format.FLOAT) throw new Error(`it is compressed, in format ${format}`);

  const interleaved = wave.getSamples(true, Float64Array);
  const zero = bits === 8 ? 128 : 0, fullScale = format === Format.FLOAT ? 1 : 2 ** (bits - 1);
  const samples = new Float64Array(Math.floor(interleaved.length / numChannels)).map((_, i) => {
    let sum = 0;
    for (let channel = 0; channel < numChannels; channel++) sum += interleaved[i * numChannels + channel] - zero;
    return clip(sum / numChannels / fullScale || 0);
  });
  return { rate: sampleRate, samples };
}

function toULaw(recording: Recording, rate: number): Uint8Array {
  const wave = new wavefile.WaveFile();
  let { samples } = recording;
  if (rate !== recording.rate && samples.length * rate >= 2 * recording.rate) {
    wave.fromScratch(1, recording.rate, "64", samples);
    wave.toSampleRate(rate);
    samples = wave.getSamples(true, Float64Array);
  }
  wave.fromScratch(1, rate, "16", Int16Array.from(samples, (sample) => Math.round(clip(sample) * 32767)));
  wave.toMuLaw();
  return (wave.data as { samples: Uint8Array }).samples.subarray(0, samples.length);
}

function clip(sample: number): number {
  return Math.max(-1, Math.min(1, sample));
}
