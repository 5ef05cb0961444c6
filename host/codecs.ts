import type { ByteSource, Codecs } from "../core/roms/platform.ts";
import { portableCodecs } from "../core/roms/open/portable_codecs.ts";

interface Zlib {
  crc32(data: Uint8Array): number;
  createInflateRaw(): Inflater;
}

/** A stream of `node:zlib`, with the two members under it that libraries such as pngjs also rely on. */
interface Inflater {
  readonly _handle?: {
    writeSync?(
      flush: 0,
      from: Uint8Array,
      at: number,
      count: number,
      to: Uint8Array,
      start: number,
      room: number,
    ): void;
  };
  /** After a write, the room that is left and the bytes that were not taken. */
  readonly _writeState?: Uint32Array;
  on(event: "error", listener: () => void): void;
  close(): void;
}

/** Packed data is read this much at a time, which stays in the processor's cache. */
const PIECE = 256 * 1024;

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
  if (!zlib?.crc32) return undefined;
  let piece: Uint8Array | undefined;
  return {
    crc32: (data) => zlib.crc32(data),
    async inflate(packed: ByteSource, target: Uint8Array): Promise<void> {
      const isDone = inflateInPlace(zlib.createInflateRaw(), packed, piece ??= new Uint8Array(PIECE), target);
      if (!isDone) await portableCodecs().inflate(packed, target);
    },
  };
}

/** zlib's public calls give a copy as large as the ROM, which is dear to free. False if the runtime has only those. */
function inflateInPlace(inflater: Inflater, packed: ByteSource, piece: Uint8Array, target: Uint8Array): boolean {
  const { _handle: handle, _writeState: left } = inflater, surplus = new Uint8Array(1);
  // Damage shows when the target is checked against its CRC.
  inflater.on("error", () => {});
  try {
    if (!handle?.writeSync || !left) return false;
    for (let at = 0, room = target.length; at < packed.size; at += piece.length) {
      const count = Math.min(piece.length, packed.size - at);
      packed.read(at, piece.subarray(0, count));
      handle.writeSync(0, piece, 0, count, target, target.length - room, room);
      if ((room = left[0]) > 0 && left[1] > 0) break;
      if (room > 0) continue;
      handle.writeSync(0, piece, count - left[1], left[1], surplus, 0, 1);
      if (left[0] === 0) throw new Error("it unpacks to more than its size");
    }
    return true;
  } finally {
    inflater.close();
  }
}
