/** Sound files as u-law samples for the ICS2115. */
import wavefile from "wavefile";
import { decodeCompressed, isCompressed } from "./compressed_sound.ts";
import { MiB, readLimited } from "./files.ts";
import type { Asset } from "./manifest.ts";
import { PackError } from "./pack_error.ts";
import type { Recording } from "./recording.ts";
import { CHIP_RATE, encodeULaw, LONGEST_SAMPLE, SampleRom } from "./sample_rom.ts";
import { decodeWav } from "./wav_file.ts";

export { CHIP_RATE, type Recording };

/** Bytes after the end, which the chip reads as it interpolates and overshoots. */
const TAIL = 16;
const U_LAW_SILENCE = 0xff;
const LARGEST_FILE = 64 * MiB;

export interface Sound {
  /** Addresses as the chip sees them. */
  readonly start: number;
  readonly end: number;
  /** Bytes for each output sample, times 1024. */
  readonly step: number;
  readonly loops: boolean;
}

/** All the cartridge's sounds. */
export class SoundSet {
  readonly rom: SampleRom = new SampleRom();

  add({ path, loop = false, rate: wanted }: Asset, recording: Recording = readRecording(path)): Sound {
    const rate = wanted ?? Math.min(recording.rate, CHIP_RATE);
    const seconds = recording.samples.length / recording.rate, longest = LONGEST_SAMPLE / rate;
    if (seconds > longest) {
      throw new PackError(
        `${path} lasts ${seconds.toFixed(1)} s, and the limit is 1 MB, or ${longest.toFixed(1)} s at ${rate} Hz. ` +
          "Shorten it, or give it a lower rate in cartridge.toml.",
      );
    }
    const body = encodeULaw(resampled(recording, rate));
    const bytes = new Uint8Array(body.length + 2 * TAIL).fill(U_LAW_SILENCE);
    bytes.set(body);
    if (loop) bytes[body.length] = body[0];
    const start = this.rom.place(bytes, path);
    // A voice that has finished holds its last level, so a one-shot ends in the silence.
    const end = start + body.length + (loop ? 0 : TAIL);
    return { start, end, step: Math.max(1, Math.round(rate / CHIP_RATE * 1024)), loops: loop };
  }
}

/** Reads a WAV, Ogg Vorbis or FLAC file, whatever its name ends in, and mixes its channels into one. */
export async function readSound(path: string): Promise<Recording> {
  const file = readLimited(path, LARGEST_FILE);
  return isCompressed(file) ? withSound(path, await decodeCompressed(path, file)) : readRecording(path, file);
}

/** The same for a WAV file alone, which needs no waiting. */
export function readRecording(path: string, file: Uint8Array = readLimited(path, LARGEST_FILE)): Recording {
  let recording: Recording;
  try {
    recording = decodeWav(file);
  } catch (error) {
    throw new PackError(
      `${path} cannot be read as a WAV file (${(error as Error).message}). Export it as 16-bit PCM, OGG or FLAC.`,
    );
  }
  return withSound(path, recording);
}

function withSound(path: string, recording: Recording): Recording {
  if (recording.samples.length === 0) throw new PackError(`${path} has no sound in it. Record some, or remove it.`);
  return recording;
}

function resampled({ samples, rate: from }: Recording, rate: number): Float64Array {
  if (rate === from || samples.length * rate < 2 * from) return samples;
  const wave = new wavefile.WaveFile();
  wave.fromScratch(1, from, "64", samples);
  wave.toSampleRate(rate);
  return wave.getSamples(true, Float64Array);
}
