/** Reads WAV files. */
import wavefile from "wavefile";
import { clip, type Recording } from "./recording.ts";

const Format = { PCM: 1, FLOAT: 3, A_LAW: 6, U_LAW: 7, EXTENSIBLE: 0xfffe } as const;

interface FormatChunk {
  readonly audioFormat: number;
  readonly subformat: readonly number[];
  readonly numChannels: number;
  readonly sampleRate: number;
  readonly blockAlign: number;
  readonly bitsPerSample: number;
}

/** Mixes its channels into one. Throws the reason if it cannot. */
export function decodeWav(file: Uint8Array): Recording {
  const wave = new wavefile.WaveFile(file);
  const { audioFormat, subformat, numChannels, sampleRate, blockAlign, bitsPerSample } = wave.fmt as FormatChunk;
  const format = audioFormat === Format.EXTENSIBLE ? subformat[0] & 0xffff : audioFormat;
  if (!numChannels || numChannels > 64 || !sampleRate) throw new Error(`${numChannels} channels at ${sampleRate} Hz`);
  if (format === Format.FLOAT && audioFormat !== format) {
    // wavefile would take an extensible file's floats for integers.
    Object.assign(wave.fmt, { audioFormat: format, cbSize: 0, chunkSize: 16, validBitsPerSample: 0, subformat: [] });
    Object.assign(wave.fmt, { dwChannelMask: 0 });
    return decodeWav(wave.toBuffer());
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
