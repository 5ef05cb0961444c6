/** Reading the files that users type: settings, cheats and inputs. */
import { CoindoorError } from "../../../mod.ts";

export const LARGEST_TEXT_FILE = 16 << 20;
/** A comment's bytes that are not UTF-8 become characters of the private use area, from here on, and go back as they came. */
const RAW_BYTES = 0xf700;
const [LF, CR, HASH] = [0x0a, 0x0d, 0x23];

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** A mistake in a user's file. */
export class FileError extends CoindoorError {
  constructor(file: string, line: number | undefined, what: string) {
    super(`${file}${line ? `, line ${line}` : ""}: ${what}`);
  }
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends every line in LF. Comments may be in any code page. */
export function decodeText(bytes: Uint8Array, file: string): string {
  if (bytes.length > LARGEST_TEXT_FILE) {
    throw new FileError(file, undefined, `it is larger than ${LARGEST_TEXT_FILE >> 20} MB.`);
  }
  const encoding = encodingOf(bytes), decoded = new TextDecoder(encoding).decode(bytes);
  const isMixed = encoding === "utf-8" && decoded.includes("\ufffd");
  const text = (isMixed ? withRawComments(bytes) : decoded).replace(/\r\n?/g, "\n");
  const garbled = text.split("\n").findIndex((line) => line.replace(/#.*/, "").includes("\ufffd"));
  if (garbled >= 0) throw new FileError(file, garbled + 1, "this is not Unicode text. Save the file as UTF-8.");
  // Programs that join or convert files leave marks and end-of-file characters behind, and no-break spaces look like spaces.
  return text.replaceAll("\ufeff", "").replaceAll("\x1a", "").replaceAll("\u00a0", " ");
}

/** Edited text as bytes like those that it was decoded from: in the same encoding, with the same mark and line ends. */
export function encodeLike(original: Uint8Array | undefined, text: string): Uint8Array {
  const bytes = original ?? new Uint8Array(), encoding = encodingOf(bytes);
  const before = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const whole = (before.startsWith("\ufeff") ? "\ufeff" : "") +
    text.replaceAll("\n", before.includes("\r\n") ? "\r\n" : "\n");
  if (encoding !== "utf-8") {
    const units = new DataView(new ArrayBuffer(2 * whole.length));
    for (let i = 0; i < whole.length; i++) units.setUint16(2 * i, whole.charCodeAt(i), encoding === "utf-16le");
    return new Uint8Array(units.buffer);
  }
  const encoder = new TextEncoder();
  if (!before.includes("\ufffd")) return encoder.encode(whole);
  const result = new Uint8Array(3 * whole.length);
  let length = 0;
  for (const [i, piece] of whole.split(/([\uf780-\uf7ff])/).entries()) {
    if (i % 2) result[length++] = piece.charCodeAt(0) - RAW_BYTES;
    else length += encoder.encodeInto(piece, result.subarray(length)).written;
  }
  return result.slice(0, length);
}

function encodingOf([first, second]: Uint8Array): Encoding {
  if (first === 0xff && second === 0xfe || first !== 0 && second === 0) return "utf-16le";
  return first === 0xfe && second === 0xff || first === 0 && second > 0 ? "utf-16be" : "utf-8";
}

function withRawComments(bytes: Uint8Array): string {
  const decoder = new TextDecoder(), lines: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    const line = bytes.subarray(start, ++end), text = decoder.decode(line), garbled = text.indexOf("\ufffd");
    if (garbled < 0) {
      lines.push(text);
      continue;
    }
    // The comment starts at the last mark before the first wrong byte: an earlier one may be within quotes.
    const marks = text.slice(0, garbled).split("#").length - 1;
    let comment = -1;
    for (let i = 0; i < marks; i++) comment = line.indexOf(HASH, comment + 1);
    const raw = Array.from(
      line.subarray(comment),
      (byte) => String.fromCharCode(byte < 0x80 ? byte : RAW_BYTES + byte),
    );
    lines.push(marks ? decoder.decode(line.subarray(0, comment)) + raw.join("") : text);
  }
  return lines.join("");
}

/** A user's text, made safe and short enough to put in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}
