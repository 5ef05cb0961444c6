import { type ByteSource, type Codecs, discard } from "../platform.ts";

const POLYNOMIAL = 0xedb88320;

/** Codecs in plain JavaScript, for runtimes that have no native ones. */
export function portableCodecs(): Codecs {
  const table = crcTable();
  return {
    crc32(data: Uint8Array): number {
      let crc = -1, i = 0;
      for (; i + 4 <= data.length; i += 4) {
        crc ^= data[i] | data[i + 1] << 8 | data[i + 2] << 16 | data[i + 3] << 24;
        crc = table[0x300 | crc & 0xff] ^ table[0x200 | crc >> 8 & 0xff] ^ table[0x100 | crc >> 16 & 0xff] ^
          table[crc >>> 24];
      }
      for (; i < data.length; i++) crc = table[(crc ^ data[i]) & 0xff] ^ crc >>> 8;
      return ~crc >>> 0;
    },
    async inflate(source: ByteSource, target: Uint8Array): Promise<void> {
      const { inflateSync } = await import("fflate");
      const packed = new Uint8Array(source.size);
      source.read(0, packed);
      inflateSync(packed, { out: target });
      discard(packed);
    },
  };
}

/** Four tables of 256: the CRC of each byte, followed by none to three zero bytes. */
function crcTable(): Int32Array {
  return new Int32Array(0x400).map((_, index) => {
    let crc = index & 0xff;
    for (let bits = 8 + 8 * (index >> 8); bits > 0; bits--) crc = crc >>> 1 ^ (crc & 1) * POLYNOMIAL;
    return crc;
  });
}
