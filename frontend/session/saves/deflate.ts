/**
 * Raw deflate for the player's files: the runtime's own zlib where it has one, and fflate in a browser. Importing any
 * npm package makes Deno set up the rest of Node, which would add a tenth to the time before the first frame.
 */

interface Deflate {
  /** Favours speed, as battery RAM is saved while a game plays. */
  deflate(plain: Uint8Array): Uint8Array;
  /** Gives no more than `limit` bytes. It may throw if there are more, or if the data are damaged. */
  inflate(packed: Uint8Array, limit: number): Uint8Array;
}

interface Zlib {
  deflateRawSync(plain: Uint8Array, options: { level: number }): Uint8Array;
  inflateRawSync(packed: Uint8Array, options: { maxOutputLength: number }): Uint8Array;
}

/** `getBuiltinModule`, unlike an import, leaves nothing for a browser's bundler to resolve. */
function native(): Deflate | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  const zlib = process?.getBuiltinModule?.("node:zlib") as Zlib | undefined;
  return zlib && {
    deflate: (plain) => zlib.deflateRawSync(plain, { level: 1 }),
    // The copy is a plain array, where zlib gives a Buffer that may be part of a pool.
    inflate: (packed, limit) => new Uint8Array(zlib.inflateRawSync(packed, { maxOutputLength: limit })),
  };
}

async function portable(): Promise<Deflate> {
  const { deflateSync, inflateSync } = await import("fflate");
  return {
    deflate: (plain) => deflateSync(plain, { level: 1 }),
    inflate: (packed, limit) => inflateSync(packed, { out: new Uint8Array(limit) }),
  };
}

export const rawDeflate: Deflate = native() ?? await portable();
