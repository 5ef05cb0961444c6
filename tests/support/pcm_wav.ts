import { Buffer } from "node:buffer";

/** A mono WAV at 8 kHz whose samples, given from -1 to 1, have `bits` bits in the top of `size` bytes. */
export function pcmWav(bits, size, levels) {
  const file = Buffer.alloc(44 + size * levels.length);
  file.write("RIFF....WAVEfmt ", 0);
  file.write("data", 36);
  const longs = { 4: file.length - 8, 16: 16, 24: 8000, 28: 8000 * size, 40: file.length - 44 };
  for (const [at, value] of Object.entries(longs)) file.writeUInt32LE(value, Number(at));
  for (const [at, value] of [[20, 1], [22, 1], [32, size], [34, bits]]) file.writeUInt16LE(value, at);
  levels.forEach((level, i) => file.writeIntLE(level * 2 ** (8 * size - 1), 44 + size * i, size));
  return new Uint8Array(file);
}
