import { type Codecs, discard } from "../core/roms/platform.ts";
import { portableCodecs } from "../core/roms/open/portable_codecs.ts";

interface Zlib {
  crc32(data: Uint8Array): number;
  inflateRawSync(packed: Uint8Array, options: { chunkSize: number; maxOutputLength: number }): Uint8Array;
}

/** A result smaller than this may be part of a pool of buffers, which must not be freed. */
const SMALLEST_CHUNK = 64 * 1024;

/** Native zlib where the runtime has it, loaded at the first use; otherwise plain JavaScript. */
export function fastestCodecs(): Codecs {
  let chosen: Codecs | undefined;
  const codecs = (): Codecs => chosen ??= nativeCodecs() ?? portableCodecs();
  return { crc32: (data) => codecs().crc32(data), inflate: (packed, target) => codecs().inflate(packed, target) };
}

/** `getBuiltinModule`, unlike an import, leaves nothing for a browser's bundler to resolve. */
function nativeCodecs(): Codecs | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const zlib = process?.getBuiltinModule?.("node:zlib") as Zlib | undefined;
  return zlib?.crc32 && {
    crc32: (data) => zlib.crc32(data),
    inflate(packed: Uint8Array, target: Uint8Array): void {
      // With room to spare in one chunk, zlib has no chunks to join.
      const chunkSize = Math.max(target.length + 1, SMALLEST_CHUNK);
      const data = zlib.inflateRawSync(packed, { chunkSize, maxOutputLength: Math.max(target.length, 1) });
      target.set(data);
      if (data.length >= SMALLEST_CHUNK) discard(data);
    },
  };
}
