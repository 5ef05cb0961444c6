/** Reads Ogg Vorbis and FLAC files, through libvorbis and libFLAC as WebAssembly. */
import { PackError } from "./pack_error.ts";
import { clip, type Recording } from "./recording.ts";

/** As many as the largest WAV file has. */
const MOST_SAMPLES = 32 * 1024 * 1024;
/** A little at a time, so that a file which unpacks to too much is refused before it has. */
const BYTES_AT_ONCE = 2048;
/** The first packet of an Ogg stream names its codec, within this many bytes of the start. */
const NAMED_WITHIN = 64;
const FLAC_TOTAL_AT = 22;
const Ogg = { FLAGS: 5, SEGMENTS: 26, HEADER: 27, LAST_PAGE: 4 } as const;

interface Decoded {
  readonly channelData: readonly Float32Array[];
  readonly samplesDecoded: number;
  readonly sampleRate: number;
  readonly errors: readonly { readonly message: string }[];
}

interface Decoder {
  readonly ready: Promise<void>;
  decode(bytes: Uint8Array): Promise<Decoded>;
  flush(): Promise<Decoded>;
  free(): void;
}

export function isCompressed(file: Uint8Array): boolean {
  return /^(OggS|fLaC)/.test(startOf(withoutTag(file)));
}

/** Mixes its channels into one. */
export async function decodeCompressed(path: string, tagged: Uint8Array): Promise<Recording> {
  const file = withoutTag(tagged), decoder = await decoderFor(path, startOf(file));
  await decoder.ready;
  try {
    const recording = await decodeAll(decoder, file, path);
    if (!isWhole(file, recording.samples.length)) throw new Error("a part is missing");
    return recording;
  } catch (error) {
    if (error instanceof PackError) throw error;
    throw new PackError(`${path} is damaged (${(error as Error).message}). Export it again.`);
  } finally {
    decoder.free();
  }
}

async function decoderFor(path: string, start: string): Promise<Decoder> {
  if (/flac/i.test(start)) return new (await import("@wasm-audio-decoders/flac")).FLACDecoder();
  if (start.includes("vorbis")) return new (await import("@wasm-audio-decoders/ogg-vorbis")).OggVorbisDecoder();
  const holds = start.includes("Opus") ? "Opus" : "neither Vorbis nor FLAC";
  throw new PackError(`${path} is an Ogg file that holds ${holds}. Export it as Ogg Vorbis, FLAC or WAV.`);
}

async function decodeAll(decoder: Decoder, file: Uint8Array, path: string): Promise<Recording> {
  const parts: Float32Array[] = [];
  let rate = 0, length = 0;
  const keep = ({ channelData, samplesDecoded, sampleRate, errors }: Decoded): void => {
    if (errors.length > 0) throw new Error(errors[0].message);
    if (samplesDecoded <= 0) return;
    if ((length += samplesDecoded) > MOST_SAMPLES) {
      throw new PackError(`${path} has more than ${MOST_SAMPLES} samples, which is the limit. Shorten it.`);
    }
    rate = sampleRate;
    parts.push(channelData[0].map((_, i) => channelData.reduce((sum, side) => sum + side[i], 0) / channelData.length));
  };
  for (let at = 0; at < file.length; at += BYTES_AT_ONCE) {
    keep(await decoder.decode(file.slice(at, at + BYTES_AT_ONCE)));
  }
  keep(await decoder.flush());
  const samples = new Float64Array(length);
  parts.reduce((at, part) => (samples.set(part.map(clip), at), at + part.length), 0);
  return { rate, samples };
}

/** The decoders pass over what they cannot make out. But FLAC states its length, and Ogg marks its last page. */
function isWhole(file: Uint8Array, samples: number): boolean {
  if (startOf(file).startsWith("fLaC")) {
    return samples >= new DataView(file.buffer, file.byteOffset, file.length).getUint32(FLAC_TOTAL_AT);
  }
  for (let at = 0; at + Ogg.HEADER <= file.length;) {
    const isLast = file[at + Ogg.FLAGS] & Ogg.LAST_PAGE;
    const sizes = file.subarray(at + Ogg.HEADER, at + Ogg.HEADER + file[at + Ogg.SEGMENTS]);
    at += sizes.reduce((sum, size) => sum + size, Ogg.HEADER + sizes.length);
    if (isLast) return at <= file.length;
  }
  return false;
}

/** Some programs put an ID3 tag before a FLAC file. Its size has seven bits in each byte. */
function withoutTag(file: Uint8Array): Uint8Array {
  if (!startOf(file).startsWith("ID3")) return file;
  return file.subarray(10 + file.subarray(6, 10).reduce((size, byte) => size << 7 | byte & 0x7f, 0));
}

function startOf(file: Uint8Array): string {
  return String.fromCharCode(...file.subarray(0, NAMED_WITHIN));
}
