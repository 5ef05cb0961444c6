/** Reading the files that users type: settings, cheats and inputs. */
import { CoindoorError } from "../../../mod.ts";

export const LARGEST_TEXT_FILE = 16 << 20;

/** A mistake in a user's file. */
export class FileError extends CoindoorError {
  constructor(file: string, line: number | undefined, what: string) {
    super(`${file}${line ? `, line ${line}` : ""}: ${what}`);
  }
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end in LF. */
export function decodeText(bytes: Uint8Array, file: string): string {
  if (bytes.length > LARGEST_TEXT_FILE) {
    throw new FileError(file, undefined, `it is larger than ${LARGEST_TEXT_FILE >> 20} MB.`);
  }
  const [first, second] = bytes;
  const isLittle = first === 0xff && second === 0xfe || first !== 0 && second === 0;
  const isBig = first === 0xfe && second === 0xff || first === 0 && second > 0;
  const encoding = isLittle ? "utf-16le" : isBig ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
  const garbled = text.split("\n").findIndex((line) => line.replace(/#.*/, "").includes("\ufffd"));
  if (garbled >= 0) throw new FileError(file, garbled + 1, "this is not Unicode text. Save the file as UTF-8.");
  // Programs that join or convert files leave marks and end-of-file characters behind, and no-break spaces look like spaces.
  return text.replaceAll("\ufeff", "").replaceAll("\x1a", "").replaceAll("\u00a0", " ");
}

/** A user's text, made safe and short enough to put in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}
