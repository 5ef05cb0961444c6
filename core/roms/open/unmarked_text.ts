/**
 * Decodes a name in a zip, or a patch list, whose code page nothing states: UTF-8 if it is valid, and otherwise GBK,
 * in which most of those were written. Text in any other code page keeps its ASCII.
 */
export function decodeUnmarkedText(bytes: Uint8Array): string {
  if (bytes.length < SHORT && bytes.every((byte) => byte < 0x80)) return String.fromCharCode(...bytes);
  for (const encoding of ["utf-8", "gb18030"]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      // The next is tried.
    }
  }
  return new TextDecoder("windows-1252").decode(bytes);
}

/** Up to this length, plain ASCII is read faster than a decoder is made. */
const SHORT = 256;
